using Larzeh.Numerics;

namespace Larzeh.Reports.Figures;

/// <summary>The span of an axis.</summary>
internal readonly record struct Extent(double Least, double Most)
{
    public double Size => Most - Least;

    public double Middle => (Least + Most) / 2;

    /// <summary>The span of a non-empty sample, less a share at each end so that a few strays do not set the scale.</summary>
    public static Extent Of(IEnumerable<double> values, double trim = 0)
    {
        double[] all = [.. values];
        return new(Statistics.Quantile(all, trim), Statistics.Quantile(all, 1 - trim));
    }

    /// <summary>The least of 1, 2, 2.5 and 5 times a power of ten that is not below <paramref name="rough"/>.</summary>
    public static double RoundStep(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 2.5 => 2.5, <= 5 => 5, _ => 10 };
    }

    public Extent Padded(double share, double leastSize) => Sized(Math.Max(Size * (1 + (2 * share)), leastSize));

    public Extent Sized(double size) => new(Middle - (size / 2), Middle + (size / 2));

    public bool Holds(double value) => value >= Least && value <= Most;
}
