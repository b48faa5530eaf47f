using Larzeh.Numerics;

namespace Larzeh.Reports.Figures;

/// <summary>Holds the span of an axis.</summary>
internal readonly record struct Extent(double Least, double Most)
{
    public double Size => Most - Least;

    public double Middle => (Least + Most) / 2;

    /// <summary>Finds the span of a non-empty sample, less a share at each end so that a few strays do not set the scale.</summary>
    public static Extent Of(IEnumerable<double> values, double trim = 0)
    {
        double[] all = [.. values];
        return new(Statistics.Quantile(all, trim), Statistics.Quantile(all, 1 - trim));
    }

    /// <summary>Finds the least of 1, 2, 2.5 and 5 times a power of ten that is not below <paramref name="rough"/>.</summary>
    public static double RoundStep(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double mantissa = (rough / power) switch
        {
            <= 1 => 1,
            <= 2 => 2,
            <= 2.5 => 2.5,
            <= 5 => 5,
            _ => 10,
        };
        return power * mantissa;
    }

    /// <summary>Spans both sides of zero alike, with a little room beyond the largest value, and reaching at least so far.</summary>
    public static Extent Around(IEnumerable<double> values, double least)
    {
        const double Headroom = 1.12;
        double reach = Math.Max(least, Headroom * values.Max(Math.Abs));
        return reach > 0 ? new(-reach, reach) : new(-1, 1);
    }

    /// <summary>Spans the positive values for a logarithmic axis, with a little room and over at least a decade.</summary>
    public static Extent Decades(IEnumerable<double> values)
    {
        IEnumerable<double> positive = values.Where(value => value is > 0 and < double.PositiveInfinity);
        Extent logs = Of(positive.Select(Math.Log10).DefaultIfEmpty()).Padded(share: 0.05, leastSize: 1);
        return new(double.Exp10(logs.Least), double.Exp10(logs.Most));
    }

    /// <summary>Adds a share of the size at each end, and makes the span at least so long.</summary>
    public Extent Padded(double share, double leastSize) => Sized(Math.Max(Size * (1 + (2 * share)), leastSize));

    /// <summary>Gives the span of another size about the same middle.</summary>
    public Extent Sized(double size) => new(Middle - (size / 2), Middle + (size / 2));

    public bool Holds(double value) => value >= Least && value <= Most;
}
