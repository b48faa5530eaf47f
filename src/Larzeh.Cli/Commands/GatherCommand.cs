using System.CommandLine;
using Larzeh.Cli.Output;
using Larzeh.Cli.Words;
using Larzeh.Workflows.Cluster;

namespace Larzeh.Cli.Commands;

/// <summary>The command <c>larzeh gather</c>.</summary>
internal static class GatherCommand
{
    private const string UsualFolder = "larzeh-gather";

    public static Command Build(Invocation invocation)
    {
        Argument<string[]> folders = Arguments.Files("SHARDS", "The shards' folders, or a folder that holds them");
        var manner = new MannerOptions(UsualFolder);
        var command = new Command("gather", "Join the shards of a run into the results that a single run gives.") { folders };
        manner.AddTo(command);
        command.SetAction(parsed => Run(ShardSet.Open(parsed.GetValue(folders)!), manner.Read(parsed), invocation));
        return command;
    }

    private static int Run(ShardSet shards, Manner manner, Invocation invocation)
    {
        foreach (string problem in shards.Problems)
            invocation.Terminal.Fail(problem);
        if (shards.Problems.Count > 0)
            return ExitCode.BadInput;
        shards.Gather(invocation.ToRunOptions(manner, UsualFolder));
        return ExitCode.Success;
    }
}
