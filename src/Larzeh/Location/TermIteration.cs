using Larzeh.Catalogs;
using Larzeh.Numerics;

namespace Larzeh.Location;

/// <summary>
/// Finds station terms by locating and taking the median residuals in turn, within a radius that shrinks (Lin and Shearer 2005).
/// </summary>
/// <param name="Rounds">How often the terms are found anew.</param>
/// <param name="Radii">The first and the last radius; null for static terms.</param>
internal sealed record TermIteration(int Rounds, (double FirstKm, double LastKm)? Radii)
{
    /// <summary>The rounds need only the maxima, which fewer oct-tree cells find as well.</summary>
    private const int MostSamples = 1500;

    /// <summary>
    /// Returns the options that carry each pick's term, the last terms, and the median size of the residuals before each round.
    /// </summary>
    public (LocationOptions Options, TermField Terms, double[] ResidualsS) Run(
        IReadOnlyList<SeismicEvent> events,
        LocationOptions options,
        Func<LocationOptions, LocationRun> locate,
        Action<int>? progress = null
    )
    {
        TermField? field = null;
        double[] residualsS = new double[Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            LocationRun run = locate(options with { Samples = Math.Min(options.SampleCount, MostSamples), ScatterSamples = 0 });
            Hypocentre?[] located = [.. run.Events.Select(result => result.Hypocentre)];
            if (Array.TrueForAll(located, found => found is null))
                throw new NoResultException("No event is located, so there are no station terms; a run without them gives the reasons.");

            IEnumerable<FittedPick> picks = located.OfType<Hypocentre>().SelectMany(found => found.Picks);
            residualsS[round] = Statistics.Median(picks.Select(pick => Math.Abs(pick.ResidualS)));
            field = new(located, RadiusKm(round));
            options = options with { PickTermsS = TermsOfPicks(located, events.Count, field) };
            progress?.Invoke(round + 1);
        }

        return (options, field!, residualsS);
    }

    /// <summary>The new term of each pick that was used. One whose station has too few readings keeps the term that it had.</summary>
    private static Dictionary<Pick, double> TermsOfPicks(Hypocentre?[] located, int events, TermField field)
    {
        Dictionary<Pick, double> termsS = new(ReferenceEqualityComparer.Instance);
        for (int i = 0; i < events; i++)
        {
            if (located[i] is not Hypocentre found)
                continue;
            foreach (FittedPick pick in found.Picks)
                termsS[pick.Pick] = field.TermS(pick.Station, pick.Wave, found.Maximum, i) ?? pick.StationTermS;
        }

        return termsS;
    }

    /// <summary>
    /// The radius of a round. Source-specific terms keep any smooth distortion that they start from, so the first half of the rounds are
    /// static. The radius then shrinks by the same factor each round.
    /// </summary>
    private double RadiusKm(int round)
    {
        int staticRounds = Rounds / 2;
        if (Radii is not (double firstKm, double lastKm) || round < staticRounds)
            return double.PositiveInfinity;
        double shareLeft = (Rounds - 1.0 - round) / Math.Max(1, Rounds - 1 - staticRounds);
        return lastKm * Math.Pow(firstKm / lastKm, shareLeft);
    }
}
