namespace Larzeh.Findings;

/// <summary>All findings of one code, as the one line that the terminal, the report and summary.json show of them.</summary>
public sealed record FindingGroup
{
    internal FindingGroup(FindingCode code, int count, string message)
    {
        Code = code;
        Count = count;
        Message = message;
    }

    /// <summary>The code that they share.</summary>
    public FindingCode Code { get; }

    /// <summary>How many there are.</summary>
    public int Count { get; }

    /// <summary>What happened, with the count and a few examples, and what to do.</summary>
    public string Message { get; }

    /// <summary>Groups findings by their code: the gravest first, and otherwise in the order in which they first occur.</summary>
    public static IReadOnlyList<FindingGroup> Of(IEnumerable<Finding> findings)
    {
        ArgumentNullException.ThrowIfNull(findings);
        var log = new FindingLog();
        foreach (Finding finding in findings)
            log.Add(finding);
        return log.Groups();
    }

    /// <summary>The verdict on a result with these findings: doubtful if any of them is a doubt.</summary>
    public static Verdict VerdictOf(IEnumerable<FindingGroup> groups) =>
        groups.Any(group => group.Code.Severity == Severity.Doubt) ? Verdict.Doubtful : Verdict.Sound;

    /// <summary>The message, and then the code in brackets.</summary>
    public override string ToString() => $"{Message} [{Code.Name}]";
}
