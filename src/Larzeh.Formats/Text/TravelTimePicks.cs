using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.TravelTimes;

namespace Larzeh.Formats.Text;

/// <summary>What hypoDD and VELEST can hold of an event: a hypocentre, and one P and one S travel time for each station.</summary>
internal static class TravelTimePicks
{
    public static IEnumerable<(SeismicEvent Quake, Origin Origin, List<(Pick Pick, Wave Wave)> Picks)> Of(
        IEnumerable<SeismicEvent> events,
        int longestCode,
        Unwritten unwritten
    )
    {
        foreach (SeismicEvent quake in events)
        {
            if (quake.Origin is not { Hypocentre: not null } origin)
            {
                unwritten(quake, null, FindingCodes.EventNotWritten.With("the format needs a hypocentre; locate the event first"));
                continue;
            }

            // Of two picks of a wave, a usable one goes before an unusable, and then the first arrival.
            var first = quake
                .Picks.Where(pick => Fault(pick) is null)
                .OrderBy(pick => PickErrors.ErrorS(pick) is null)
                .ThenBy(pick => pick.Time)
                .DistinctBy(pick => (pick.Channel.Station, PhaseNames.Identify(pick.Phase)!.Value.Wave))
                .ToHashSet<Pick>(ReferenceEqualityComparer.Instance);
            foreach (Pick pick in quake.Picks.Where(pick => !first.Contains(pick)))
                unwritten(
                    quake,
                    pick,
                    FindingCodes.PickNotWritten.With(Fault(pick) ?? "the format holds one pick of each wave at a station")
                );
            yield return (
                quake,
                origin,
                [.. quake.Picks.Where(first.Contains).Select(pick => (pick, PhaseNames.Identify(pick.Phase)!.Value.Wave))]
            );

            string? Fault(Pick pick) =>
                PhaseNames.Identify(pick.Phase) is null ? "the format holds only first arrivals of P and S"
                : !IsWord(pick.Channel.Station, longestCode) ? $"the format holds station codes of up to {longestCode} ASCII letters"
                : (pick.Time - origin.Time).TotalSeconds is < -99 or > 999 ? "the travel time is too long for the format"
                : null;
        }
    }

    /// <summary>Whether a code can stand in a column, or between blanks, of a file for a Fortran or C program.</summary>
    public static bool IsWord(string code, int longest) =>
        code.Length > 0 && code.Length <= longest && code[0] != '#' && !code.AsSpan().ContainsAnyExceptInRange('!', '~');
}
