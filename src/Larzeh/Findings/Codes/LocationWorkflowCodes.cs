namespace Larzeh.Findings;

// The workflows that locate events and invert for velocities.
public static partial class FindingCodes
{
    /// <summary>A statement of a control file would change the locations, cannot be followed, and was skipped on request.</summary>
    public static FindingCode ControlStatementSkipped { get; } =
        new(
            "control-statement-skipped",
            Severity.Doubt,
            "a statement of the control file is skipped",
            "NonLinLoc's locations may differ; check that the statement does not matter for these events."
        );

    /// <summary>The residuals are much larger than the pick and model errors predict, so the error bars are too small.</summary>
    public static FindingCode ResidualsExceedErrors { get; } =
        new(
            "residuals-exceed-errors",
            Severity.Doubt,
            "the residuals are larger than the pick and model errors allow, so the error bars are too small",
            "Raise --pick-error or the model error, or improve the model."
        );

    /// <summary>A station term names a station that is not in the station list, so it is applied to no pick.</summary>
    public static FindingCode TermWithoutStation { get; } =
        new(
            "term-without-station",
            Severity.Warning,
            "a station term names no station of the list",
            "Check that the terms belong to this network."
        );

    /// <summary>A station is left out of a file for another program, which cannot hold its code or knows one position for each.</summary>
    public static FindingCode StationNotExported { get; } =
        new("station-not-exported", Severity.Warning, "a file for another program cannot hold the station");
}
