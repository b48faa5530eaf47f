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

    /// <summary>The samples nearest to the two times, and those between; null unless the trace holds them all.</summary>
    public Trace<TQuantity>? Between(Instant from, Instant to)
    {
        double first = Math.Round(from.SecondsSince(Start) * RateHz),
            last = Math.Round(to.SecondsSince(Start) * RateHz);
        return first >= 0 && first <= last && last < Samples.Length
            ? this with
            {
                Start = TimeOf(first),
                Samples = Samples[(int)first..((int)last + 1)],
            }
            : null;
    }

    /// <summary>Without its least-squares line.</summary>
    public Trace<TQuantity> Detrended()
    {
        double count = Samples.Length,
            middle = (count - 1) / 2,
            sum = 0,
            moment = 0;
        for (int i = 0; i < Samples.Length; i++)
            (sum, moment) = (sum + Samples[i], moment + ((i - middle) * Samples[i]));
        double mean = sum / count,
            slope = count > 1 ? 12 * moment / (count * ((count * count) - 1)) : 0;
        double[] samples = new double[Samples.Length];
        for (int i = 0; i < samples.Length; i++)
            samples[i] = Samples[i] - mean - (slope * (i - middle));
        return this with { Samples = samples };
    }

    /// <summary>With half a Hann window over this share of each end.</summary>
    public Trace<TQuantity> Tapered(double share)
    {
        double[] samples = [.. Samples];
        int width = (int)(Math.Clamp(share, 0, 0.5) * samples.Length);
        for (int i = 0; i < width; i++)
        {
            double weight = (1 - double.CosPi((double)i / width)) / 2;
            (samples[i], samples[^(i + 1)]) = (weight * samples[i], weight * samples[^(i + 1)]);
        }

        return this with
        {
            Samples = samples,
        };
    }
}
