using System.CommandLine;
using System.CommandLine.Parsing;
using Larzeh.Cli.Output;
using Larzeh.Cli.Words;
using Larzeh.Workflows;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Shards;

namespace Larzeh.Cli.Commands;

/// <summary>The command of a workflow. Its options are the settings of the workflow's record, and those of the manner of running.</summary>
internal sealed class WorkflowCommand : Command
{
    private readonly Workflow workflow;
    private readonly SettingOptions settings;
    private readonly MannerOptions manner;
    private readonly Option<string> shard = Words.Arguments.Text(
        "--shard",
        "I/N",
        "Do only the Ith of N parts of the events, from 1; larzeh gather joins them"
    );

    public WorkflowCommand(Workflow workflow, Invocation invocation)
        : base(workflow.Name.Split(' ')[^1], invocation.Describes ? Summaries.Of(workflow.SettingsType) : null)
    {
        this.workflow = workflow;
        settings = new(this, workflow.Settings, invocation.Describes);
        if (workflow.CanShard)
            Add(shard);
        manner = new(UsualFolder);
        manner.AddTo(this);
        SetAction(parsed => Run(parsed, invocation));
    }

    private string UsualFolder => $"larzeh-{workflow.Name.Replace(' ', '-')}";

    public WorkflowSettings ReadSettings(ParseResult parsed) => settings.Fill(workflow.Blank(), parsed);

    /// <summary>The names of the options given that say where and how to run.</summary>
    public IEnumerable<string> GivenManner(ParseResult parsed) =>
        manner
            .All.Append(shard)
            .Where(option => parsed.GetResult(option) is OptionResult { Implicit: false })
            .Select(option => option.Name);

    private int Run(ParseResult parsed, Invocation invocation)
    {
        Shard? part = parsed.GetValue(shard) is string text ? Shard.Parse(text) : null;
        string folder = part is var (index, count) ? $"{UsualFolder}-{index}-of-{count}" : UsualFolder;
        RunOptions options = invocation.ToRunOptions(manner.Read(parsed), folder) with { Shard = part };
        ReadSettings(parsed).Run(options);
        return ExitCode.Success;
    }
}
