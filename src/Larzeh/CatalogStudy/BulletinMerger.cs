using Larzeh.Catalogs;
using Larzeh.TravelTimes;

namespace Larzeh.CatalogStudy;

/// <summary>A network's events. The agency is put on the picks that name none.</summary>
internal sealed record Bulletin(string Agency, IReadOnlyList<SeismicEvent> Events);

/// <summary>A pair that was merged, or kept apart against appearances, with the reason if it deserves a second look.</summary>
internal sealed record Decision(Candidate Pair, string EventId, bool IsMerged, string? Doubt);

/// <summary>A pick that gave way to another bulletin's reading of the same onset.</summary>
internal sealed record DuplicatePick(string EventId, SeismicEvent Source, Pick Pick, double LagS);

/// <summary>The merged events in order of time, and how they came about.</summary>
internal sealed record MergeResult(List<SeismicEvent> Events, List<Decision> Decisions, List<DuplicatePick> Duplicates);

/// <summary>
/// Joins bulletins. A merged event has the name and the preferred origin of the first bulletin that holds it, and all origins.
/// </summary>
internal static class BulletinMerger
{
    public static MergeResult Merge(IReadOnlyList<Bulletin> bulletins, double windowS, double distanceKm, CancellationToken cancellation)
    {
        Matching matching = EventMatcher.Match([.. bulletins.Select(bulletin => bulletin.Events)], windowS, distanceKm, cancellation);
        var result = new MergeResult([], [], []);
        var names = new UniqueNames();
        var groupOf = new Dictionary<EventKey, (string Id, EventKey[] Members)>();
        foreach (EventKey[] group in matching.Groups)
        {
            SeismicEvent[] members = Array.ConvertAll(group, key => bulletins[key.Bulletin].Events[key.Index]);
            string id = names.Take(members[0].Id);
            Array.ForEach(group, key => groupOf[key] = (id, group));
            result.Events.Add(Join(id, members, Array.ConvertAll(group, key => bulletins[key.Bulletin].Agency), result.Duplicates));
        }

        var rivals = matching
            .Refused.Where(pair => !pair.IsRefuted)
            .SelectMany(pair => new[] { (pair.First, pair), (pair.Second, pair) })
            .ToLookup(r => r.Item1, r => r.pair);
        foreach (Candidate pair in matching.Accepted)
        {
            bool contested = rivals[pair.First]
                .Concat(rivals[pair.Second])
                .Any(rival => rival.Cost < pair.Cost + Math.Max(2, pair.Cost) && (rival.IsConfirmed || !pair.IsConfirmed));
            string? doubt =
                contested ? "another event matches nearly as well"
                : pair.DistanceKm > distanceKm ? "the picks agree, but the epicentres are far apart"
                : pair.IsConfirmed ? null
                : pair.SharedPicks > 0 ? "the picks that both have differ by more than a second"
                : Math.Abs(pair.LagS) > 10 || pair.DistanceKm > distanceKm / 2 ? "the origins are far apart, and no pick is shared"
                : null;
            result.Decisions.Add(new(pair, groupOf[pair.First].Id, IsMerged: true, doubt));
        }

        foreach (
            Candidate pair in matching.Refused.Where(pair =>
                pair.IsRefuted && Lacks(pair.First, pair.Second) && Lacks(pair.Second, pair.First)
            )
        )
        {
            result.Decisions.Add(
                new(
                    pair,
                    groupOf[pair.First].Id,
                    IsMerged: false,
                    "kept apart: the origins are close, but the picks that both have disagree"
                )
            );
        }

        return result with
        {
            Decisions =
            [
                .. result.Decisions.OrderBy(decision => bulletins[decision.Pair.First.Bulletin].Events[decision.Pair.First.Index].Time),
            ],
        };

        bool Lacks(EventKey key, EventKey partner) => groupOf[key].Members.All(member => member.Bulletin != partner.Bulletin);
    }

