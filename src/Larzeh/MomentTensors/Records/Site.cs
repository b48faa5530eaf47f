using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.TravelTimes;

namespace Larzeh.MomentTensors;

/// <summary>A station as one event sees it.</summary>
internal sealed class Site
{
    private readonly double surfaceKmS;

    public Site(ChannelId station, GeoPoint position, EarthPoint source, LayeredModel? model)
    {
        (Station, Position) = (station, position);
        (DistanceKm, AzimuthDeg) = Geodesic.Between(source.Position, position);
        BackAzimuthDeg = Geodesic.Between(position, source.Position).AzimuthDeg;
        double depthKm = Math.Max(0, source.DepthKm);
        PS = model is null ? double.Hypot(DistanceKm, depthKm) / 8 : new RayTracer(model).Trace(Wave.P, DistanceKm, depthKm, 0).TimeS;

        // Regional surface waves travel at about the mean S velocity of the upper crust, and their slowest at 0.8 of it.
        surfaceKmS = model is null ? 3.2 : 1 / Enumerable.Range(0, 200).Average(i => 1 / model.At(0.05 + (0.1 * i)).VsKmS);
        RangeKm = double.Hypot(DistanceKm, depthKm);
    }

    public ChannelId Station { get; }

    public GeoPoint Position { get; }

    public double DistanceKm { get; }

    public double AzimuthDeg { get; }

    public double BackAzimuthDeg { get; }

    /// <summary>The travel time of the first wave.</summary>
    public double PS { get; }

    private double RangeKm { get; }

    /// <summary>From before P until the slowest surface waves and the filter have died away; a record must reach the least end.</summary>
    public (double StartS, double LeastEndS, double EndS) Window(Processing processing, double halfDurationS) =>
        (
            PS - halfDurationS - ((processing.IsZeroPhase ? 0.5 * processing.RingS : 0) + (0.25 / processing.HighHz)),
            (RangeKm / surfaceKmS) + (processing.RingS / 3),
            (RangeKm / (0.8 * surfaceKmS)) + halfDurationS + processing.RingS
        );
}
