using System.Runtime.CompilerServices;
using Larzeh.Catalogs;
using Larzeh.Numerics;

namespace Larzeh.Magnitudes;

/// <summary>The unknowns that all events share, the curve's and then the stations', with their covariance by rows.</summary>
internal sealed record ScaleFit(double[] Unknowns, double Sigma, double DegreesOfFreedom, double[] Covariance);

/// <summary>
/// The equation of Nemati, Ghods and Ghassemi as unweighted least squares, for event i at station j:
/// <code>log10 A_ij = M_i − n log10(R_ij / 100) − k (R_ij − 100) − 3 − S_j,   Σ S_j = 0</code>
/// The magnitudes are eliminated event by event. A curve with nodes takes the place of n, k and the 3.
/// </summary>
internal sealed class ScaleSystem
{
    /// <summary>
    /// In a fit to part of the events, the others keep this weight. It settles what the part leaves open, and moves nothing else.
    /// </summary>
    private const double BackgroundWeight = 1e-8;

    /// <summary>This damping outweighs those other events, so that a station without readings in the part gets no correction.</summary>
    private const double BlindDamping = 1e4 * BackgroundWeight;

    /// <summary>An unknown whose variance is this many times what it would be alone is taken as undetermined.</summary>
    private const double MostInflation = 1e9;

    /// <summary>Fewer degrees of freedom are none. Smoothing and rounding make their number fractional.</summary>
    private const double LeastFreedom = 0.5;

    /// <summary>A node whose diagonal in the normal equations is below this has no readings; the rest is rounding.</summary>
    private const double EmptyDiagonal = 1e-9;

    private readonly CalibrationOptions options;
    private readonly AttenuationCurve form;

    /// <summary>The entries of a row: its curve terms, which are two nodes or else n, k and the level, and last its station.</summary>
    private readonly int width;

    /// <summary>The sparse design matrix, with <see cref="width"/> columns and their factors for each amplitude.</summary>
    private readonly int[] columns;
    private readonly double[] factors;

    /// <summary>The normal equations of all amplitudes.</summary>
    private readonly Lazy<NormalEquations> whole;

    /// <param name="set">The readings.</param>
    /// <param name="options">The form of the curve, and what is held.</param>
    /// <param name="like">A system of the same readings, whose rows are shared if both curves have n and k.</param>
    public ScaleSystem(ReadingSet set, CalibrationOptions options, ScaleSystem? like = null)
    {
        Set = set;
        this.options = options;
        form = options.Form;
        width = form is NodeCurve ? 3 : 4;
        whole = new(() => Accumulate(null, null));
        Stations = [.. set.Amplitudes.Select(amplitude => amplitude.Station).Distinct().Order()];
        Held = [.. Enumerable.Range(0, set.EventCount).Select(HeldMagnitude)];
        bool sharesRows = like?.form is ParametricCurve && form is ParametricCurve;
        (columns, factors) = sharesRows ? (like!.columns, like.factors) : DesignMatrix();
    }

    public ReadingSet Set { get; }

    /// <summary>The stations that have readings, in the order of their unknowns.</summary>
    public int[] Stations { get; }

    /// <summary>The magnitude at which each event is held; null for one that is solved for.</summary>
    public double?[] Held { get; }

    public int CurveSize => form.Parameters.Length;

    public int Size => CurveSize + Stations.Length;

    public AttenuationCurve CurveOf(double[] unknowns) => form.With(unknowns[..CurveSize]);

    /// <summary>The place of a station's correction among the unknowns.</summary>
    public int UnknownOf(int station) => CurveSize + Array.BinarySearch(Stations, station);

    /// <summary>Fits the amplitudes that are used, or all if that is null, and estimates the errors from the residuals.</summary>
    /// <exception cref="NoResultException">They do not determine the unknowns.</exception>
    public ScaleFit Fit(bool[]? used)
    {
        NormalEquations data = used is null ? whole.Value : Accumulate(null, used);
        NormalEquations constrained = data.Copy();
        List<double[]> gauges = Constrain(constrained);
        double[] inverse = constrained.Inverse(MostInflation) ?? throw Undetermined(data);
        double[] unknowns = constrained.Solve()!;
        foreach (var (index, value) in Fixed())
        {
            unknowns[index] = value;
            inverse[(index * Size) + index] = 0;
        }

        int readings = used?.Count(isUsed => isUsed) ?? Set.Amplitudes.Length;
        int freeEvents = Held.Count(held => held is null);
        double freedom = readings - freeEvents - data.TraceWith(inverse);
        if (freedom < LeastFreedom)
            throw Set.Log.Exhausted("There are no more readings than unknowns, so nothing shows how well a scale fits");
        double variance = Residuals(unknowns, used).Where((_, i) => used?[i] != false).Sum(Statistics.Square) / freedom;
        return new(unknowns, Math.Sqrt(variance), freedom, NormalEquations.Covariance(inverse, gauges, variance));
    }

    /// <summary>Solves for the unknowns when each event counts as often as its weight says; null if they cannot be found.</summary>
    /// <param name="eventWeights">The weight of each event.</param>
    /// <param name="used">Whether each amplitude is used; null uses all.</param>
    /// <param name="isBlind">Whether a station without readings gets no correction, and not that of the other events.</param>
    public double[]? Solve(int[] eventWeights, bool[]? used, bool isBlind = false)
    {
        NormalEquations system = Accumulate(eventWeights, used);
        system.Add(whole.Value, BackgroundWeight);
        if (isBlind)
        {
            for (int i = CurveSize; i < Size; i++)
                system.Damp(i, BlindDamping);
        }

        Constrain(system);
        return system.Solve();
    }

