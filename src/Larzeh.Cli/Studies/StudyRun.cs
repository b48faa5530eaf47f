using Larzeh.Cli.Running;

namespace Larzeh.Cli.Studies;

/// <summary>Runs a plan's steps in order. One that fails stops only those that need its results.</summary>
internal sealed class StudyRun(StudyPlan plan, CommonSettings settings, Invocation invocation)
{
    /// <summary>Why each step that was tried has no result.</summary>
    private readonly Dictionary<string, string> failures = [];

    public bool Repeats { get; init; }

    public bool OverrulesSeed { get; init; }

    /// <summary>A table to end with, asked for once all steps have succeeded.</summary>
    public Func<string[][]>? Verdict { get; init; }

    public int Execute()
    {
        using var folder = new OutputFolder(plan.Folder);
        using FileStream guard = Lock();
        int worst = App.Success;
        foreach (Step step in plan.Steps.Where(step => step.Lack is null))
        {
            string? needed = failures.Keys.FirstOrDefault(name => step.Paths.Any(path => InputPaths.IsWithin(path, FolderOf(name))));
            int code = needed is null ? Run(step) : App.Failed;
            if (code == App.Interrupted)
                return code;
            if (code != App.Success)
                failures[step.Name] = needed is null ? "failed" : $"not run, as it needs [{needed}]";
            worst = Math.Max(worst, code);
        }

        string[][]? verdict = failures.Count == 0 ? Verdict?.Invoke() : null;
        new StudyFront(plan, failures).Write(folder, settings.Report, verdict);
        Array.ForEach(verdict is null ? [] : Aligned(verdict), Say);
        Say(settings.Report ? $"{"Report:", -15} {Path.Join(plan.Folder, Job.ReportName)}" : $"{"Results:", -15} {plan.Folder}");
        foreach (var (name, failure) in failures)
            invocation.Terminal.Fail($"[{name}] {failure}");
        return worst;
    }

    private static string[] Aligned(string[][] rows) =>
        [.. rows.Select(row => string.Join("   ", row.Select((cell, i) => cell.PadRight(rows.Max(own => own[i].Length)))).TrimEnd()), ""];

    private string FolderOf(string step) => Path.Join(plan.Folder, step);

    /// <summary>The system lets go of it when the process ends, however that happens.</summary>
    private FileStream Lock()
    {
        try
        {
            return new(Path.Join(plan.Folder, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException failure)
        {
            throw new NoResultException($"Another run is using {plan.Folder}, or it cannot be locked: {failure.Message}");
        }
    }

    private int Run(Step step)
    {
        step = OverrulesSeed ? step.With("seed", "--seed", $"{settings.Seed}") : step;
        var stamp = new StepStamp(FolderOf(step.Name), settings.Report ? step : step.With("no-report", "--no-report"));
        if (!Repeats && stamp.IsCurrent)
        {
            Say($"[{step.Name}] is unchanged");
            return App.Success;
        }

        string[] words = [.. step.Words, .. settings.Manner, "--out", FolderOf(step.Name)];
        Say($"[{step.Name}] larzeh {ShellWords.Join(words)}");
        stamp.Clear();
        int code = App.Run(words, invocation.Terminal, invocation.Cancellation);
        if (code == App.Success)
            stamp.Set();
        Say("");
        return code;
    }

    private void Say(string line)
    {
        if (!settings.Quiet)
            invocation.Terminal.Say(line);
    }
}
