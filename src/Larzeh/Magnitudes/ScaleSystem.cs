using System.Runtime.CompilerServices;
using Larzeh.Catalogs;
using Larzeh.Numerics;

namespace Larzeh.Magnitudes;

/// <summary>The unknowns that all events share, the curve's and then the stations', with their covariance by rows.</summary>
internal sealed record ScaleFit(double[] Unknowns, double Sigma, double DegreesOfFreedom, double[] Covariance);

/// <summary>
/// The paper's equation as unweighted least squares, for event i at station j:
/// <code>log10 A_ij = M_i − n log10(R_ij / 100) − k (R_ij − 100) − 3 − S_j,   Σ S_j = 0</code>
/// The magnitudes are eliminated event by event. A curve with nodes takes the place of n, k and the 3.
/// </summary>
internal sealed class ScaleSystem
{
    /// <summary>
    /// In a fit to part of the events, the others keep this weight. It settles what the part leaves open, and moves nothing else.
    /// </summary>
    private const double TraceWeight = 1e-8;

    /// <summary>An unknown whose variance is this many times what it would be alone is taken as undetermined.</summary>
    private const double MostInflation = 1e9;

    private readonly CalibrationOptions options;
    private readonly AttenuationCurve form;
    private readonly int width;

    /// <summary>Each datum's row, <see cref="width"/> long: its curve terms, and last its station.</summary>
    private readonly int[] columns;
    private readonly double[] factors;
    private readonly Lazy<NormalEquations> whole;

    /// <param name="set">The readings.</param>
    /// <param name="options">The form of the curve, and what is held.</param>
    /// <param name="like">A system of the same readings, whose rows are shared if both curves have n and k.</param>
    public ScaleSystem(ReadingSet set, CalibrationOptions options, ScaleSystem? like = null)
    {
        (Set, this.options, form, whole) = (set, options, options.Form, new(() => Accumulate(null, null)));
        Stations = [.. set.Data.Select(datum => datum.Station).Distinct().Order()];
        Held =
        [
            .. Enumerable
                .Range(0, set.EventCount)
                .Select(place =>
                    options.HeldMagnitudes.TryGetValue(set.ReadingOf(set.Event(place)[0]).EventId, out double held) ? held : (double?)null
                ),
        ];
        width = form is NodeCurve ? 3 : 4;
        if (like?.form is ParametricCurve && form is ParametricCurve)
        {
            (columns, factors) = (like.columns, like.factors);
            return;
        }

        (columns, factors) = (new int[width * set.Data.Length], new double[width * set.Data.Length]);
        foreach (var (i, datum) in set.Data.Index())
        {
            var (first, count) = form.Terms(datum.Km, factors.AsSpan(i * width, width));
            for (int j = 0; j < count; j++)
                columns[(i * width) + j] = first + j;
            (columns[(i * width) + count], factors[(i * width) + count]) = (CurveSize + Array.BinarySearch(Stations, datum.Station), 1);
        }
    }

    public ReadingSet Set { get; }

    /// <summary>The stations that have readings, in the order of their unknowns.</summary>
    public int[] Stations { get; }

    /// <summary>By event.</summary>
    public double?[] Held { get; }

    public int CurveSize => form.Parameters.Length;

    public int Size => CurveSize + Stations.Length;

    public AttenuationCurve CurveOf(double[] unknowns) => form.With(unknowns[..CurveSize]);

    /// <summary>The fit to the data that are used; null uses all.</summary>
    /// <exception cref="NoResultException">They do not determine the unknowns.</exception>
    public ScaleFit Fit(bool[]? used)
    {
        NormalEquations data = used is null ? whole.Value : Accumulate(null, used),
            system = data.Copy();
        List<double[]> gauges = Constrain(system);
        double[] inverse = system.Inverse(MostInflation) ?? throw Undetermined(data);
        double[] unknowns = system.Solve()!;
        foreach (var (index, value) in Fixed())
            (unknowns[index], inverse[index * (Size + 1)]) = (value, 0);

        double freedom = (used?.Count(use => use) ?? Set.Data.Length) - Held.Count(held => held is null) - data.TraceWith(inverse);
        if (freedom < 0.5)
            throw Set.Findings.Exhausted("There are no more readings than unknowns, so nothing shows how well a scale fits");
        double variance = Residuals(unknowns, used).Where((_, i) => used?[i] != false).Sum(Statistics.Square) / freedom;

        return new(unknowns, Math.Sqrt(variance), freedom, NormalEquations.Covariance(inverse, gauges, variance));
    }

    /// <summary>The unknowns when each event counts as often as its weight says; null if they cannot be found.</summary>
    /// <param name="eventWeights">By event.</param>
    /// <param name="used">By datum; null uses all.</param>
    /// <param name="isBlind">Whether a station without readings gets no correction, and not that of the other events.</param>
    public double[]? Solve(int[] eventWeights, bool[]? used, bool isBlind = false)
    {
        NormalEquations system = Accumulate(eventWeights, used);
        system.Add(whole.Value, TraceWeight);
        for (int i = CurveSize; i < Size && isBlind; i++)
            system.Damp(i, 1e4 * TraceWeight);
        Constrain(system);
        return system.Solve();
    }

