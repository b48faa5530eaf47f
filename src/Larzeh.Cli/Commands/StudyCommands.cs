using System.CommandLine;
using Larzeh.Cli.Output;
using Larzeh.Cli.Words;
using Larzeh.Workflows.Studies;

namespace Larzeh.Cli.Commands;

/// <summary>Builds <c>larzeh init</c>, <c>check</c> and <c>run</c>.</summary>
internal static class StudyCommands
{
    public static Command Init(Invocation invocation)
    {
        var folder = new Argument<string>("FOLDER") { Description = "Where the data lie", DefaultValueFactory = _ => "." };
        var command = new Command("init", "Look through a folder, and write a study.toml for what it holds.") { folder };
        command.SetAction(parsed =>
        {
            string path = Study.Draft(parsed.GetValue(folder)!, invocation.Cancellation);
            invocation.Terminal.Say($"Wrote {path}. Read it, and then give it to larzeh check and larzeh run.");
            return ExitCode.Success;
        });
        return command;
    }

    public static Command Check(Invocation invocation)
    {
        Terminal terminal = invocation.Terminal;
        Argument<string> path = StudyArgument();
        var command = new Command("check", "List every problem of a study and its inputs, and the steps that it would run.") { path };
        command.SetAction(parsed =>
        {
            Study study = Study.Open(parsed.GetValue(path)!, null, invocation.Cancellation);
            terminal.Tell(study.Check(invocation.Cancellation));
            if (study.Problems.Count > 0)
                return Refuse(study, terminal);
            foreach (StudyStep step in study.Steps)
                terminal.Say($"{step.Name + ":", -12} {(step.Runs ? step.Purpose : $"not run, as {step.WhyNotRun}")}");
            return ExitCode.Success;
        });
        return command;
    }

    public static Command Run(Invocation invocation)
    {
        Argument<string> path = StudyArgument();
        Option<bool> again = Arguments.Switch("--again", "Run the steps that are unchanged too");
        Option<string> seed = Arguments.Text("--seed", "N", "The seed of all random draws [default: the study's, else 1]");
        var mannerOptions = new MannerOptions("the study's, else results beside it");
        var command = new Command("run", "Run the steps of a study that are not done yet.") { path, again, seed };
        mannerOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            Manner manner = mannerOptions.Read(parsed);
            var display = new StudyDisplay(invocation, manner);
            StudyRunOptions options = display.Options with { RunsUnchanged = parsed.GetValue(again), Seed = parsed.Integer(seed) };
            Study study = Study.Open(parsed.GetValue(path)!, manner.Folder, invocation.Cancellation);
            if (study.Problems.Count > 0)
                return Refuse(study, invocation.Terminal);
            return display.Conclude(study.Run(options), table: []);
        });
        return command;
    }

    private static Argument<string> StudyArgument() =>
        new("STUDY") { Description = "A study file, or the folder of a study.toml", DefaultValueFactory = _ => "." };

    private static int Refuse(Study study, Terminal terminal)
    {
        foreach (StudyProblem problem in study.Problems)
            terminal.Fail($"{problem}");
        return ExitCode.BadInput;
    }
}
