using Larzeh.Cli.Output;
using Larzeh.Cli.Words;
using Larzeh.Workflows.Studies;

namespace Larzeh.Cli.Commands;

/// <summary>Shows the run of a study on the terminal, step by step, and keeps the worst exit code of its steps.</summary>
internal sealed class StudyDisplay(Invocation invocation, Manner manner)
{
    private const string ColumnGap = "   ";

    private readonly Terminal terminal = invocation.Terminal;
    private int worstCode = ExitCode.Success;

    /// <summary>The options for a run that is shown here.</summary>
    public StudyRunOptions Options =>
        new()
        {
            Threads = manner.Threads,
            WritesReport = manner.WritesReport,
            Observer = new TerminalObserver(terminal, manner.IsQuiet),
            StepStarting = (step, commandLine) => Say($"[{step.Name}] {commandLine}"),
            StepEnded = ShowEnd,
            Cancellation = invocation.Cancellation,
        };

    /// <summary>Prints the study's doubts, its headline, a table if there is one, and its failures. Returns the exit code.</summary>
    public int Conclude(StudyResult result, IReadOnlyList<string[]> table)
    {
        terminal.Tell(result.Findings);
        if (!manner.IsQuiet)
        {
            foreach (var (name, value) in result.Headline)
                terminal.Say(name, value);
            ShowTable(table);
            terminal.Say(result.ReportPath is null ? "Results" : "Report", result.ReportPath ?? result.Folder);
        }

        foreach (StepResult step in result.Steps.Where(step => step.Step.Runs && !step.HasResult))
            terminal.Fail($"[{step.Step.Name}] {step.Status}");
        return worstCode;
    }

    public void Say(string line)
    {
        if (!manner.IsQuiet)
            terminal.Say(line);
    }

    private void ShowEnd(StepResult step)
    {
        if (step.Failure is not null)
            worstCode = Math.Max(worstCode, Failures.Report(step.Failure, terminal));
        if (step.Outcome == StepOutcome.Unchanged)
            Say($"[{step.Step.Name}] is unchanged");
        else if (step.Outcome != StepOutcome.Blocked)
            Say("");
    }

    private void ShowTable(IReadOnlyList<string[]> rows)
    {
        if (rows.Count == 0)
            return;
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        Say("");
        foreach (string[] row in rows)
            Say(string.Join(ColumnGap, row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        Say("");
    }
}
