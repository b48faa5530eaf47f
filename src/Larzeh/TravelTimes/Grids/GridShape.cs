namespace Larzeh.TravelTimes;

/// <summary>Evenly spaced nodes along one direction, in km.</summary>
internal readonly record struct GridAxis(double FirstKm, double StepKm, int Count)
{
    /// <summary>A millimetre, which keeps a point on the edge inside despite rounding.</summary>
    private const double EdgeToleranceKm = 1e-6;

    /// <summary>Keeps the count within an integer, so that a grid that is far too large can still be described and refused.</summary>
    private const double MostCount = 1e9;

    public double LastKm => At(Count - 1);

    /// <summary>Covers a span. It starts at a multiple of the step, so that small changes of the span seldom change the grid.</summary>
    public static GridAxis Over(double leastKm, double mostKm, double stepKm)
    {
        double first = Math.Floor(leastKm / stepKm);
        double last = Math.Ceiling(mostKm / stepKm);
        return new(stepKm * first, stepKm, (int)Math.Clamp(last - first + 1, 2, MostCount));
    }

    public double At(int node) => FirstKm + (node * StepKm);

    public bool Holds(double km) => km >= FirstKm - EdgeToleranceKm && km <= LastKm + EdgeToleranceKm;

    /// <summary>The node before a place and the share of the step after it; beyond the ends, the end.</summary>
    public (int Node, double Share) Place(double km)
    {
        double steps = Math.Clamp((km - FirstKm) / StepKm, 0, Count - 1);
        int node = Math.Min((int)steps, Math.Max(0, Count - 2));
        return (node, steps - node);
    }
}

/// <summary>A grid with depth fastest and x slowest. With one node in x, y is the distance from the station.</summary>
internal readonly record struct GridShape(GridAxis X, GridAxis Y, GridAxis Z)
{
    public bool IsRadial => X.Count == 1;

    public long Count => (long)X.Count * Y.Count * Z.Count;
}
