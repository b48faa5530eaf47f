namespace Larzeh.Findings;

// Locating events: the picks that are not used, and the events that get no hypocentre.
public static partial class FindingCodes
{
    /// <summary>A pick is an amplitude reading or a later phase, which a location does not use.</summary>
    public static FindingCode PickOfOtherPhase { get; } = new("pick-of-other-phase", Severity.Note, "not a first-arriving P or S phase");

    /// <summary>A pick's weight or error marks it as not to be used.</summary>
    public static FindingCode PickWeightedOut { get; } =
        new("pick-weighted-out", Severity.Note, "its weight or error marks it as not to be used");

    /// <summary>A station has several picks of one wave, and another of them is used.</summary>
    public static FindingCode SecondPickOfWave { get; } =
        new("second-pick-of-wave", Severity.Note, "another pick of this wave at this station is used");

    /// <summary>An event has more picks than a control file allows, so the latest are left out.</summary>
    public static FindingCode PickOverLimit { get; } =
        new("pick-over-limit", Severity.Note, "the event has more than the greatest number of picks");

    /// <summary>A control file's LOCEXCLUDE statement names the pick.</summary>
    public static FindingCode PickExcluded { get; } = new("pick-excluded", Severity.Note, "LOCEXCLUDE names it");

    /// <summary>A pick's station is outside the range of distances that was asked for.</summary>
    public static FindingCode PickOutsideDistances { get; } =
        new("pick-outside-distances", Severity.Note, "the station is outside the chosen distances");

    /// <summary>A pick's station is too far away for travel times in a flat earth.</summary>
    public static FindingCode PickBeyondFlatEarth { get; } =
        new(
            "pick-beyond-flat-earth",
            Severity.Warning,
            "the station is too far away for a flat earth",
            "If it is a local station, check its coordinates."
        );

    /// <summary>An event has too few usable picks to be located.</summary>
    public static FindingCode TooFewPicks { get; } = new("too-few-picks", Severity.Warning, "there are too few usable picks");

    /// <summary>An event has fewer S picks than a control file asks for.</summary>
    public static FindingCode TooFewSPicks { get; } =
        new("too-few-s-picks", Severity.Warning, "there are fewer S picks than LOCMETH asks for");

    /// <summary>All usable picks of an event are at one station, which gives no direction.</summary>
    public static FindingCode PicksAtOneStation { get; } = new("picks-at-one-station", Severity.Warning, "all picks are at one station");

    /// <summary>The region that epicentres must lie in is out of reach of an event's stations.</summary>
    public static FindingCode SearchOutsideRegion { get; } =
        new(
            "search-outside-region",
            Severity.Warning,
            "the region is out of reach of the stations",
            "Check the region: its order is west, east, south, north."
        );

    /// <summary>A computation broke down on extreme values, such as a time at the end of the calendar.</summary>
    public static FindingCode NumericalFailure { get; } =
        new("numerical-failure", Severity.Warning, "the computation failed", "Look for absurd times, errors or coordinates in the input.");
}
