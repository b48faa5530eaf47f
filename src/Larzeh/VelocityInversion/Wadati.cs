using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.VelocityInversion;

/// <summary>
/// Vp/Vs from picks alone. Along any ray the S time is Vp/Vs times the P time, so in every event t_S = a + (Vp/Vs) t_P. One slope
/// is fitted to all events, each with its own intercept, allowing for errors in both times and for bad picks.
/// </summary>
public static class Wadati
{
    private const int LeastPairs = 3,
        LeastFreedom = 5;

    private static readonly OutlierTaper Taper = new(3);

    /// <summary>Fits the events that have P and S at three stations or more. Pn is never paired with Sg, nor Pg with Sn.</summary>
    /// <exception cref="NoResultException">There are too few such pairs, or they give no possible ratio.</exception>
    public static WadatiResult Fit(IEnumerable<SeismicEvent> events, CancellationToken cancellation = default)
    {
        List<Pair[]> groups = [];
        List<SeismicEvent> unused = [];
        foreach (SeismicEvent quake in events)
        {
            cancellation.ThrowIfCancellationRequested();
            if (PairsOf(quake) is { Length: >= LeastPairs } pairs && pairs.Max(pair => pair.P) > pairs.Min(pair => pair.P))
                groups.Add(pairs);
            else
                unused.Add(quake);
        }

        if (groups.Sum(pairs => pairs.Length - 1) <= LeastFreedom)
        {
            throw new NoResultException(
                $"Too few S picks: {groups.Count} of {groups.Count + unused.Count} events have P and S at three stations."
            );
        }

        // The start is the median of the slopes between the early and the late half of each event.
        double ratio = Statistics.Median(
            groups.SelectMany(pairs => pairs.Zip(pairs.Skip(pairs.Length / 2), Slope).Where(double.IsFinite).DefaultIfEmpty(1.73))
        );
        for (int iteration = 0; iteration < 50; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Centre(groups, ratio, fromMedian: iteration == 0);
            double step = groups.Sum(pairs => pairs.Sum(pair => pair.Score(ratio))) / Information(groups, ratio);
            if (!(Math.Abs(step) > 1e-7))
                break;
            ratio += step;
        }

        return ratio is > 1.1 and < 5
            ? Describe(groups, unused, ratio)
            : throw new NoResultException(
                FormattableString.Invariant($"The picks give Vp/Vs = {ratio:0.00}, which no rock has; check their phase names.")
            );

        static double Slope(Pair early, Pair late) => (late.S - early.S) / (late.P - early.P);
    }

    private static Pair[] PairsOf(SeismicEvent quake)
    {
        var picks = quake
            .Picks.Select(pick => (Pick: pick, Phase: PhaseNames.Identify(pick.Phase)))
            .Select(named => (named.Pick, named.Phase, ErrorS: PickErrors.ErrorS(named.Pick)))
            .Where(named => named.Phase is not null && named.ErrorS is not null)
            .OrderBy(named => named.Pick.Time)
            .ToList();
        return
        [
            .. picks
                .GroupBy(named => (named.Pick.Channel.Network, named.Pick.Channel.Station))
                .SelectMany(station =>
                    (
                        from p in station
                        where p.Phase!.Value.Wave == Wave.P
                        from s in station
                        where s.Phase!.Value.Wave == Wave.S && SamePath(p.Phase!.Value.Branch, s.Phase.Value.Branch)
                        select new Pair(quake.Id, station.Key.Station, Seconds(p.Pick), Seconds(s.Pick), p.ErrorS!.Value, s.ErrorS!.Value)
                    ).Take(1)
                )
                .OrderBy(pair => pair.P),
        ];

        double Seconds(Pick pick) => (pick.Time - picks[picks.Count / 2].Pick.Time).TotalSeconds;

        static bool SamePath(Branch p, Branch s) => p == s || p == Branch.First || s == Branch.First;
    }

    /// <summary>Sets each pair's residual from its event's line, its weight, and its P time from the event's weighted mean.</summary>
    private static void Centre(List<Pair[]> groups, double ratio, bool fromMedian)
    {
        foreach (Pair[] pairs in groups)
        {
            double intercept = fromMedian
                ? Statistics.Median(pairs.Select(pair => pair.S - (ratio * pair.P)))
                : Mean(pairs, pair => pair.S - (ratio * pair.P));
            foreach (Pair pair in pairs)
                pair.ResidualS = pair.S - (ratio * pair.P) - intercept;
        }

        double scale = Math.Max(
            1e-3,
            Statistics.RobustDeviation(
                groups.SelectMany(pairs =>
                    pairs.Select(pair => pair.ResidualS * Math.Sqrt(pairs.Length / (pairs.Length - 1.0) / pair.Variance(ratio)))
                )
            )
        );
        foreach (Pair[] pairs in groups)
        {
            foreach (Pair pair in pairs)
                pair.Trust = Math.Max(1e-300, Taper.Weight(pair.ResidualS / (scale * Math.Sqrt(pair.Variance(ratio)))));
            double meanS = Mean(pairs, pair => pair.P),
                offsetS = Mean(pairs, pair => pair.ResidualS);
            foreach (Pair pair in pairs)
                (pair.CentredP, pair.ResidualS) = (pair.P - meanS, pair.ResidualS - offsetS);
        }

        double Mean(Pair[] pairs, Func<Pair, double> value) =>
            pairs.Sum(pair => pair.Weight(ratio) * value(pair)) / pairs.Sum(pair => pair.Weight(ratio));
    }

