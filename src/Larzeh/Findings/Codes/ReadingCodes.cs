namespace Larzeh.Findings;

// Reading text files and tables, and writing bulletins.
public static partial class FindingCodes
{
    /// <summary>A line or a row of a file has a fault, and is left out.</summary>
    public static FindingCode UnreadableLine { get; } =
        new("unreadable-line", Severity.Warning, "a line cannot be read", "Correct it in the file.");

    /// <summary>An event of a bulletin has a fault, and is left out whole.</summary>
    public static FindingCode UnreadableEvent { get; } =
        new("unreadable-event", Severity.Warning, "an event cannot be read", "Correct it in the file.");

    /// <summary>A model has no S velocities, so a usual Vp/Vs is assumed.</summary>
    public static FindingCode AssumedVpVs { get; } = new("assumed-vp-vs", Severity.Warning, "a model lacks Vs, so Vp/Vs is assumed");

    /// <summary>A Vp/Vs was given for a model that has its own S velocities.</summary>
    public static FindingCode UnusedVpVs { get; } = new("unused-vp-vs", Severity.Warning, "a model has its own Vs, so --vp-vs is not used");

    /// <summary>A file is not Unicode, so its code page is a guess.</summary>
    public static FindingCode AssumedEncoding { get; } =
        new("assumed-encoding", Severity.Warning, "the text is not UTF-8, so its code page is guessed");

    /// <summary>A table has columns that no reader knows, one of which may be a misspelt optional column.</summary>
    public static FindingCode UnusedColumns { get; } = new("unused-columns", Severity.Warning, "a table has columns that are not used");

    /// <summary>A YAML station list has a key that is not used, and may be misspelt.</summary>
    public static FindingCode UnusedKey { get; } =
        new("unused-key", Severity.Warning, "a station list has a key that is not used", "Check its spelling.");

    /// <summary>A row of a table is taken for a spreadsheet's totals, and is not read.</summary>
    public static FindingCode TotalsRow { get; } = new("totals-row", Severity.Warning, "a row is taken for a spreadsheet's sums");

    /// <summary>A station has no elevation, and is put at sea level.</summary>
    public static FindingCode AssumedElevation { get; } =
        new("assumed-elevation", Severity.Warning, "a station without an elevation is put at sea level", "Add its elevation_m.");

    /// <summary>A station's Vs30 is not a plausible velocity, and is taken as unknown.</summary>
    public static FindingCode UnusableVs30 { get; } =
        new("unusable-vs30", Severity.Warning, "a station's Vs30 cannot be used, so it is taken as unknown");

    /// <summary>A station file also holds delays, which are not applied unless it is given as the station terms too.</summary>
    public static FindingCode UnappliedStationTerms { get; } =
        new("unapplied-station-terms", Severity.Warning, "a station file's delays apply only if it is also given as --station-terms");

    /// <summary>A bulletin has a back-azimuth reading, which no method uses.</summary>
    public static FindingCode UnusedBackAzimuth { get; } = new("unused-back-azimuth", Severity.Note, "back-azimuths are not used");

    /// <summary>A GeoJSON file holds points, and only its lines and polygons are used.</summary>
    public static FindingCode UnusedGeoJsonPoints { get; } =
        new("unused-geojson-points", Severity.Warning, "the points of a GeoJSON file are not used");

    /// <summary>A strong-motion file has more or fewer than three components.</summary>
    public static FindingCode UnusualComponentCount { get; } =
        new("unusual-component-count", Severity.Warning, "a strong-motion file does not have three components");

    /// <summary>An event is left out of a bulletin whose format cannot hold it.</summary>
    public static FindingCode EventNotWritten { get; } =
        new("event-not-written", Severity.Warning, "the output format cannot hold the event");

    /// <summary>A pick is left out of a bulletin whose format cannot hold it.</summary>
    public static FindingCode PickNotWritten { get; } = new("pick-not-written", Severity.Warning, "the output format cannot hold the pick");

    /// <summary>An event is written without those of its amplitudes that the format cannot hold.</summary>
    public static FindingCode AmplitudesNotWritten { get; } =
        new("amplitudes-not-written", Severity.Warning, "the output format cannot hold some amplitudes of the event");
}
