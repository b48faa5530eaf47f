using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Catalogs;

/// <summary>Write a catalogue in another format, and say what that cannot hold.</summary>
[Workflow("catalog convert")]
public sealed record ConvertSettings : WorkflowSettings
{
    /// <summary>Files, folders or globs.</summary>
    [Inputs("CATALOGS")]
    public required IReadOnlyList<InputPath> Catalogs { get; init; }

    /// <summary>The format to write.</summary>
    [Setting("to", Alias = "format"), Choice("quakeml", "nordic", "nordic-old", "nlloc", "hypodd", "cnv", "csv")]
    public required string To { get; init; }

    internal override void Execute(Job job) => ConvertWorkflow.Run(this, job);
}
