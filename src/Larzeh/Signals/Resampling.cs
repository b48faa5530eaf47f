namespace Larzeh.Signals;

/// <summary>Band-limited interpolation with a Blackman-windowed sinc, which also keeps out what a lower rate would alias.</summary>
internal static class Resampling
{
    /// <summary>The kernel reaches this many samples of the lower rate each way; the ends of a trace are that far from exact.</summary>
    public const int Reach = 32;

    /// <summary>The half-gain point as a share of the lower Nyquist frequency. The gain is flat to 0.8 of it, and gone at 1.</summary>
    private const double Cutoff = 0.9;

    /// <summary>At another rate, from <paramref name="start"/> (by default its own) to its end.</summary>
    public static Trace<T> Resampled<T>(this Trace<T> trace, double rateHz, Instant? start = null)
        where T : struct, IQuantity
    {
        double first = (start ?? trace.Start).SecondsSince(trace.Start) * trace.RateHz,
            step = trace.RateHz / rateHz;
        if (!(first >= 0 && rateHz > 0))
            throw new ArgumentException($"{trace.Id} cannot be resampled from before its start, or at a rate that is not positive.");
        double stretch = Math.Max(1, step),
            reach = Reach * stretch;
        double[] samples = new double[(int)Math.Max(0, Math.Floor(((trace.Samples.Length - 1 - first) / step) + 1e-9) + 1)];
        for (int i = 0; i < samples.Length; i++)
        {
            double at = first + (i * step),
                sum = 0,
                total = 0;
            for (int k = (int)Math.Ceiling(at - reach); k <= at + reach; k++)
            {
                double x = Cutoff * (k - at) / stretch,
                    cosine = double.CosPi((k - at) / reach);
                double weight = (x == 0 ? 1 : double.SinPi(x) / (Math.PI * x)) * (0.34 + (0.5 * cosine) + (0.16 * cosine * cosine));
                (sum, total) = (sum + (weight * trace.Samples[Math.Clamp(k, 0, trace.Samples.Length - 1)]), total + weight);
            }

            samples[i] = sum / total;
        }

        return new(trace.Id, start ?? trace.Start, rateHz, samples);
    }
}
