using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Cli.Studies;
using Larzeh.Simulation;

namespace Larzeh.Cli.Demo;

/// <summary><c>larzeh demo</c>: simulates a sequence, writes it as ordinary input files, and runs a study on them.</summary>
internal sealed class DemoCommand
{
    private readonly Option<string> events = Arguments.Text("--events", "N", "The number of synthetic earthquakes [default: 400]");
    private readonly CommonOptions common = new("larzeh-demo");

    public Command Build(Invocation invocation)
    {
        var command = new Command("demo", "Simulate an aftershock sequence under the Alborz stations, and run a whole study on it.");
        Array.ForEach([events, .. common.All], command.Add);
        command.SetAction(parsed =>
        {
            CommonSettings settings = common.Read(parsed);
            var truth = new DemoStudy(parsed.Integer(events, 50, 100_000) ?? 400, settings.Seed);
            var study = new StudyFile(DemoInputs.Write(truth, settings, invocation.Cancellation));
            if (!settings.Quiet)
                invocation.Terminal.Say($"Simulated {truth.Truth.Length:N0} synthetic earthquakes, and wrote {study.Path}.");
            var plan = new StudyPlan(study, invocation, settings.Folder);
            return study.Problems is [var problem, ..]
                ? throw new NoResultException(problem)
                : new StudyRun(plan, settings, invocation) { Verdict = new DemoScore(truth, settings.Folder).Table }.Execute();
        });
        return command;
    }
}
