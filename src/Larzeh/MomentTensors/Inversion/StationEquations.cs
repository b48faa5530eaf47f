using System.Runtime.CompilerServices;
using Larzeh.Catalogs;
using Larzeh.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>
/// One station's part of d = G m at one depth, reduced to G'G, and to G'd and d'd at every shift. All that follows, the search for
/// shifts and the bootstrap too, works on these few numbers and never on samples.
/// </summary>
internal sealed class StationEquations
{
    public const int Elements = 6;

    /// <summary>The unknowns are in this unit, which keeps the equations near one for common events.</summary>
    private const double UnitNm = 1e15;

    private static readonly double Half = Math.Sqrt(0.5),
        Sixth = Math.Sqrt(1.0 / 6),
        Third = Math.Sqrt(1.0 / 3);

    /// <summary>Orthonormal, so that the condition number means the same at any azimuth. The isotropic one is last.</summary>
    private static readonly MomentTensor[] Basis =
    [
        new(Half, -Half, 0, 0, 0, 0),
        new(0, 0, 0, Half, 0, 0),
        new(0, 0, 0, 0, Half, 0),
        new(0, 0, 0, 0, 0, Half),
        new(-Sixth, -Sixth, 2 * Sixth, 0, 0, 0),
        new(Third, Third, Third, 0, 0, 0),
    ];

    private readonly GreensSeries greens;
    private readonly int first,
        count;

    /// <summary>The data's sample at the start of the window under the first tabulated shift, and that shift.</summary>
    private readonly int firstDatum;
    private readonly double firstShiftS,
        intervalS;

    /// <summary>At shifts one sample apart: G'd, and then d'd.</summary>
    private readonly double[] products;

    /// <exception cref="InvalidOptionException">The intervals differ, or the functions do not reach into the window.</exception>
    public StationEquations(StationRecord record, GreensSeries greens, double leastShiftS, double mostShiftS)
    {
        (Record, this.greens, intervalS) = (record, greens, record.Motion.IntervalS);
        (LeastShiftS, MostShiftS) = (record.ShiftS ?? leastShiftS, record.ShiftS ?? mostShiftS);
        Motion data = record.Motion;
        Motion[] columns = Array.ConvertAll(Basis, tensor => greens.Seismogram(tensor.Scaled(UnitNm), record.AzimuthDeg));
        first = Math.Max(0, columns[0].IndexOf(record.WindowStartS));
        count = Math.Min(columns[0].Length - 1, columns[0].IndexOf(record.WindowEndS)) - first + 1;
        if (Math.Abs((intervalS / greens.IntervalS) - 1) > 1e-4 || count < 2)
        {
            throw new InvalidOptionException(
                $"The Green's functions of {record.Channel.Station} have another interval than its record, or miss its window."
            );
        }

        // Interpolation needs two more shifts at each end.
        firstDatum = data.IndexOf(WindowStartS + LeastShiftS) - 2;
        firstShiftS = data.StartS + (firstDatum * intervalS) - WindowStartS;
        int shifts = (int)((MostShiftS - firstShiftS) / intervalS) + 4;
        products = new double[(Elements + 1) * shifts];
        foreach (int component in data.Components)
            Add([.. columns.Select(column => column[component]!.Skip(first).Take(count).ToArray())], Cut(data[component]!, count + shifts));
    }

    public StationRecord Record { get; }

    public double LeastShiftS { get; }

    public double MostShiftS { get; }

    /// <summary>G'G, by rows.</summary>
    public double[] Normal { get; } = new double[Elements * Elements];

    public int Samples => count * Record.Motion.Components.Count();

    private double WindowStartS => greens.StartS + (first * greens.IntervalS);

    public static MomentTensor TensorOf(double[] unknowns) =>
        MomentTensor.Of([
            .. Enumerable.Range(0, Elements).Select(e => UnitNm * unknowns.Select((size, i) => size * Basis[i].Elements[e]).Sum()),
        ]);

    /// <summary>An element of G'd.</summary>
    public double Right(double shiftS, int element) => Between(products.AsSpan(element), Elements + 1, (shiftS - firstShiftS) / intervalS);

    /// <summary>d'd.</summary>
    public double Energy(double shiftS) => Right(shiftS, Elements);

