using System.Diagnostics;
using Spectre.Console;
using static System.FormattableString;

namespace Larzeh.Cli.Output;

/// <summary>Progress on standard error: a bar on a terminal, and a line now and then in a log.</summary>
internal static class Progress
{
    /// <summary>Often enough to show life, and seldom enough to keep a night's log short.</summary>
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(10);

    public static void ShowLines(Terminal terminal, string items, Action<Action<int, double>> work)
    {
        long lastShown = Stopwatch.GetTimestamp();
        work(Show);

        void Show(int done, double share)
        {
            if (Stopwatch.GetElapsedTime(lastShown) < BetweenLines)
                return;
            lastShown = Stopwatch.GetTimestamp();
            terminal.Remark(Invariant($"{done:N0} {items}, about {100 * share:0} %"));
        }
    }

    public static void ShowBar(Terminal terminal, string items, Action<Action<int, double>> work)
    {
        // Left to itself the library would judge by standard output, and hide the bar when that is redirected.
        IAnsiConsole console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        console
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn())
            .Start(context => Follow(context.AddTask(items, maxValue: 1)));
        terminal.Error.Flush();

        void Follow(ProgressTask bar) =>
            work(
                (done, share) =>
                {
                    bar.Description = Invariant($"{done:N0} {items}");
                    bar.Value = share;
                }
            );
    }
}
