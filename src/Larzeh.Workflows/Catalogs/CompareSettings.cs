using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Catalogs;

/// <summary>Compare the quality of catalogues, and the shifts from the first.</summary>
[Workflow("catalog compare")]
public sealed record CompareSettings : WorkflowSettings
{
    /// <summary>A file, folder or quoted glob for each catalogue, the reference first.</summary>
    [Inputs("CATALOGS", Least = 2)]
    public required IReadOnlyList<InputPath> Catalogs { get; init; }

    /// <summary>The names of the catalogues in tables and figures [default: from the paths].</summary>
    [Setting("labels", Shape = "A,B,…")]
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>The greatest difference between the origin times of one event [default: 60].</summary>
    [Setting("window"), Positive]
    public Seconds? Window { get; init; }

    internal override void CheckRules() => InputNames.RequireOneEach("--labels", Labels, Catalogs.Count);

    internal override void Execute(Job job) => CompareWorkflow.Run(this, job);
}
