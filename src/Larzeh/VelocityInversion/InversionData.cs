using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Stations;

namespace Larzeh.VelocityInversion;

/// <summary>A pick in the frame of its event, with its time counted from the event's first origin time.</summary>
internal readonly record struct Datum(LocalPoint Receiver, Wave Wave, int Station, double TimeS, double ErrorS);

/// <summary>
/// An event by its place in the input, in a frame centred on its first epicentre. It may not rise above <paramref name="TopKm"/>.
/// </summary>
internal sealed record EventData(int Index, Hypocentre First, Datum[] Picks, double TopKm);

/// <summary>The picks of an inversion, which all starts share. A station keeps one pair of terms through its epochs.</summary>
internal sealed class InversionData
{
    /// <summary>Four picks are spent on the hypocentre; fewer than two to spare cannot show an outlier.</summary>
    public const int LeastPicks = 6;

    private const int LeastEvents = 10,
        LeastSPicks = 20;

    /// <exception cref="NoResultException">The picks are too few.</exception>
    /// <exception cref="InvalidOptionException">The reference station has no P picks.</exception>
    public InversionData(IReadOnlyList<EventLocation> located, InversionOptions options)
    {
        var numbers = new Dictionary<string, int>();
        int[] usable = [.. Enumerable.Range(0, located.Count).Where(i => CanInvert(located[i]))];
        IEnumerable<Station> recorded = usable.SelectMany(i => located[i].Hypocentre!.Picks).Select(pick => pick.Station);
        foreach (Station station in recorded.DistinctBy(s => s.Name).OrderBy(s => s.Name, StringComparer.Ordinal))
        {
            numbers[station.Name] = Stations.Count;
            Stations.Add(station);
        }

        Events = Array.ConvertAll(usable, i => ToData(i, located[i].Hypocentre!, numbers));
        PickCounts = new int[2 * Stations.Count];
        foreach (Datum pick in Events.SelectMany(quake => quake.Picks))
            PickCounts[((int)pick.Wave * Stations.Count) + pick.Station]++;
        PickCount = PickCounts.Sum();
        RefuseIfTooFew(located, options);
        Reference = FindReference(options.ReferenceStation);
    }

    public EventData[] Events { get; }

    public List<Station> Stations { get; } = [];

    /// <summary>By wave, then station.</summary>
    public int[] PickCounts { get; }

    public int PickCount { get; }

    public int Reference { get; }

    /// <summary>Tells whether an event's first location has enough picks for it to take part.</summary>
    public static bool CanInvert(EventLocation located) => located.Hypocentre?.Picks.Count >= LeastPicks;

    /// <summary>
    /// New locations of the same input, in the frames of the first. An event that has none keeps its <paramref name="known"/> state.
    /// </summary>
    public EventState[] StatesOf(IReadOnlyList<EventLocation> located, EventState[] known) =>
        [
            .. Events.Select(
                (quake, e) =>
                {
                    if (located[quake.Index].Hypocentre is not Hypocentre found)
                        return known[e];
                    var (east, north) = new LocalFrame(quake.First.Maximum.Position).ToLocal(found.Maximum.Position);
                    return new EventState(
                        new(east, north, Math.Max(quake.TopKm, found.Maximum.DepthKm)),
                        (found.Time - quake.First.Time).TotalSeconds
                    );
                }
            ),
        ];

    private static EventData ToData(int index, Hypocentre found, Dictionary<string, int> numbers)
    {
        Station nearest = found.Nearest.Station;

        // Sources stay below sea level as well as below the ground: within the topography a source's depth trades off with the
        // top layer's velocity and with the terms. VELEST's users hold them there too.
        double topKm = Math.Max(0, -(nearest.ElevationM + nearest.BurialM) / 1000);
        return new(index, found, [.. found.Picks.Select(ToDatum)], topKm);

        Datum ToDatum(FittedPick pick)
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(pick.AzimuthDeg));
            var receiver = new LocalPoint(pick.DistanceKm * sin, pick.DistanceKm * cos, pick.Station.DepthKm);
            return new(receiver, pick.Wave, numbers[pick.Station.Name], (pick.Pick.Time - found.Time).TotalSeconds, pick.PickErrorS);
        }
    }

    private void RefuseIfTooFew(IReadOnlyList<EventLocation> located, InversionOptions options)
    {
        if (Events.Length < LeastEvents)
        {
            string? commonest = located
                .Select(result => result.Failure)
                .OfType<string>()
                .CountBy(reason => reason)
                .OrderByDescending(pair => pair.Value)
                .FirstOrDefault()
                .Key;
            throw new NoResultException(
                $"Too few events: {Events.Length} of {located.Count} could be located with {LeastPicks} picks or more, "
                    + $"and an inversion needs {LeastEvents}."
                    + (commonest is null ? "" : $" The commonest failure: {commonest}.")
            );
        }

        int sPicks = PickCounts.Skip(Stations.Count).Sum(),
            spare = PickCount - (4 * Events.Length),
            terms = PickCounts.Count(count => count > 0);
        if (!options.POnly && sPicks < LeastSPicks)
        {
            throw new NoResultException(
                $"{(sPicks == 0 ? "There are no S picks" : $"There are only {sPicks} S picks")}, so Vs cannot be found. Invert P alone with --phases P."
            );
        }

        if (sPicks == PickCount)
            throw new NoResultException("There are no P picks, so Vp cannot be found.");
        if (spare < 2 * terms)
        {
            throw new NoResultException(
                $"Too few events: they have {spare} picks to spare, and their {terms} station terms need twice as many."
            );
        }
    }

    private int FindReference(string? name)
    {
        int[] withP = [.. Enumerable.Range(0, Stations.Count).Where(i => PickCounts[i] > 0).OrderByDescending(i => PickCounts[i])];
        int[] named = name is null
            ? withP[..1]
            : Array.FindAll(withP, i =>
                name.Equals(Stations[i].Code, StringComparison.OrdinalIgnoreCase)
                || name.Equals(Stations[i].Name, StringComparison.OrdinalIgnoreCase)
            );
        return named.Length == 1
            ? named[0]
            : throw new InvalidOptionException(
                $"The reference station {name} {(named.Length == 0 ? "is not in the station list, or has no usable P picks" : "is in several networks")}; "
                    + $"those with the most are {string.Join(", ", withP.Take(5).Select(i => Stations[i].Name))}."
            );
    }
}
