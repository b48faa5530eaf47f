using System.Diagnostics;
using System.Globalization;
using Spectre.Console;

namespace Larzeh.Cli.Running;

/// <summary>Progress on standard error: a bar on a terminal, and in a log a line every ten seconds.</summary>
internal static class Progress
{
    /// <summary>Runs work that reports how many items it has done, and about what share of the whole that is.</summary>
    public static void Show(Terminal terminal, bool quiet, string items, Action<Action<int, double>> work)
    {
        if (terminal.IsInteractive && !quiet)
        {
            ShowBar(terminal, items, work);
            return;
        }

        long last = Stopwatch.GetTimestamp();
        work(
            (done, share) =>
            {
                if (quiet || Stopwatch.GetElapsedTime(last).TotalSeconds < 10)
                    return;
                last = Stopwatch.GetTimestamp();
                terminal.Error.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{done:N0} {items}, about {100 * share:0} %"));
            }
        );
    }

    /// <summary>Runs a library's entry, given the share of the whole that each of its counts stands for.</summary>
    public static T Of<T>(Job job, string items, Func<int, double> shareOf, Func<IProgress<int>, T> work)
    {
        T result = default!;
        Show(job.Terminal, job.Settings.Quiet, items, show => result = work(new Relay(done => show(done, shareOf(done)))));
        return result;
    }

    private static void ShowBar(Terminal terminal, string items, Action<Action<int, double>> work)
    {
        // Left to itself the library would judge by standard output, and hide the bar when that is redirected.
        IAnsiConsole console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        console
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask(items, maxValue: 1);
                work(
                    (done, share) =>
                        (task.Description, task.Value) = (string.Create(CultureInfo.InvariantCulture, $"{done:N0} {items}"), share)
                );
            });
        terminal.Error.Flush();
    }

    /// <summary>Passes on a library's progress at once; <see cref="Progress{T}"/> would post it to another thread.</summary>
    private sealed class Relay(Action<int> report) : IProgress<int>
    {
        public void Report(int value) => report(value);
    }
}
