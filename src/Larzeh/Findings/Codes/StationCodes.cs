namespace Larzeh.Findings;

// Matching a reading to the station list.
public static partial class FindingCodes
{
    /// <summary>A reading's station is not in the station list.</summary>
    public static FindingCode UnknownStation { get; } =
        new("unknown-station", Severity.Warning, "the station is not in the station list", "Add it to --stations, or correct its code.");

    /// <summary>The station list has a reading's station code only in another network.</summary>
    public static FindingCode StationInOtherNetwork { get; } =
        new(
            "station-in-other-network",
            Severity.Warning,
            "the station list has this code only in another network",
            "Make the network codes of the readings and the list agree."
        );

    /// <summary>No epoch of a station covers the time of a reading.</summary>
    public static FindingCode NoStationEpoch { get; } =
        new(
            "no-station-epoch",
            Severity.Warning,
            "no epoch of the station covers the time",
            "Check the start and end in the station list."
        );

    /// <summary>The station list has one code at two places, and nothing tells them apart.</summary>
    public static FindingCode AmbiguousStation { get; } =
        new("ambiguous-station", Severity.Warning, "the station list has one code at two places");
}
