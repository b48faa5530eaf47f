using Larzeh.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>Estimates the errors of a solution by drawing its stations with replacement, or their traces if the stations are few.</summary>
internal sealed class TensorBootstrap(TensorOptions options, CancellationToken cancellation)
{
    // Three stations give only ten different resamples, and two traces give three.
    private const int LeastStations = 4;
    private const int LeastTraces = 3;

    /// <summary>A Gaussian has this share within one standard deviation.</summary>
    private const double OneSigmaShare = 0.68;

    /// <summary>Returns the solution with its resamples and errors, or as it is if it has too few traces.</summary>
    /// <param name="solution">The best solution.</param>
    /// <param name="stations">The selection that gave it.</param>
    /// <param name="systemsOf">Builds the equations of other records at each depth.</param>
    public TensorSolution AddErrors(TensorSolution solution, StationSelection stations, Func<StationRecord[], DepthSystem[]> systemsOf)
    {
        int stationCount = solution.Used.Count();
        if (stationCount >= LeastStations)
            return WithErrors(solution, Resample(stations), stationCount);

        // Each trace is held at its station's shift.
        List<StationRecord> traces = [];
        List<double> weights = [];
        foreach (StationMatch match in solution.Used)
        {
            foreach (int component in match.Record.Motion.Components)
            {
                Motion alone = match.Record.Motion.Select((samples, own) => own == component ? samples : null);
                traces.Add(match.Record with { ShiftS = match.ShiftS, Motion = alone });
                weights.Add(match.Weight);
            }
        }

        if (traces.Count < LeastTraces)
            return solution;
        return WithErrors(solution, Resample(new(systemsOf([.. traces]), [.. weights])), traces.Count);
    }

    private static TensorSolution WithErrors(TensorSolution solution, List<DepthFit> resamples, int drawn)
    {
        if (resamples.Count == 0)
            return solution;

        // Resamples of n things scatter by only √((n − 1) / n) of the true error.
        double widening = Math.Sqrt(drawn / (drawn - 1.0));
        Decomposition best = solution.Best.Source;
        return solution with
        {
            Resamples = resamples,
            MechanismErrorDeg = widening * Statistics.Quantile(resamples.Select(fit => fit.Source.KaganDeg(best)), OneSigmaShare),
            DepthErrorKm = DepthErrorKm(solution, resamples, widening),

            // A resample that leaves elements undetermined may give any moment, so the quantile stands for the standard deviation.
            MwError = widening * Statistics.Quantile(resamples.Select(fit => Math.Abs(fit.Source.Mw - best.Mw)), OneSigmaShare),
        };
    }

    /// <summary>Adds to the resamples' scatter the variance of rounding to the depths that were tried. One depth gives no error.</summary>
    private static double? DepthErrorKm(TensorSolution solution, List<DepthFit> resamples, double widening)
    {
        if (solution.Depths.Count < 2)
            return null;

        double bestKm = solution.Best.DepthKm;
        double spacingKm = solution.Depths.Where(fit => fit != solution.Best).Min(fit => Math.Abs(fit.DepthKm - bestKm));
        double variance = resamples.Average(fit => Statistics.Square(widening * (fit.DepthKm - bestKm)));
        return Math.Sqrt(variance + (spacingKm * spacingKm / 12));
    }

    /// <summary>A member that is drawn several times has its weight as many times.</summary>
    private List<DepthFit> Resample(StationSelection selection)
    {
        var random = new RandomStream(options.Seed);
        double[] weights = selection.Weights;
        int[] members = [.. Enumerable.Range(0, weights.Length).Where(i => weights[i] > 0)];
        List<DepthFit> resamples = [];
        for (int resample = 0; resample < options.Resamples; resample++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] drawn = new double[weights.Length];
            for (int i = 0; i < members.Length; i++)
            {
                int member = members[(int)(random.Uniform() * members.Length)];
                drawn[member] += weights[member];
            }

            if (selection.Refit(drawn) is DepthFit fit)
                resamples.Add(fit);
        }

        return resamples;
    }
}
