using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.NetworkDesign;

/// <summary>What the located trials of one source miss it by: the root mean square, which includes the bias, and the mean.</summary>
internal readonly record struct TrialErrors(int Located, Miss Rms, Miss Bias);

/// <summary>Located minus true.</summary>
internal readonly record struct Miss(double EastKm, double NorthKm, double DepthKm, double TimeS)
{
    public double EpicentreKm => double.Hypot(EastKm, NorthKm);
}

/// <summary>Checks the linear estimate: picks with Gaussian errors are made in one model and located in another, or in the same.</summary>
internal sealed record MonteCarlo(TravelTimeSource Model, TravelTimeSource TrueModel, DesignOptions Options, int Trials, long Seed)
{
    private const int Samples = 1000;

    /// <summary>For sources of one depth, in their order. Null where fewer than half of the trials are located.</summary>
    public IEnumerable<TrialErrors?> Run(
        IReadOnlyList<Station> stations,
        IReadOnlyList<GeoPoint> epicentres,
        double depthKm,
        CancellationToken cancellation
    )
    {
        // The locator gets numbered stations without epochs, so that each pick finds its own.
        Station[] numbered =
        [
            .. stations.Select(
                (station, i) => station with { Code = FormattableString.Invariant($"S{i}"), Network = "", Start = null, End = null }
            ),
        ];
        Listener[] listeners = Listener.Of(stations, TrueModel, Options);
        LocationRun run = Locator.LocateOn(
            Lanes.Widest,
            epicentres.SelectMany(Simulate),
            numbered,
            Model,
            new()
            {
                Method = LocationMethod.Gaussian,
                ModelError = ModelError.Fixed(0),
                Samples = Samples,
                Threads = Options.Threads,
                MinDepthKm = Options.IsDepthFree ? null : depthKm,
                MaxDepthKm = Options.IsDepthFree ? null : depthKm,
            },
            null,
            cancellation
        );
        return run
            .Events.Select(result => result.Hypocentre)
            .Chunk(Trials)
            .Select((trials, i) => Digest([.. trials.OfType<Hypocentre>().Select(found => MissOf(found, epicentres[i]))]));

        Miss MissOf(Hypocentre found, GeoPoint epicentre)
        {
            var (east, north, down) = new LocalFrame(epicentre).PlaceOf(found.Maximum);
            return new(east, north, down - depthKm, (found.Time - DateTime.UnixEpoch).TotalSeconds);
        }

        IEnumerable<SeismicEvent> Simulate(GeoPoint epicentre, int place)
        {
            List<(ChannelId Channel, Wave Wave, double TimeS, double ErrorS)> exact = [];
            foreach (var (listener, station) in listeners.Zip(numbered))
            {
                (double, double) tangents = default;
                var (p, s, _, _) = listener.Read(new(epicentre), new(epicentre, depthKm), ref tangents);
                double km = Geodesic.Between(epicentre, station.Position).DistanceKm;
                exact.AddRange(
                    new[] { (Wave: Wave.P, p.Weight), (Wave: Wave.S, s.Weight) }
                        .Where(pick => pick.Weight > 0)
                        .Select(pick => (new ChannelId(station.Code), pick.Wave, TimeS(pick.Wave), 1 / Math.Sqrt(pick.Weight)))
                );

                double TimeS(Wave wave)
                {
                    double tangent = 0;
                    return TrueModel.Trace(station, wave, new(epicentre, depthKm), (km, 0, 1), ref tangent).TimeS;
                }
            }

            var random = RandomStream.For(Seed, FormattableString.Invariant($"{place} {depthKm}"));
            return Enumerable
                .Range(0, Trials)
                .Select(_ => new SeismicEvent
                {
                    Id = "trial",
                    Picks = exact.ConvertAll(pick => new Pick
                    {
                        Channel = pick.Channel,
                        Phase = pick.Wave == Wave.P ? "P" : "S",
                        UncertaintyS = pick.ErrorS,
                        Time = DateTime.UnixEpoch.AddSeconds(pick.TimeS + (pick.ErrorS * random.Normal())),
                    }),
                });
        }
    }

    private TrialErrors? Digest(Miss[] misses)
    {
        return 2 * misses.Length < Trials
            ? null
            : new(misses.Length, Each(values => Math.Sqrt(values.Average(Statistics.Square))), Each(values => values.Average()));

        Miss Each(Func<IEnumerable<double>, double> of) =>
            new(
                of(misses.Select(m => m.EastKm)),
                of(misses.Select(m => m.NorthKm)),
                of(misses.Select(m => m.DepthKm)),
                of(misses.Select(m => m.TimeS))
            );
    }
}
