using System.Collections;
using Larzeh.Catalogs;
using Larzeh.Stations;
using static System.FormattableString;

namespace Larzeh.Magnitudes;

/// <summary>One station's amplitude of one event, from a run of the sorted readings.</summary>
internal readonly record struct Datum(int Event, int Station, double LogMm, double Km, int First, int Count);

/// <summary>Readings by event, with the channels of a station combined. Sets that are cut from it add to one list of omissions.</summary>
internal sealed class ReadingSet
{
    private const double FarthestKm = 20_000,
        LargestMm = 1e7;

    private readonly AmplitudeReading[] sorted;
    private readonly int[] starts;

    private ReadingSet(AmplitudeReading[] sorted, ChannelId[] stations, Datum[] data, ReadingLog findings)
    {
        (this.sorted, Stations, Data, Findings) = (sorted, stations, data, findings);
        starts = [.. Enumerable.Range(0, data.Length + 1).Where(i => i == 0 || i == data.Length || data[i].Event != data[i - 1].Event)];
    }

    /// <summary>All stations of the input, in the order of their names.</summary>
    public ChannelId[] Stations { get; }

    public Datum[] Data { get; }

    public ReadingLog Findings { get; }

    public int EventCount => starts.Length - 1;

    /// <summary>Leaves out what is unusable or beyond the limits. A scale's direction is preferred where any reading has it.</summary>
    public static ReadingSet Of(IEnumerable<AmplitudeReading> readings, ReadingLimits limits, Component preferred = Component.Unknown)
    {
        var findings = new ReadingLog();
        List<AmplitudeReading> usable = [.. readings.Where(reading => findings.Keeps(reading, Fault(reading, limits)))];
        Component chosen = findings.Component = limits.Component ?? Choose(usable, preferred);
        string other =
            chosen == Component.Vertical ? "it is horizontal, and verticals are used" : "it is vertical, and horizontals are used";
        if (chosen != Component.Unknown)
            usable.RemoveAll(reading => !findings.Keeps(reading, reading.Direction is var own && own != chosen && own != 0 ? other : null));

        var (stations, places) = NameStations(usable);
        var events = new Dictionary<string, int>();
        var keys = new (int Event, int Station, int Place)[usable.Count];
        foreach (var (i, reading) in usable.Index())
        {
            events.TryAdd(reading.EventId, events.Count);
            keys[i] = (events[reading.EventId], places[(reading.Channel.Station, reading.Channel.Network)], i);
        }

        Array.Sort(keys);
        AmplitudeReading[] sorted = Array.ConvertAll(keys, key => usable[key.Place]);
        return new(sorted, stations, Combine(sorted, keys, findings), findings);
    }

    /// <summary>Where an event's data lie in <see cref="Data"/>.</summary>
    public (int Start, int End) Span(int place) => (starts[place], starts[place + 1]);

    public ArraySegment<Datum> Event(int place) => new(Data, starts[place], starts[place + 1] - starts[place]);

    public AmplitudeReading ReadingOf(Datum datum) => sorted[datum.First];

    public string NameOf(int station) =>
        Stations[station] is { Network: "" } id ? id.Station : $"{Stations[station].Network}.{Stations[station].Station}";

    /// <summary>Leaves out, and lists, the data for which a reason is given. It is asked by place in <see cref="Data"/>.</summary>
    public ReadingSet Without(Func<int, string?> reason)
    {
        var dropped = new BitArray(Data.Length);
        int count = Data.Length;
        for (int i = 0; i < Data.Length; i++)
        {
            if (reason(i) is not string why)
                continue;
            Findings.Omitted.AddRange(sorted[Data[i].First..(Data[i].First + Data[i].Count)].Select(r => new OmittedReading(r, why)));
            (dropped[i], count) = (true, count - 1);
        }

        if (count == Data.Length)
            return this;
        var kept = new Datum[count];
        for (int i = 0, next = 0; i < Data.Length; i++)
        {
            if (!dropped[i])
                kept[next++] = Data[i];
        }

        return new(sorted, Stations, kept, Findings);
    }

    public ReadingSet WithoutEvents(Func<ArraySegment<Datum>, bool> drops, string reason)
    {
        HashSet<int> dropped = [.. Enumerable.Range(0, EventCount).Select(Event).Where(drops).Select(quake => quake[0].Event)];
        return dropped.Count == 0 ? this : Without(i => dropped.Contains(Data[i].Event) ? reason : null);
    }