    /// <summary>The station magnitude of a datum.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Magnitude(int datum, double[] unknowns)
    {
        double magnitude = Set.Data[datum].LogMm;
        for (int j = datum * width; j < (datum + 1) * width; j++)
            magnitude += factors[j] * unknowns[columns[j]];
        return magnitude;
    }

    /// <summary>Each station magnitude less its event's, which is the held one or the mean of those that are used.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double[] Residuals(double[] unknowns, bool[]? used, bool holds = true)
    {
        double[] residuals = new double[Set.Data.Length];
        for (int place = 0; place < Set.EventCount; place++)
        {
            var (start, end) = Set.Span(place);
            double sum = 0,
                count = 0;
            for (int i = start; i < end; i++)
            {
                residuals[i] = Magnitude(i, unknowns);
                if (used?[i] != false)
                    (sum, count) = (sum + residuals[i], count + 1);
            }

            double magnitude = (holds ? Held[place] : null) ?? (sum / count);
            for (int i = start; i < end; i++)
                residuals[i] -= magnitude;
        }

        return residuals;
    }

    /// <summary>What the errors of the curve and the corrections add to the variance of an event's magnitude.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double VarianceOfMean(int place, bool[] used, double[] covariance)
    {
        var (start, end) = Set.Span(place);
        var sum = new List<(int Column, double Factor)>();
        for (int j = start * width; j < end * width; j++)
        {
            int known = 0;
            while (known < sum.Count && sum[known].Column != columns[j])
                known++;
            if (known == sum.Count)
                sum.Add((columns[j], 0));
            sum[known] = (columns[j], sum[known].Factor + (used[j / width] ? factors[j] : 0));
        }

        double variance = 0;
        foreach (var (row, factor) in sum)
        {
            foreach (var (column, other) in sum)
                variance += factor * covariance[(row * Size) + column] * other;
        }

        return Math.Max(0, variance) / Statistics.Square(used.AsSpan(start, end - start).Count(true));
    }

    [MethodImpl(Lanes.Kernel)]
    private NormalEquations Accumulate(int[]? eventWeights, bool[]? used)
    {
        var system = new EventElimination(Size, own: 1);
        for (int place = 0; place < Set.EventCount; place++)
        {
            int weight = eventWeights?[place] ?? 1;
            var (start, end) = Set.Span(place);
            for (int i = start; i < end && weight > 0; i++)
            {
                if (used?[i] != false)
                {
                    system.AddWithLevel(
                        columns.AsSpan(i * width, width),
                        factors.AsSpan(i * width, width),
                        (Held[place] ?? 0) - Set.Data[i].LogMm,
                        weight
                    );
                }
            }

            system.EndLevel(isFree: Held[place] is null);
        }

        return system.Equations();
    }

    /// <summary>Adds the smoothing and the held values. Returns the rows that only choose among equally good solutions.</summary>
    private List<double[]> Constrain(NormalEquations system)
    {
        for (int node = 0; node < CurveSize && options.Smoothing > 0; node++)
        {
            double[] row = new double[CurveSize];
            foreach (int neighbour in ((int[])[node - 1, node + 1]).Where(other => other >= 0 && other < CurveSize))
                (row[node], row[neighbour]) = (row[node] + options.Smoothing, -options.Smoothing);
            system.AddRow(row, 0);
        }

        // Any weight gives the same solution; this one keeps the matrix well conditioned.
        double weight = Math.Sqrt((double)Set.Data.Length / Stations.Length);
        List<double[]> gauges =
        [
            [.. Enumerable.Range(0, Size).Select(i => i < CurveSize ? 0 : weight / Math.Sqrt(Stations.Length))],
        ];
        system.AddRow(gauges[0], 0);
        if (options.HeldMagnitudes.Count == 0)
        {
            double[] terms = new double[AttenuationCurve.MostTerms],
                anchor = new double[Size];
            var (first, count) = form.Terms(options.AnchorKm, terms);
            for (int i = 0; i < count; i++)
                anchor[first + i] = weight * terms[i];
            system.AddRow(anchor, weight * options.AnchorLevel);
            gauges.Add(anchor);
        }

        foreach (var (index, value) in Fixed())
            system.Hold(index, value);
        return gauges;
    }

    private IEnumerable<(int Index, double Value)> Fixed()
    {
        if (options.FixedN is double n)
            yield return (ParametricCurve.NIndex, n);
        if (options.FixedKPerKm is double k)
            yield return (ParametricCurve.KIndex, k);
    }

    private NoResultException Undetermined(NormalEquations data)
    {
        if (form is not NodeCurve curve)
        {
            return new(
                "The readings cannot tell n and k from the station corrections: each station needs events at different distances. "
                    + "Add events, or hold n and k."
            );
        }

        string[] empty = [.. curve.NodesKm.Where((_, i) => data.Diagonal(i) < 1e-9).Select(km => FormattableString.Invariant($"{km}"))];
        return new(
            (empty.Length > 0 ? $"No readings bear on the nodes at {NameList.Of(empty)} km." : "The readings do not determine all nodes.")
                + " Use fewer nodes, or smooth the curve."
        );
    }
}
