namespace Larzeh.Findings;

// The workflows on catalogues: merging bulletins, and drawing depth sections.
public static partial class FindingCodes
{
    /// <summary>Two merged bulletins have read the same onset, and only one reading is kept.</summary>
    public static FindingCode OnsetInOtherBulletin { get; } =
        new("onset-in-other-bulletin", Severity.Note, "another bulletin's reading of the onset is kept");

    /// <summary>Two merged bulletins have read the same phase more than a second apart, and only one reading is kept.</summary>
    public static FindingCode OnsetDiffersInOtherBulletin { get; } =
        new("onset-differs-in-other-bulletin", Severity.Note, "another bulletin's reading, more than a second away, is kept");

    /// <summary>An event lies beside or below every depth section.</summary>
    public static FindingCode OutsideSections { get; } = new("outside-sections", Severity.Note, "the event lies in no section");
}
