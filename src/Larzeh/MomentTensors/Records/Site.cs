using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.TravelTimes;

namespace Larzeh.MomentTensors;

/// <summary>Holds a station's geometry for one event, and predicts the window of its waves.</summary>
internal sealed class Site
{
    // These serve without a model: Pn, and the S velocity of a usual upper crust.
    private const double PnKmS = 8;
    private const double UsualSurfaceKmS = 3.2;

    // Regional surface waves travel at about the mean S velocity of the top 20 km, which is sampled in steps, and their slowest at a share
    // of it.
    private const int CrustSteps = 200;
    private const double CrustStepKm = 0.1;
    private const double SlowestShare = 0.8;

    private readonly double surfaceKmS;
    private readonly double hypocentralKm;

    public Site(ChannelId station, GeoPoint position, EarthPoint source, LayeredModel? model)
    {
        Station = station;
        Position = position;
        (DistanceKm, AzimuthDeg) = Geodesic.Between(source.Position, position);
        BackAzimuthDeg = Geodesic.Between(position, source.Position).AzimuthDeg;
        double depthKm = Math.Max(0, source.DepthKm);
        hypocentralKm = double.Hypot(DistanceKm, depthKm);
        PS = model is null ? hypocentralKm / PnKmS : new RayTracer(model).Trace(Wave.P, DistanceKm, depthKm, 0).TimeS;
        surfaceKmS = model is null ? UsualSurfaceKmS : UpperCrustVsKmS(model);
    }

    public ChannelId Station { get; }

    public GeoPoint Position { get; }

    public double DistanceKm { get; }

    public double AzimuthDeg { get; }

    public double BackAzimuthDeg { get; }

    /// <summary>The travel time of the first wave.</summary>
    public double PS { get; }

    /// <summary>
    /// The window runs from before P until the slowest surface waves and the filter's ringing have died away. A record must reach the least
    /// end, by which the main surface waves have passed.
    /// </summary>
    public (double StartS, double LeastEndS, double EndS) Window(Processing processing, double halfDurationS)
    {
        double precursorS = processing.IsZeroPhase ? 0.5 * processing.RingS : 0;
        double startS = PS - halfDurationS - (precursorS + processing.RiseS);
        double leastEndS = (hypocentralKm / surfaceKmS) + (processing.RingS / 3);
        double endS = (hypocentralKm / (SlowestShare * surfaceKmS)) + halfDurationS + processing.RingS;
        return (startS, leastEndS, endS);
    }

    private static double UpperCrustVsKmS(LayeredModel model) =>
        1 / Enumerable.Range(0, CrustSteps).Average(i => 1 / model.At((CrustStepKm / 2) + (CrustStepKm * i)).VsKmS);
}
