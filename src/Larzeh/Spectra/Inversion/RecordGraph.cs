using System.Runtime.CompilerServices;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;

namespace Larzeh.Spectra;

/// <summary>Holds the records as links between events and stations, in order of event and then station.</summary>
internal sealed class RecordGraph
{
    private static readonly Finding TooFewStations = FindingCodes.SingleStationSpectrum.With("the event has fewer than two stations");
    private static readonly Finding TooFewRecords = FindingCodes.SingleRecordSite.With("the station has fewer than two records");
    private static readonly Finding NotLinked = FindingCodes.SpectrumNotLinked.With("no chain of records links it to the reference");

    public RecordGraph(IEnumerable<SpectralRecord> records)
    {
        SpectralRecord[] given = [.. records];
        Events = [.. given.Select(record => record.EventId).Distinct()];
        Stations = [.. given.Select(record => record.Station).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.Ordinal)];
        var events = Events.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var stations = Stations.Index().ToDictionary(pair => pair.Item, pair => pair.Index, StringComparer.OrdinalIgnoreCase);

        // The event is in the high half of the key, so that it sorts first.
        long[] keys = Array.ConvertAll(given, record => ((long)events[record.EventId] << 32) + stations[record.Station]);
        Records = [.. Enumerable.Range(0, given.Length).OrderBy(i => keys[i]).Select(i => given[i])];
        EventOf = Array.ConvertAll(Records, r => events[r.EventId]);
        StationOf = Array.ConvertAll(Records, r => stations[r.Station]);
    }

    public string[] Events { get; }

    public string[] Stations { get; }

    public SpectralRecord[] Records { get; }

    /// <summary>The index of each record's event.</summary>
    public int[] EventOf { get; }

    /// <summary>The index of each record's station.</summary>
    public int[] StationOf { get; }

    /// <summary>Returns the indices of the reference stations.</summary>
    /// <exception cref="NoResultException">One of them has no record.</exception>
    public int[] FindReferences(IEnumerable<string> names)
    {
        List<int> found = [];
        foreach (string name in names)
        {
            int index = Array.FindIndex(Stations, own => own.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (index < 0)
                throw new NoResultException($"The reference {name} has no usable record. The stations are {NameList.Of(Stations)}.");
            if (!found.Contains(index))
                found.Add(index);
        }

        return [.. found];
    }

    /// <summary>
    /// Applies the rule of Aram and Khazaie Moghaddam: each event needs two stations, each station needs two records, and all must be
    /// linked to a reference. Of several groups with a reference, the largest stays.
    /// </summary>
    /// <param name="used">Marks the records to start from; it is cleared for those that are dropped.</param>
    /// <param name="references">The reference stations; empty if any station will do.</param>
    /// <param name="dropped">Is told of each record that is dropped, and why.</param>
    /// <returns>The number of records in the largest group, whether or not it has a reference.</returns>
    public int Prune(bool[] used, int[] references, Action<int, Finding>? dropped = null)
    {
        // Each removal may leave another event or station short.
        bool hasChanged = true;
        while (hasChanged)
        {
            var (stationsOfEvent, recordsOfStation) = Count(used);
            hasChanged = Drop(used, i => stationsOfEvent[EventOf[i]] < 2, TooFewStations, dropped);
            if (!hasChanged)
                hasChanged = Drop(used, i => recordsOfStation[StationOf[i]] < 2, TooFewRecords, dropped);
        }

        var (groups, sizes) = ConnectedGroups(used);
        IEnumerable<int> candidates = references.Length > 0 ? references : Enumerable.Range(0, Stations.Length);
        int kept = candidates.Select(station => groups.Find(Events.Length + station)).MaxBy(group => sizes[group]);
        Drop(used, i => groups.Find(EventOf[i]) != kept, NotLinked, dropped);
        return sizes.Max();
    }

    /// <summary>Drops the records that fail a test, and returns whether there was any.</summary>
    private static bool Drop(bool[] used, Func<int, bool> fails, Finding reason, Action<int, Finding>? dropped)
    {
        bool any = false;
        for (int i = 0; i < used.Length; i++)
        {
            if (!used[i] || !fails(i))
                continue;
            used[i] = false;
            any = true;
            dropped?.Invoke(i, reason);
        }

        return any;
    }

    /// <summary>A station counts once for an event, however many records the pair has. Such records are neighbours.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (int[] StationsOfEvent, int[] RecordsOfStation) Count(bool[] used)
    {
        int[] stationsOfEvent = new int[Events.Length];
        int[] recordsOfStation = new int[Stations.Length];
        int previous = -1;
        for (int i = 0; i < used.Length; i++)
        {
            if (!used[i])
                continue;
            recordsOfStation[StationOf[i]]++;
            bool repeatsPair = previous >= 0 && EventOf[previous] == EventOf[i] && StationOf[previous] == StationOf[i];
            if (!repeatsPair)
                stationsOfEvent[EventOf[i]]++;
            previous = i;
        }

        return (stationsOfEvent, recordsOfStation);
    }

    /// <summary>
    /// Joins the events and stations that share a record, and counts each group's records. Stations are numbered after events.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private (DisjointSets Groups, int[] Sizes) ConnectedGroups(bool[] used)
    {
        var groups = new DisjointSets(Events.Length + Stations.Length);
        for (int i = 0; i < used.Length; i++)
        {
            if (used[i])
                groups.Join(EventOf[i], Events.Length + StationOf[i]);
        }

        int[] sizes = new int[Events.Length + Stations.Length];
        for (int i = 0; i < used.Length; i++)
        {
            if (used[i])
                sizes[groups.Find(EventOf[i])]++;
        }

        return (groups, sizes);
    }
}
