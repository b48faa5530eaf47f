using System.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>Which Green's functions are wanted. All else that their accuracy depends on is chosen from this and the model.</summary>
public sealed class GreensRequest
{
    /// <summary>
    /// The complex frequency damps the series by this much over the whole transform, which weakens the wrap-around by exp(−8).
    /// </summary>
    private const double DampingNepers = 8;

    /// <summary>No earthquake is deeper.</summary>
    internal const double MostDepthKm = 800;

    /// <summary>This many floats fill 2 GB, which is the most that a store's file can be read back from.</summary>
    private const double MostFloats = 5e8;

    /// <summary>Sorts the depths and distances, and takes each once.</summary>
    /// <param name="depthsKm">The depths of the sources below the free surface, which is at sea level.</param>
    /// <param name="distancesKm">The distances from the epicentre to receivers on that surface.</param>
    /// <param name="intervalS">The sampling interval.</param>
    /// <param name="samples">The length of each function.</param>
    /// <exception cref="InvalidOptionException">A list is empty, or a value is out of range.</exception>
    public GreensRequest(IEnumerable<double> depthsKm, IEnumerable<double> distancesKm, double intervalS, int samples)
    {
        DepthsKm = CheckedDepthsKm(depthsKm);
        DistancesKm = [.. distancesKm.Distinct().Order()];
        IntervalS = intervalS;
        Samples = samples;
        if (DistancesKm is not [>= 0, ..] || !(DistancesKm[^1] <= 5000))
            throw new InvalidOptionException("The distances must lie between 0 and 5,000 km.");
        if (intervalS is not (>= 0.001 and <= 60))
            throw new InvalidOptionException("The interval must be between 0.001 and 60 s.");
        if (samples is not (>= 16 and <= 65_536))
            throw new InvalidOptionException("There must be between 16 and 65,536 samples.");
        if (2.0 * GreensSeries.Count * DepthsKm.Count * DistancesKm.Count * FrequencyCount > MostFloats)
            throw new InvalidOptionException("These functions would fill over 2 GB; ask for fewer at a time.");
    }

    /// <summary>The depths of the sources, which rise.</summary>
    public IReadOnlyList<double> DepthsKm { get; }

    /// <summary>The epicentral distances, which rise.</summary>
    public IReadOnlyList<double> DistancesKm { get; }

    /// <summary>The sampling interval.</summary>
    public double IntervalS { get; }

    /// <summary>The length of each function.</summary>
    public int Samples { get; }

    /// <summary>The transform is at least twice as long as the functions, and its Nyquist frequency is left out.</summary>
    internal int FrequencyCount => (int)BitOperations.RoundUpToPowerOf2((uint)Samples);

    internal double PeriodS => 2 * FrequencyCount * IntervalS;

    internal double DampingPerS => DampingNepers / PeriodS;

    /// <summary>Returns depths in rising order, and each once.</summary>
    /// <exception cref="InvalidOptionException">There is none, or one is out of range.</exception>
    internal static IReadOnlyList<double> CheckedDepthsKm(IEnumerable<double> depthsKm)
    {
        IReadOnlyList<double> risingKm = [.. depthsKm.Distinct().Order()];
        if (risingKm is not [>= 0.01, ..] || !(risingKm[^1] <= MostDepthKm))
            throw new InvalidOptionException("The depths must lie between 0.01 and 800 km.");
        return risingKm;
    }

    internal Complex Omega(int frequency) => new(Math.Tau * frequency / PeriodS, -DampingPerS);
}
