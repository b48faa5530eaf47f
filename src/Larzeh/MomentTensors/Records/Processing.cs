using System.Numerics;
using Larzeh.Signals;

namespace Larzeh.MomentTensors;

/// <summary>The one filter that both the records and the Green's functions pass, at the interval that both are sampled at.</summary>
internal sealed record Processing(double LowHz, double HighHz, int Order, bool IsZeroPhase, double IntervalS)
{
    /// <summary>With less record before P, the microseism does not average out of its mean.</summary>
    private const double LongLeadS = 40;

    private Butterworth Filter => new(Order, LowHz, HighHz);

    /// <summary>How long the filter rings.</summary>
    public double RingS => 1.5 / LowHz;

    /// <summary>Twenty samples in the shortest period place a shift to 9° of phase.</summary>
    public static double IntervalFor(double highHz) => double.Exp2(Math.Floor(Math.Log2(1 / (20 * highHz)) + 1e-9));

    /// <summary>The series are taken to be at rest before their start, and to stay as they are after their end.</summary>
    public GreensSeries Apply(GreensSeries greens) =>
        greens.Select(samples =>
        {
            int margin = IsZeroPhase ? (int)(3 * RingS / IntervalS) : 0;
            var padded = new Trace<DisplacementM>(new(""), default, 1 / IntervalS, [.. samples, .. Enumerable.Repeat(samples[^1], margin)]);
            return Filter.Apply(padded, IsZeroPhase).Samples[..samples.Length];
        });

    /// <summary>
    /// Filtered displacement at whole intervals from the origin time. The response is divided out together with the filter, whose zeros
    /// outnumber the sensor's: so no other pre-filter is needed, and a causal filter needs little record before the P wave.
    /// </summary>
    /// <exception cref="NoResultException">The response cannot give ground motion.</exception>
    public Trace<DisplacementM> Apply(Trace<Counts> counts, ChannelResponse response, Instant origin, Instant arrival)
    {
        Func<double, Complex> recorded = response.RequireGroundMotion(counts.Id);
        int length = counts.Samples.Length,
            lead = (int)Math.Clamp(arrival.SecondsSince(counts.Start) * counts.RateHz, 0, length);
        int size = Fourier.SizeFor(length + (4 * RingS * counts.RateHz));
        double offset = Level(counts.Samples.AsSpan(0, lead > LongLeadS * counts.RateHz ? lead : length));
        double[] work = new double[length];
        double rise = Math.Min(lead, counts.RateHz * RingS / 2),
            fall = Math.Min(0.02 * length, counts.RateHz / HighHz);
        for (int i = 0; i < length; i++)
            work[i] = (counts.Samples[i] - offset) * Ramp(i / rise) * Ramp((length - i) / fall);
        Complex[] spectrum = Fourier.Forward(work, size);

        // So few frequencies pass the filter that summing them at the new times costs less than any resampling.
        double firstS = IntervalS * Math.Ceiling(counts.Start.SecondsSince(origin) / IntervalS),
            stepHz = counts.RateHz / size;
        double[] samples = new double[Math.Max(0, (int)((counts.End.SecondsSince(origin) - firstS) / IntervalS) + 1)];
        for (int bin = 1; bin * stepHz < Math.Min(0.5 / IntervalS, 0.4 * counts.RateHz); bin++)
        {
            double hz = bin * stepHz;
            Complex gain = Filter.At(hz, 1 / IntervalS),
                turn = Complex.FromPolarCoordinates(1, Math.Tau * hz * IntervalS);
            Complex value =
                2.0
                / size
                * spectrum[bin]
                * (IsZeroPhase ? gain * Complex.Conjugate(gain) : gain)
                / recorded(hz)
                * Complex.FromPolarCoordinates(1, Math.Tau * hz * origin.PlusSeconds(firstS).SecondsSince(counts.Start));
            for (int i = 0; i < samples.Length; i++, value *= turn)
                samples[i] += value.Real;
        }

        return new(counts.Id, origin.PlusSeconds(firstS), 1 / IntervalS, samples);
    }

    private static double Ramp(double share) => share < 1 ? (1 - double.CosPi(share)) / 2 : 1;

    /// <summary>The mean under a Hann window, into which waves that do not fit it whole leak far less than into the plain mean.</summary>
    private static double Level(ReadOnlySpan<double> samples)
    {
        double sum = 0;
        for (int i = 0; i < samples.Length; i++)
            sum += samples[i] * (1 - double.CosPi(2 * (i + 0.5) / samples.Length));
        return sum / samples.Length;
    }
}
