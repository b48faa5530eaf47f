using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.Spectra;

/// <summary>
/// The paper's equation for one choice of records, as unweighted least squares for event i at station j:
/// <code>ln Y_ij − ln Z(R_ij) + π κ0 f = ln E_i − π R_ij / β × f / Q + ln A_j</code>
/// With f / Q as the unknown it is the same at every frequency that has those records. The event terms are eliminated, and what remains is
/// inverted once; any data are then solved for in time that grows only with the records.
/// </summary>
internal sealed class BandSystem
{
    private const double MostInflation = 1e10;

    private readonly int width;

    /// <summary>Each record's row, <see cref="width"/> long: the path's terms, and last its station.</summary>
    private readonly int[] columns,
        starts;
    private readonly double[] factors,
        inverse;

    /// <summary>The conditions' rows: the references' mean, and for a path with nodes the first of them.</summary>
    private readonly List<double[]> gauges = [];
    private readonly double gaugeWeight;

    public BandSystem(RecordGraph graph, bool[] used, int[] references, SpectralOptions options)
    {
        Records = [.. Enumerable.Range(0, used.Length).Where(i => used[i])];
        starts =
        [
            .. Enumerable
                .Range(0, Records.Length + 1)
                .Where(i => i == 0 || i == Records.Length || graph.EventOf[Records[i]] != graph.EventOf[Records[i - 1]]),
        ];
        Events = Array.ConvertAll(starts[..^1], start => graph.EventOf[Records[start]]);
        Stations = [.. Records.Select(record => graph.StationOf[record]).Distinct().Order()];
        References = references.Length == 0 ? Stations : [.. references.Intersect(Stations)];
        (PathSize, width) = (options.PathSize, 1 + Math.Min(2, options.PathSize));
        (columns, factors) = (new int[width * Records.Length], new double[width * Records.Length]);
        NormalEquations data = Accumulate(graph, options),
            system = data.Copy();
        gaugeWeight = Math.Sqrt((double)Records.Length / Stations.Length);
        Constrain(system, options);
        double[]? plain = system.Inverse(MostInflation);
        (inverse, IsUndetermined) = plain is null ? system.PseudoInverse(MostInflation) : (plain, new bool[Size]);
        UsedSvd = plain is null;
        DegreesOfFreedom = Records.Length - Events.Length - data.TraceWith(inverse);
        double[] covariance = NormalEquations.Covariance(inverse, gauges, 1);
        SharedVariances =
        [
            .. Enumerable.Range(0, Size).Select(i => IsUndetermined[i] ? double.NaN : Math.Max(0, covariance[i * (Size + 1)])),
        ];
        EventVariances = [.. Events.Select((_, place) => EventVariance(place, covariance))];
    }

    /// <summary>By their places in the graph.</summary>
    public int[] Records { get; }

    public int[] Events { get; }

    public int[] Stations { get; }

    /// <summary>Those that have records here.</summary>
    public int[] References { get; }

    public int PathSize { get; }

    public bool UsedSvd { get; }

    public bool[] IsUndetermined { get; }

    public double DegreesOfFreedom { get; }

    /// <summary>For residuals of unit variance: of the path's unknowns and then the stations'. NaN if not determined.</summary>
    public double[] SharedVariances { get; }

    public double[] EventVariances { get; }

    private int Size => PathSize + Stations.Length;

    /// <summary>The unknowns that fit some data, by <see cref="Records"/>, which are left as their residuals.</summary>
    /// <param name="data">The left side of the equation.</param>
    /// <param name="conditions">The references' mean ln A, and the path's value at its first node.</param>
    [MethodImpl(Lanes.Kernel)]
    public (double[] Shared, double[] Events) Solve(double[] data, (double Reference, double FirstNode) conditions = default)
    {
        double[] right = new double[Size],
            events = new double[Events.Length];
        TakeMeans(data, events);
        for (int i = 0, j = 0; i < data.Length; i++)
        {
            for (int end = j + width; j < end; j++)
                right[columns[j]] += factors[j] * data[i];
        }

        for (int i = 0; i < gauges.Count; i++)
            Dense.AddScaled(right, gaugeWeight * (i == 0 ? conditions.Reference : conditions.FirstNode), gauges[i]);
        double[] shared = Dense.Product(inverse, right);
        for (int i = 0, j = 0; i < data.Length; i++)
        {
            for (int end = j + width; j < end; j++)
                data[i] -= factors[j] * shared[columns[j]];
        }

        TakeMeans(data, events);
        return (shared, events);
    }

    [MethodImpl(Lanes.Kernel)]
    private void TakeMeans(double[] data, double[] events)
    {
        for (int place = 0; place < events.Length; place++)
        {
            Span<double> own = data.AsSpan(starts[place]..starts[place + 1]);
            double mean = 0;
            foreach (double value in own)
                mean += value;
            events[place] += mean /= own.Length;
            foreach (ref double value in own)
                value -= mean;
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private NormalEquations Accumulate(RecordGraph graph, SpectralOptions options)
    {
        double[]? nodesKm = options.NodesKm?.ToArray();
        var system = new EventElimination(Size, own: 1);
        for (int i = 0, next = 1; i < Records.Length; i++)
        {
            Span<int> at = columns.AsSpan(i * width, width);
            Span<double> row = factors.AsSpan(i * width, width);
            double km = graph.Records[Records[i]].DistanceKm;
            if (nodesKm is not null && Knots.Place(nodesKm, km) is var (below, share))
                (at[0], at[1], row[0], row[1]) = (below, below + 1, 1 - share, share);
            else
                row[0] = -Math.PI * km / options.Rock.BetaKmS;
            (at[^1], row[^1]) = (PathSize + Array.BinarySearch(Stations, graph.StationOf[Records[i]]), 1);
            system.AddWithLevel(at, row, 0, 1);
            if (i + 1 < starts[next])
                continue;
            system.EndLevel(isFree: true);
            next++;
        }

        return system.Equations();
    }

    private void Constrain(NormalEquations system, SpectralOptions options)
    {
        gauges.Add(new double[Size]);
        foreach (int station in References)
            gauges[0][PathSize + Array.BinarySearch(Stations, station)] = gaugeWeight / References.Length;
        if (options.NodesKm is { } nodes)
        {
            gauges.Add([gaugeWeight, .. new double[Size - 1]]);

            // The second difference in ln R, which is zero for any power of distance.
            for (int i = 1; i + 1 < nodes.Count && options.Smoothing > 0; i++)
            {
                double share = Math.Log(nodes[i] / nodes[i - 1]) / Math.Log(nodes[i + 1] / nodes[i - 1]),
                    weight = 2 * options.Smoothing;
                system.AddRow([.. new double[i - 1], weight * (1 - share), -weight, weight * share], 0);
            }
        }

        gauges.ForEach(gauge => system.AddRow(gauge, 0));
    }

    [MethodImpl(Lanes.Kernel)]
    private double EventVariance(int place, double[] covariance)
    {
        int from = starts[place] * width,
            to = starts[place + 1] * width,
            count = starts[place + 1] - starts[place],
            size = Size;
        double sum = 0;
        for (int a = from; a < to; a++)
        {
            if (IsUndetermined[columns[a]] && factors[a] != 0)
                return double.NaN;
            for (int b = from; b < to; b++)
                sum += factors[a] * covariance[(columns[a] * size) + columns[b]] * factors[b];
        }

        return (1.0 / count) + (Math.Max(0, sum) / count / count);
    }
}
