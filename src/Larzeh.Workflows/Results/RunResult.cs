namespace Larzeh.Workflows.Results;

/// <summary>What a run found, in brief. Its tables and summary.json are in <see cref="Folder"/>.</summary>
public sealed class RunResult
{
    internal RunResult(
        string folder,
        bool hasReport,
        IReadOnlyList<(string Name, string Value)> headline,
        IReadOnlyList<FindingGroup> findings
    )
    {
        Folder = folder;
        ReportPath = hasReport ? Path.Join(folder, ResultNames.Report) : null;
        Headline = headline;
        Findings = findings;
    }

    /// <summary>The folder of results, as it was given.</summary>
    public string Folder { get; }

    /// <summary>The path of report.html; null if none was wanted.</summary>
    public string? ReportPath { get; }

    /// <summary>The main results in words, for people. Programs should read summary.json, whose keys never change.</summary>
    public IReadOnlyList<(string Name, string Value)> Headline { get; }

    /// <summary>All that the run has to tell, a group for each code, the gravest first.</summary>
    public IReadOnlyList<FindingGroup> Findings { get; }

    /// <summary>Whether any finding speaks against the result.</summary>
    public Verdict Verdict => FindingGroup.VerdictOf(Findings);
}
