using Larzeh.Findings;
using static System.FormattableString;

namespace Larzeh.MomentTensors;

/// <summary>The grade of a solution, and the warnings that go with it.</summary>
internal static class Grading
{
    /// <summary>Beyond this, a misfit of a few per cent can change some elements by as much as the moment.</summary>
    public const double MostCondition = 12;

    public static TensorSolution Graded(TensorSolution solution, TensorOptions options)
    {
        StationMatch[] used = [.. solution.Used];
        double dropped = 1 - ((double)used.Length / solution.Stations.Count),
            errorDeg = solution.MechanismErrorDeg ?? 0;

        // A narrow band has few independent samples, and the tensor, the depth and the shifts would fit some of any noise.
        double independent = used.Sum(s => options.IndependentPerS * (s.Observed.EndS - s.Observed.StartS) * s.Observed.Components.Count());
        double fitted = (options.IsFull ? 6 : 5) + (solution.Depths.Count > 1 ? 1 : 0) + used.Count(s => s.Record.ShiftS is null);
        double vr = solution.Best.VarianceReductionPercent,
            fair = 100 - ((100 - vr) * (1 + (fitted / independent)));
        bool isIll = solution.ConditionNumber > MostCondition;
        TensorGrade grade =
            fair >= 70 && used.Length >= 4 && errorDeg <= 15 && dropped <= 0.34 && !isIll ? TensorGrade.A
            : fair >= 60 && used.Length >= 2 && errorDeg <= 25 && !isIll ? TensorGrade.B
            : fair >= 45 && errorDeg <= 45 ? TensorGrade.C
            : TensorGrade.D;
        return solution with { Grade = grade, Findings = [.. Warnings()] };

        IEnumerable<Finding> Warnings()
        {
            if (grade == TensorGrade.D)
            {
                yield return FindingCodes.PoorTensor.With(
                    Invariant(
                        $"the solution is poor (grade D) and must not be used: variance reduction {vr:0} %, or {Math.Max(0, fair):0} % "
                    )
                        + "when what noise would give is taken off"
                        + (solution.MechanismErrorDeg is null ? "" : Invariant($"; mechanism uncertain by {errorDeg:0}°"))
                );
            }

            if (isIll)
            {
                yield return FindingCodes.IllConditionedTensor.With(
                    Invariant($"the tensor is ill-conditioned (condition number {solution.ConditionNumber:G3}): ")
                        + "some of its elements are hardly determined"
                );
            }

            if (used.Length <= 2)
            {
                yield return FindingCodes.FewTensorStations.With(
                    $"with {(used.Length == 1 ? "one station" : "two stations")}, a wrong gain, polarity or model may pass unseen"
                );
            }

            if (solution.Depths.Count > 2 && (solution.Best == solution.Depths[0] || solution.Best == solution.Depths[^1]))
            {
                yield return FindingCodes.CentroidDepthAtLimit.With(
                    Invariant($"the best depth, {solution.Best.DepthKm} km, is at an end of those that were tried")
                );
            }
        }
    }
}