    /// <summary>The station magnitude of one amplitude: log10 A − log10 A0 + S.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Magnitude(int row, double[] unknowns)
    {
        double magnitude = Set.Amplitudes[row].LogMm;
        for (int j = row * width; j < (row + 1) * width; j++)
            magnitude += factors[j] * unknowns[columns[j]];
        return magnitude;
    }

    /// <summary>Each station magnitude minus its event's, which is the held one or the mean of those that are used.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double[] Residuals(double[] unknowns, bool[]? used, bool usesHeld = true)
    {
        double[] residuals = new double[Set.Amplitudes.Length];
        for (int place = 0; place < Set.EventCount; place++)
        {
            var (start, end) = Set.Span(place);
            double sum = 0;
            double count = 0;
            for (int i = start; i < end; i++)
            {
                residuals[i] = Magnitude(i, unknowns);
                if (used?[i] == false)
                    continue;
                sum += residuals[i];
                count++;
            }

            double magnitude = (usesHeld ? Held[place] : null) ?? (sum / count);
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

        // The sum of the event's rows, of which only the few columns that occur are kept.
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

    /// <summary>Builds the normal equations of the shared unknowns, eliminating each event's magnitude as its rows end.</summary>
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
                        (Held[place] ?? 0) - Set.Amplitudes[i].LogMm,
                        weight
                    );
                }
            }

            system.EndLevel(isFree: Held[place] is null);
        }

        return system.Equations();
    }

    private double? HeldMagnitude(int place)
    {
        string eventId = Set.ReadingOf(Set.Event(place)[0]).EventId;
        return options.HeldMagnitudes.TryGetValue(eventId, out double held) ? held : null;
    }

    private (int[] Columns, double[] Factors) DesignMatrix()
    {
        int[] rowColumns = new int[width * Set.Amplitudes.Length];
        double[] rowFactors = new double[rowColumns.Length];
        foreach (var (i, amplitude) in Set.Amplitudes.Index())
        {
            int row = i * width;
            var (first, count) = form.Terms(amplitude.Km, rowFactors.AsSpan(row, width));
            for (int j = 0; j < count; j++)
                rowColumns[row + j] = first + j;
            rowColumns[row + count] = UnknownOf(amplitude.Station);
            rowFactors[row + count] = 1;
        }

        return (rowColumns, rowFactors);
    }

    /// <summary>Adds the smoothing, Σ S_j = 0, the anchor, and the values of n and k that are held.</summary>
    /// <returns>The gauges: the rows that only choose among equally good solutions.</returns>
    private List<double[]> Constrain(NormalEquations system)
    {
        if (options.Smoothing > 0)
            AddSmoothing(system);

        // Any weight gives the same solution; this one keeps the matrix well conditioned.
        double weight = Math.Sqrt((double)Set.Amplitudes.Length / Stations.Length);
        List<double[]> gauges = [AddZeroSumOfCorrections(system, weight)];
        if (options.HeldMagnitudes.Count == 0)
            gauges.Add(AddAnchor(system, weight));

        foreach (var (index, value) in Fixed())
            system.Hold(index, value);
        return gauges;
    }

    /// <summary>Adds the rows D'D, where D takes the differences of neighbouring nodes.</summary>
    private void AddSmoothing(NormalEquations system)
    {
        for (int node = 0; node < CurveSize; node++)
        {
            double[] row = new double[CurveSize];
            foreach (int neighbour in (ReadOnlySpan<int>)[node - 1, node + 1])
            {
                if (neighbour < 0 || neighbour >= CurveSize)
                    continue;
                row[node] += options.Smoothing;
                row[neighbour] = -options.Smoothing;
            }

            system.AddRow(row, 0);
        }
    }

    private double[] AddZeroSumOfCorrections(NormalEquations system, double weight)
    {
        double[] row = new double[Size];
        row.AsSpan(CurveSize).Fill(weight / Math.Sqrt(Stations.Length));
        system.AddRow(row, 0);
        return row;
    }

    private double[] AddAnchor(NormalEquations system, double weight)
    {
        double[] terms = new double[AttenuationCurve.MostTerms];
        var (first, count) = form.Terms(options.AnchorKm, terms);
        double[] row = new double[Size];
        for (int i = 0; i < count; i++)
            row[first + i] = weight * terms[i];
        system.AddRow(row, weight * options.AnchorLevel);
        return row;
    }

    private IEnumerable<(int Index, double Value)> Fixed()
    {
        if (options.FixedN is double n)
            yield return (ParametricCurve.NIndex, n);
        if (options.FixedKPerKm is double k)
            yield return (ParametricCurve.KIndex, k);
    }

    /// <summary>Says why the readings leave an unknown open, and what may help.</summary>
    private NoResultException Undetermined(NormalEquations data)
    {
        if (form is not NodeCurve curve)
        {
            return new(
                "The readings cannot tell n and k from the station corrections: each station needs events at different distances. "
                    + "Add events, or hold n and k."
            );
        }

        IEnumerable<double> emptyKm = curve.NodesKm.Where((_, i) => data.Diagonal(i) < EmptyDiagonal);
        string[] empty = [.. emptyKm.Select(km => FormattableString.Invariant($"{km}"))];
        string cause =
            empty.Length > 0 ? $"No readings bear on the nodes at {NameList.Of(empty)} km." : "The readings do not determine all nodes.";
        return new($"{cause} Use fewer nodes, or smooth the curve.");
    }
}
