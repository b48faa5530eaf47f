using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Location;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.VelocityInversion;

namespace Larzeh.Trials;

/// <summary>Inverts every second event of the Alborz set, and locates the others in the old model and in the new.</summary>
internal static class HeldOutTrial
{
    /// <summary>The median size of a residual, and the plain rms of all residuals, of the events kept out.</summary>
    public static ((double MedianS, double RmsS) Before, (double MedianS, double RmsS) After) Run(InversionOptions options)
    {
        ReferenceSet set = ReferenceSet.All.Single(known => known.Name == "alborz-irsc");
        SeismicEvent[] events = [.. set.Events()];
        IReadOnlyList<Station> stations = SeismicFiles.ReadStations(set.PathOf("stations.nll"));
        LayeredModel given = SeismicFiles.ReadModel(set.PathOf("model.csv"));
        InversionResult result = MinimumModel.Invert(events.Where((_, i) => i % 2 == 0), stations, given, options);
        return (Residuals(given, []), Residuals(result.Model, [.. result.Terms.Select(term => term.Term)]));

        // The same errors for both, so that the weights do not differ.
        (double, double) Residuals(LayeredModel model, StationTerm[] terms)
        {
            var same = new LocationOptions { ModelError = ModelError.Conventional, StationTerms = terms };
            double[] sizes =
            [
                .. Locator
                    .Locate(events.Where((_, i) => i % 2 == 1), stations, model, same)
                    .Events.SelectMany(located => located.Hypocentre!.Picks)
                    .Select(pick => Math.Abs(pick.ResidualS)),
            ];
            return (Statistics.Median(sizes), Math.Sqrt(sizes.Average(Statistics.Square)));
        }
    }
}
