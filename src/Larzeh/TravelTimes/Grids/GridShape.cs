namespace Larzeh.TravelTimes;

/// <summary>Evenly spaced nodes along one direction, in km.</summary>
internal readonly record struct GridAxis(double FirstKm, double StepKm, int Count)
{
    public double LastKm => At(Count - 1);

    /// <summary>From a multiple of the step, so that small changes of the span seldom change the grid.</summary>
    public static GridAxis Over(double leastKm, double mostKm, double stepKm) =>
        new(
            stepKm * Math.Floor(leastKm / stepKm),
            stepKm,
            (int)Math.Clamp(Math.Ceiling(mostKm / stepKm) - Math.Floor(leastKm / stepKm) + 1, 2, 1e9)
        );

    public double At(int node) => FirstKm + (node * StepKm);

    public bool Holds(double km) => km >= FirstKm - 1e-6 && km <= LastKm + 1e-6;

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
