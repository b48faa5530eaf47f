using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Magnitudes;

/// <summary>Each station's correction with its errors, and the search of its residuals for a change of gain.</summary>
internal static class StationFits
{
    /// <summary>A step needs this many readings on each side, this many standard errors, and this size: a factor of 1.4.</summary>
    private const int LeastReadings = 5;
    private const double LeastScore = 5,
        LeastStep = 0.15;

    public static List<StationFit> Of(ScaleSystem system, ScaleFit fit, double[]? bootstrap, List<EventMagnitude> events)
    {
        ILookup<int, StationMagnitude> byStation = events.SelectMany(quake => quake.Stations).ToLookup(magnitude => magnitude.Station);
        return
        [
            .. system.Stations.Select(
                (station, place) =>
                {
                    int unknown = system.CurveSize + place;
                    double formal = ErrorIn(fit.Covariance);
                    double? resampled = bootstrap is null ? null : ErrorIn(bootstrap);
                    StationMagnitude[] history =
                    [
                        .. byStation[station].Where(m => m.Reading.Origin is not null).OrderBy(m => m.Reading.Origin!.Time),
                    ];
                    (int Place, double Size)? step = FindStep(Array.ConvertAll(history, magnitude => magnitude.Residual));
                    var correction = new StationCorrection
                    {
                        Station = system.Set.Stations[station].Station,
                        Network = system.Set.Stations[station].Network,
                        Correction = fit.Unknowns[unknown],
                        Error = Math.Max(formal, resampled ?? 0),
                        Readings = byStation[station].Count(magnitude => !magnitude.IsRejected),
                    };
                    return new StationFit(correction)
                    {
                        FormalError = formal,
                        BootstrapError = resampled,
                        StepTime = step is { } found ? history[found.Place].Reading.Origin!.Time : null,
                        Step = step?.Size,
                        History = history,
                        Position = MiddleOf([.. byStation[station].Select(m => m.Reading.StationPosition).OfType<GeoPoint>().Take(101)]),
                    };

                    double ErrorIn(double[] covariance) => Math.Sqrt(Math.Max(0, covariance[unknown * (system.Size + 1)]));
                }
            ),
        ];
    }

    /// <summary>The split into two levels that fits best, by its first later value, if that step is clear.</summary>
    internal static (int Place, double Size)? FindStep(double[] values)
    {
        double total = values.Sum(),
            before = 0;
        (double Explained, int Place, double Size) best = default;
        for (int count = 1; count <= values.Length - LeastReadings; count++)
        {
            before += values[count - 1];
            double rest = values.Length - count,
                size = ((total - before) / rest) - (before / count);
            if (count >= LeastReadings && size * size * count * rest / values.Length is var explained && explained > best.Explained)
                best = (explained, count, size);
        }

        double left = values.Sum(value => Statistics.Square(value - (total / values.Length))) - best.Explained;
        return Math.Abs(best.Size) >= LeastStep && best.Explained * (values.Length - 2) > LeastScore * LeastScore * left
            ? (best.Place, best.Size)
            : null;
    }

    /// <summary>Positions that come from a bulletin's rounded distances and azimuths scatter by kilometres.</summary>
    private static GeoPoint? MiddleOf(GeoPoint[] points) =>
        points.Length == 0
            ? null
            : new GeoPoint(
                Statistics.Median(points.Select(point => point.LatitudeDeg)),
                Geodesic.WrapDeg(
                    points[0].LongitudeDeg
                        + Statistics.Median(points.Select(p => Geodesic.WrapDeg(p.LongitudeDeg - points[0].LongitudeDeg)))
                )
            );
}
