namespace Larzeh.Numerics;

/// <summary>Interpolates linearly between rising knots.</summary>
internal static class Knots
{
    /// <summary>A point this near a knot is taken to be on it, since tables round the knots that they hold.</summary>
    private const double OnKnotTolerance = 1e-5;

    /// <summary>Whether there are two or more knots, all finite and rising.</summary>
    public static bool Rise(IReadOnlyList<double> knots) =>
        knots.Count > 1 && knots.All(double.IsFinite) && knots.Zip(knots.Skip(1)).All(pair => pair.First < pair.Second);

    /// <summary>The knot below a value, and how far it lies towards the next; null beyond the ends.</summary>
    public static (int Below, double Share)? Place(double[] knots, double value)
    {
        if (!(knots.Length > 1 && value >= knots[0] && value <= knots[^1]))
            return null;
        int found = Array.BinarySearch(knots, value);
        int below = Math.Min(found >= 0 ? found : ~found - 1, knots.Length - 2);
        return (below, (value - knots[below]) / (knots[below + 1] - knots[below]));
    }

    /// <summary>
    /// Interpolates the values at a point. The result is NaN beyond the ends and beside a value that is NaN, but a point within rounding of
    /// a knot takes that knot's value.
    /// </summary>
    public static double At(double[] knots, IReadOnlyList<double> values, double point)
    {
        int on = Array.FindIndex(knots, knot => Math.Abs(knot - point) < OnKnotTolerance);
        if (on >= 0)
            return values[on];
        if (Place(knots, point) is not (int below, double share))
            return double.NaN;
        return double.Lerp(values[below], values[below + 1], share);
    }

    /// <summary>Knots that are evenly spaced in the logarithm, and end exactly on the two given values.</summary>
    public static double[] LogSpaced(double least, double most, int count) =>
        [.. Enumerable.Range(0, count).Select(i => i == count - 1 ? most : least * Math.Pow(most / least, i / (count - 1.0)))];
}
