namespace Larzeh.Findings;

// Reading NonLinLoc's control files.
public static partial class FindingCodes
{
    /// <summary>A control file that is read only for its stations, layers or delays includes another file, which is not opened.</summary>
    public static FindingCode ControlIncludeNotFollowed { get; } =
        new("control-include-not-followed", Severity.Warning, "an INCLUDE statement is not followed");

    /// <summary>A control file asks for magnitudes, which a location does not compute.</summary>
    public static FindingCode ControlMagnitudesNotComputed { get; } =
        new("control-magnitudes-not-computed", Severity.Warning, "the control file asks for magnitudes, which are the work of larzeh ml");

    /// <summary>A statement of a control file is followed by the nearest thing that Larzeh does, not by NonLinLoc's own.</summary>
    public static FindingCode ControlStatementApproximated { get; } =
        new("control-statement-approximated", Severity.Warning, "a statement of the control file is followed only approximately");
}
