namespace Larzeh.Catalogs;

/// <summary>A pick as one origin sees it.</summary>
public sealed record Arrival
{
    /// <summary>One of the event's picks: the same object, not a copy.</summary>
    public required Pick Pick { get; init; }

    /// <summary>Observed minus computed time.</summary>
    public double? ResidualS { get; init; }

    /// <summary>The pick's weight in the solution, relative to the others.</summary>
    public double? Weight { get; init; }

    /// <summary>The distance from the epicentre to the station.</summary>
    public double? DistanceKm { get; init; }

    /// <summary>The azimuth from the epicentre to the station, clockwise from north.</summary>
    public double? AzimuthDeg { get; init; }

    /// <summary>The ray's angle at the source: 0° is straight down and 180° straight up.</summary>
    public double? TakeoffDeg { get; init; }

    /// <summary>The station term that was added to the computed time.</summary>
    public double? StationTermS { get; init; }
}
