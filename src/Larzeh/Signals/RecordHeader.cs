using Larzeh.Geodesy;

namespace Larzeh.Signals;

/// <summary>What some waveform formats say of a record's station and event.</summary>
internal sealed record RecordHeader
{
    public GeoPoint? Station { get; init; }

    public Direction? Direction { get; init; }

    public Instant? OriginTime { get; init; }

    public GeoPoint? Epicentre { get; init; }

    public double? DepthKm { get; init; }

    /// <summary>From the epicentre.</summary>
    public double? DistanceKm { get; init; }

    /// <summary>From the epicentre to the station.</summary>
    public double? AzimuthDeg { get; init; }
}
