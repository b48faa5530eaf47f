namespace Larzeh.Magnitudes;

/// <summary>The uncertainty of a fitted curve.</summary>
public sealed class CurveErrors
{
    private readonly AttenuationCurve curve;

    internal CurveErrors(AttenuationCurve curve, double[] covariance)
    {
        this.curve = curve;
        Covariance = covariance;
    }

    /// <summary>One standard deviation of n; null for a curve with nodes.</summary>
    public double? N => ErrorOf(ParametricCurve.NIndex);

    /// <summary>One standard deviation of k; null for a curve with nodes.</summary>
    public double? KPerKm => ErrorOf(ParametricCurve.KIndex);

    /// <summary>The correlation coefficient of n and k; null unless both were free.</summary>
    public double? Correlation
    {
        get
        {
            double? product = N * KPerKm;
            return product > 0 ? CovarianceOf(ParametricCurve.NIndex, ParametricCurve.KIndex) / product : null;
        }
    }

    /// <summary>The covariance of the curve's parameters, by rows.</summary>
    internal double[] Covariance { get; }

    /// <summary>One standard deviation of the curve at a distance. It is zero at the anchor.</summary>
    public double At(double distanceKm) => Math.Sqrt(VarianceOfMean([distanceKm]));

    /// <summary>The variance of the curve's mean over some distances, which is what it adds to an event's magnitude.</summary>
    internal double VarianceOfMean(IReadOnlyList<double> distancesKm)
    {
        int size = curve.Parameters.Length;
        double[] mean = new double[size];
        Span<double> terms = stackalloc double[AttenuationCurve.MostTerms];
        foreach (double km in distancesKm)
        {
            var (first, count) = curve.Terms(km, terms);
            for (int i = 0; i < count; i++)
                mean[first + i] += terms[i] / distancesKm.Count;
        }

        double variance = 0;
        for (int i = 0; i < size; i++)
        {
            if (mean[i] == 0)
                continue;
            for (int j = 0; j < size; j++)
                variance += mean[i] * Covariance[(i * size) + j] * mean[j];
        }

        return Math.Max(0, variance);
    }

    private double? ErrorOf(int index) => curve is ParametricCurve ? Math.Sqrt(Math.Max(0, CovarianceOf(index, index))) : null;

    private double CovarianceOf(int row, int column) => Covariance[(row * curve.Parameters.Length) + column];
}
