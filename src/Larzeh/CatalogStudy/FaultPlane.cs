using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.CatalogStudy;

/// <summary>
/// Describes the plane that a cloud of hypocentres lies nearest to, by its principal axes, with outliers tapered off. The plane dips
/// to the right of its strike. Thickness and width are the cloud's standard deviations along its shortest and its middle axis, and
/// the trend is the long axis of its epicentres.
/// </summary>
internal sealed record FaultPlane(LocalPoint Centre, double StrikeDeg, double DipDeg, double ThicknessKm, double WidthKm, double TrendDeg)
{
    /// <summary>Any three events fit a plane exactly; as many again are needed to see their scatter about it.</summary>
    public const int LeastEvents = 6;

    /// <summary>This many resamples give an error to about 5 % of itself.</summary>
    private const int BootstrapSamples = 200;

    /// <summary>The weights and the plane are refined in turn this many times, in place of a test of convergence.</summary>
    private const int ReweightingPasses = 20;

    /// <summary>Points exactly on a plane would give a scale of zero.</summary>
    private const double LeastScaleKm = 1e-6;

    /// <summary>The taper halves at three standard deviations. It is applied squared, since a far point has great leverage.</summary>
    private static readonly OutlierTaper Taper = new(3);

    public double StrikeErrorDeg { get; private init; }

    public double DipErrorDeg { get; private init; }

    /// <summary>A cloud that is at least half as thick as it is wide is a ball or a line, and has no plane worth the name.</summary>
    public bool IsPlanar => ThicknessKm < 0.5 * WidthKm;

    /// <summary>Fits the plane, with errors from a Bayesian bootstrap of the events.</summary>
    public static FaultPlane Fit(IReadOnlyList<LocalPoint> points, RandomStream random, CancellationToken cancellation)
    {
        double[] weights = RobustWeights(points);
        FaultPlane plane = Through(points, weights);

        double[] resampled = new double[weights.Length];
        double strikeSquares = 0;
        double dipSquares = 0;
        for (int sample = 0; sample < BootstrapSamples; sample++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Exponential weights are the smooth form of drawing the events anew.
            for (int i = 0; i < weights.Length; i++)
                resampled[i] = -weights[i] * Math.Log(1 - random.Uniform());
            var (strikeDeg, dipDeg) = plane.DifferenceTo(Through(points, resampled));
            strikeSquares += Statistics.Square(strikeDeg);
            dipSquares += Statistics.Square(dipDeg);
        }

        return plane with
        {
            StrikeErrorDeg = Math.Sqrt(strikeSquares / BootstrapSamples),
            DipErrorDeg = Math.Sqrt(dipSquares / BootstrapSamples),
        };
    }

    /// <summary>
    /// Starts from the distances to the median point, which outliers cannot tilt, then also tapers by distance from the plane.
    /// </summary>
    private static double[] RobustWeights(IReadOnlyList<LocalPoint> points)
    {
        var median = new LocalPoint(
            Statistics.Median(points.Select(p => p.EastKm)),
            Statistics.Median(points.Select(p => p.NorthKm)),
            Statistics.Median(points.Select(p => p.DepthKm))
        );
        double[] nearMedian = Tapered([.. points.Select(point => DistanceKm(point, median))]);
        double[] weights = nearMedian;
        for (int pass = 0; pass < ReweightingPasses; pass++)
        {
            FaultPlane plane = Through(points, weights);
            double[] nearPlane = Tapered([.. points.Select(plane.OffsetKm)]);
            weights = [.. nearPlane.Zip(nearMedian, (a, b) => a * b)];
        }

        return weights;
    }

    private static double DistanceKm(LocalPoint a, LocalPoint b) =>
        double.Hypot(double.Hypot(a.EastKm - b.EastKm, a.NorthKm - b.NorthKm), a.DepthKm - b.DepthKm);

    private static double[] Tapered(double[] distancesKm)
    {
        double scaleKm = Math.Max(LeastScaleKm, Statistics.RobustDeviation(distancesKm));
        return Array.ConvertAll(distancesKm, km => Statistics.Square(Taper.Weight(km / scaleKm)));
    }

    /// <summary>Finds the plane through the weighted centroid that is normal to the shortest axis of the weighted scatter.</summary>
    private static FaultPlane Through(IReadOnlyList<LocalPoint> points, double[] weights)
    {
        double total = weights.Sum();
        var centre = new LocalPoint(Mean(p => p.EastKm), Mean(p => p.NorthKm), Mean(p => p.DepthKm));
        var scatter = new SpatialCovariance(
            Mean(p => (p.EastKm - centre.EastKm) * (p.EastKm - centre.EastKm)),
            Mean(p => (p.EastKm - centre.EastKm) * (p.NorthKm - centre.NorthKm)),
            Mean(p => (p.EastKm - centre.EastKm) * (p.DepthKm - centre.DepthKm)),
            Mean(p => (p.NorthKm - centre.NorthKm) * (p.NorthKm - centre.NorthKm)),
            Mean(p => (p.NorthKm - centre.NorthKm) * (p.DepthKm - centre.DepthKm)),
            Mean(p => (p.DepthKm - centre.DepthKm) * (p.DepthKm - centre.DepthKm))
        );

        // The downward pole points away from the dip direction, which is 90° right of the strike.
        IReadOnlyList<ErrorAxis> axes = scatter.Ellipsoid();
        ErrorAxis pole = axes[2];
        double deviationsPerAxis = Math.Sqrt(SpatialCovariance.ChiSquare3);
        return new(
            centre,
            StrikeDeg: (pole.AzimuthDeg + 90) % 360,
            DipDeg: 90 - pole.PlungeDeg,
            ThicknessKm: pole.LengthKm / deviationsPerAxis,
            WidthKm: axes[1].LengthKm / deviationsPerAxis,
            TrendDeg: scatter.EpicentralEllipse().AzimuthDeg
        );

        double Mean(Func<LocalPoint, double> value) => points.Select((point, i) => weights[i] * value(point)).Sum() / total;
    }

    /// <summary>A steep plane that tips over the vertical reverses its strike, and is compared as dipping by more than 90°.</summary>
    private (double StrikeDeg, double DipDeg) DifferenceTo(FaultPlane other)
    {
        double turnDeg = Geodesic.WrapDeg(other.StrikeDeg - StrikeDeg);
        bool isOverturned = Math.Abs(turnDeg) > 90;
        return isOverturned ? (Geodesic.WrapDeg(turnDeg + 180), 180 - other.DipDeg - DipDeg) : (turnDeg, other.DipDeg - DipDeg);
    }

    /// <summary>Gives a point's distance from the plane, positive in the hanging wall.</summary>
    private double OffsetKm(LocalPoint point)
    {
        var (sinStrike, cosStrike) = Math.SinCos(double.DegreesToRadians(StrikeDeg));
        var (sinDip, cosDip) = Math.SinCos(double.DegreesToRadians(DipDeg));
        double rightKm = ((point.EastKm - Centre.EastKm) * cosStrike) - ((point.NorthKm - Centre.NorthKm) * sinStrike);
        return (rightKm * sinDip) - ((point.DepthKm - Centre.DepthKm) * cosDip);
    }
}
