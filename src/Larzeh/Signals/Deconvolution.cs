using System.Collections.Concurrent;
using System.Numerics;
using Larzeh.Findings;

namespace Larzeh.Signals;

/// <summary>A window in frequency that is one between its inner corners, and falls as a cosine to zero at the outer.</summary>
internal readonly record struct PassBand(double LowStopHz, double LowHz, double HighHz, double HighStopHz)
{
    /// <summary>From 0.1 Hz to 0.8 of the Nyquist frequency, above which a recorder's own filter leaves too little.</summary>
    public static PassBand Usual(double rateHz) => new(0.05, 0.1, 0.4 * rateHz, 0.45 * rateHz);

    public double At(double hz) =>
        hz <= LowStopHz || hz >= HighStopHz ? 0
        : hz < LowHz ? (1 - double.CosPi((hz - LowStopHz) / (LowHz - LowStopHz))) / 2
        : hz > HighHz ? (1 - double.CosPi((HighStopHz - hz) / (HighStopHz - HighHz))) / 2
        : 1;
}

/// <summary>
/// Takes instruments out of traces, after removing their lines and tapering 5 % of each end. The band alone keeps the division
/// stable: a water level would change the amplitudes differently for each unit. It may be shared between threads.
/// </summary>
/// <param name="perMetre">What takes the instrument's place, by its output for a metre of displacement.</param>
internal sealed class Deconvolver<TQuantity>(Func<double, Complex> perMetre)
    where TQuantity : struct, IQuantity
{
    /// <summary>Evaluating a response costs ten times the transforms, so this many of its values are kept: 256 MB.</summary>
    private const long MostKept = 1 << 24;

    private readonly ConcurrentDictionary<(ChannelResponse, PassBand, double RateHz, int Size), Complex[]> known = [];
    private long kept;

    /// <exception cref="NoResultException">The response cannot give ground motion throughout the band.</exception>
    public Trace<TQuantity> Apply(Trace<Counts> trace, ChannelResponse response, PassBand band)
    {
        // Zeros for some periods of the lowest corner keep the end of the trace from wrapping into its start.
        int count = trace.Samples.Length;
        int size = Fourier.SizeFor(count + Math.Min(count, 3 * trace.RateHz / band.LowHz));
        if (!known.TryGetValue((response, band, trace.RateHz, size), out Complex[]? factors))
        {
            factors = Factors(trace, response, band, size);
            if (Interlocked.Add(ref kept, factors.Length) <= MostKept)
                known[(response, band, trace.RateHz, size)] = factors;
        }

        double[] samples = Fourier.Filter(trace.Detrended().Tapered(Deconvolution.TaperShare).Samples, size, i => factors[i]);
        return new(trace.Id, trace.Start, trace.RateHz, samples);
    }

    private Complex[] Factors(Trace<Counts> trace, ChannelResponse response, PassBand band, int size)
    {
        Func<double, Complex> recorded = response.RequireGroundMotion(trace.Id);
        if (!(band.LowHz < band.HighHz))
            throw new NoResultException(FindingCodes.LowSamplingRate, $"{trace.Id} is sampled too slowly for the band.");
        var factors = new Complex[(size / 2) + 1];
        for (int i = 0; i < factors.Length; i++)
        {
            double hz = i * trace.RateHz / size,
                weight = band.At(hz);
            factors[i] = weight == 0 ? 0 : weight * perMetre(hz) / recorded(hz);
        }

        return factors;
    }
}

internal static class Deconvolution
{
    public const double TaperShare = 0.05;

    /// <inheritdoc cref="Deconvolver{TQuantity}.Apply"/>
    public static Trace<DisplacementM> ToDisplacement(this Trace<Counts> trace, ChannelResponse response, PassBand band) =>
        new Deconvolver<DisplacementM>(_ => 1).Apply(trace, response, band);
}
