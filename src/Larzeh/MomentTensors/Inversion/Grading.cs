using Larzeh.Findings;
using static System.FormattableString;

namespace Larzeh.MomentTensors;

/// <summary>Grades a solution by its fit, its stations and its errors, and says what speaks against it.</summary>
internal static class Grading
{
    /// <summary>Beyond this condition number, a misfit of a few per cent can change some elements by as much as the moment.</summary>
    public const double MostCondition = 12;

    /// <summary>
    /// A solution takes the first of these grades whose limits it meets, and else D. The limits are Larzeh's own, and empirical.
    /// </summary>
    private static readonly Limits[] Grades =
    [
        new(TensorGrade.A, LeastVrPercent: 70, LeastStations: 4, MostErrorDeg: 15, MostDroppedShare: 0.34, MayBeIllConditioned: false),
        new(TensorGrade.B, LeastVrPercent: 60, LeastStations: 2, MostErrorDeg: 25, MostDroppedShare: 1, MayBeIllConditioned: false),
        new(TensorGrade.C, LeastVrPercent: 45, LeastStations: 1, MostErrorDeg: 45, MostDroppedShare: 1, MayBeIllConditioned: true),
    ];

    public static TensorSolution Graded(TensorSolution solution, TensorOptions options)
    {
        double adjustedVrPercent = AdjustedVrPercent(solution, options);
        TensorGrade grade = Array.Find(Grades, limits => limits.AreMet(solution, adjustedVrPercent))?.Grade ?? TensorGrade.D;
        return solution with { Grade = grade, Findings = [.. Review(solution, grade, adjustedVrPercent)] };
    }

    /// <summary>
    /// Subtracts from the variance reduction the share that the free parameters would explain of pure noise. That share is large in a
    /// narrow band, which has few independent samples.
    /// </summary>
    private static double AdjustedVrPercent(TensorSolution solution, TensorOptions options)
    {
        double independentSamples = solution.Used.Sum(s =>
            options.IndependentPerS * (s.Observed.EndS - s.Observed.StartS) * s.Observed.Components.Count()
        );
        int freeDepths = solution.Depths.Count > 1 ? 1 : 0;
        int freeShifts = solution.Used.Count(station => station.Record.ShiftS is null);
        double freeParameters = options.Unknowns + freeDepths + freeShifts;
        return 100 - ((100 - solution.Best.VarianceReductionPercent) * (1 + (freeParameters / independentSamples)));
    }

    private static bool IsIllConditioned(TensorSolution solution) => solution.ConditionNumber > MostCondition;

    private static IEnumerable<Finding> Review(TensorSolution solution, TensorGrade grade, double adjustedVrPercent)
    {
        if (grade == TensorGrade.D)
        {
            string fit = Invariant(
                $"variance reduction {solution.Best.VarianceReductionPercent:0} %, or {Math.Max(0, adjustedVrPercent):0} %"
            );
            string error = solution.MechanismErrorDeg is double errorDeg ? Invariant($"; mechanism uncertain by {errorDeg:0}°") : "";
            yield return FindingCodes.PoorTensor.With(
                $"the solution is poor (grade D) and must not be used: {fit} when what noise would give is taken off{error}"
            );
        }

        if (IsIllConditioned(solution))
        {
            yield return FindingCodes.IllConditionedTensor.With(
                Invariant($"the tensor is ill-conditioned (condition number {solution.ConditionNumber:G3}): ")
                    + "some of its elements are hardly determined"
            );
        }

        int used = solution.Used.Count();
        if (used <= 2)
        {
            string stations = used == 1 ? "one station" : "two stations";
            yield return FindingCodes.FewTensorStations.With($"with {stations}, a wrong gain, polarity or model may pass unseen");
        }

        bool isAtLimit = solution.Best == solution.Depths[0] || solution.Best == solution.Depths[^1];
        if (solution.Depths.Count > 2 && isAtLimit)
        {
            yield return FindingCodes.CentroidDepthAtLimit.With(
                Invariant($"the best depth, {solution.Best.DepthKm} km, is at an end of those that were tried")
            );
        }
    }

    private sealed record Limits(
        TensorGrade Grade,
        double LeastVrPercent,
        int LeastStations,
        double MostErrorDeg,
        double MostDroppedShare,
        bool MayBeIllConditioned
    )
    {
        public bool AreMet(TensorSolution solution, double adjustedVrPercent)
        {
            int used = solution.Used.Count();
            double droppedShare = 1 - ((double)used / solution.Stations.Count);
            return adjustedVrPercent >= LeastVrPercent
                && used >= LeastStations
                && (solution.MechanismErrorDeg ?? 0) <= MostErrorDeg
                && droppedShare <= MostDroppedShare
                && (MayBeIllConditioned || !IsIllConditioned(solution));
        }
    }
}
