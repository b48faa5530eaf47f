using System.Runtime.CompilerServices;
using Larzeh.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.MomentTensors;

/// <summary>Holds a trial solution at one depth: the tensor, the time shifts that go with it, and their fit.</summary>
internal sealed record Trial(DepthSystem System, double[] Unknowns, double[] ShiftsS, double Misfit, double Energy, int Samples)
{
    public double VrPercent => 100 * (1 - (Misfit / Energy));

    /// <summary>Returns the first trial with the greatest variance reduction; null if there is none.</summary>
    public static Trial? Best(IEnumerable<Trial?> trials) => trials.OfType<Trial>().MaxBy(trial => trial.VrPercent);

    public DepthFit ToFit() =>
        new(System.DepthKm, StationEquations.TensorOf(Unknowns), VrPercent, Misfit / Math.Max(1, Samples - Unknowns.Length));
}

/// <summary>
/// Solves for the tensor and the time shifts of all stations at one depth. Every fit takes weights, of which zero leaves a station out.
/// </summary>
/// <remarks>
/// The dip-slip functions are a quarter cycle from the strike-slip ones, so a shift of a second can be traded for tens of degrees of
/// dip at almost no cost in fit. A station's shift is therefore not quite free: it has a Gaussian prior about the common one, whose
/// standard deviation is half its reach. Where the waveforms determine a shift, the prior hardly moves it.
/// </remarks>
internal sealed class DepthSystem
{
    /// <summary>This only ends the rare fit whose shifts swing between two values.</summary>
    private const int MostIterations = 60;

    /// <summary>A shift that moves by less than this share of a sample has converged.</summary>
    private const double SettledSamples = 0.01;

    /// <summary>
    /// The common shift may be this large either way, for errors of the origin time and the model, besides the centroid's delay.
    /// </summary>
    private const double CommonReachS = 3;

    // A station's own shift may be this large, and grows with the path as errors of the model add up.
    private const double NearReachS = 2;
    private const double ReachKmPerS = 120;

    /// <summary>The common shift is started at every second sample, which is a tenth of the shortest period.</summary>
    private const int StartSpacingSamples = 2;

    /// <summary>This share of the largest element damps the normal equations, far below anything that the data determine.</summary>
    private const double DampingShare = 1e-10;

    /// <summary>An eigenvalue below this share of the largest is rounding, which caps the condition number at a million.</summary>
    private const double LeastEigenvalueShare = 1e-12;

    private readonly int unknowns;
    private readonly double leastCommonS;
    private readonly double mostCommonS;
    private readonly double intervalS;

    /// <summary>This share of the samples is independent, given the width of the band.</summary>
    private readonly double independentShare;

    /// <summary>This is how far each station's shift may lie from the common one.</summary>
    private readonly double[] reachesS;
    private readonly int[] samples;

    public DepthSystem(
        IReadOnlyList<StationRecord> records,
        double depthKm,
        Func<StationRecord, double, GreensSeries> greens,
        TensorOptions options
    )
    {
        DepthKm = depthKm;
        unknowns = options.Unknowns;
        intervalS = records[0].Motion.IntervalS;
        independentShare = options.IndependentPerS * intervalS;
        leastCommonS = -CommonReachS;
        mostCommonS = CommonReachS + (2 * options.HalfDurationS);
        reachesS = [.. records.Select(record => options.MaxShiftS ?? UsualReachS(record, options))];
        Stations =
        [
            .. records.Select(
                (record, i) => new StationEquations(record, greens(record, depthKm), leastCommonS - reachesS[i], mostCommonS + reachesS[i])
            ),
        ];
        samples = Array.ConvertAll(Stations, station => station.Samples);
    }

    public double DepthKm { get; }

    public StationEquations[] Stations { get; }

    /// <summary>
    /// Iterates from common shifts throughout their range, since the iteration only finds the nearest optimum. Returns null if there is no
    /// signal to fit.
    /// </summary>
    public Trial? Search(double[] weights)
    {
        double spacingS = StartSpacingSamples * intervalS;
        int firstStep = (int)(leastCommonS / spacingS);
        int steps = (int)((mostCommonS - leastCommonS) / spacingS) + 1;
        return Trial.Best(Enumerable.Range(firstStep, steps).Select(step => Iterate(weights, ShiftsAt(step * spacingS))));

        double[] ShiftsAt(double commonS) =>
            Array.ConvertAll(Stations, station => Math.Clamp(commonS, station.LeastShiftS, station.MostShiftS));
    }

    /// <summary>
    /// Solves for the tensor and for the shifts by turns, until the shifts converge. Returns null if there is no signal to fit.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public Trial? Iterate(double[] weights, double[] startS)
    {
        if (Factor(weights) is not CholeskyFactor factor)
            return null;

        double[] shiftsS = [.. startS];
        bool hasMoved = true;
        for (int iteration = 1; ; iteration++)
        {
            Trial trial = Solve(factor, weights, shiftsS);
            if (!Array.Exists(trial.Unknowns, double.IsNormal))
                return null;
            if (!hasMoved || iteration == MostIterations)
                return trial;
            hasMoved = MoveShifts(trial, weights, shiftsS);
        }
    }

