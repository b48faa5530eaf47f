using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.CatalogStudy;

/// <summary>An event by its bulletin and its place there.</summary>
internal readonly record struct EventKey(int Bulletin, int Index);

/// <summary>Two events of different bulletins that may be one. The misfit is the median difference of the picks that both have.</summary>
internal sealed record Candidate(EventKey First, EventKey Second, double LagS, double? DistanceKm, int SharedPicks, double? PickMisfitS)
{
    /// <summary>Two analysts read one onset within a second; two events' onsets differ by their origin times.</summary>
    public bool IsConfirmed => PickMisfitS <= 1;

    public bool IsRefuted => SharedPicks >= 2 && PickMisfitS > 2;

    /// <summary>Lower is better. Agreeing picks outrank any origin; otherwise a second counts like five kilometres.</summary>
    public double Cost => IsConfirmed ? PickMisfitS!.Value + (1e-4 * Separation) - 10 : Separation;

    private double Separation => double.Hypot(LagS, (DistanceKm ?? 10) / 5);
}

/// <summary>The groups of events that are one, each in the order of the bulletins, and every pair that was considered.</summary>
internal sealed record Matching(List<EventKey[]> Groups, List<Candidate> Accepted, List<Candidate> Refused);

/// <summary>Matches bulletins one to one, the best match first, so that aftershocks seconds apart stay distinct.</summary>
internal static class EventMatcher
{
    public const double UsualWindowS = 60,
        UsualDistanceKm = 100;

    public static Matching Match(
        IReadOnlyList<IReadOnlyList<SeismicEvent>> bulletins,
        double windowS,
        double distanceKm,
        CancellationToken cancellation
    )
    {
        var all = bulletins
            .SelectMany((events, b) => events.Select((quake, i) => (Key: new EventKey(b, i), Quake: quake, quake.Time)))
            .OrderBy(e => e.Time)
            .ToList();
        var candidates = new List<Candidate>();
        for (int i = 0; i < all.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = i + 1; j < all.Count && (all[j].Time - all[i].Time)?.TotalSeconds <= windowS; j++)
            {
                var (a, b) = all[i].Key.Bulletin < all[j].Key.Bulletin ? (all[i], all[j]) : (all[j], all[i]);
                if (
                    a.Key.Bulletin != b.Key.Bulletin
                    && Compare(a.Key, a.Quake, b.Key, b.Quake) is var pair
                    && !(pair.DistanceKm > distanceKm && !pair.IsConfirmed)
                )
                {
                    candidates.Add(pair);
                }
            }
        }

        var groupOf = all.ToDictionary(e => e.Key, e => new[] { e.Key });
        var refuted = candidates.Where(pair => pair.IsRefuted).Select(pair => (pair.First, pair.Second)).ToHashSet();
        List<Candidate> accepted = [],
            refused = [];
        foreach (Candidate pair in candidates.OrderBy(pair => pair.Cost))
        {
            EventKey[] one = groupOf[pair.First],
                other = groupOf[pair.Second];
            if (one == other)
                continue;
            bool clash = one.Any(a => other.Any(b => a.Bulletin == b.Bulletin || refuted.Contains((a, b)) || refuted.Contains((b, a))));
            (clash ? refused : accepted).Add(pair);
            if (clash)
                continue;
            EventKey[] joined = [.. one.Concat(other).OrderBy(key => key.Bulletin)];
            Array.ForEach(joined, key => groupOf[key] = joined);
        }

        return new([.. all.Where(e => groupOf[e.Key][0] == e.Key).Select(e => groupOf[e.Key])], accepted, refused);
    }

    /// <summary>Whether two picks can be readings of one onset: the same station, and phase names that do not exclude each other.</summary>
    public static bool AreSameOnset(Pick a, Pick b) =>
        a.Channel.Station.Equals(b.Channel.Station, StringComparison.OrdinalIgnoreCase)
        && (a.Channel.Network.Length == 0 || b.Channel.Network.Length == 0 || a.Channel.Network == b.Channel.Network)
        && PhaseNames.Identify(a.Phase) is var (wave, branch)
        && PhaseNames.Identify(b.Phase) is var (otherWave, otherBranch)
        && wave == otherWave
        && (branch == otherBranch || branch == Branch.First || otherBranch == Branch.First);

    private static Candidate Compare(EventKey first, SeismicEvent a, EventKey second, SeismicEvent b)
    {
        double[] gapsS =
        [
            .. a
                .Picks.Select(pick =>
                    b.Picks.Where(other => AreSameOnset(pick, other)).Min(other => (double?)Math.Abs((other.Time - pick.Time).TotalSeconds))
                )
                .OfType<double>(),
        ];
        double? distanceKm =
            a.Origin?.Epicentre is GeoPoint here && b.Origin?.Epicentre is GeoPoint there ? Geodesic.Between(here, there).DistanceKm : null;
        return new(
            first,
            second,
            (b.Time - a.Time)!.Value.TotalSeconds,
            distanceKm,
            gapsS.Length,
            gapsS.Length > 0 ? Statistics.Median(gapsS) : null
        );
    }
}