    private static double Information(List<Pair[]> groups, double ratio) =>
        groups.Sum(pairs => pairs.Sum(pair => pair.Weight(ratio) * pair.CentredP * pair.CentredP));

    /// <summary>
    /// The error lets the residuals of one event, or of one station, go together; the largest of the three forms is given.
    /// </summary>
    private static WadatiResult Describe(List<Pair[]> groups, List<SeismicEvent> unused, double ratio)
    {
        Pair[] all = [.. groups.SelectMany(pairs => pairs)];
        double variance = new[]
        {
            groups,
            [.. all.GroupBy(pair => pair.Station).Select(station => station.ToArray())],
            [.. all.Chunk(1)],
        }.Max(clusters =>
            clusters.Sum(pairs => Statistics.Square(pairs.Sum(pair => pair.Score(ratio))))
            * clusters.Count
            / Math.Max(1, clusters.Count - 1)
        );
        return new()
        {
            VpVs = ratio,
            Error = Math.Sqrt(variance) / Information(groups, ratio),
            EventsUsed = groups.Count,
            UnusedEvents = unused,

            // On its event's line, a pair's S - P time tells how long its P wave travelled.
            Points =
            [
                .. all.Select(pair => new WadatiPoint
                {
                    EventId = pair.EventId,
                    Station = pair.Station,
                    PTravelTimeS = (pair.S - pair.P - pair.ResidualS) / (ratio - 1),
                    SMinusPS = pair.S - pair.P,
                    ResidualS = pair.ResidualS,
                    IsOutlier = pair.Trust < 0.5,
                }),
            ],
        };
    }

    private sealed record Pair(string EventId, string Station, double P, double S, double PErrorS, double SErrorS)
    {
        public double ResidualS { get; set; }

        public double CentredP { get; set; }

        /// <summary>From 1 for a good pair to 0 for an outlier.</summary>
        public double Trust { get; set; }

        public double Variance(double ratio) => (SErrorS * SErrorS) + Statistics.Square(ratio * PErrorS);

        public double Weight(double ratio) => Trust / Variance(ratio);

        /// <summary>
        /// Deming's estimating function: the P time is moved to its most likely true value, or its noise would flatten the line.
        /// </summary>
        public double Score(double ratio) =>
            Weight(ratio) * ResidualS * (CentredP + (ratio * PErrorS * PErrorS * ResidualS / Variance(ratio)));
    }
}

/// <summary>The outcome of <see cref="Wadati.Fit"/>.</summary>
public sealed record WadatiResult
{
    private static readonly Finding TooFewPairs = FindingCodes.TooFewWadatiPairs.With(
        "it has P and S of one path at fewer than three stations"
    );

    /// <summary>The ratio.</summary>
    public required double VpVs { get; init; }

    /// <summary>One standard deviation of it.</summary>
    public required double Error { get; init; }

    /// <summary>The number of events that took part.</summary>
    public required int EventsUsed { get; init; }

    /// <summary>The events that lack P and S at three stations.</summary>
    public required IReadOnlyList<SeismicEvent> UnusedEvents { get; init; }

    /// <summary>The points of the diagram.</summary>
    public required IReadOnlyList<WadatiPoint> Points { get; init; }

    /// <summary>A note on each of the <see cref="UnusedEvents"/>.</summary>
    public IReadOnlyList<Finding> Findings => [.. UnusedEvents.Select(quake => TooFewPairs.Skipping("event", quake))];
}

/// <summary>The P and S picks of one event at one station.</summary>
public sealed record WadatiPoint
{
    /// <summary>The event.</summary>
    public required string EventId { get; init; }

    /// <summary>The station code.</summary>
    public required string Station { get; init; }

    /// <summary>The P time, counted from the origin time that the event's line implies.</summary>
    public required double PTravelTimeS { get; init; }

    /// <summary>The S time less the P time.</summary>
    public required double SMinusPS { get; init; }

    /// <summary>From the line.</summary>
    public required double ResidualS { get; init; }

    /// <summary>Whether the pair has less than half its weight.</summary>
    public required bool IsOutlier { get; init; }
}
