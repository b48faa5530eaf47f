using Larzeh.Catalogs;
using Larzeh.Findings;

namespace Larzeh.MomentTensors;

/// <summary>How far a solution can be trusted.</summary>
public enum TensorGrade
{
    /// <summary>Four or more stations agree closely.</summary>
    A,

    /// <summary>Two or more stations fit well, and the mechanism is well determined.</summary>
    B,

    /// <summary>The magnitude is a guide, and the mechanism needs other evidence.</summary>
    C,

    /// <summary>Poor: not to be used.</summary>
    D,
}

/// <summary>The best tensor at one depth.</summary>
public sealed record DepthFit
{
    internal DepthFit(double depthKm, MomentTensor tensor, double vrPercent, double varianceM2)
    {
        DepthKm = depthKm;
        Source = new(tensor);
        VarianceReductionPercent = vrPercent;
        VarianceM2 = varianceM2;
    }

    /// <summary>The depth of the source.</summary>
    public double DepthKm { get; }

    /// <summary>The tensor, and what follows from it.</summary>
    public Decomposition Source { get; }

    /// <summary>The variance reduction, 100 (1 − Σ w (d − s)² / Σ w d²).</summary>
    public double VarianceReductionPercent { get; }

    /// <summary>The sum of the weighted squared residuals over the degrees of freedom.</summary>
    public double VarianceM2 { get; }
}

/// <summary>A station under the best solution.</summary>
public sealed record StationMatch
{
    internal StationMatch(StationRecord record, Motion observed, Motion synthetic)
    {
        Record = record;
        Observed = observed;
        Synthetic = synthetic;
    }

    /// <summary>The station's record, as it was given.</summary>
    public StationRecord Record { get; }

    /// <summary>The data in the window, moved back by the shift.</summary>
    public Motion Observed { get; }

    /// <summary>The synthetic seismograms of the best tensor.</summary>
    public Motion Synthetic { get; }

    /// <summary>How much later the data come.</summary>
    public double ShiftS { get; internal init; }

    /// <summary>The weight of its squared residuals; zero if it was dropped.</summary>
    public double Weight { get; internal init; }

    /// <summary>The variance reduction of this station alone.</summary>
    public double VarianceReductionPercent { get; internal init; }

    /// <summary>The data's rms over the synthetics'.</summary>
    public double AmplitudeRatio { get; internal init; }

    /// <summary>Why the screening dropped it; null if it was used.</summary>
    public string? DroppedFor { get; internal init; }

    /// <summary>The kind of that reason; null if the station was used.</summary>
    public FindingCode? DropCode
    {
        get => DroppedFor is null ? null : field ?? FindingCodes.Unclassified;
        internal init;
    }

    /// <summary>The jackknife: the best solution without this station; null if there is none.</summary>
    public DepthFit? Without { get; internal init; }
}

/// <summary>A moment tensor, with what is needed to judge it.</summary>
public sealed record TensorSolution
{
    internal TensorSolution(DepthFit best) => Best = best;

    /// <summary>The depth with the greatest variance reduction.</summary>
    public DepthFit Best { get; }

    /// <summary>Every depth, shallowest first.</summary>
    public IReadOnlyList<DepthFit> Depths { get; internal init; } = [];

    /// <summary>Every station, nearest first.</summary>
    public IReadOnlyList<StationMatch> Stations { get; internal init; } = [];

    /// <summary>The best solution of each resample. With fewer than four stations, their traces are drawn.</summary>
    public IReadOnlyList<DepthFit> Resamples { get; internal init; } = [];

    /// <summary>The Kagan angle from the best solution that should hold the truth in 68 % of cases; null without them.</summary>
    public double? MechanismErrorDeg { get; internal init; }

    /// <summary>
    /// The resamples' rms distance from the best depth, with the spacing of the depths; null without them, or with one depth.
    /// </summary>
    public double? DepthErrorKm { get; internal init; }

    /// <summary>The standard deviation of Mw; null without resamples.</summary>
    public double? MwError { get; internal init; }

    /// <summary>The condition number: how much better the best determined combination of elements is known than the worst.</summary>
    public double ConditionNumber { get; internal init; }

    /// <summary>The median shift, which is mostly the delay of the centroid.</summary>
    public double CommonShiftS { get; internal init; }

    /// <summary>How far the solution can be trusted.</summary>
    public TensorGrade Grade { get; internal init; }

    /// <summary>The warnings and doubts about the solution. A dropped station has its reason in <see cref="Stations"/>.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>The messages of <see cref="Findings"/>.</summary>
    public IReadOnlyList<string> Warnings => [.. Findings.Select(finding => finding.Message)];

    internal IEnumerable<StationMatch> Used => Stations.Where(station => station.DroppedFor is null);
}
