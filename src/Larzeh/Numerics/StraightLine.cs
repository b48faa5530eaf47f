namespace Larzeh.Numerics;

/// <summary>The unweighted least-squares line through points. Its errors are from their scatter, and NaN for two points.</summary>
internal sealed record StraightLine(double Intercept, double Slope, double InterceptError, double SlopeError, int Count)
{
    /// <summary>Null without two different x.</summary>
    public static StraightLine? Through(IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] all = [.. points];
        if (all.Length < 2 || all.All(point => point.X == all[0].X))
            return null;
        double x = all.Average(p => p.X),
            y = all.Average(p => p.Y),
            spread = all.Sum(p => Statistics.Square(p.X - x));
        double slope = all.Sum(p => (p.X - x) * (p.Y - y)) / spread;
        double variance = all.Length == 2 ? double.NaN : all.Sum(p => Statistics.Square(p.Y - y - (slope * (p.X - x)))) / (all.Length - 2);
        return new(
            y - (slope * x),
            slope,
            Math.Sqrt(variance * ((1.0 / all.Length) + (x * x / spread))),
            Math.Sqrt(variance / spread),
            all.Length
        );
    }

    public double At(double x) => Intercept + (Slope * x);
}
