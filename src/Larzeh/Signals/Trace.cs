using Larzeh.Catalogs;

namespace Larzeh.Signals;

/// <summary>Marks the types that name what a trace measures, and in which unit.</summary>
internal interface IQuantity;

internal readonly struct Counts : IQuantity;

internal readonly struct DisplacementM : IQuantity;

internal readonly struct AccelerationMS2 : IQuantity;

/// <summary>The deflection of the instrument's trace, its gain included.</summary>
internal readonly struct WoodAndersonMm : IQuantity;

/// <summary>Evenly spaced samples of one quantity, without a gap. No operation changes them in place.</summary>
internal sealed record Trace<TQuantity>(ChannelId Id, Instant Start, double RateHz, double[] Samples)
    where TQuantity : struct, IQuantity
{
    /// <summary>The time of the last sample.</summary>
    public Instant End => TimeOf(Samples.Length - 1);

    public Instant TimeOf(double sample) => Start.PlusSeconds(sample / RateHz);

    /// <summary>Cuts out the samples nearest to the two times, and those between; null unless the trace holds them all.</summary>
    public Trace<TQuantity>? Between(Instant from, Instant to)
    {
        double first = Math.Round(from.SecondsSince(Start) * RateHz);
        double last = Math.Round(to.SecondsSince(Start) * RateHz);
        bool isHeld = first >= 0 && first <= last && last < Samples.Length;
        if (!isHeld)
            return null;
        return this with { Start = TimeOf(first), Samples = Samples[(int)first..((int)last + 1)] };
    }

    /// <summary>Removes the least-squares line.</summary>
    public Trace<TQuantity> Detrended()
    {
        double count = Samples.Length;
        double middle = (count - 1) / 2;
        double sum = 0;
        double moment = 0;
        for (int i = 0; i < Samples.Length; i++)
        {
            sum += Samples[i];
            moment += (i - middle) * Samples[i];
        }

        // The sum of (i − middle)² over n samples is n (n² − 1) / 12.
        double slope = count > 1 ? 12 * moment / (count * ((count * count) - 1)) : 0;
        double mean = sum / count;
        double[] samples = new double[Samples.Length];
        for (int i = 0; i < samples.Length; i++)
            samples[i] = Samples[i] - mean - (slope * (i - middle));
        return this with { Samples = samples };
    }

    /// <summary>Tapers this share of each end with half a Hann window.</summary>
    public Trace<TQuantity> Tapered(double share)
    {
        double[] samples = [.. Samples];
        int width = (int)(Math.Clamp(share, 0, 0.5) * samples.Length);
        for (int i = 0; i < width; i++)
        {
            double weight = (1 - double.CosPi((double)i / width)) / 2;
            samples[i] *= weight;
            samples[^(i + 1)] *= weight;
        }

        return this with
        {
            Samples = samples,
        };
    }
}
