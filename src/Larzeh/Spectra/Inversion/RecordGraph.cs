using System.Runtime.CompilerServices;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;

namespace Larzeh.Spectra;

/// <summary>The records as links between events and stations, in order of event and then station.</summary>
internal sealed class RecordGraph
{
    public RecordGraph(IEnumerable<SpectralRecord> records)
    {
        SpectralRecord[] given = [.. records];
        Events = [.. given.Select(record => record.EventId).Distinct()];
        Stations = [.. given.Select(record => record.Station).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.Ordinal)];
        var events = Events.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var stations = Stations.Index().ToDictionary(pair => pair.Item, pair => pair.Index, StringComparer.OrdinalIgnoreCase);
        long[] keys = Array.ConvertAll(given, record => ((long)events[record.EventId] << 32) + stations[record.Station]);
        Records = [.. Enumerable.Range(0, given.Length).OrderBy(i => keys[i]).Select(i => given[i])];
        (EventOf, StationOf) = (Array.ConvertAll(Records, r => events[r.EventId]), Array.ConvertAll(Records, r => stations[r.Station]));
    }

    public string[] Events { get; }

    public string[] Stations { get; }

    public SpectralRecord[] Records { get; }

    public int[] EventOf { get; }

    public int[] StationOf { get; }

    /// <summary>The places of named stations.</summary>
    /// <exception cref="NoResultException">One has no record.</exception>
    public int[] Find(IEnumerable<string> names) =>
        [
            .. names
                .Select(name =>
                    Array.FindIndex(Stations, own => own.Equals(name, StringComparison.OrdinalIgnoreCase)) is var place and >= 0
                        ? place
                        : throw new NoResultException(
                            $"The reference {name} has no usable record. The stations are {NameList.Of(Stations)}."
                        )
                )
                .Distinct(),
        ];

    /// <summary>
    /// The paper's rule: each event needs two stations and each station two records, tried again after every removal, and all must be
    /// linked to a reference. Of several groups with one, the largest stays.
    /// </summary>
    /// <param name="used">Cleared for the records that go.</param>
    /// <param name="references">Empty if any station will do.</param>
    /// <param name="dropped">Told of each, and why.</param>
    /// <returns>The number of records in the largest group, whether or not it has a reference.</returns>
    [MethodImpl(Lanes.Kernel)]
    public int Prune(bool[] used, int[] references, Action<int, Finding>? dropped = null)
    {
        for (bool changed = true; changed; )
        {
            int[] stationsOfEvent = new int[Events.Length],
                recordsOfStation = new int[Stations.Length];
            for (int i = 0, last = -1; i < used.Length; last = used[i] ? i : last, i++)
            {
                recordsOfStation[StationOf[i]] += used[i] ? 1 : 0;
                stationsOfEvent[EventOf[i]] +=
                    used[i] && (last < 0 || EventOf[last] != EventOf[i] || StationOf[last] != StationOf[i]) ? 1 : 0;
            }

            changed =
                Drop(i => stationsOfEvent[EventOf[i]] < 2, FindingCodes.SingleStationSpectrum.With("the event has fewer than two stations"))
                || Drop(
                    i => recordsOfStation[StationOf[i]] < 2,
                    FindingCodes.SingleRecordSite.With("the station has fewer than two records")
                );
        }

        var links = new DisjointSets(Events.Length + Stations.Length);
        int[] sizes = new int[Events.Length + Stations.Length];
        for (int i = 0; i < used.Length; i++)
        {
            if (used[i])
                links.Join(EventOf[i], Events.Length + StationOf[i]);
        }

        for (int i = 0; i < used.Length; i++)
            sizes[links.Find(EventOf[i])] += used[i] ? 1 : 0;
        int kept = (references.Length > 0 ? references : Enumerable.Range(0, Stations.Length))
            .Select(s => links.Find(Events.Length + s))
            .MaxBy(g => sizes[g]);
        Drop(i => links.Find(EventOf[i]) != kept, FindingCodes.SpectrumNotLinked.With("no chain of records links it to the reference"));
        return sizes.Max();

        bool Drop(Func<int, bool> goes, Finding reason)
        {
            bool any = false;
            for (int i = 0; i < used.Length; i++)
            {
                if (!used[i] || !goes(i))
                    continue;
                (used[i], any) = (false, true);
                dropped?.Invoke(i, reason);
            }

            return any;
        }
    }
}
