namespace Larzeh.NetworkDesign;

/// <summary>Holds one standard deviation of each coordinate of a location. One that is not resolved is null.</summary>
public readonly record struct ExpectedError
{
    /// <summary>The error from west to east.</summary>
    public double? EastKm { get; init; }

    /// <summary>The error from south to north.</summary>
    public double? NorthKm { get; init; }

    /// <summary>The root of the sum of the squares of the east and the north error.</summary>
    public double? EpicentreKm => EastKm is double east && NorthKm is double north ? double.Hypot(east, north) : null;

    /// <summary>The error of the depth; null too where the depth is fixed.</summary>
    public double? DepthKm { get; init; }

    /// <summary>The error of the origin time.</summary>
    public double? TimeS { get; init; }

    /// <summary>The azimuthal gap: the widest sector without a station that reads the event.</summary>
    public double GapDeg { get; init; }

    /// <summary>The number of stations that read the event.</summary>
    public int Stations { get; init; }
}
