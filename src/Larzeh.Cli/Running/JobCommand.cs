using System.CommandLine;
using Larzeh.Cli.Shards;
using Larzeh.Formats;

namespace Larzeh.Cli.Running;

/// <summary>A command that reads inputs and writes a folder of results. It adds the options that all such commands have.</summary>
/// <param name="name">In full, such as "catalog merge".</param>
/// <param name="description">For the help.</param>
internal abstract class JobCommand(string name, string description)
{
    private readonly CommonOptions common = new($"larzeh-{name.Replace(' ', '-')}");
    private readonly ReadingOptions reading = new();

    /// <summary>Null for a command that takes only options.</summary>
    protected virtual Argument? Inputs => null;

    /// <summary>A command that lists <see cref="ShardOption"/> among them must get its results through <see cref="Job.Map"/>.</summary>
    protected abstract Option[] Options { get; }

    protected Option<string> ShardOption { get; } = Shard.Option();

    public Command Build(Invocation invocation)
    {
        var command = new Command(name.Split(' ')[^1], description);
        if (Inputs is not null)
            command.Add(Inputs);
        Array.ForEach([.. Options, .. reading.All, .. common.All], command.Add);
        command.SetAction(parsed => Execute(parsed, invocation));
        return command;
    }

    /// <summary>Refuses bad options without reading a file. Studies and job arrays ask this before anything is computed.</summary>
    protected virtual void Check(ParseResult parsed, CommonSettings settings) { }

    protected abstract int Run(ParseResult parsed, Job job);

    private int Execute(ParseResult parsed, Invocation invocation)
    {
        Shard? shard = Shard.Read(parsed, ShardOption);
        CommonSettings settings = common.Read(parsed, shard is var (index, count) ? $"-{index}-of-{count}" : "");
        ReadOptions readOptions = reading.Read(parsed);
        Check(parsed, settings);
        if (invocation.OnlyChecks)
            return App.Success;
        EventShare share = invocation.Gathered ?? (shard is Shard own ? new SavedShare(own, CommandWords.Of(parsed)) : new EventShare());
        using var job = new Job(name, settings, readOptions, invocation) { Share = share };
        try
        {
            return Run(parsed, job);
        }
        catch (NoResultException nothing) when (share.IsSaved)
        {
            job.Warn($"in this shard: {nothing.Reason}");
            job.Finish("A shard without results", [], [], [], _ => { });
            return App.Success;
        }
    }
}
