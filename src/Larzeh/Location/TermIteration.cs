using Larzeh.Catalogs;
using Larzeh.Numerics;

namespace Larzeh.Location;

/// <summary>
/// Finds station terms by locating and taking the median residuals in turn, within a radius that shrinks (Lin and Shearer 2005).
/// </summary>
/// <param name="Rounds">How often the terms are found anew.</param>
/// <param name="Radii">The first and the last; null for static terms.</param>
internal sealed record TermIteration(int Rounds, (double FirstKm, double LastKm)? Radii)
{
    /// <summary>The rounds need only the maxima.</summary>
    private const int MostSamples = 1500;

    /// <summary>The options that carry each pick's term, the last terms, and the median size of the residuals before each round.</summary>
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
            Hypocentre?[] located =
            [
                .. locate(options with { Samples = Math.Min(options.SampleCount, MostSamples), ScatterSamples = 0 })
                    .Events.Select(result => result.Hypocentre),
            ];
            if (!located.Any(found => found is not null))
                throw new NoResultException("No event is located, so there are no station terms; a run without them gives the reasons.");
            residualsS[round] = Statistics.Median(located.SelectMany(found => found?.Picks ?? []).Select(pick => Math.Abs(pick.ResidualS)));
            field = new(located, RadiusKm(round));
            Dictionary<Pick, double> terms = new(ReferenceEqualityComparer.Instance);
            for (int i = 0; i < events.Count; i++)
            {
                foreach (FittedPick pick in located[i]?.Picks ?? [])
                    terms[pick.Pick] = field.TermS(pick.Station, pick.Wave, located[i]!.Maximum, i) ?? pick.StationTermS;
            }

            options = options with { PickTermsS = terms };
            progress?.Invoke(round + 1);
        }

        return (options, field!, residualsS);
    }

    /// <summary>
    /// Terms that vary with the source keep any smooth distortion that they start from, so the first half of the rounds are static.
    /// </summary>
    private double RadiusKm(int round) =>
        Radii is not var (firstKm, lastKm) || round < Rounds / 2
            ? double.PositiveInfinity
            : lastKm * Math.Pow(firstKm / lastKm, (Rounds - 1.0 - round) / Math.Max(1, Rounds - 1 - (Rounds / 2)));
}
