using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Map the least magnitude that enough stations record.</summary>
[Workflow("network detect")]
public sealed record DetectSettings : WorkflowSettings
{
    /// <summary>A station list, folder or glob; may be repeated.</summary>
    [Setting("stations")]
    public required IReadOnlyList<InputPath> Stations { get; init; }

    /// <summary>When the network is taken, and where it is mapped.</summary>
    public AreaSettings Area { get; init; } = new();

    /// <summary>What says which stations record an event.</summary>
    public NoiseSettings Sensitivity { get; init; } = new();

    /// <summary>How many stations must record an event [default: 4].</summary>
    [Setting("min-stations"), Positive]
    public int? MinStations { get; init; }

    internal override void CheckRules() => Sensitivity.RequireLevels();

    internal override void Execute(Job job) => DetectWorkflow.Run(this, job);
}
