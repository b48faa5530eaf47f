using System.CommandLine;
using Larzeh.Cli.Words;
using Larzeh.Workflows.Demo;

namespace Larzeh.Cli.Commands;

/// <summary>Builds <c>larzeh demo</c>, which simulates a sequence, writes it as ordinary input files, and runs a study on them.</summary>
internal static class DemoCommand
{
    private static readonly DemoOptions Usual = new() { Folder = "larzeh-demo" };

    public static Command Build(Invocation invocation)
    {
        Option<string> events = Arguments.Text("--events", "N", $"The number of synthetic earthquakes [default: {Usual.Events}]");
        Option<string> seed = Arguments.Text("--seed", "N", $"The seed of all random draws [default: {Usual.Seed}]");
        var mannerOptions = new MannerOptions(Usual.Folder);
        var command = new Command("demo", "Simulate an aftershock sequence under the Alborz stations, and run a whole study on it.")
        {
            events,
            seed,
        };
        mannerOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            Manner manner = mannerOptions.Read(parsed);
            var options = new DemoOptions
            {
                Folder = manner.Folder ?? Usual.Folder,
                Events = parsed.Integer(events) ?? Usual.Events,
                Seed = parsed.Integer(seed) ?? Usual.Seed,
                Threads = manner.Threads,
            };
            var display = new StudyDisplay(invocation, manner);
            SyntheticStudy demo = SyntheticStudy.Write(options, invocation.Cancellation);
            display.Say($"Simulated {demo.EventCount:N0} synthetic earthquakes, and wrote {demo.Study.Path}.");
            DemoResult result = demo.Run(display.Options);
            return display.Conclude(result.Study, TableOf(result.Comparison));
        });
        return command;
    }

    private static List<string[]> TableOf(IReadOnlyList<RecoveredValue> comparison)
    {
        List<string[]> rows = [.. comparison.Select(row => new[] { row.Quantity, row.Recovered, row.Truth })];
        if (rows.Count > 0)
            rows.Insert(0, ["Against the synthetic truth", "Recovered", "True"]);
        return rows;
    }
}
