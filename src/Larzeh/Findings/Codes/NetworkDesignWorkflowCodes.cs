namespace Larzeh.Findings;

// Mapping a network's errors and detection thresholds, and redesigning it.
public static partial class FindingCodes
{
    /// <summary>A station is left out of a map, since it does not run at the map's date.</summary>
    public static FindingCode StationNotRunning { get; } =
        new("station-not-running", Severity.Note, "the station does not run at the date");

    /// <summary>A station has no noise level of its own, and gets the median of the others.</summary>
    public static FindingCode AssumedNoiseLevel { get; } =
        new(
            "assumed-noise-level",
            Severity.Warning,
            "stations without a noise level get the median",
            "Add the station to --noise, or give its waveforms."
        );

    /// <summary>A map of errors or of detection thresholds has no value in any cell.</summary>
    public static FindingCode NoCellResolved { get; } =
        new(
            "no-cell-resolved",
            Severity.Doubt,
            "no cell of a map is resolved",
            "Check the stations' coordinates, --date, --region and the limits that were set."
        );

    /// <summary>Some cells have no error estimate, and enter the criterion of a design with the greatest error.</summary>
    public static FindingCode UnresolvedDesignCells { get; } =
        new("unresolved-design-cells", Severity.Warning, "unresolved cells count as --max-error in the criterion");

    /// <summary>The detection threshold of some cells rests on the magnitude scale beyond the distances that it was fitted to.</summary>
    public static FindingCode ThresholdExtrapolated { get; } =
        new("threshold-extrapolated", Severity.Warning, "the scale is extrapolated beyond its greatest distance");

    /// <summary>A candidate site is left out, since it lies in an excluded area.</summary>
    public static FindingCode SiteExcluded { get; } = new("site-excluded", Severity.Note, "the site lies in an excluded area");

    /// <summary>A candidate site is left out, since a present station has its code.</summary>
    public static FindingCode SiteCodeTaken { get; } =
        new(
            "site-code-taken",
            Severity.Warning,
            "the site has the code of a present station",
            "Give it a code of its own if it is another site."
        );

    /// <summary>An event of the catalogue gives no weight to any node, since it has no epicentre in the region.</summary>
    public static FindingCode EventOutsideDesignRegion { get; } =
        new("event-outside-design-region", Severity.Note, "the event has no epicentre in the region");

    /// <summary>The proposed network has no fewer stations than the present one, and yet does worse.</summary>
    public static FindingCode DesignWorseThanNone { get; } =
        new(
            "design-worse-than-none",
            Severity.Doubt,
            "the best change that was found is worse than none",
            "Move fewer stations, or offer other candidate sites."
        );
}