    /// <summary>A part, for which nothing is listed as left out.</summary>
    public ReadingSet Where(Predicate<Datum> keeps) =>
        Array.TrueForAll(Data, keeps) ? this : new(sorted, Stations, [.. Data.Where(datum => keeps(datum))], Findings);

    private static string? Fault(AmplitudeReading reading, ReadingLimits limits) =>
        reading switch
        {
            { AmplitudeMm: 0 } => "the amplitude is zero",
            { AmplitudeMm: < 0 } => "the amplitude is negative",
            { AmplitudeMm: not < LargestMm } => "the amplitude is too large to be real",
            { DistanceKm: not (> 0 and < FarthestKm) } => "the distance must be above zero and below 20,000 km",
            _ when reading.SignalToNoise < limits.MinSignalToNoise => Invariant(
                $"the signal-to-noise ratio is below {limits.MinSignalToNoise}"
            ),
            _ when (reading.EpicentralKm ?? reading.DistanceKm) > limits.MaxEpicentralKm => Invariant(
                $"the station is beyond {limits.MaxEpicentralKm} km"
            ),
            _ => null,
        };

    private static Component Choose(List<AmplitudeReading> readings, Component preferred)
    {
        bool horizontal = readings.Exists(r => r.Direction == Component.Horizontal),
            vertical = readings.Exists(r => r.Direction == Component.Vertical);
        return (horizontal, vertical) switch
        {
            (true, true) => preferred != Component.Unknown ? preferred
            : Pairs(Component.Vertical) > Pairs(Component.Horizontal) ? Component.Vertical
            : Component.Horizontal,
            (true, false) => Component.Horizontal,
            (false, true) => Component.Vertical,
            _ => Component.Unknown,
        };

        int Pairs(Component component) =>
            readings.Where(r => r.Direction == component).DistinctBy(r => (r.EventId, r.Channel.Station)).Count();
    }

    /// <summary>A code without a network is the station of that code, unless several networks have one.</summary>
    private static (ChannelId[] Stations, Dictionary<(string, string), int> Places) NameStations(List<AmplitudeReading> readings)
    {
        var spellings = readings
            .Select(reading => (reading.Channel.Station, reading.Channel.Network))
            .Distinct()
            .Select(given => (Given: given, Name: StationName.Of(given.Station, given.Network)))
            .ToList();
        var networks = spellings.Select(s => s.Name).Where(name => name.Network.Length > 0).Distinct().ToLookup(name => name.Code);
        var groups = spellings
            .OrderBy(s => s.Name.Network.Length == 0)
            .GroupBy(s => networks[s.Name.Code].ToArray() is [var only] ? only : s.Name, s => s.Given)
            .OrderBy(group => group.First().Station, StringComparer.Ordinal)
            .ThenBy(group => group.Key.Network, StringComparer.Ordinal)
            .ToList();
        return (
            [.. groups.Select(group => new ChannelId(group.First().Station, group.First().Network))],
            groups.SelectMany((group, place) => group.Select(given => (given, place))).ToDictionary()
        );
    }

    /// <summary>Rows that name no channel may be anything, so each stands as it is given.</summary>
    private static Datum[] Combine(AmplitudeReading[] sorted, (int Event, int Station, int Place)[] keys, ReadingLog findings)
    {
        var data = new List<Datum>(sorted.Length);
        List<AmplitudeReading> repeats = [];
        for (int first = 0, end; first < sorted.Length; first = end)
        {
            double sum = Math.Log10(sorted[first].AmplitudeMm);
            for (
                end = first + 1;
                end < sorted.Length && (keys[end].Event, keys[end].Station) == (keys[first].Event, keys[first].Station);
                end++
            )
            {
                if (sorted[end].Channel.Channel.Length == 0 && sorted[end].Component == Component.Unknown)
                {
                    repeats.Add(sorted[end]);
                    break;
                }

                sum += Math.Log10(sorted[end].AmplitudeMm);
            }

            data.Add(new(keys[first].Event, keys[first].Station, sum / (end - first), sorted[first].DistanceKm, first, end - first));
        }

        if (repeats is [var repeat, ..])
        {
            findings.Warnings.Add(
                Invariant($"{repeats.Count:N0} readings repeat an event and station, first {repeat.EventId} at ")
                    + $"{repeat.Channel.Station}; they count as independent, since they name no channel"
            );
        }

        return [.. data];
    }
}
