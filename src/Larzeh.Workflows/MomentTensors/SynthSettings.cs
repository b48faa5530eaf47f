using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>Write the seismograms of a moment tensor.</summary>
[Workflow("mt synth")]
public sealed record SynthSettings : WorkflowSettings
{
    /// <summary>The moment tensor; without one, the event's is taken.</summary>
    public SourceSettings Source { get; init; } = new();

    /// <summary>The one event whose time and place the seismograms have.</summary>
    public EventSettings Events { get; init; } = new();

    /// <summary>A layered model.</summary>
    [Setting("model")]
    public InputPath? Model { get; init; }

    /// <summary>A store from mt greens, in place of the model.</summary>
    [Setting("greens")]
    public InputPath? Greens { get; init; }

    /// <summary>The depth of the source [default: the event's].</summary>
    [Setting("depth")]
    public Kilometres? Depth { get; init; }

    /// <summary>The receivers; it needs --event or --origin.</summary>
    [Setting("stations")]
    public IReadOnlyList<InputPath> Stations { get; init; } = [];

    /// <summary>The epicentral distances of the receivers, in place of --stations.</summary>
    [Setting("distances")]
    public IReadOnlyList<Kilometres> Distances { get; init; } = [];

    /// <summary>The azimuths of the receivers: one for all distances, or one for each [default: 0].</summary>
    [Setting("azimuths")]
    public IReadOnlyList<Degrees> Azimuths { get; init; } = [];

    /// <summary>The sampling interval [default: 1].</summary>
    [Setting("dt"), Positive]
    public Seconds? Dt { get; init; }

    /// <summary>The length of each seismogram [default: until the surface waves have passed].</summary>
    [Setting("samples")]
    public int? Samples { get; init; }

    /// <summary>The source time function, and the start of the seismograms.</summary>
    public SeriesSettings Series { get; init; } = new();

    /// <summary>The corners of the band-pass filter, in Hz [default: no filter].</summary>
    [Setting("band")]
    public FrequencyBand? Band { get; init; }

    /// <summary>The shape of that filter.</summary>
    public FilterSettings Filter { get; init; } = new();

    /// <summary>Where Green's functions are kept.</summary>
    public CacheSettings Cache { get; init; } = new();

    internal override void CheckRules()
    {
        if (Distances.Count > 0 && Azimuths.Count > 1 && Azimuths.Count != Distances.Count)
            throw new InvalidOptionException("--azimuths takes one value, or one for each distance.");
        RefuseBoth(nameof(Model), nameof(Greens));
        RefuseBoth(nameof(Greens), nameof(Dt));
        RefuseBoth(nameof(Greens), nameof(Samples));
        if (Model is null && Greens is null)
            throw new InvalidOptionException("Give --model or --greens.");
        FilterSettings.CheckBand(Band);
    }

    internal override void Execute(Job job) => SynthWorkflow.Run(this, job);
}
