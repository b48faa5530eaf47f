using Larzeh.Catalogs;
using Larzeh.Geodesy;

namespace Larzeh.Location;

/// <summary>A located event: the maximum of its posterior, the posterior's moments, and the fit of its picks.</summary>
public sealed record Hypocentre
{
    /// <summary>The likelihood that was used.</summary>
    public required LocationMethod Method { get; init; }

    /// <summary>The origin time at the maximum, UTC.</summary>
    public required DateTime Time { get; init; }

    /// <summary>The most probable point.</summary>
    public required EarthPoint Maximum { get; init; }

    /// <summary>The mean of the posterior.</summary>
    public required EarthPoint Expectation { get; init; }

    /// <summary>The covariance of the posterior, about its mean.</summary>
    public required SpatialCovariance Covariance { get; init; }

    /// <summary>One standard deviation of the origin time, the hypocentre's error included.</summary>
    public required double TimeErrorS { get; init; }

    /// <summary>The picks that were used, in order of time.</summary>
    public required IReadOnlyList<FittedPick> Picks { get; init; }

    /// <summary>The root mean square of the residuals under their weights.</summary>
    public required double RmsS { get; init; }

    /// <summary>The widest sector around the epicentre without a station.</summary>
    public required double GapDeg { get; init; }

    /// <summary>The widest sector that the loss of one station would leave.</summary>
    public required double SecondaryGapDeg { get; init; }

    /// <summary>The number of stations whose picks were used.</summary>
    public required int StationCount { get; init; }

    /// <summary>What a reader of the result should know.</summary>
    public Cautions Cautions { get; init; }

    /// <summary>Random draws from the posterior, if they were asked for.</summary>
    public IReadOnlyList<EarthPoint> Scatter { get; init; } = [];

    /// <summary>The semi-major axis of the epicentre's 68 % ellipse.</summary>
    public double HorizontalErrorKm => Covariance.EpicentralEllipse().MajorKm;

    /// <summary>One standard deviation of the depth.</summary>
    public double DepthErrorKm => Math.Sqrt(Covariance.DdKm2);

    /// <summary>The class by the criteria of Soltani Moghaddam, Shomali and Hatami.</summary>
    public QualityClass Class => Quality.Classify(HorizontalErrorKm, DepthErrorKm, GapDeg, RmsS);

    /// <summary>The largest difference, over the picks, between the tabulated and the exact travel time at the maximum.</summary>
    internal double TableErrorS { get; init; }

    internal FittedPick Nearest => Picks.MinBy(pick => pick.DistanceKm)!;

    internal Origin ToOrigin() =>
        new()
        {
            Time = Time,
            Epicentre = Maximum.Position,
            DepthKm = Maximum.DepthKm,
            IsDepthFixed = Cautions.HasFlag(Cautions.DepthFixed),
            Method = $"larzeh-{Names.Of(Method)}",
            PhaseCount = Picks.Count,
            RmsS = RmsS,
            GapDeg = GapDeg,
            SecondaryGapDeg = SecondaryGapDeg,
            TimeErrorS = TimeErrorS,
            HorizontalErrorKm = HorizontalErrorKm,
            DepthErrorKm = DepthErrorKm,
            Covariance = Covariance,
            Arrivals =
            [
                .. Picks.Select(fit => new Arrival
                {
                    Pick = fit.Pick,
                    ResidualS = fit.ResidualS,

                    // Readers take a weight of zero for a pick that an analyst switched off.
                    Weight = Math.Max(fit.Weight, 0.001),
                    DistanceKm = fit.DistanceKm,
                    AzimuthDeg = fit.AzimuthDeg,
                    TakeoffDeg = fit.Ray.TakeoffDeg,
                    StationTermS = fit.StationTermS == 0 ? null : fit.StationTermS,
                }),
            ],
        };
}

/// <summary>Conditions under which the maximum and the ellipsoid do not tell the whole story.</summary>
[Flags]
public enum Cautions
{
    /// <summary>None.</summary>
    None = 0,

    /// <summary>A second peak, apart from the first, holds a tenth or more of the probability.</summary>
    SeveralPeaks = 1,

    /// <summary>The maximum lies on a depth limit that the user set.</summary>
    OnDepthBound = 2,

    /// <summary>The maximum lies on the edge of the user's region.</summary>
    OnRegionBound = 4,

    /// <summary>The maximum lies at the ground surface.</summary>
    AtSurface = 8,

    /// <summary>The posterior still reaches the edge of the widened search box, so the errors are lower limits.</summary>
    Unbounded = 16,

    /// <summary>The depth was held.</summary>
    DepthFixed = 32,

    /// <summary>The maximum lies beyond the travel-time grids, where times are extrapolated.</summary>
    OutsideGrid = 64,
}
