using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Stations;

namespace Larzeh.VelocityInversion;

/// <summary>Holds a pick in the frame of its event, with its time counted from the event's first origin time.</summary>
internal readonly record struct InversionPick(LocalPoint Receiver, Wave Wave, int Station, double TimeS, double ErrorS);

/// <summary>Holds an event, by its index in the input, in a frame that is centred on its first epicentre.</summary>
internal sealed record InversionEvent(int Index, Hypocentre FirstLocation, InversionPick[] Picks, double LeastDepthKm);

/// <summary>Holds the picks of an inversion, which all starts share. A station keeps one pair of terms through its epochs.</summary>
internal sealed class InversionData
{
    /// <summary>Four picks are spent on the hypocentre; fewer than two to spare cannot show an outlier.</summary>
    public const int LeastPicks = 6;

    // With less than these, the model would only repeat its start.
    private const int LeastEvents = 10;
    private const int LeastSPicks = 20;

    /// <summary>A wrong reference station is answered with this many that would serve.</summary>
    private const int SuggestedReferences = 5;

    /// <summary>The picks are counted by wave, then station.</summary>
    private readonly int[] pickCounts;

    /// <exception cref="NoResultException">The picks are too few.</exception>
    /// <exception cref="InvalidOptionException">The reference station has no P picks.</exception>
    public InversionData(IReadOnlyList<EventLocation> located, InversionOptions options)
    {
        int[] usable = [.. Enumerable.Range(0, located.Count).Where(i => CanInvert(located[i]))];
        IEnumerable<Station> recording = usable.SelectMany(i => located[i].Hypocentre!.Picks).Select(pick => pick.Station);
        Stations = [.. recording.DistinctBy(station => station.Name).OrderBy(station => station.Name, StringComparer.Ordinal)];
        var stationIndices = Stations.Index().ToDictionary(station => station.Item.Name, station => station.Index);
        Events = Array.ConvertAll(usable, i => EventOf(i, located[i].Hypocentre!, stationIndices));

        pickCounts = new int[2 * Stations.Count];
        foreach (InversionPick pick in Events.SelectMany(quake => quake.Picks))
            pickCounts[((int)pick.Wave * Stations.Count) + pick.Station]++;
        PickCount = pickCounts.Sum();

        RequireEnoughEvents(located);
        RequireEnoughPicks(options.POnly);
        Reference = FindReference(options.ReferenceStation);
    }

    public InversionEvent[] Events { get; }

    public IReadOnlyList<Station> Stations { get; }

    public int PickCount { get; }

    /// <summary>The number of picks that are left once each hypocentre has taken four.</summary>
    public int DegreesOfFreedom => PickCount - (EventFitter.HypocentreUnknowns * Events.Length);

    /// <summary>The index of the station whose P term is zero.</summary>
    public int Reference { get; }

    /// <summary>Tells whether an event's first location has enough picks for it to take part.</summary>
    public static bool CanInvert(EventLocation located) => located.Hypocentre?.Picks.Count >= LeastPicks;

    public int PicksAt(Wave wave, int station) => pickCounts[((int)wave * Stations.Count) + station];

    /// <summary>Puts each event at its first location.</summary>
    public EventState[] FirstStates() => Array.ConvertAll(Events, quake => StateAt(quake, 0, 0, quake.FirstLocation.Maximum.DepthKm, 0));

    /// <summary>Puts each event at a new location of the same input. One that has none keeps its <paramref name="known"/> state.</summary>
    public EventState[] StatesOf(IReadOnlyList<EventLocation> located, EventState[] known)
    {
        EventState[] states = [.. known];
        foreach (var (e, quake) in Events.Index())
        {
            if (located[quake.Index].Hypocentre is not Hypocentre found)
                continue;
            var (eastKm, northKm) = new LocalFrame(quake.FirstLocation.Maximum.Position).ToLocal(found.Maximum.Position);
            states[e] = StateAt(quake, eastKm, northKm, found.Maximum.DepthKm, (found.Time - quake.FirstLocation.Time).TotalSeconds);
        }

        return states;
    }

    private static EventState StateAt(InversionEvent quake, double eastKm, double northKm, double depthKm, double timeS) =>
        new(new LocalPoint(eastKm, northKm, Math.Max(quake.LeastDepthKm, depthKm)), timeS);

    private static InversionEvent EventOf(int index, Hypocentre found, Dictionary<string, int> stationIndices)
    {
        // Sources stay below sea level as well as below the ground: within the topography a source's depth trades off with the
        // top layer's velocity and with the terms. VELEST's users hold them there too.
        Station nearest = found.Nearest.Station;
        double leastDepthKm = Math.Max(0, -(nearest.ElevationM + nearest.BurialM) / 1000);
        return new(index, found, [.. found.Picks.Select(PickOf)], leastDepthKm);

        InversionPick PickOf(FittedPick pick)
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(pick.AzimuthDeg));
            var receiver = new LocalPoint(pick.DistanceKm * sin, pick.DistanceKm * cos, pick.Station.DepthKm);
            return new(receiver, pick.Wave, stationIndices[pick.Station.Name], (pick.Pick.Time - found.Time).TotalSeconds, pick.PickErrorS);
        }
    }

    private void RequireEnoughEvents(IReadOnlyList<EventLocation> located)
    {
        if (Events.Length >= LeastEvents)
            return;
        string message =
            $"Too few events: {Events.Length} of {located.Count} could be located with {LeastPicks} picks or more, "
            + $"and an inversion needs {LeastEvents}.";
        string[] failures = [.. located.Select(result => result.Failure).OfType<string>()];
        if (failures.Length > 0)
            message += $" The commonest failure: {failures.CountBy(reason => reason).MaxBy(tally => tally.Value).Key}.";
        throw new NoResultException(message);
    }

    private void RequireEnoughPicks(bool isPOnly)
    {
        int sPicks = Enumerable.Range(0, Stations.Count).Sum(station => PicksAt(Wave.S, station));
        if (!isPOnly && sPicks < LeastSPicks)
        {
            string lack = sPicks == 0 ? "There are no S picks" : $"There are only {sPicks} S picks";
            throw new NoResultException($"{lack}, so Vs cannot be found. Invert P alone with --phases P.");
        }

        if (sPicks == PickCount)
            throw new NoResultException("There are no P picks, so Vp cannot be found.");

        int terms = pickCounts.Count(count => count > 0);
        if (DegreesOfFreedom < 2 * terms)
        {
            throw new NoResultException(
                $"Too few events: they have {DegreesOfFreedom} picks to spare, and their {terms} station terms need twice as many."
            );
        }
    }

    /// <summary>Finds the station of a name, or without a name the one with the most P picks.</summary>
    private int FindReference(string? name)
    {
        int[] byPPicks =
        [
            .. Enumerable.Range(0, Stations.Count).Where(i => PicksAt(Wave.P, i) > 0).OrderByDescending(i => PicksAt(Wave.P, i)),
        ];
        if (name is null)
            return byPPicks[0];
        int[] named = Array.FindAll(byPPicks, i => IsName(Stations[i].Code) || IsName(Stations[i].Name));
        if (named.Length == 1)
            return named[0];

        string fault = named.Length == 0 ? "is not in the station list, or has no usable P picks" : "is in several networks";
        string suggestions = string.Join(", ", byPPicks.Take(SuggestedReferences).Select(i => Stations[i].Name));
        throw new InvalidOptionException($"The reference station {name} {fault}; those with the most are {suggestions}.");

        bool IsName(string text) => name.Equals(text, StringComparison.OrdinalIgnoreCase);
    }
}