    /// <summary>Returns the condition number of G, which is the root of that of G'G.</summary>
    public double ConditionNumber(double[] weights)
    {
        Vector<double> values = new DenseMatrix(unknowns, unknowns, Normal(weights)).Evd(Symmetricity.Symmetric).EigenValues.Real();
        return Math.Sqrt(values.Maximum() / Math.Max(values.Minimum(), LeastEigenvalueShare * values.Maximum()));
    }

    private static double UsualReachS(StationRecord record, TensorOptions options)
    {
        // A third of the band's middle period keeps a station from skipping half a cycle, which would fit the opposite polarity.
        double thirdOfPeriodS = 1 / (3 * Math.Sqrt(options.LowHz * options.HighHz));
        return Math.Min(NearReachS + (record.DistanceKm / ReachKmPerS), thirdOfPeriodS);
    }

    /// <summary>Gives each station its best shift for the trial's tensor, and returns whether any has moved.</summary>
    [MethodImpl(Lanes.Kernel)]
    private bool MoveShifts(Trial trial, double[] weights, double[] shiftsS)
    {
        double commonS = CommonShiftS(trial, weights);
        double dataVariance = trial.Misfit / Math.Max(1, independentShare * trial.Samples);
        bool hasMoved = false;
        for (int i = 0; i < shiftsS.Length; i++)
        {
            bool hasPrior = weights[i] > 0 && reachesS[i] > 0;
            double priorWeight = hasPrior ? dataVariance / weights[i] / Statistics.Square(reachesS[i] / 2) : 0;
            double nextS = Stations[i].BestShiftS(commonS, reachesS[i], priorWeight, trial.Unknowns);
            hasMoved |= Math.Abs(nextS - shiftsS[i]) > SettledSamples * intervalS;
            shiftsS[i] = nextS;
        }

        return hasMoved;
    }

    /// <summary>
    /// Returns the mean of the free shifts, after a Newton step that moves them all together. Without that step a strong prior would hold
    /// each to the others, and none could leave the start.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private double CommonShiftS(Trial trial, double[] weights)
    {
        double stepS = intervalS / 2;
        double sumS = 0;
        int count = 0;
        double slope = 0;
        double curvature = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] == 0 || Stations[i].Record.ShiftS is not null)
                continue;
            double shiftS = trial.ShiftsS[i];
            sumS += shiftS;
            count++;

            double early = Stations[i].Misfit(shiftS - stepS, trial.Unknowns);
            double middle = Stations[i].Misfit(shiftS, trial.Unknowns);
            double late = Stations[i].Misfit(shiftS + stepS, trial.Unknowns);
            slope += weights[i] * (late - early) / 2;
            curvature += weights[i] * (late + early - (2 * middle));
        }

        double meanS = sumS / Math.Max(1, count);
        double newtonStepS = curvature > 0 ? Math.Clamp(stepS * slope / curvature, -intervalS, intervalS) : 0;
        return Math.Clamp(meanS - newtonStepS, leastCommonS, mostCommonS);
    }

    /// <summary>Sums the weighted G'G of the stations, without the isotropic row and column if the tensor is deviatoric.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double[] Normal(double[] weights)
    {
        double[] matrix = new double[unknowns * unknowns];
        for (int station = 0; station < weights.Length; station++)
        {
            for (int i = 0; i < matrix.Length; i++)
                matrix[i] += weights[station] * Stations[station].Normal[(i / unknowns * StationEquations.Elements) + (i % unknowns)];
        }

        return matrix;
    }

    /// <summary>A little damping sets what the stations cannot see at all to zero; the condition number tells of it.</summary>
    private CholeskyFactor? Factor(double[] weights)
    {
        double[] matrix = Normal(weights);
        double damping = DampingShare * matrix.Max();
        for (int i = 0; i < unknowns; i++)
            matrix[i * (unknowns + 1)] += damping;
        return double.IsNormal(damping) ? new CholeskyFactor(matrix, unknowns) : null;
    }

    [MethodImpl(Lanes.Kernel)]
    private Trial Solve(CholeskyFactor factor, double[] weights, double[] shiftsS)
    {
        double[] solved = new double[unknowns];
        for (int station = 0; station < weights.Length; station++)
        {
            for (int i = 0; i < unknowns && weights[station] > 0; i++)
                solved[i] += weights[station] * Stations[station].Correlation(shiftsS[station], i);
        }

        factor.SolveInPlace(solved);
        double misfit = 0;
        double energy = 0;
        int count = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] > 0)
            {
                misfit += weights[i] * Stations[i].Misfit(shiftsS[i], solved);
                energy += weights[i] * Stations[i].Energy(shiftsS[i]);
                count += samples[i];
            }
        }

        return new(this, solved, shiftsS, misfit, energy, count);
    }
}
