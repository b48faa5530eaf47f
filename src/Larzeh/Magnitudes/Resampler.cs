using Larzeh.Numerics;

namespace Larzeh.Magnitudes;

/// <summary>
/// Bootstraps and cross-validates a scale. It draws whole events, since their readings share a source and are not independent.
/// </summary>
internal sealed class Resampler(ScaleSystem system, bool[] used, CalibrationOptions options, CancellationToken cancellation)
{
    private const int Folds = 5;

    /// <summary>A cross-validation needs two events in each fold.</summary>
    private const int LeastEvents = 2 * Folds;

    private int EventCount => system.Set.EventCount;

    private int Threads => options.Threads ?? Environment.ProcessorCount;

    /// <summary>Estimates the covariance of the unknowns from fits to resamples; null without resamples.</summary>
    /// <param name="refitLimit">Where the rejection depends on a first fit, its limit: each resample then repeats both.</param>
    /// <param name="progress">Told of the resamples done.</param>
    public double[]? Bootstrap(double? refitLimit, IProgress<int>? progress)
    {
        // Held events are drawn among themselves, so that every resample has its level set.
        int[][] strata = [.. Enumerable.Range(0, EventCount).GroupBy(place => system.Held[place] is null).Select(group => group.ToArray())];
        IEnumerable<double[]?> resamples = OrderedParallel.Map<int, double[]?>(
            Enumerable.Range(0, options.Resamples),
            Threads,
            () => number => Refit(DrawEvents(strata, number), refitLimit),
            cancellation
        );
        List<double[]> fits = [];
        foreach (var (i, fit) in resamples.Index())
        {
            if (fit is not null)
                fits.Add(fit);
            progress?.Report(i + 1);
        }

        return fits.Count > 1 ? Covariance(fits) : null;
    }

    /// <summary>Judges each fifth of the events by a fit to the others; null if there are too few events, or a fit fails.</summary>
    public CrossValidation? CrossValidate(double[] huttonBooreResiduals)
    {
        if (EventCount < LeastEvents)
            return null;
        int[] folds = DrawFolds();
        if (HeldOutScatter(system, folds) is not double ofScale)
            return null;

        var huttonBoore = (ParametricCurve)PublishedScales.HuttonBoore.Curve;
        var correctionsOnly = new ScaleSystem(system.Set, new() { FixedN = huttonBoore.N, FixedKPerKm = huttonBoore.KPerKm }, system);
        if (HeldOutScatter(correctionsOnly, folds) is not double ofCorrections)
            return null;
        return new(ofScale, Scatter(huttonBooreResiduals.Sum(Statistics.Square)), ofCorrections);
    }

    /// <summary>Draws the events of one resample with replacement, and returns how often each was drawn.</summary>
    private int[] DrawEvents(int[][] strata, int number)
    {
        var random = RandomStream.For(options.Seed, FormattableString.Invariant($"resample {number}"));
        int[] weights = new int[EventCount];
        foreach (int[] stratum in strata)
        {
            for (int draw = 0; draw < stratum.Length; draw++)
                weights[stratum[(int)(random.Uniform() * stratum.Length)]]++;
        }

        return weights;
    }

    private double[]? Refit(int[] eventWeights, double? refitLimit)
    {
        if (refitLimit is not double limit)
            return system.Solve(eventWeights, used);
        if (system.Solve(eventWeights, null) is not double[] first)
            return null;
        bool[] within = Array.ConvertAll(system.Residuals(first, null), residual => Math.Abs(residual) <= limit);
        return system.Solve(eventWeights, within);
    }

    /// <summary>Deals the events out to the folds in random order, and returns the fold of each.</summary>
    private int[] DrawFolds()
    {
        var random = RandomStream.For(options.Seed, "folds");
        double[] lots = new double[EventCount];
        for (int place = 0; place < EventCount; place++)
            lots[place] = random.Uniform();
        int[] folds = new int[EventCount];
        foreach (var (rank, place) in Enumerable.Range(0, EventCount).OrderBy(place => lots[place]).Index())
            folds[place] = rank % Folds;
        return folds;
    }

    private double? HeldOutScatter(ScaleSystem trial, int[] folds)
    {
        double?[] squares =
        [
            .. OrderedParallel.Map<int, double?>(
                Enumerable.Range(0, Folds),
                Threads,
                () => fold => HeldOutSquares(trial, folds, fold),
                cancellation
            ),
        ];
        return squares.Contains(null) ? null : Scatter(squares.Sum()!.Value);
    }

    /// <summary>Sums the squared residuals of one fold's events under a fit to all the others.</summary>
    private double? HeldOutSquares(ScaleSystem trial, int[] folds, int fold)
    {
        int[] eventWeights = Array.ConvertAll(folds, own => own == fold ? 0 : 1);
        if (trial.Solve(eventWeights, used, isBlind: true) is not double[] fit)
            return null;
        double[] residuals = trial.Residuals(fit, null, usesHeld: false);
        return Enumerable
            .Range(0, EventCount)
            .Where(place => folds[place] == fold)
            .Select(trial.Set.Span)
            .Sum(span => residuals[span.Start..span.End].Sum(Statistics.Square));
    }

    /// <summary>The standard deviation of station magnitudes about their events' means, each of which takes a degree of freedom.</summary>
    private double Scatter(double sumOfSquares) => Math.Sqrt(sumOfSquares / (system.Set.Amplitudes.Length - EventCount));

    private static double[] Covariance(List<double[]> fits)
    {
        int size = fits[0].Length;

        // The mean is taken about the first fit, so that an unknown that is held keeps a variance of exactly zero.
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
