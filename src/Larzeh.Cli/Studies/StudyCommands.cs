using System.CommandLine;
using Larzeh.Cli.Running;

namespace Larzeh.Cli.Studies;

/// <summary><c>larzeh init</c>, <c>check</c> and <c>run</c>.</summary>
internal sealed class StudyCommands(Invocation invocation)
{
    private readonly Terminal terminal = invocation.Terminal;

    public Command Init()
    {
        var folder = new Argument<string>("FOLDER") { Description = "Where the data lie", DefaultValueFactory = _ => "." };
        var command = new Command("init", "Look through a folder, and write a study.toml for what it holds.") { folder };
        command.SetAction(parsed =>
        {
            string path = StudyDraft.Write(parsed.GetValue(folder)!, invocation.Cancellation);
            terminal.Say($"Wrote {path}. Read it, and then give it to larzeh check and larzeh run.");
            return App.Success;
        });
        return command;
    }

    public Command Check()
    {
        Argument<string> study = StudyArgument();
        var command = new Command("check", "List every problem of a study and its inputs, and the steps that it would run.") { study };
        command.SetAction(parsed =>
        {
            var file = new StudyFile(parsed.GetValue(study)!);
            var plan = new StudyPlan(file, invocation, null);
            new InputAudit(plan.Inputs, terminal.Warn, invocation.Cancellation).Run();
            if (HasProblems(file))
                return App.BadInput;
            foreach (Step step in plan.Steps)
                terminal.Say($"{step.Name + ":", -12} {(step.Lack is null ? step.Purpose : $"not run, as {step.Lack}")}");
            return App.Success;
        });
        return command;
    }

    public Command Run()
    {
        Argument<string> study = StudyArgument();
        var common = new CommonOptions("the study's, else results beside it");
        Option<bool> again = Arguments.Switch("--again", "Run the steps that are unchanged too");
        var command = new Command("run", "Run the steps of a study that are not done yet.") { study, again };
        Array.ForEach(common.All, command.Add);
        command.SetAction(parsed =>
        {
            CommonSettings settings = common.Read(parsed);
            var file = new StudyFile(parsed.GetValue(study)!);
            var plan = new StudyPlan(file, invocation, parsed.GetResult("--out") is null ? null : settings.Folder);
            return HasProblems(file)
                ? App.BadInput
                : new StudyRun(plan, settings, invocation)
                {
                    Repeats = parsed.GetValue(again),
                    OverrulesSeed = parsed.GetResult("--seed") is not null,
                }.Execute();
        });
        return command;
    }

    private static Argument<string> StudyArgument() =>
        new("STUDY") { Description = "A study file, or the folder of a study.toml", DefaultValueFactory = _ => "." };

    /// <summary>Tells them all.</summary>
    private bool HasProblems(StudyFile study)
    {
        Array.ForEach(study.Problems, terminal.Fail);
        return study.Problems.Length > 0;
    }
}
