namespace Larzeh.Numerics;

/// <summary>The order statistics that the methods share.</summary>
internal static class Statistics
{
    /// <summary>Half of all Gaussian values lie within this many standard deviations of their mean.</summary>
    private const double GaussianMedianSize = 0.6745;

    /// <summary>The quantile of a non-empty sample, linear between order statistics.</summary>
    public static double Quantile(IEnumerable<double> values, double probability)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double position = probability * (sorted.Length - 1);
        int below = (int)position;
        int above = Math.Min(below + 1, sorted.Length - 1);
        return sorted[below] + ((position - below) * (sorted[above] - sorted[below]));
    }

    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    /// <summary>The standard deviation that the median size of residuals implies; outliers hardly move it.</summary>
    public static double RobustDeviation(IEnumerable<double> residuals) =>
        MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(residuals.Select(Math.Abs).ToArray()) / GaussianMedianSize;

    public static double Square(double value) => value * value;
}
