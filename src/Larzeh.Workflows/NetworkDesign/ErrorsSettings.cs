using Larzeh.Workflows.Earth;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Map the location errors that a network's geometry leaves.</summary>
[Workflow("network errors")]
public sealed record ErrorsSettings : WorkflowSettings
{
    /// <summary>A station list, folder or glob; may be repeated.</summary>
    [Setting("stations")]
    public required IReadOnlyList<InputPath> Stations { get; init; }

    /// <summary>When the network is taken, and where it is mapped.</summary>
    public AreaSettings Area { get; init; } = new();

    /// <summary>A velocity model.</summary>
    [Setting("model")]
    public required InputPath Model { get; init; }

    /// <summary>The phases that each station reads [default: P].</summary>
    [Setting("phases"), Choice("P", "PS", "both")]
    public DesignPhases? Phases { get; init; }

    /// <summary>What the estimate of the errors assumes.</summary>
    public EstimateSettings Estimate { get; init; } = new();

    /// <summary>A second model, mapped beside the first.</summary>
    [Setting("compare-model")]
    public InputPath? CompareModel { get; init; }

    /// <summary>A second network, mapped beside the first.</summary>
    [Setting("compare-stations")]
    public IReadOnlyList<InputPath> CompareStations { get; init; } = [];

    /// <summary>Also locate this many simulated events at each node.</summary>
    [Setting("monte-carlo"), Within(10, 100_000)]
    public int? MonteCarlo { get; init; }

    /// <summary>Simulate those events in this model, and not in the one that they are located in.</summary>
    [Setting("true-model")]
    public InputPath? TrueModel { get; init; }

    /// <summary>Where a 3-D model lies, and how fine its travel-time grids are.</summary>
    public EarthSettings Earth { get; init; } = new();

    internal override void CheckRules()
    {
        if (MonteCarlo is not null && Phases == DesignPhases.Both)
            throw new InvalidOptionException("--monte-carlo takes --phases P or PS.");
        if (MonteCarlo is null && TrueModel is not null)
            throw new InvalidOptionException("--true-model needs --monte-carlo.");
    }

    internal override void Execute(Job job) => ErrorsWorkflow.Run(this, job);
}
