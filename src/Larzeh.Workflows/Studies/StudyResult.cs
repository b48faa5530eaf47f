using Larzeh.Workflows.Results;
using static System.FormattableString;

namespace Larzeh.Workflows.Studies;

/// <summary>What a run of a study gave, in brief. The tables are in the folders of its steps.</summary>
public sealed class StudyResult
{
    internal StudyResult(string folder, bool hasReport, IReadOnlyList<StepResult> steps)
    {
        Folder = folder;
        ReportPath = hasReport ? Path.Join(folder, ResultNames.Report) : null;
        Steps = steps;
        Findings = CarriedDoubts.OfStudy(steps);
    }

    /// <summary>The folder of results.</summary>
    public string Folder { get; }

    /// <summary>The path of the front page; null if none was wanted.</summary>
    public string? ReportPath { get; }

    /// <summary>Every step in the order of running, including those that did not run.</summary>
    public IReadOnlyList<StepResult> Steps { get; }

    /// <summary>Each doubt once, under the name of the step in which it arose. Warnings and notes stay with their steps.</summary>
    public IReadOnlyList<FindingGroup> Findings { get; }

    /// <summary>Whether any finding speaks against the results that there are. It says nothing of a step that failed.</summary>
    public Verdict Verdict => FindingGroup.VerdictOf(Findings);

    /// <summary>Whether every step that was to run has a result.</summary>
    public bool IsComplete => Steps.All(step => step.HasResult || step.Outcome == StepOutcome.NotPlanned);

    /// <summary>The verdict and the count of steps in words, for people. Programs should read the other properties.</summary>
    public IReadOnlyList<(string Name, string Value)> Headline =>
        [
            ("Verdict", RunSummary.NameOf(Verdict)),
            ("Steps", Invariant($"{Steps.Count(step => step.HasResult)} of {Steps.Count(step => step.Step.Runs)} gave a result")),
        ];
}
