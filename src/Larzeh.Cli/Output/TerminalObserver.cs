using Larzeh.Findings;
using Larzeh.Workflows.Results;

namespace Larzeh.Cli.Output;

/// <summary>Shows a run on the terminal: its progress and findings on standard error, and its headline on standard output.</summary>
/// <param name="terminal">Where.</param>
/// <param name="isQuiet">Whether to show only warnings and doubts.</param>
internal sealed class TerminalObserver(Terminal terminal, bool isQuiet) : RunObserver
{
    public override void Remark(string line)
    {
        if (!isQuiet)
            terminal.Remark(line);
    }

    public override void Found(IReadOnlyList<FindingGroup> findings) => terminal.Tell(findings);

    public override void Finished(RunResult result)
    {
        if (isQuiet)
            return;
        foreach (var (name, value) in result.Headline)
            terminal.Say(name, value);
        terminal.Say(result.ReportPath is null ? "Results" : "Report", result.ReportPath ?? result.Folder);
    }

    public override void ShowProgress(string items, Action<Action<int, double>> work)
    {
        if (isQuiet)
            base.ShowProgress(items, work);
        else if (terminal.IsInteractive)
            Progress.ShowBar(terminal, items, work);
        else
            Progress.ShowLines(terminal, items, work);
    }
}
