namespace Larzeh.Stations;

/// <summary>A station's delays. They are added to computed travel times, so a station on slow ground has positive terms.</summary>
public sealed record StationTerm
{
    /// <summary>The station code.</summary>
    public required string Station { get; init; }

    /// <summary>The network code; empty to match the station in any network.</summary>
    public string Network { get; init; } = "";

    /// <summary>The delay of P.</summary>
    public double PDelayS { get; init; }

    /// <summary>The delay of S.</summary>
    public double SDelayS { get; init; }
}
