using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.CatalogStudy;

/// <summary>
/// The plane that a cloud of hypocentres lies nearest to, by its principal axes, with strays tapered off. The plane dips to the
/// right of its strike. Thickness and width are the cloud's standard deviations along its shortest and its middle axis.
/// </summary>
internal sealed record FaultPlane(LocalPoint Centre, double StrikeDeg, double DipDeg, double ThicknessKm, double WidthKm, double TrendDeg)
{
    public const int LeastEvents = 6;

    private const int Resamples = 200;

    public double StrikeErrorDeg { get; private init; }

    public double DipErrorDeg { get; private init; }

    /// <summary>A ball or a pencil of events has no plane worth the name.</summary>
    public bool IsPlanar => ThicknessKm < 0.5 * WidthKm;

    /// <summary>Fits the plane, with errors from resampling the events.</summary>
    public static FaultPlane Fit(IReadOnlyList<LocalPoint> points, RandomStream random, CancellationToken cancellation)
    {
        double[] weights = Weights(points);
        FaultPlane plane = Through(points, weights);
        double strikeSquares = 0,
            dipSquares = 0;
        for (int k = 0; k < Resamples; k++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Exponential weights are the smooth form of drawing the events anew.
            FaultPlane other = Through(points, Array.ConvertAll(weights, weight => -weight * Math.Log(1 - random.Uniform())));
            double turnDeg = Geodesic.WrapDeg(other.StrikeDeg - plane.StrikeDeg);
            bool overturned = Math.Abs(turnDeg) > 90;
            strikeSquares += Statistics.Square(overturned ? Geodesic.WrapDeg(turnDeg + 180) : turnDeg);
            dipSquares += Statistics.Square((overturned ? 180 - other.DipDeg : other.DipDeg) - plane.DipDeg);
        }

        return plane with
        {
            StrikeErrorDeg = Math.Sqrt(strikeSquares / Resamples),
            DipErrorDeg = Math.Sqrt(dipSquares / Resamples),
        };
    }

    /// <summary>
    /// Starts from the distances to the median point, which strays cannot tilt, then also tapers by distance from the plane.
    /// </summary>
    private static double[] Weights(IReadOnlyList<LocalPoint> points)
    {
        var middle = new LocalPoint(
            Statistics.Median(points.Select(p => p.EastKm)),
            Statistics.Median(points.Select(p => p.NorthKm)),
            Statistics.Median(points.Select(p => p.DepthKm))
        );
        double[] near = Taper([
            .. points.Select(p =>
                double.Hypot(double.Hypot(p.EastKm - middle.EastKm, p.NorthKm - middle.NorthKm), p.DepthKm - middle.DepthKm)
            ),
        ]);
        double[] weights = near;
        for (int pass = 0; pass < 20; pass++)
            weights = [.. Taper([.. points.Select(Through(points, weights).OffsetKm)]).Zip(near, (a, b) => a * b)];
        return weights;

        static double[] Taper(double[] distancesKm)
        {
            double scaleKm = Math.Max(1e-6, Statistics.RobustDeviation(distancesKm));
            return Array.ConvertAll(distancesKm, km => Statistics.Square(new OutlierTaper(3).Weight(km / scaleKm)));
        }
    }

    private static FaultPlane Through(IReadOnlyList<LocalPoint> points, double[] weights)
    {
        double total = weights.Sum();
        var c = new LocalPoint(Mean(p => p.EastKm), Mean(p => p.NorthKm), Mean(p => p.DepthKm));
        var scatter = new SpatialCovariance(
            Mean(p => (p.EastKm - c.EastKm) * (p.EastKm - c.EastKm)),
            Mean(p => (p.EastKm - c.EastKm) * (p.NorthKm - c.NorthKm)),
            Mean(p => (p.EastKm - c.EastKm) * (p.DepthKm - c.DepthKm)),
            Mean(p => (p.NorthKm - c.NorthKm) * (p.NorthKm - c.NorthKm)),
            Mean(p => (p.NorthKm - c.NorthKm) * (p.DepthKm - c.DepthKm)),
            Mean(p => (p.DepthKm - c.DepthKm) * (p.DepthKm - c.DepthKm))
        );

        // The downward pole points away from the dip direction, which is 90° right of the strike.
        IReadOnlyList<ErrorAxis> axes = scatter.Ellipsoid();
        double unit = Math.Sqrt(SpatialCovariance.ChiSquare3);
        return new(
            c,
            (axes[2].AzimuthDeg + 90) % 360,
            90 - axes[2].PlungeDeg,
            axes[2].LengthKm / unit,
            axes[1].LengthKm / unit,
            scatter.EpicentralEllipse().AzimuthDeg
        );

        double Mean(Func<LocalPoint, double> value) => points.Select((point, i) => weights[i] * value(point)).Sum() / total;
    }

    private double OffsetKm(LocalPoint point)
    {
        var (sinStrike, cosStrike) = Math.SinCos(double.DegreesToRadians(StrikeDeg));
        var (sinDip, cosDip) = Math.SinCos(double.DegreesToRadians(DipDeg));
        double rightKm = ((point.EastKm - Centre.EastKm) * cosStrike) - ((point.NorthKm - Centre.NorthKm) * sinStrike);
        return (rightKm * sinDip) - ((point.DepthKm - Centre.DepthKm) * cosDip);
    }
}
