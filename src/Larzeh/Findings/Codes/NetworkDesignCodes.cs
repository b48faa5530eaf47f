namespace Larzeh.Findings;

// Measuring the noise of a network's stations.
public static partial class FindingCodes
{
    /// <summary>A channel has no continuous record that is long enough to measure its noise.</summary>
    public static FindingCode NoNoiseWindow { get; } =
        new("no-noise-window", Severity.Warning, "no record is long enough for a window of noise", "Give a minute or more without gaps.");
}
