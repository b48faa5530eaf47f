using System.CommandLine;
using System.CommandLine.Help;
using Larzeh.Cli.Commands;
using Larzeh.Cli.Output;

namespace Larzeh.Cli;

/// <summary>Runs a command line, and gives its exit code.</summary>
internal static class App
{
    public static int Run(string[] words, Terminal terminal, CancellationToken cancellation)
    {
        terminal = terminal with { ShowsStackTraces = words.Contains(CommandTree.DebugName) };
        try
        {
            var invocation = new Invocation(terminal, cancellation) { Describes = false };
            ParseResult parsed = CommandTree.Parse(words, invocation);
            if (parsed.Action is HelpAction)
                parsed = CommandTree.Parse(words, invocation with { Describes = true });
            return parsed.Invoke(
                new()
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (Exception failure)
        {
            return Failures.Report(failure, terminal);
        }
    }
}
