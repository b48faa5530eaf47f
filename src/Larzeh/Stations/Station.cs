using Larzeh.Geodesy;

namespace Larzeh.Stations;

/// <summary>A sensor's position during one epoch.</summary>
public sealed record Station
{
    /// <summary>The station code.</summary>
    public required string Code { get; init; }

    /// <summary>The network code; empty if unknown.</summary>
    public string Network { get; init; } = "";

    /// <summary>The location code, which tells a station's sensors apart; empty if unknown.</summary>
    public string LocationCode { get; init; } = "";

    /// <summary>Latitude and longitude.</summary>
    public required GeoPoint Position { get; init; }

    /// <summary>The height of the sensor above sea level.</summary>
    public double ElevationM { get; init; }

    /// <summary>How far the sensor lies below the ground, which is thus at <see cref="ElevationM"/> plus this.</summary>
    public double BurialM { get; init; }

    /// <summary>The mean S velocity of the top 30 m, if known.</summary>
    public double? Vs30MS { get; init; }

    /// <summary>The start of the epoch, UTC; null if open.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The end of the epoch, UTC; null if open.</summary>
    public DateTime? End { get; init; }

    /// <summary>The depth of the sensor below sea level, as rays need it.</summary>
    internal double DepthKm => -ElevationM / 1000;

    internal string Name => Network.Length > 0 ? $"{Network}.{Code}" : Code;
}