    private static SeismicEvent Join(string id, SeismicEvent[] members, string[] agencies, List<DuplicatePick> duplicates)
    {
        // Each slot holds one onset: the readings of it, no two from one bulletin.
        var slots = new List<List<(int Member, Pick Pick)>>();
        foreach (var (m, member) in members.Index())
        {
            var pairs =
                from pick in member.Picks.Index()
                from slot in slots
                where IsSameReading(slot[0].Pick, pick.Item)
                orderby (slot[0].Pick.Time - pick.Item.Time).Duration(), slot[0].Pick.Channel != pick.Item.Channel
                select (pick.Index, slot);
            var placed = new HashSet<int>();
            foreach (var (index, slot) in pairs.ToList())
            {
                if (slot[^1].Member != m && placed.Add(index))
                    slot.Add((m, member.Picks[index]));
            }

            slots.AddRange(member.Picks.Where((_, index) => !placed.Contains(index)).Select(pick => new List<(int, Pick)> { (m, pick) }));
        }

        var keptFor = new Dictionary<Pick, Pick>(ReferenceEqualityComparer.Instance);
        var picks = new List<Pick>();
        foreach (var slot in slots)
        {
            // The usable before the unusable, a person's before a program's, the sharper, then the earlier bulletin's.
            var (member, best) = slot.OrderBy(r => PickErrors.ErrorS(r.Pick) is null)
                .ThenBy(r => r.Pick.IsAutomatic)
                .ThenBy(r => PickErrors.ErrorS(r.Pick))
                .First();
            picks.Add(best.Agency.Length > 0 ? best : best with { Agency = agencies[member] });
            slot.ForEach(reading => keptFor[reading.Pick] = picks[^1]);
            duplicates.AddRange(
                slot.Where(r => r.Member != member)
                    .Select(r => new DuplicatePick(id, members[r.Member], r.Pick, (r.Pick.Time - best.Time).TotalSeconds))
            );
        }

        var origins = members
            .SelectMany(
                (member, m) =>
                    member.Origins.Select(origin =>
                        (
                            Given: origin,
                            Own: origin with
                            {
                                Agency = origin.Agency.Length > 0 ? origin.Agency : agencies[m],
                                Arrivals = [.. origin.Arrivals.Select(arrival => arrival with { Pick = keptFor[arrival.Pick] })],
                            }
                        )
                    )
            )
            .ToList();
        return members[0] with
        {
            Id = id,
            Picks = picks,
            Origins = [.. origins.Select(origin => origin.Own).OrderBy(origin => origin.Epicentre is null)],
            Magnitudes = [.. Union(members.Select(member => member.Magnitudes), m => (m.Value, m.Type, m.Agency))],
            Mechanisms =
            [
                .. Union(members.Select(member => member.Mechanisms), m => m.Tensor)
                    .Select(m => m with { Centroid = origins.Find(origin => ReferenceEquals(origin.Given, m.Centroid)).Own }),
            ],
            Amplitudes =
            [
                .. Union(
                    members.Select(member => member.Amplitudes.Select(a => a.Pick is null ? a : a with { Pick = keptFor[a.Pick] })),
                    a => a with { Path = null }
                ),
            ],
        };
    }

    /// <summary>Amplitude readings and later phases are the same only if their names and times are.</summary>
    private static bool IsSameReading(Pick a, Pick b) =>
        PhaseNames.Identify(a.Phase) is null
            ? a.Channel.Station == b.Channel.Station
                && a.Channel.Channel == b.Channel.Channel
                && a.Phase == b.Phase
                && Math.Abs((a.Time - b.Time).TotalSeconds) < 0.5
            : EventMatcher.AreSameOnset(a, b)
                && (PhaseNames.Identify(a.Phase) == PhaseNames.Identify(b.Phase) || Math.Abs((a.Time - b.Time).TotalSeconds) < 1);

    /// <summary>Leaves out what an earlier bulletin has, but nothing that one bulletin itself repeats.</summary>
    private static List<T> Union<T, TKey>(IEnumerable<IEnumerable<T>> lists, Func<T, TKey> identity) =>
        lists.Aggregate(new List<T>(), (known, list) =>
            [.. known, .. list.Where(item => !known.Select(identity).Contains(identity(item)))]
        );
}
