using Larzeh.MomentTensors;
using static System.FormattableString;

namespace Larzeh.Reports.MomentTensors;

/// <summary>Words the main results of a moment-tensor inversion, for the top of a page and for the terminal.</summary>
internal static class TensorHeadline
{
    /// <summary>Mw has two decimals, and an error that rounds to zero would claim too much.</summary>
    private const double LeastMwError = 0.01;

    public static string WordFor(TensorGrade grade) =>
        grade switch
        {
            TensorGrade.A => "very good",
            TensorGrade.B => "good",
            TensorGrade.C => "fair",
            _ => "poor",
        };

    public static List<(string Name, string Value)> Of(TensorSolution solution, Decomposition? reference)
    {
        DepthFit best = solution.Best;
        string caution = solution.Grade == TensorGrade.D ? ": do not use this solution" : "";
        string mwError = solution.MwError is double error ? Invariant($" ± {Math.Max(error, LeastMwError):0.00}") : "";
        string mechanismError = solution.MechanismErrorDeg is null ? "no error estimate" : Invariant($"± {solution.MechanismErrorDeg:0}°");
        string comparison = reference is null ? "" : Invariant($"; {reference.KaganDeg(best.Source):0}° from the reference");
        string stations = Invariant($"{solution.Used.Count()} of {solution.Stations.Count} stations");
        return
        [
            ("Grade", $"{solution.Grade}, {WordFor(solution.Grade)}{caution}"),
            ("Mw", Invariant($"{best.Source.Mw:0.00}{mwError}; M0 {best.Source.MomentNm:0.000e0} N m")),
            ("Depth", Invariant($"{best.DepthKm}{solution.DepthErrorKm: ± 0.0} km")),
            .. SourceFigures.Facts(best.Source),
            ("Mechanism", mechanismError + comparison),
            (
                "Fit",
                Invariant($"variance reduction {best.VarianceReductionPercent:0.00} % at {stations}; variance {best.VarianceM2:0.00e0} m²")
            ),
        ];
    }
}
