using Larzeh.Cli.Output;
using Larzeh.Cli.Words;
using Larzeh.Workflows.Runs;

namespace Larzeh.Cli.Commands;

/// <summary>What a command is given besides its words.</summary>
internal sealed record Invocation(Terminal Terminal, CancellationToken Cancellation)
{
    /// <summary>Whether the help may be shown, so that commands need their descriptions.</summary>
    public bool Describes { get; init; } = true;

    /// <summary>The options for a run that is shown on the terminal.</summary>
    public RunOptions ToRunOptions(Manner manner, string usualFolder) =>
        new()
        {
            Folder = manner.Folder ?? usualFolder,
            Threads = manner.Threads,
            WritesReport = manner.WritesReport,
            Observer = new TerminalObserver(Terminal, manner.IsQuiet),
            Cancellation = Cancellation,
        };
}
