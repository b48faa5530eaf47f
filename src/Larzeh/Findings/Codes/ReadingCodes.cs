namespace Larzeh.Findings;

// Reading text files and tables.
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
}
