using System.Runtime.CompilerServices;
using Larzeh.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.MomentTensors;

/// <summary>A tensor with the shifts that go with it.</summary>
internal sealed record Trial(DepthSystem System, double[] Unknowns, double[] ShiftsS, double Misfit, double Energy, int Samples)
{
    public double VrPercent => 100 * (1 - (Misfit / Energy));

    public DepthFit ToFit() =>
        new(System.DepthKm, StationEquations.TensorOf(Unknowns), VrPercent, Misfit / Math.Max(1, Samples - Unknowns.Length));
}

/// <summary>
/// All stations at one depth. Every fit takes weights, of which zero leaves a station out.
/// </summary>
/// <remarks>
/// The dip-slip functions are a quarter cycle from the strike-slip ones, so a shift of a second can be traded for tens of degrees of
/// dip at almost no cost in fit. A station's shift is therefore not quite free: it has a Gaussian prior about the common one, whose
/// standard deviation is half its reach. Where the waveforms determine a shift, the prior hardly moves it.
/// </remarks>
internal sealed class DepthSystem
{
    private const int MostIterations = 60;
    private const double SettledSamples = 0.01;

    private readonly int unknowns;
    private readonly double leastCommonS,
        mostCommonS,
        intervalS,
        independentShare;
    private readonly double[] reachesS;
    private readonly int[] samples;

    public DepthSystem(
        IReadOnlyList<StationRecord> records,
        double depthKm,
        Func<StationRecord, double, GreensSeries> greens,
        TensorOptions options
    )
    {
        (DepthKm, unknowns, intervalS) = (depthKm, options.IsFull ? 6 : 5, records[0].Motion.IntervalS);
        (leastCommonS, mostCommonS, independentShare) = (-3, 3 + (2 * options.HalfDurationS), options.IndependentPerS * intervalS);

        // A third of the band's middle period keeps a station from slipping by half a cycle, which would fit the opposite sign.
        reachesS =
        [
            .. records.Select(record =>
                options.MaxShiftS ?? Math.Min(2 + (record.DistanceKm / 120), 1 / (3 * Math.Sqrt(options.LowHz * options.HighHz)))
            ),
        ];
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
    /// Starts from common shifts throughout their range, since the iteration only finds the nearest maximum. Null if there is no signal to
    /// fit.
    /// </summary>
    public Trial? Search(double[] weights) =>
        Enumerable
            .Range((int)(leastCommonS / (2 * intervalS)), (int)((mostCommonS - leastCommonS) / (2 * intervalS)) + 1)
            .Select(step =>
                Iterate(weights, [.. Stations.Select(station => Math.Clamp(2 * step * intervalS, station.LeastShiftS, station.MostShiftS))])
            )
            .OfType<Trial>()
            .MaxBy(trial => trial.VrPercent);

    /// <summary>Solves for the tensor and for the shifts by turns, until the shifts stay.</summary>
    [MethodImpl(Lanes.Kernel)]
    public Trial? Iterate(double[] weights, double[] startS)
    {
        double[] shiftsS = [.. startS];
        if (Factor(weights) is not CholeskyFactor factor)
            return null;
        for (int iteration = 1, moved = 1; ; iteration++)
        {
            Trial trial = Solve(factor, weights, shiftsS);
            if (!Array.Exists(trial.Unknowns, double.IsNormal))
                return null;
            if (moved == 0 || iteration == MostIterations)
                return trial;
            double commonS = CommonShiftS(trial, weights),
                variance = trial.Misfit / Math.Max(1, independentShare * trial.Samples);
            moved = 0;
            for (int i = 0; i < shiftsS.Length; i++)
            {
                double stiffness = weights[i] > 0 && reachesS[i] > 0 ? variance / weights[i] / Statistics.Square(reachesS[i] / 2) : 0;
                double nextS = Stations[i].BestShiftS(commonS, reachesS[i], stiffness, trial.Unknowns);
                (moved, shiftsS[i]) = (moved + (Math.Abs(nextS - shiftsS[i]) > SettledSamples * intervalS ? 1 : 0), nextS);
            }
        }
    }

    public double ConditionNumber(double[] weights)
    {
        Vector<double> values = new DenseMatrix(unknowns, unknowns, Normal(weights)).Evd(Symmetricity.Symmetric).EigenValues.Real();
        return Math.Sqrt(values.Maximum() / Math.Max(values.Minimum(), 1e-12 * values.Maximum()));
    }

    /// <summary>
    /// The mean of the free shifts, and then the move of them all that fits best. Without that step a stiff prior would hold each
    /// to the others, and none could leave the start.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private double CommonShiftS(Trial trial, double[] weights)
    {
        double sumS = 0,
            count = 0,
            slope = 0,
            bend = 0,
            stepS = intervalS / 2;
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] == 0 || Stations[i].Record.ShiftS is not null)
                continue;
            (sumS, count) = (sumS + trial.ShiftsS[i], count + 1);
            double early = Stations[i].Misfit(trial.ShiftsS[i] - stepS, trial.Unknowns),
                late = Stations[i].Misfit(trial.ShiftsS[i] + stepS, trial.Unknowns);
            (slope, bend) = (
                slope + (weights[i] * (late - early) / 2),
                bend + (weights[i] * (late + early - (2 * Stations[i].Misfit(trial.ShiftsS[i], trial.Unknowns))))
            );
        }

        return Math.Clamp(
            (sumS / Math.Max(1, count)) - (bend > 0 ? Math.Clamp(stepS * slope / bend, -intervalS, intervalS) : 0),
            leastCommonS,
            mostCommonS
        );
    }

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

    /// <summary>A trace of damping sets what the stations cannot see at all to zero; the condition number tells of it.</summary>
    private CholeskyFactor? Factor(double[] weights)
    {
        double[] matrix = Normal(weights);
        double damping = 1e-10 * matrix.Max();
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
                solved[i] += weights[station] * Stations[station].Right(shiftsS[station], i);
        }

        factor.SolveInPlace(solved);
        var (misfit, energy, count) = (0.0, 0.0, 0);
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] > 0)
            {
                (misfit, energy, count) = (
                    misfit + (weights[i] * Stations[i].Misfit(shiftsS[i], solved)),
                    energy + (weights[i] * Stations[i].Energy(shiftsS[i])),
                    count + samples[i]
                );
            }
        }

        return new(this, solved, shiftsS, misfit, energy, count);
    }
}
