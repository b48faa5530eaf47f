using Larzeh.MomentTensors;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>A format in which Green's functions are written as time series.</summary>
public enum GreensFormat
{
    /// <summary>A table for each depth and distance, in m per N m.</summary>
    Csv,

    /// <summary>A SAC file for each function, in the units of CPS.</summary>
    Sac,
}

/// <summary>Compute the Green's functions of a layered model.</summary>
[Workflow("mt greens")]
public sealed record GreensSettings : WorkflowSettings
{
    /// <summary>A layered model, with density and Q if they are known.</summary>
    [Setting("model")]
    public required InputPath Model { get; init; }

    /// <summary>The depths of the sources; FROM:TO:STEP gives a run.</summary>
    [Setting("depths")]
    public required IReadOnlyList<Kilometres> Depths { get; init; }

    /// <summary>The epicentral distances.</summary>
    [Setting("distances")]
    public required IReadOnlyList<Kilometres> Distances { get; init; }

    /// <summary>The sampling interval.</summary>
    [Setting("dt")]
    public required Seconds Dt { get; init; }

    /// <summary>The length of each function.</summary>
    [Setting("samples")]
    public required int Samples { get; init; }

    /// <summary>Write the series too: in m per N m, or as CPS writes them.</summary>
    [Setting("export")]
    public GreensFormat? Export { get; init; }

    /// <summary>The source time function and start of the series that are drawn and exported.</summary>
    public SeriesSettings Series { get; init; } = new();

    /// <summary>Where Green's functions are kept.</summary>
    public CacheSettings Cache { get; init; } = new();

    internal GreensRequest ToRequest() =>
        new(Depths.Select(depth => depth.Value), Distances.Select(distance => distance.Value), Dt, Samples);

    internal override void CheckRules() => _ = ToRequest();

    internal override void Execute(Job job) => GreensWorkflow.Run(this, job);
}