    /// <summary>s's.</summary>
    public double SyntheticEnergy(double[] unknowns)
    {
        double sum = 0;
        for (int i = 0; i < unknowns.Length; i++)
            sum += unknowns[i] * Dense.Dot(Normal.AsSpan(i * Elements, unknowns.Length), unknowns);
        return sum;
    }

    [MethodImpl(Lanes.Kernel)]
    public double Misfit(double shiftS, double[] unknowns)
    {
        double misfit = Energy(shiftS) + SyntheticEnergy(unknowns);
        for (int i = 0; i < unknowns.Length; i++)
            misfit -= 2 * unknowns[i] * Right(shiftS, i);
        return Math.Max(0, misfit);
    }

    /// <summary>
    /// The shift, within reach of the common one, at which the misfit to the full synthetic is least together with a cost of
    /// <paramref name="stiffness"/> for each squared second from it. The data keep their energy, so that moving it out of the window gains
    /// nothing.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public double BestShiftS(double commonS, double reachS, double stiffness, double[] unknowns)
    {
        double leastS = Math.Clamp(commonS - reachS, LeastShiftS, MostShiftS),
            mostS = Math.Clamp(commonS + reachS, LeastShiftS, MostShiftS);
        if (leastS == mostS)
            return leastS;
        int from = (int)((leastS - firstShiftS) / intervalS) - 1,
            best = 1;
        double energy = Energy(Math.Clamp(commonS, leastS, mostS));
        Span<double> costs = stackalloc double[(int)((mostS - firstShiftS) / intervalS) + 3 - from];
        for (int i = 0; i < costs.Length; i++)
        {
            ReadOnlySpan<double> own = products.AsSpan((Elements + 1) * (from + i), Elements + 1);
            costs[i] =
                (stiffness * Statistics.Square(firstShiftS + ((from + i) * intervalS) - commonS))
                - (own[Elements] > 0 ? 2 * Dense.Dot(unknowns, own) * Math.Sqrt(energy / own[Elements]) : 0);
            best = i > 0 && i < costs.Length - 1 && costs[i] < costs[best] ? i : best;
        }

        double bend = costs[best - 1] - (2 * costs[best]) + costs[best + 1];
        double between = bend > 0 ? Math.Clamp((costs[best - 1] - costs[best + 1]) / (2 * bend), -1, 1) : 0;
        return Math.Clamp(firstShiftS + ((from + best + between) * intervalS), leastS, mostS);
    }

    /// <summary>The data and the synthetics in the window.</summary>
    public (Motion Observed, Motion Synthetic) Traces(double shiftS, MomentTensor tensor)
    {
        Motion window = Record.Motion with { StartS = WindowStartS },
            whole = greens.Seismogram(tensor, Record.AzimuthDeg);
        double place = (shiftS - firstShiftS) / intervalS;
        return (
            window.Select((samples, _) => Moved(Cut(samples, (int)place + count + 3))),
            window.Select((_, component) => [.. whole[component]!.Skip(first).Take(count)])
        );

        double[] Moved(double[] samples) => [.. Enumerable.Range(0, count).Select(i => Between(samples, 1, place + i))];
    }

    /// <summary>The cubic through the four nearest values, which is exact on a sample and within 0.1 % at ten samples a period.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static double Between(ReadOnlySpan<double> values, int stride, double place)
    {
        int at = (int)place;
        double t = place - at;
        return (t * (t - 1) * (((t + 1) * values[(at + 2) * stride]) - ((t - 2) * values[(at - 1) * stride])) / 6)
            + ((t + 1) * (t - 2) * (((t - 1) * values[at * stride]) - (t * values[(at + 1) * stride])) / 2);
    }

    private double[] Cut(IReadOnlyList<double> samples, int length) =>
        [.. Enumerable.Range(firstDatum, length).Select(i => i >= 0 && i < samples.Count ? samples[i] : 0)];

    private void Add(double[][] columns, double[] data)
    {
        for (int i = 0; i < Normal.Length; i++)
            Normal[i] += Dense.Dot(columns[i / Elements], columns[i % Elements]);
        for (int i = 0; i < products.Length; i++)
        {
            var (shift, element) = Math.DivRem(i, Elements + 1);
            ReadOnlySpan<double> window = data.AsSpan(shift, count);
            products[i] += Dense.Dot(element < Elements ? columns[element] : window, window);
        }
    }
}
