using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;

namespace Larzeh.Workflows.Studies;

/// <summary>How a study runs, and who hears of it.</summary>
public sealed record StudyRunOptions
{
    /// <summary>The threads to use; null for all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether to write the front page, and the report of each step.</summary>
    public bool WritesReport { get; init; } = true;

    /// <summary>Whether to run the steps that are unchanged too.</summary>
    public bool RunsUnchanged { get; init; }

    /// <summary>The seed of every step, in place of those in the study file; null to keep those.</summary>
    public int? Seed { get; init; }

    /// <summary>Hears of the progress and the findings of each step.</summary>
    public RunObserver Observer { get; init; } = new();

    /// <summary>Called before a step computes, with the command line that would give the same tables.</summary>
    public Action<StudyStep, string>? StepStarting { get; init; }

    /// <summary>Called once for each step that <see cref="StudyStep.Runs"/>, whatever became of it.</summary>
    public Action<StepResult>? StepEnded { get; init; }

    /// <summary>Ends the run. The steps that have finished stay done.</summary>
    public CancellationToken Cancellation { get; init; }

    internal RunOptions ToRunOptions(string folder) =>
        new()
        {
            Folder = folder,
            Threads = Threads,
            WritesReport = WritesReport,
            Observer = Observer,
            Cancellation = Cancellation,
        };
}
