using System.Numerics;
using FftFlat;

namespace Larzeh.Signals;

/// <summary>A window in frequency that is one between its inner corners, and falls as a cosine to zero at the outer.</summary>
internal readonly record struct PassBand(double LowStopHz, double LowHz, double HighHz, double HighStopHz)
{
    /// <summary>From 0.1 Hz to 0.8 of the Nyquist frequency, above which a recorder's own filter leaves too little.</summary>
    public static PassBand Usual(double rateHz) => new(0.05, 0.1, 0.4 * rateHz, 0.45 * rateHz);

    public double At(double hz) => hz <= LowStopHz || hz >= HighStopHz ? 0
        : hz < LowHz ? (1 - double.CosPi((hz - LowStopHz) / (LowHz - LowStopHz))) / 2
        : hz > HighHz ? (1 - double.CosPi((HighStopHz - hz) / (HighStopHz - HighHz))) / 2
        : 1;
}

/// <summary>
/// Takes an instrument out of a trace, after removing its line and tapering 5 % of each end. The band alone keeps the division
/// stable: a water level would change the amplitudes differently for each unit.
/// </summary>
internal static class Deconvolution
{
    public const double TaperShare = 0.05;

    /// <exception cref="NoResultException">The response cannot give ground motion throughout the band.</exception>
    public static Trace<DisplacementM> ToDisplacement(this Trace<Counts> trace, ChannelResponse response, PassBand band) =>
        trace.AsRecordedBy<DisplacementM>(_ => 1, response, band);

    /// <summary>What another instrument, given by its output for a metre of displacement, would have recorded.</summary>
    /// <exception cref="NoResultException">The response cannot give ground motion throughout the band.</exception>
    public static Trace<TQuantity> AsRecordedBy<TQuantity>(
        this Trace<Counts> trace, Func<double, Complex> perMetre, ChannelResponse response, PassBand band)
        where TQuantity : struct, IQuantity
    {
        if (response.Fault is not null)
            throw Unusable(response.Fault);
        if (!(band.LowHz < band.HighHz))
            throw new NoResultException($"{trace.Id} is sampled too slowly for the band.");

        // Twice the length keeps the end of the trace from wrapping into its start.
        int count = trace.Samples.Length, size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(2, 2 * count));
        double[] work = new double[size + 2];
        trace.Detrended().Tapered(TaperShare).Samples.CopyTo(work, 0);
        var transform = new RealFourierTransform(size);
        Span<Complex> spectrum = transform.Forward(work);
        for (int i = 0; i < spectrum.Length; i++)
        {
            double hz = i * trace.RateHz / size, weight = band.At(hz);
            spectrum[i] = weight == 0 ? 0 : spectrum[i] * weight * perMetre(hz) / Recorded(hz);
        }

        return new(trace.Id, trace.Start, trace.RateHz, transform.Inverse(spectrum)[..count].ToArray());

        Complex Recorded(double hz) =>
            response.PerMetre(hz) is not Complex counts ? throw Unusable($"its input, '{response.InputUnit}', is no ground motion")
            : Complex.IsFinite(counts) && counts != 0 ? counts
            : throw Unusable(FormattableString.Invariant($"it has no value at {hz:0.###} Hz"));

        NoResultException Unusable(string cause) => new($"The response of {trace.Id} cannot be used: {cause}.");
    }
}
