namespace Larzeh.Workflows.Studies;

/// <summary>What became of one step in a run of its study.</summary>
public sealed class StepResult
{
    internal StepResult(StudyStep step, string folder, StepOutcome outcome, string status)
    {
        Step = step;
        Folder = folder;
        Outcome = outcome;
        Status = status;
    }

    /// <summary>The step.</summary>
    public StudyStep Step { get; }

    /// <summary>The folder of its results. Without <see cref="HasResult"/>, anything in it is left from an earlier run.</summary>
    public string Folder { get; }

    /// <summary>Whether it was computed, and if not, why.</summary>
    public StepOutcome Outcome { get; }

    /// <summary>The outcome as the study's summary.json has it, such as <c>done</c> or <c>not run, as it needs [invert]</c>.</summary>
    public string Status { get; }

    /// <summary>Whether its folder holds the results of the present settings and inputs.</summary>
    public bool HasResult => Outcome is StepOutcome.Computed or StepOutcome.Unchanged;

    /// <summary>Why it failed; null if it did not.</summary>
    public Exception? Failure { get; internal init; }

    /// <summary>The findings of its result, including the doubts of the steps that it rests on.</summary>
    public IReadOnlyList<FindingGroup> Findings { get; internal init; } = [];

    /// <summary>Whether any finding speaks against its result; null if it has none.</summary>
    public Verdict? Verdict => HasResult ? FindingGroup.VerdictOf(Findings) : null;

    /// <summary>The earlier steps whose results it uses, directly or not, in the order of running.</summary>
    internal IReadOnlyList<StepResult> Upstream { get; init; } = [];
}

/// <summary>The ways in which a step of a study can end.</summary>
public enum StepOutcome
{
    /// <summary>The study skips the step, or lacks its data.</summary>
    NotPlanned,

    /// <summary>The step ran, and gave a result.</summary>
    Computed,

    /// <summary>The result of an earlier run still holds.</summary>
    Unchanged,

    /// <summary>The step ran, and gave no result.</summary>
    Failed,

    /// <summary>The step did not run, since one that it needs gave no result.</summary>
    Blocked,
}
