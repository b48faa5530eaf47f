namespace Larzeh.Workflows.Demo;

/// <summary>What the demo simulates, and where it writes.</summary>
public sealed record DemoOptions
{
    /// <summary>The folder for the study file, its inputs and its results, which is made if need be.</summary>
    public required string Folder { get; init; }

    /// <summary>The number of synthetic earthquakes.</summary>
    public int Events { get; init; } = 400;

    /// <summary>The seed of the simulation, which is written into the study too.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The threads that simulate the waveforms; null for all cores.</summary>
    public int? Threads { get; init; }
}
