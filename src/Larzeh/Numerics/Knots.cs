namespace Larzeh.Numerics;

/// <summary>Functions that are straight between rising knots.</summary>
internal static class Knots
{
    /// <summary>Whether there are two or more, finite and rising.</summary>
    public static bool Rise(IReadOnlyList<double> knots) =>
        knots.Count > 1 && knots.All(double.IsFinite) && knots.Zip(knots.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>The knot below a value, and how far it lies towards the next; null beyond the ends.</summary>
    public static (int Below, double Share)? Place(double[] knots, double value)
    {
        if (!(knots.Length > 1 && value >= knots[0] && value <= knots[^1]))
            return null;
        int found = Array.BinarySearch(knots, value),
            below = Math.Min(found >= 0 ? found : ~found - 1, knots.Length - 2);
        return (below, (value - knots[below]) / (knots[below + 1] - knots[below]));
    }

    /// <summary>NaN beyond the ends, and beside a value that is NaN. A point within rounding of a knot takes its value.</summary>
    public static double At(double[] knots, IReadOnlyList<double> values, double point) =>
        Array.FindIndex(knots, knot => Math.Abs(knot - point) < 1e-5) is var on and >= 0 ? values[on]
        : Place(knots, point) is var (below, share) ? double.Lerp(values[below], values[below + 1], share)
        : double.NaN;

    /// <summary>From the least to the most, each the same factor from the last.</summary>
    public static double[] LogSpaced(double least, double most, int count) =>
        [.. Enumerable.Range(0, count).Select(i => i == count - 1 ? most : least * Math.Pow(most / least, i / (count - 1.0)))];
}
