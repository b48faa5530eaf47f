namespace Larzeh.Signals;

/// <summary>Band-limited interpolation with a Blackman-windowed sinc, which also is the anti-alias filter for a lower rate.</summary>
internal static class Resampling
{
    /// <summary>The kernel reaches this many samples of the lower rate each way; the ends of a trace are that far from exact.</summary>
    public const int Reach = 32;

    /// <summary>The half-gain point as a share of the lower Nyquist frequency. The gain is flat to 0.8 of it, and gone at 1.</summary>
    private const double Cutoff = 0.9;

    /// <summary>A last sample that lies beyond the end by less than this share of a step is on it, but for rounding.</summary>
    private const double EndTolerance = 1e-9;

    /// <summary>Resamples a trace to another rate, from <paramref name="start"/> (by default its own) to its end.</summary>
    public static Trace<T> Resampled<T>(this Trace<T> trace, double rateHz, Instant? start = null)
        where T : struct, IQuantity
    {
        Instant from = start ?? trace.Start;
        double first = from.SecondsSince(trace.Start) * trace.RateHz;
        if (!(first >= 0 && rateHz > 0))
            throw new ArgumentException($"{trace.Id} cannot be resampled from before its start, or at a rate that is not positive.");

        double step = trace.RateHz / rateHz;
        double steps = Math.Floor(((trace.Samples.Length - 1 - first) / step) + EndTolerance);
        double stretch = Math.Max(1, step);
        double[] samples = new double[(int)Math.Max(0, steps + 1)];
        for (int i = 0; i < samples.Length; i++)
            samples[i] = Interpolate(trace.Samples, first + (i * step), stretch);
        return new(trace.Id, from, rateHz, samples);
    }

    /// <summary>Gives the value at a fractional index. The kernel is widened by <paramref name="stretch"/> for a lower rate.</summary>
    private static double Interpolate(double[] samples, double at, double stretch)
    {
        double reach = Reach * stretch;
        double sum = 0;
        double sumOfWeights = 0;
        for (int k = (int)Math.Ceiling(at - reach); k <= at + reach; k++)
        {
            double weight = Sinc(Cutoff * (k - at) / stretch) * Blackman((k - at) / reach);
            sum += weight * samples[Math.Clamp(k, 0, samples.Length - 1)];
            sumOfWeights += weight;
        }

        return sum / sumOfWeights;
    }

    private static double Sinc(double x) => x == 0 ? 1 : double.SinPi(x) / (Math.PI * x);

    /// <summary>The Blackman window from −1 to 1: 0.42 + 0.5 cos πx + 0.08 cos 2πx, written with one cosine.</summary>
    private static double Blackman(double x)
    {
        double cosine = double.CosPi(x);
        return 0.34 + (0.5 * cosine) + (0.16 * cosine * cosine);
    }
}
