using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Location;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.VelocityInversion;

/// <summary>Finds the minimum 1-D model: the layered model and station terms that, with the hypocentres, fit a set of picks best.</summary>
public static class MinimumModel
{
    /// <summary>Runs the two stages of random starts on all cores, or with one start inverts the given model alone.</summary>
    /// <param name="events">Well-located events, evenly spread. Their own origins are not used.</param>
    /// <param name="stations">All epochs of all stations.</param>
    /// <param name="model">Gives the first locations, the layers below 30 km, and the velocities that no ray measures.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Told the number of starts finished.</param>
    /// <param name="cancellation">Ends the call with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidOptionException">An option is out of range, or the reference station has no picks.</exception>
    /// <exception cref="NoResultException">The picks are too few, or the inversion diverged.</exception>
    public static InversionResult Invert(
        IEnumerable<SeismicEvent> events,
        IEnumerable<Station> stations,
        LayeredModel model,
        InversionOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options = (options ?? new()).Validated();
        Station[] network = [.. stations];
        SeismicEvent[] quakes = [.. events.Select(quake => options.POnly ? WithoutS(quake) : quake)];

        List<EventLocation> before = Locate(model, []);
        var data = new InversionData(before, options);
        var inversion = new JointInversion(data, options, cancellation);
        double startRmsS = inversion.RmsS(ModelParameters.Of(model, data.Stations.Count, freeInterfaces: false));

        var ensemble = new Ensemble(inversion, data, options, progress, cancellation);
        JointFit best = ensemble.Search(model);

        // A global search frees the events that the local steps left in a wrong layer.
        List<EventLocation> relocated = Locate(RoundedModel(best.Model, model, options.POnly), RoundedTerms(best.Model, data.Stations));
        JointFit final = ensemble.Close(best, model, data.StatesOf(relocated, best.Events));

        LayeredModel finalModel = RoundedModel(final.Model, model, options.POnly);
        StationTerm[] finalTerms = RoundedTerms(final.Model, data.Stations);
        var appraisal = new Appraisal(final, finalModel, inversion.Coverage(final), ensemble.Runs, options);
        appraisal.RefuseIfDiverged();
        return new()
        {
            Model = finalModel,
            Layers = appraisal.Layers,
            Terms = appraisal.EstimateTerms(finalTerms, data),
            ReferenceStation = data.Stations[data.Reference],
            Runs = ensemble.Runs,
            Before = before,
            After = Locate(finalModel, finalTerms),
            EventsUsed = data.Events.Length,
            PicksUsed = data.PickCount,
            StartRmsS = startRmsS,
            VpVs = appraisal.VpVs,
        };

        List<EventLocation> Locate(LayeredModel layers, StationTerm[] terms)
        {
            LocationOptions locating = LocationOptionsOf(options) with { StationTerms = terms };
            return [.. Locator.Locate(quakes, network, layers, locating, null, cancellation).Events];
        }
    }

    /// <summary>Gives the settings with which an inversion locates its events.</summary>
    internal static LocationOptions LocationOptionsOf(InversionOptions options) =>
        new()
        {
            Method = options.OutlierSigma > 0 ? LocationMethod.Robust : LocationMethod.Gaussian,
            MaxDistanceKm = options.MaxDistanceKm,
            PPickErrorS = options.PPickErrorS,
            SPickErrorS = options.SPickErrorS,
            Threads = options.Threads,
        };

    /// <summary>Rounds the terms as the files hold them, so that a later location from those files gives the same events.</summary>
    private static StationTerm[] RoundedTerms(ModelParameters found, IReadOnlyList<Station> stations) =>
        [
            .. stations.Select(
                (station, i) =>
                    new StationTerm
                    {
                        Station = station.Code,
                        Network = station.Network,
                        PDelayS = Math.Round(found.Values[found.TermIndex(Wave.P, i)], 4),
                        SDelayS = Math.Round(found.Values[found.TermIndex(Wave.S, i)], 4),
                    }
            ),
        ];

    /// <summary>Rounds the layers likewise. Density, Q and, with P alone, Vp/Vs come from the given model.</summary>
    private static LayeredModel RoundedModel(ModelParameters found, LayeredModel given, bool isPOnly)
    {
        List<Layer> layers = [];
        foreach (var (i, layer) in found.ToModel().Layers.Index())
        {
            Layer sampled = StartingModels.Sample(given, found.TopsKm, i);
            double vsKmS = isPOnly ? layer.VpKmS * sampled.VsKmS / sampled.VpKmS : layer.VsKmS;
            layers.Add(
                sampled with
                {
                    TopKm = Math.Round(layer.TopKm, 3),
                    VpKmS = Math.Round(layer.VpKmS, 4),
                    VsKmS = Math.Round(vsKmS, 4),
                }
            );
        }

        return new(layers);
    }

    /// <summary>The S picks stay, with no weight, so that they are accounted for.</summary>
    private static SeismicEvent WithoutS(SeismicEvent quake) =>
        quake with
        {
            Picks = [.. quake.Picks.Select(pick => PhaseNames.Identify(pick.Phase)?.Wave == Wave.S ? pick with { Weight = 0 } : pick)],
        };
}
