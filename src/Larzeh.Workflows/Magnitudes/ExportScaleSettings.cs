using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Magnitudes;

/// <summary>Write a scale as settings of SEISAN and SeisComP.</summary>
[Workflow("ml export")]
public sealed record ExportScaleSettings : WorkflowSettings
{
    /// <summary>A scale.json, or one of hutton-boore, iaspei, alborz.</summary>
    [Inputs("SCALE")]
    public required FileOr<string> Scale { get; init; }

    /// <summary>Station positions and networks; a STATION0.HYP is copied with the scale in it.</summary>
    [Setting("stations")]
    public IReadOnlyList<InputPath> Stations { get; init; } = [];

    /// <summary>The source depth for SeisComP's list by epicentral distance [default: 10].</summary>
    [Setting("depth")]
    public Kilometres? Depth { get; init; }

    /// <summary>SeisComP's network of the stations that name none.</summary>
    [Setting("network", Shape = "CODE")]
    public string? Network { get; init; }

    internal override void Execute(Job job) => ExportScaleWorkflow.Run(this, job);
}
