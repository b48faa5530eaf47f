using System.CommandLine;
using Larzeh.Cli.Running;

namespace Larzeh.Cli.Studies;

/// <summary><c>larzeh init</c>, <c>check</c> and <c>run</c>.</summary>
internal sealed class StudyCommands(Command root, Terminal terminal, CancellationToken cancellation)
{
    public Command Init()
    {
        var folder = new Argument<string>("FOLDER") { Description = "Where the data lie", DefaultValueFactory = _ => "." };
        var command = new Command("init", "Look through a folder, and write a study.toml for what it holds.") { folder };
        command.SetAction(parsed =>
        {
            string path = StudyDraft.Write(parsed.GetValue(folder)!, cancellation);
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
            StudyPlan? plan = Plan(parsed.GetValue(study)!, null);
            plan?.Steps.ForEach(
                step => terminal.Say($"{step.Name + ":",-12} {(step.Words is null ? $"not run, as {step.Lack}" : step.Purpose)}"));
            return plan is null ? App.BadInput : App.Success;
        });
        return command;
    }

    public Command Run()
    {
        Argument<string> study = StudyArgument();
        var common = new CommonOptions("results, beside the study");
        Option<bool> again = Arguments.Switch("--again", "Run the steps that are unchanged too");
        var command = new Command("run", "Run the steps of a study that are not done yet.") { study, again };
        common.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            CommonSettings settings = common.Read(parsed);
            StudyPlan? plan = Plan(parsed.GetValue(study)!, parsed.GetResult("--out") is null ? null : settings.Folder);
            return plan is null ? App.BadInput
                : new StudyRun(plan, settings, terminal, cancellation)
                {
                    Repeats = parsed.GetValue(again),
                    OverrulesSeed = parsed.GetResult("--seed") is not null
                }.Execute();
        });
        return command;
    }

    private static Argument<string> StudyArgument() => new("STUDY") { Description = "A study file, or the folder of a study.toml" };

    /// <summary>Null, with all problems told, if there are any.</summary>
    private StudyPlan? Plan(string path, string? folder)
    {
        var study = new StudyFile(path);
        var plan = new StudyPlan(study, root, folder ?? study.Resolve("results"));
        Array.ForEach(study.Problems, terminal.Fail);
        return study.Problems.Length == 0 ? plan : null;
    }
}
