using System.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>Which Green's functions are wanted. All else that their accuracy depends on is chosen from this and the model.</summary>
public sealed class GreensRequest
{
    /// <summary>Over the whole transform; what wraps round its end is weakened by exp(−8).</summary>
    private const double DampingNepers = 8;

    /// <summary>Sorts the depths and distances, and takes each once.</summary>
    /// <param name="depthsKm">Of the sources, below the free surface, which is at sea level.</param>
    /// <param name="distancesKm">From the epicentre to receivers on that surface.</param>
    /// <param name="intervalS">Between samples.</param>
    /// <param name="samples">The length of each function.</param>
    /// <exception cref="InvalidOptionException">A list is empty, or a value is out of range.</exception>
    public GreensRequest(IEnumerable<double> depthsKm, IEnumerable<double> distancesKm, double intervalS, int samples)
    {
        (DepthsKm, DistancesKm, IntervalS, Samples) = (
            [.. depthsKm.Distinct().Order()],
            [.. distancesKm.Distinct().Order()],
            intervalS,
            samples
        );
        string? fault =
            DepthsKm is not [>= 0.01, ..] || !(DepthsKm[^1] <= 800) ? "The depths must lie between 0.01 and 800 km."
            : DistancesKm is not [>= 0, ..] || !(DistancesKm[^1] <= 5000) ? "The distances must lie between 0 and 5,000 km."
            : intervalS is not (>= 0.001 and <= 60) ? "The interval must be between 0.001 and 60 s."
            : samples is not (>= 16 and <= 65_536) ? "There must be between 16 and 65,536 samples."
            : 20.0 * DepthsKm.Count * DistancesKm.Count * FrequencyCount > 5e8
                ? "These functions would fill over 2 GB; ask for fewer at a time."
            : null;
        if (fault is not null)
            throw new InvalidOptionException(fault);
    }

    /// <summary>Rising.</summary>
    public IReadOnlyList<double> DepthsKm { get; }

    /// <summary>Rising.</summary>
    public IReadOnlyList<double> DistancesKm { get; }

    /// <summary>Between samples.</summary>
    public double IntervalS { get; }

    /// <summary>The length of each function.</summary>
    public int Samples { get; }

    /// <summary>The transform is at least twice as long as the functions, and its Nyquist frequency is left out.</summary>
    internal int FrequencyCount => (int)BitOperations.RoundUpToPowerOf2((uint)Samples);

    internal double PeriodS => 2 * FrequencyCount * IntervalS;

    internal double DampingPerS => DampingNepers / PeriodS;

    internal Complex Omega(int frequency) => new(Math.Tau * frequency / PeriodS, -DampingPerS);
}
