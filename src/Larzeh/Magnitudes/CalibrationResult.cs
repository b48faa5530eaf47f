using Larzeh.Geodesy;

namespace Larzeh.Magnitudes;

/// <summary>A scale, with what is needed to judge it.</summary>
public sealed record CalibrationResult
{
    internal CalibrationResult(MagnitudeScale scale, MagnitudeResult magnitudes) => (Scale, Magnitudes) = (scale, magnitudes);

    /// <summary>The scale. Its errors are the formal or the bootstrap's, whichever are larger.</summary>
    public MagnitudeScale Scale { get; }

    /// <summary>The events of the fit, and what was left out of it.</summary>
    public MagnitudeResult Magnitudes { get; }

    /// <summary>The standard deviation of the residuals that were kept, by their degrees of freedom.</summary>
    public double Sigma { get; internal init; }

    /// <summary>The readings less the unknowns; smoothing makes it fractional.</summary>
    public double DegreesOfFreedom { get; internal init; }

    /// <summary>The errors that independent readings would give.</summary>
    public CurveErrors Formal { get; internal init; } = null!;

    /// <summary>The errors from drawing whole events anew; null without resamples.</summary>
    public CurveErrors? Bootstrap { get; internal init; }

    /// <summary>The stations, in the order of the scale's corrections.</summary>
    public IReadOnlyList<StationFit> Stations { get; internal init; } = [];

    /// <summary>The scatter on events that were kept out of the fit; null with fewer than ten events.</summary>
    public CrossValidation? CrossValidation { get; internal init; }

    /// <summary>The curve that the rejected readings would have given with the rest; null if none was rejected.</summary>
    public AttenuationCurve? Unrejected { get; internal init; }

    /// <summary>The paper's test of the trade-off between n and k; null if the data do not determine it.</summary>
    internal TrialFit? WithNOfOne { get; init; }

    /// <summary>Hutton and Boore's curve without corrections.</summary>
    internal TrialFit HuttonBoore { get; init; } = null!;

    /// <summary>The mean residuals of the kept readings by distance.</summary>
    internal IReadOnlyList<DistanceBin> Bins { get; init; } = [];
}

/// <summary>The uncertainty of a fitted curve.</summary>
public sealed class CurveErrors
{
    private readonly AttenuationCurve curve;

    internal CurveErrors(AttenuationCurve curve, double[] covariance) => (this.curve, Covariance) = (curve, covariance);

    /// <summary>One standard deviation of n; null for a curve with nodes.</summary>
    public double? N => ErrorOf(ParametricCurve.NIndex);

    /// <summary>One standard deviation of k; null for a curve with nodes.</summary>
    public double? KPerKm => ErrorOf(ParametricCurve.KIndex);

    /// <summary>Between n and k; null unless both were free.</summary>
    public double? Correlation => N * KPerKm is > 0 and double product ? Covariance[ParametricCurve.KIndex] / product : null;

    /// <summary>Of the curve's parameters, by rows.</summary>
    internal double[] Covariance { get; }

    /// <summary>One standard deviation of the curve at a distance. It is zero at the anchor.</summary>
    public double At(double distanceKm) => Math.Sqrt(VarianceOfMean([distanceKm]));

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
            for (int j = 0; j < size && mean[i] != 0; j++)
                variance += mean[i] * Covariance[(i * size) + j] * mean[j];
        }

        return Math.Max(0, variance);
    }

    private double? ErrorOf(int index) =>
        curve is ParametricCurve ? Math.Sqrt(Math.Max(0, Covariance[index * (curve.Parameters.Length + 1)])) : null;
}

/// <summary>A station in a calibration.</summary>
public sealed record StationFit
{
    internal StationFit(StationCorrection correction) => Correction = correction;

    /// <summary>As the scale holds it.</summary>
    public StationCorrection Correction { get; }

    /// <summary>The error that independent readings would give.</summary>
    public double FormalError { get; internal init; }

    /// <summary>It is too small for a station with few readings; null without resamples.</summary>
    public double? BootstrapError { get; internal init; }

    /// <summary>When its residuals changed their level, as they do with a change of gain; null if they did not clearly.</summary>
    public DateTime? StepTime { get; internal init; }

    /// <summary>The mean residual after that time less the one before.</summary>
    public double? Step { get; internal init; }

    internal GeoPoint? Position { get; init; }

    /// <summary>Its magnitudes in order of time, the rejected ones included; those without a time are not listed.</summary>
    internal IReadOnlyList<StationMagnitude> History { get; init; } = [];
}

/// <summary>
/// The standard deviation of station magnitudes about their event's mean, on events that the fit did not see. Outliers are included.
/// </summary>
public sealed record CrossValidation
{
    internal CrossValidation(double scale, double huttonBoore, double huttonBooreCorrected) =>
        (Scale, HuttonBoore, HuttonBooreCorrected) = (scale, huttonBoore, huttonBooreCorrected);

    /// <summary>Under the new curve and corrections.</summary>
    public double Scale { get; }

    /// <summary>Under Hutton and Boore's curve alone.</summary>
    public double HuttonBoore { get; }

    /// <summary>Under their curve, with corrections fitted to it.</summary>
    public double HuttonBooreCorrected { get; }
}

/// <summary>Another curve, with the residuals that it gives the same readings, in the order of the events and their stations.</summary>
internal sealed record TrialFit(AttenuationCurve Curve, double Sigma, double[] Residuals);

/// <summary>Readings at like distances: the mean residual under three curves, and the error of such a mean.</summary>
internal sealed record DistanceBin(
    double FromKm,
    double ToKm,
    double MiddleKm,
    int Readings,
    double Error,
    double Mean,
    double? MeanWithNOfOne,
    double MeanHuttonBoore
);
