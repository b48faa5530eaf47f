using System.CommandLine;
using System.CommandLine.Help;
using Larzeh.Cli.Words;
using Larzeh.Workflows;

namespace Larzeh.Cli.Commands;

/// <summary>All commands, as the help lists them.</summary>
internal static class CommandTree
{
    public const string DebugName = "--debug";

    private static readonly Dictionary<string, string> Groups = new()
    {
        ["catalog"] = "Merge, select, convert, compare and section catalogues.",
        ["velocity"] = "Find Vp/Vs and the minimum 1-D model.",
        ["ml"] = "Measure amplitudes, and calibrate, apply and export local magnitude scales.",
        ["spectra"] = "Measure spectra, separate source, path and site, and simulate accelerograms.",
        ["mt"] = "Compute Green's functions and seismograms, and find and decompose moment tensors.",
        ["network"] = "Map a network's location errors and detection, and redesign it.",
    };

    /// <summary>Reads a command line. To start faster, it builds no workflow's options but those that the line may use.</summary>
    /// <exception cref="InvalidOptionException">The words make no command.</exception>
    public static ParseResult Parse(string[] words, Invocation invocation)
    {
        Command root = Build(invocation, Candidates(words));
        ParseResult parsed = root.Parse(words, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count == 0)
            return parsed;
        string faults = string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct());
        throw new InvalidOptionException($"{faults} See '{NameOf(parsed.CommandResult.Command)} --help'.");
    }

    public static Command Build(Invocation invocation, IEnumerable<Workflow> workflows) =>
        Root([
            DemoCommand.Build(invocation),
            StudyCommands.Init(invocation),
            StudyCommands.Check(invocation),
            StudyCommands.Run(invocation),
            .. Workflows(workflows, invocation),
            new SlurmCommand(invocation, words => Parse(words, invocation)).Build(),
            GatherCommand.Build(invocation),
            InspectCommand.Build(invocation),
        ]);

    /// <summary>The words that choose a command, such as "larzeh ml measure".</summary>
    public static string NameOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{NameOf(parent)} {command.Name}" : command.Name;

    private static IEnumerable<Workflow> Candidates(string[] words)
    {
        if (words is ["demo" or "init" or "check" or "run" or "slurm" or "gather" or "inspect", ..])
            return [];
        Workflow? named = Workflow.All.FirstOrDefault(workflow => words.AsSpan().StartsWith(workflow.Name.Split(' ')));
        return named is null ? Workflow.All : [named];
    }

    private static Command Root(IEnumerable<Command> commands)
    {
        Option<bool> debug = Arguments.Switch(DebugName, "Print the stack trace of a failure, for a bug report");
        debug.Recursive = true;
        var root = new Command("larzeh", "Locate earthquakes and study a regional seismic network.")
        {
            debug,
            new HelpOption(),
            new VersionOption(),
        };
        foreach (Command command in commands)
            root.Add(command);
        return root;
    }

    private static IEnumerable<Command> Workflows(IEnumerable<Workflow> workflows, Invocation invocation)
    {
        foreach (var members in workflows.GroupBy(workflow => workflow.Name.Split(' ')[0]))
        {
            if (!Groups.TryGetValue(members.Key, out string? description))
            {
                yield return new WorkflowCommand(members.Single(), invocation);
                continue;
            }

            var group = new Command(members.Key, description);
            foreach (Workflow member in members)
                group.Add(new WorkflowCommand(member, invocation));
            yield return group;
        }
    }
}
