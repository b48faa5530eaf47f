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
        return power
            * (rough / power) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 2.5 => 2.5,
                <= 5 => 5,
                _ => 10,
            };
    }

    /// <summary>Even about zero, with a little room beyond the largest value, and reaching at least so far.</summary>
    public static Extent Around(IEnumerable<double> values, double least) =>
        Math.Max(least, 1.12 * values.Max(Math.Abs)) is var reach and > 0 ? new(-reach, reach) : new(-1, 1);

    /// <summary>For a logarithmic axis: the positive values with a little room, and at least a decade.</summary>
    public static Extent Decades(IEnumerable<double> values)
    {
        Extent logs = Of(values.Where(value => value is > 0 and < double.PositiveInfinity).Select(Math.Log10).DefaultIfEmpty())
            .Padded(0.05, 1);
        return new(double.Exp10(logs.Least), double.Exp10(logs.Most));
    }

    public Extent Padded(double share, double leastSize) => Sized(Math.Max(Size * (1 + (2 * share)), leastSize));

    public Extent Sized(double size) => new(Middle - (size / 2), Middle + (size / 2));

    public bool Holds(double value) => value >= Least && value <= Most;
}
