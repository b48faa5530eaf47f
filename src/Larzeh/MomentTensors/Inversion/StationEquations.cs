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

    /// <summary>Two sampling intervals are the same within this share, since files hold them as floats.</summary>
    private const double IntervalTolerance = 1e-4;

    /// <summary>Cubic interpolation needs this many more shifts at each end.</summary>
    private const int MarginShifts = 2;

    /// <summary>The unknowns are in this unit, which keeps the equations near one for common events.</summary>
    private const double UnitNm = 1e15;

    private static readonly double RootHalf = Math.Sqrt(0.5);
    private static readonly double RootSixth = Math.Sqrt(1.0 / 6);
    private static readonly double RootThird = Math.Sqrt(1.0 / 3);

    /// <summary>
    /// The basis is orthonormal, so that the condition number means the same at any azimuth. The isotropic tensor is last.
    /// </summary>
    private static readonly MomentTensor[] Basis =
    [
        new(RootHalf, -RootHalf, 0, 0, 0, 0),
        new(0, 0, 0, RootHalf, 0, 0),
        new(0, 0, 0, 0, RootHalf, 0),
        new(0, 0, 0, 0, 0, RootHalf),
        new(-RootSixth, -RootSixth, 2 * RootSixth, 0, 0, 0),
        new(RootThird, RootThird, RootThird, 0, 0, 0),
    ];

    private readonly GreensSeries greens;

    // The window is this run of the samples of the Green's functions.
    private readonly int first;
    private readonly int count;

    // These are the data's sample at the start of the window under the first tabulated shift, and that shift.
    private readonly int firstDatum;
    private readonly double firstShiftS;
    private readonly double intervalS;

    /// <summary>This holds G'd and then d'd, at shifts one sample apart.</summary>
    private readonly double[] products;

    /// <exception cref="InvalidOptionException">The intervals differ, or the functions do not reach into the window.</exception>
    public StationEquations(StationRecord record, GreensSeries greens, double leastShiftS, double mostShiftS)
    {
        Record = record;
        this.greens = greens;
        intervalS = record.Motion.IntervalS;
        LeastShiftS = record.ShiftS ?? leastShiftS;
        MostShiftS = record.ShiftS ?? mostShiftS;
        Motion data = record.Motion;
        Motion[] columns = Array.ConvertAll(Basis, tensor => greens.Seismogram(tensor.Scaled(UnitNm), record.AzimuthDeg));
        first = Math.Max(0, columns[0].IndexOf(record.WindowStartS));
        count = Math.Min(columns[0].Length - 1, columns[0].IndexOf(record.WindowEndS)) - first + 1;
        if (Math.Abs((intervalS / greens.IntervalS) - 1) > IntervalTolerance || count < 2)
        {
            throw new InvalidOptionException(
                $"The Green's functions of {record.Channel.Station} have another interval than its record, or miss its window."
            );
        }

        firstDatum = data.IndexOf(WindowStartS + LeastShiftS) - MarginShifts;
        firstShiftS = data.StartS + (firstDatum * intervalS) - WindowStartS;
        int shifts = (int)((MostShiftS - firstShiftS) / intervalS) + (2 * MarginShifts);
        products = new double[(Elements + 1) * shifts];
        foreach (int component in data.Components)
        {
            double[][] windowed = [.. columns.Select(column => column[component]!.Skip(first).Take(count).ToArray())];
            Add(windowed, Cut(data[component]!, count + shifts));
        }
    }

    public StationRecord Record { get; }

    public double LeastShiftS { get; }

    public double MostShiftS { get; }

    /// <summary>G'G, by rows.</summary>
    public double[] Normal { get; } = new double[Elements * Elements];

    public int Samples => count * Record.Motion.Components.Count();

    private double WindowStartS => greens.StartS + (first * greens.IntervalS);

    /// <summary>Sums the basis tensors, each times its unknown.</summary>
    public static MomentTensor TensorOf(double[] unknowns)
    {
        double[] elements = new double[Elements];
        for (int element = 0; element < Elements; element++)
            elements[element] = UnitNm * unknowns.Select((size, i) => size * Basis[i].Elements[element]).Sum();
        return MomentTensor.Of(elements);
    }

    /// <summary>Returns an element of G'd: the correlation of the shifted data with one basis tensor's synthetics.</summary>
    public double Correlation(double shiftS, int element) =>
        Interpolate(products.AsSpan(element), Elements + 1, (shiftS - firstShiftS) / intervalS);

    /// <summary>Returns d'd, the energy of the shifted data in the window.</summary>
    public double Energy(double shiftS) => Correlation(shiftS, Elements);

    /// <summary>Returns s's, the energy of the synthetics.</summary>
    public double SyntheticEnergy(double[] unknowns)
    {
        double sum = 0;
        for (int i = 0; i < unknowns.Length; i++)
            sum += unknowns[i] * Dense.Dot(Normal.AsSpan(i * Elements, unknowns.Length), unknowns);
        return sum;
    }

    /// <summary>Returns the sum of the squared residuals, d'd − 2 m'G'd + s's.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Misfit(double shiftS, double[] unknowns)
    {
        double misfit = Energy(shiftS) + SyntheticEnergy(unknowns);
        for (int i = 0; i < unknowns.Length; i++)
            misfit -= 2 * unknowns[i] * Correlation(shiftS, i);
        return Math.Max(0, misfit);
    }

    /// <summary>
    /// The shift, within reach of the common one, at which the misfit to the full synthetic is least together with a cost of
    /// <paramref name="priorWeight"/> for each squared second from it. The data keep their energy, so that moving it out of the window
    /// gains
    /// nothing.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public double BestShiftS(double commonS, double reachS, double priorWeight, double[] unknowns)
    {
        double leastS = Math.Clamp(commonS - reachS, LeastShiftS, MostShiftS);
        double mostS = Math.Clamp(commonS + reachS, LeastShiftS, MostShiftS);
        if (leastS == mostS)
            return leastS;

        // The cost is tabulated at whole samples, with one more at each end for the parabola.
        int from = (int)((leastS - firstShiftS) / intervalS) - 1;
        int best = 1;
        double energy = Energy(Math.Clamp(commonS, leastS, mostS));
        Span<double> costs = stackalloc double[(int)((mostS - firstShiftS) / intervalS) + 3 - from];
        for (int i = 0; i < costs.Length; i++)
        {
            ReadOnlySpan<double> own = products.AsSpan((Elements + 1) * (from + i), Elements + 1);
            double penalty = priorWeight * Statistics.Square(firstShiftS + ((from + i) * intervalS) - commonS);
            double match = own[Elements] > 0 ? 2 * Dense.Dot(unknowns, own) * Math.Sqrt(energy / own[Elements]) : 0;
            costs[i] = penalty - match;
            if (i > 0 && i < costs.Length - 1 && costs[i] < costs[best])
                best = i;
        }

        // A parabola through the least cost and its neighbours places the shift between samples.
        double curvature = costs[best - 1] - (2 * costs[best]) + costs[best + 1];
        double between = curvature > 0 ? Math.Clamp((costs[best - 1] - costs[best + 1]) / (2 * curvature), -1, 1) : 0;
        return Math.Clamp(firstShiftS + ((from + best + between) * intervalS), leastS, mostS);
    }

    /// <summary>The data and the synthetics in the window.</summary>
    public (Motion Observed, Motion Synthetic) Traces(double shiftS, MomentTensor tensor)
    {
        Motion window = Record.Motion with { StartS = WindowStartS };
        Motion whole = greens.Seismogram(tensor, Record.AzimuthDeg);
        double place = (shiftS - firstShiftS) / intervalS;
        return (
            window.Select((samples, _) => Moved(Cut(samples, (int)place + count + 3))),
            window.Select((_, component) => [.. whole[component]!.Skip(first).Take(count)])
        );

        double[] Moved(double[] samples) => [.. Enumerable.Range(0, count).Select(i => Interpolate(samples, 1, place + i))];
    }

    /// <summary>The cubic through the four nearest values, which is exact on a sample and within 0.1 % at ten samples a period.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static double Interpolate(ReadOnlySpan<double> values, int stride, double place)
    {
        int at = (int)place;
        double t = place - at;
        return (t * (t - 1) * (((t + 1) * values[(at + 2) * stride]) - ((t - 2) * values[(at - 1) * stride])) / 6)
            + ((t + 1) * (t - 2) * (((t - 1) * values[at * stride]) - (t * values[(at + 1) * stride])) / 2);
    }

    /// <summary>Returns the data from the first tabulated shift on, with zeros beyond their ends.</summary>
    private double[] Cut(IReadOnlyList<double> samples, int length) =>
        [.. Enumerable.Range(firstDatum, length).Select(i => i >= 0 && i < samples.Count ? samples[i] : 0)];

    /// <summary>Adds one component to G'G, and to G'd and d'd at every shift.</summary>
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
