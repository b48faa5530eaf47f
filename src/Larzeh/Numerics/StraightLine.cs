namespace Larzeh.Numerics;

/// <summary>The unweighted least-squares line through points. Its errors are from their scatter, and NaN for two points.</summary>
internal sealed record StraightLine(double Intercept, double Slope, double InterceptError, double SlopeError, int Count)
{
    /// <summary>Fits the line; null unless the points have two different x.</summary>
    public static StraightLine? Through(IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] all = [.. points];
        if (all.Length < 2 || all.All(point => point.X == all[0].X))
            return null;
        double meanX = all.Average(p => p.X);
        double meanY = all.Average(p => p.Y);
        double spread = all.Sum(p => Statistics.Square(p.X - meanX));
        double slope = all.Sum(p => (p.X - meanX) * (p.Y - meanY)) / spread;
        double misfit = all.Sum(p => Statistics.Square(p.Y - meanY - (slope * (p.X - meanX))));
        double variance = all.Length == 2 ? double.NaN : misfit / (all.Length - 2);
        return new(
            Intercept: meanY - (slope * meanX),
            Slope: slope,
            InterceptError: Math.Sqrt(variance * ((1.0 / all.Length) + (meanX * meanX / spread))),
            SlopeError: Math.Sqrt(variance / spread),
            Count: all.Length
        );
    }

    public double At(double x) => Intercept + (Slope * x);
}
