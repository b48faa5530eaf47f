using System.Numerics;
using Larzeh.Signals;

namespace Larzeh.MomentTensors;

/// <summary>The one filter that both the records and the Green's functions pass, at the interval that both are sampled at.</summary>
internal sealed record Processing(double LowHz, double HighHz, int Order, bool IsZeroPhase, double IntervalS)
{
    /// <summary>With less record before P, the microseism does not average out of its mean.</summary>
    private const double LongLeadS = 40;

    /// <summary>At most this share of a record is tapered at its end, where the surface waves may be.</summary>
    private const double EndTaperShare = 0.02;

    /// <summary>Above this share of the rate, the recorder's anti-alias filter leaves too little to divide by.</summary>
    private const double UsableRateShare = 0.4;

    // Series are padded by this many ringing times, against the edge of a backward pass and the wrap-around of a transform.
    private const int GreensPaddingRings = 3;
    private const int RecordPaddingRings = 4;

    private Butterworth Filter => new(Order, LowHz, HighHz);

    /// <summary>The filter rings for about one and a half of its longest periods.</summary>
    public double RingS => 1.5 / LowHz;

    /// <summary>A filtered onset rises in about a quarter of the shortest period.</summary>
    public double RiseS => 0.25 / HighHz;

    /// <summary>
    /// Returns the power of two that gives twenty or more samples in the shortest period, and so places a shift to 9° of phase.
    /// </summary>
    public static double IntervalFor(double highHz) => double.Exp2(Math.Floor(Math.Log2(1 / (20 * highHz)) + 1e-9));

    /// <summary>
    /// Filters Green's functions. They are taken to be at rest before their start, and to stay as they are after their end.
    /// </summary>
    public GreensSeries Apply(GreensSeries greens) =>
        greens.Select(samples =>
        {
            int margin = IsZeroPhase ? (int)(GreensPaddingRings * RingS / IntervalS) : 0;
            var padded = new Trace<DisplacementM>(new(""), default, 1 / IntervalS, [.. samples, .. Enumerable.Repeat(samples[^1], margin)]);
            return Filter.Apply(padded, IsZeroPhase).Samples[..samples.Length];
        });

    /// <summary>
    /// Returns filtered displacement at whole intervals from the origin time. The response is divided out together with the filter, whose
    /// zeros
    /// outnumber the sensor's: so no other pre-filter is needed, and a causal filter needs little record before the P wave.
    /// </summary>
    /// <exception cref="NoResultException">The response cannot give ground motion.</exception>
    public Trace<DisplacementM> Apply(Trace<Counts> counts, ChannelResponse response, Instant origin, Instant arrival)
    {
        Func<double, Complex> recorded = response.RequireGroundMotion(counts.Id);
        int size = Fourier.SizeFor(counts.Samples.Length + (RecordPaddingRings * RingS * counts.RateHz));
        Complex[] spectrum = Fourier.Forward(DemeanedAndTapered(counts, arrival), size);

        // So few frequencies pass the filter that summing them at the new times costs less than any resampling.
        double firstS = IntervalS * Math.Ceiling(counts.Start.SecondsSince(origin) / IntervalS);
        double stepHz = counts.RateHz / size;
        double[] samples = new double[Math.Max(0, (int)((counts.End.SecondsSince(origin) - firstS) / IntervalS) + 1)];
        double delayS = origin.PlusSeconds(firstS).SecondsSince(counts.Start);
        double highestHz = Math.Min(0.5 / IntervalS, UsableRateShare * counts.RateHz);
        for (int bin = 1; bin * stepHz < highestHz; bin++)
        {
            double hz = bin * stepHz;
            Complex onePass = Filter.At(hz, 1 / IntervalS);
            Complex gain = IsZeroPhase ? onePass * Complex.Conjugate(onePass) : onePass;
            Complex value = 2.0 / size * spectrum[bin] * gain / recorded(hz) * Complex.FromPolarCoordinates(1, Math.Tau * hz * delayS);
            Complex turnPerSample = Complex.FromPolarCoordinates(1, Math.Tau * hz * IntervalS);
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] += value.Real;
                value *= turnPerSample;
            }
        }

        return new(counts.Id, origin.PlusSeconds(firstS), 1 / IntervalS, samples);
    }

    /// <summary>
    /// The offset is taken from before the first arrival if there is enough of that, and the taper stays off the arrival.
    /// </summary>
    private double[] DemeanedAndTapered(Trace<Counts> counts, Instant arrival)
    {
        int length = counts.Samples.Length;
        int lead = (int)Math.Clamp(arrival.SecondsSince(counts.Start) * counts.RateHz, 0, length);
        double offset = HannMean(counts.Samples.AsSpan(0, lead > LongLeadS * counts.RateHz ? lead : length));
        double rise = Math.Min(lead, counts.RateHz * RingS / 2);
        double fall = Math.Min(EndTaperShare * length, counts.RateHz / HighHz);
        double[] samples = new double[length];
        for (int i = 0; i < length; i++)
            samples[i] = (counts.Samples[i] - offset) * CosineRamp(i / rise) * CosineRamp((length - i) / fall);
        return samples;
    }

    private static double CosineRamp(double share) => share < 1 ? (1 - double.CosPi(share)) / 2 : 1;

    /// <summary>The mean under a Hann window, into which waves that do not fit it whole leak far less than into the plain mean.</summary>
    private static double HannMean(ReadOnlySpan<double> samples)
    {
        double sum = 0;
        for (int i = 0; i < samples.Length; i++)
            sum += samples[i] * (1 - double.CosPi(2 * (i + 0.5) / samples.Length));
        return sum / samples.Length;
    }
}
