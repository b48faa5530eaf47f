using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Location;

/// <summary>Decides which of an event's picks are used and with what error, and gives the reason for every other.</summary>
internal sealed class PickSelector
{
    public const string OtherPhase = "not a first-arriving P or S phase";

    private readonly StationIndex stations;
    private readonly LocationOptions options;
    private readonly TravelTimeSource? times;
    private readonly Dictionary<string, StationTerm> terms = new(StringComparer.OrdinalIgnoreCase);

    public PickSelector(IEnumerable<Station> stations, LocationOptions options, TravelTimeSource? times = null)
    {
        (this.stations, this.options, this.times) = (new StationIndex(stations), options, times);
        foreach (StationTerm term in options.StationTerms)
        {
            terms[$"{term.Network}.{term.Station}"] = term;
            terms.TryAdd(term.Station, term);
        }
    }

    /// <summary>The usable picks in order of time.</summary>
    public List<Observation> Select(SeismicEvent quake, List<UnusedPick> unused)
    {
        var used = new List<Observation>(quake.Picks.Count);
        foreach (Pick pick in quake.Picks)
        {
            if (Observe(pick, out string reason) is not Observation observation)
            {
                unused.Add(new(pick, reason));
                continue;
            }

            int twin = used.Count - 1;
            while (twin >= 0 && !SamePath(used[twin], observation))
                twin--;
            if (twin < 0)
            {
                used.Add(observation);
                continue;
            }

            if (IsBetter(observation, used[twin], quake))
                (used[twin], observation) = (observation, used[twin]);
            unused.Add(new(observation.Pick, "another pick of this wave at this station is used"));
        }

        // A stable sort: EDT's origin-time weights depend on the order.
        for (int i = 1; i < used.Count; i++)
        {
            for (int j = i; j > 0 && used[j].Pick.Time < used[j - 1].Pick.Time; j--)
                (used[j], used[j - 1]) = (used[j - 1], used[j]);
        }

        for (; used.Count > options.Rules.MostPicks; used.RemoveAt(used.Count - 1))
            unused.Add(new(used[^1].Pick, "the event has more than the greatest number of picks"));
        return used;
    }

    private static bool SamePath(Observation a, Observation b) =>
        ReferenceEquals(a.Station, b.Station) && a.Wave == b.Wave && a.Branch == b.Branch;

    /// <summary>
    /// Of Pn and Pg the earlier is the first arrival. Of two readings of one phase, prefer the bulletin's choice, then the sharper.
    /// </summary>
    private static bool IsBetter(Observation candidate, Observation held, SeismicEvent quake)
    {
        bool candidateChosen = IsAssociated(candidate.Pick),
            heldChosen = IsAssociated(held.Pick);
        return candidateChosen != heldChosen ? candidateChosen
            : PhaseNames.Identify(candidate.Pick.Phase) != PhaseNames.Identify(held.Pick.Phase) || candidate.ErrorS == held.ErrorS
                ? candidate.Pick.Time < held.Pick.Time
            : candidate.ErrorS < held.ErrorS;

        bool IsAssociated(Pick pick) =>
            quake.Origins.Count > 0 && quake.Origins[0].Arrivals.Any(arrival => ReferenceEquals(arrival.Pick, pick));
    }

    private Observation? Observe(Pick pick, out string reason)
    {
        reason = OtherPhase;
        PickRules rules = options.Rules;
        if (
            (
                rules.Phases is null ? PhaseNames.Identify(pick.Phase)
                : rules.Phases.TryGetValue(pick.Phase, out Wave named) ? (named, Branch.First)
                : null
            )
            is not var (wave, branch)
        )
        {
            return null;
        }

        reason = "its weight or error marks it as not to be used";
        Pick graded =
            pick is { UncertaintyS: null, WeightClass: >= 0 and int grade } && grade < rules.ClassErrorsS.Length
                ? pick with
                {
                    UncertaintyS = rules.ClassErrorsS[grade],
                    WeightClass = null,
                }
                : pick;
        if (PickErrors.ErrorS(graded, wave == Wave.P ? options.PPickErrorS : options.SPickErrorS) is not double errorS)
            return null;

        if (stations.Find(pick.Channel, pick.Time, out reason) is not Station station)
            return null;
        if ((rules.Refusal?.Invoke(pick, station) ?? times?.Lack(station, wave)) is string refusal)
        {
            reason = refusal;
            return null;
        }

        double termS = options.PickTermsS is { } own && own.TryGetValue(pick, out double found) ? found : TermS(station, wave);
        return new(pick, station, wave, options.NamedBranches ? branch : Branch.First, errorS, termS);
    }

    private double TermS(Station station, Wave wave)
    {
        if (terms.Count == 0)
            return 0;
        StationTerm? term = terms.GetValueOrDefault($"{station.Network}.{station.Code}")
            ?? terms.GetValueOrDefault(station.Network.Length == 0 ? station.Code : $".{station.Code}");
        return term is null ? 0
            : wave == Wave.P ? term.PDelayS
            : term.SDelayS;
    }
}
