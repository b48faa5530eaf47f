using Larzeh.Numerics;

namespace Larzeh.Magnitudes;

/// <summary>Fits to other choices of whole events, whose readings share a source and are therefore not independent.</summary>
internal sealed class Resampler(ScaleSystem system, bool[] used, CalibrationOptions options, CancellationToken cancellation)
{
    private const int Folds = 5,
        LeastEvents = 10;

    private int EventCount => system.Set.EventCount;

    private int Threads => options.Threads ?? Environment.ProcessorCount;

    /// <summary>The covariance of the unknowns; null without resamples.</summary>
    /// <param name="refitLimit">Where the rejection depends on a first fit, its limit: each resample then repeats both.</param>
    /// <param name="progress">Told of the resamples done.</param>
    public double[]? Bootstrap(double? refitLimit, IProgress<int>? progress)
    {
        // Held events are drawn among themselves, so that every resample has its level set.
        int[][] strata = [.. Enumerable.Range(0, EventCount).GroupBy(place => system.Held[place] is null).Select(group => group.ToArray())];
        List<double[]> fits = [];
        foreach (
            var (i, fit) in OrderedParallel
                .Map<int, double[]?>(Enumerable.Range(0, options.Resamples), Threads, () => Resample, cancellation)
                .Index()
        )
        {
            if (fit is not null)
                fits.Add(fit);
            progress?.Report(i + 1);
        }

        return fits.Count > 1 ? Covariance(fits) : null;

        double[]? Resample(int number)
        {
            var random = RandomStream.For(options.Seed, FormattableString.Invariant($"resample {number}"));
            int[] weights = new int[EventCount];
            foreach (int[] stratum in strata)
            {
                for (int draw = 0; draw < stratum.Length; draw++)
                    weights[stratum[(int)(random.Uniform() * stratum.Length)]]++;
            }

            return refitLimit is not double limit ? system.Solve(weights, used)
                : system.Solve(weights, null) is double[] first
                    ? system.Solve(weights, Array.ConvertAll(system.Residuals(first, null), residual => Math.Abs(residual) <= limit))
                : null;
        }
    }

    /// <summary>Each fifth of the events is judged by a fit to the others.</summary>
    public CrossValidation? CrossValidate(double[] huttonBooreResiduals)
    {
        if (EventCount < LeastEvents)
            return null;
        var random = RandomStream.For(options.Seed, "folds");
        int[] folds = new int[EventCount];
        foreach (var (rank, place) in Enumerable.Range(0, EventCount).OrderBy(_ => random.Uniform()).Index())
            folds[place] = rank % Folds;
        var published = (ParametricCurve)PublishedScales.HuttonBoore.Curve;
        var corrected = new ScaleSystem(system.Set, new() { FixedN = published.N, FixedKPerKm = published.KPerKm }, system);
        int freedom = system.Set.Data.Length - EventCount;
        return Scatter(system) is double own && Scatter(corrected) is double other
            ? new(own, Math.Sqrt(huttonBooreResiduals.Sum(Statistics.Square) / freedom), other)
            : null;

        double? Scatter(ScaleSystem trial)
        {
            double?[] sums =
            [
                .. OrderedParallel.Map<int, double?>(Enumerable.Range(0, Folds), Threads, () => fold => Squares(trial, fold), cancellation),
            ];
            return sums.Contains(null) ? null : Math.Sqrt(sums.Sum()!.Value / freedom);
        }

        double? Squares(ScaleSystem trial, int fold)
        {
            if (trial.Solve(Array.ConvertAll(folds, own => own == fold ? 0 : 1), used, isBlind: true) is not double[] fit)
                return null;
            double[] residuals = trial.Residuals(fit, null, holds: false);
            return Enumerable
                .Range(0, EventCount)
                .Where(place => folds[place] == fold)
                .Select(trial.Set.Span)
                .Sum(span => residuals[span.Start..span.End].Sum(Statistics.Square));
        }
    }

    private static double[] Covariance(List<double[]> fits)
    {
        int size = fits[0].Length;
        double[] mean = [.. Enumerable.Range(0, size).Select(i => fits[0][i] + fits.Average(fit => fit[i] - fits[0][i]))];
        double[] covariance = new double[size * size];
        foreach (double[] fit in fits)
        {
            for (int i = 0; i < size; i++)
            {
                double scaled = (fit[i] - mean[i]) / (fits.Count - 1);
                for (int j = 0; j < size; j++)
                    covariance[(i * size) + j] += scaled * (fit[j] - mean[j]);
            }
        }

        return covariance;
    }
}
