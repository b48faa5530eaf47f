using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using static System.FormattableString;

namespace Larzeh.NetworkDesign;

/// <summary>Holds the mislocations of one source's trials: their root mean square, which includes the bias, and their mean.</summary>
internal readonly record struct TrialErrors(int Located, Mislocation Rms, Mislocation Bias);

/// <summary>Holds a located hypocentre less the true one.</summary>
internal readonly record struct Mislocation(double EastKm, double NorthKm, double DepthKm, double TimeS)
{
    public double EpicentreKm => double.Hypot(EastKm, NorthKm);
}

/// <summary>Checks the linear estimate: picks with Gaussian errors are made in one model and located in another, or in the same.</summary>
internal sealed record MonteCarlo(TravelTimeSource Model, TravelTimeSource TrueModel, DesignOptions Options, int Trials, long Seed)
{
    /// <summary>Only the most likely hypocentre of a trial is used, not its error, so a short search will do.</summary>
    private const int SearchSamples = 1000;

    private static readonly DateTime TrueOriginTime = DateTime.UnixEpoch;

    /// <summary>Runs the trials for sources of one depth, in their order. A source gets null if fewer than half are located.</summary>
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
            .. stations.Select((station, i) => station with { Code = Invariant($"S{i}"), Network = "", Start = null, End = null }),
        ];
        StationDetectionModel[] network = StationDetectionModel.Of(stations, TrueModel, Options);
        EarthPoint[] sources = [.. epicentres.Select(epicentre => new EarthPoint(epicentre, depthKm))];

        IEnumerable<SeismicEvent> trials = sources.SelectMany(
            (source, node) => NoisyTrials(ExactArrivals(source, network, numbered), RandomStream.For(Seed, Invariant($"{node} {depthKm}")))
        );
        LocationRun run = Locator.LocateOn(Lanes.Widest, trials, numbered, Model, LocationOptionsAt(depthKm), null, cancellation);
        return run.Events.Select(result => result.Hypocentre).Chunk(Trials).Select((found, node) => Summarise(found, sources[node]));
    }

    private static Mislocation MislocationOf(Hypocentre found, EarthPoint source)
    {
        var (eastKm, northKm, depthKm) = new LocalFrame(source.Position).PlaceOf(found.Maximum);
        return new(eastKm, northKm, depthKm - source.DepthKm, (found.Time - TrueOriginTime).TotalSeconds);
    }

    /// <summary>The locator assumes what the linear estimate does: Gaussian picks, an exact model, and perhaps a known depth.</summary>
    private LocationOptions LocationOptionsAt(double depthKm) =>
        new()
        {
            Method = LocationMethod.Gaussian,
            ModelError = ModelError.Fixed(0),
            Samples = SearchSamples,
            Threads = Options.Threads,
            MinDepthKm = Options.IsDepthFree ? null : depthKm,
            MaxDepthKm = Options.IsDepthFree ? null : depthKm,
        };

    /// <summary>Traces, in the true model, each wave that the network would read of a source.</summary>
    private List<ExactArrival> ExactArrivals(EarthPoint source, StationDetectionModel[] network, Station[] numbered)
    {
        List<ExactArrival> arrivals = [];
        foreach (var (detection, station) in network.Zip(numbered))
        {
            (double P, double S) tangents = default;
            var (p, s, _, _) = detection.Read(new(source.Position), source, ref tangents);
            if (p.Weight > 0)
                arrivals.Add(Trace(station, Wave.P, p));
            if (s.Weight > 0)
                arrivals.Add(Trace(station, Wave.S, s));
        }

        return arrivals;

        ExactArrival Trace(Station station, Wave wave, PickRow row)
        {
            double distanceKm = Geodesic.Between(source.Position, station.Position).DistanceKm;
            double tangent = 0;
            double timeS = TrueModel.Trace(station, wave, source, (distanceKm, 0, 1), ref tangent).TimeS;
            return new(new ChannelId(station.Code), wave == Wave.P ? "P" : "S", timeS, 1 / Math.Sqrt(row.Weight));
        }
    }

    private IEnumerable<SeismicEvent> NoisyTrials(List<ExactArrival> arrivals, RandomStream random)
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            var picks = new List<Pick>(arrivals.Count);
            foreach (var (channel, phase, timeS, errorS) in arrivals)
            {
                DateTime time = TrueOriginTime.AddSeconds(timeS + (errorS * random.Normal()));
                picks.Add(
                    new()
                    {
                        Channel = channel,
                        Phase = phase,
                        UncertaintyS = errorS,
                        Time = time,
                    }
                );
            }

            yield return new() { Id = "trial", Picks = picks };
        }
    }

    private TrialErrors? Summarise(Hypocentre?[] trials, EarthPoint source)
    {
        Mislocation[] errors = [.. trials.OfType<Hypocentre>().Select(found => MislocationOf(found, source))];
        if (2 * errors.Length < Trials)
            return null;
        Mislocation rms = ByCoordinate(values => Math.Sqrt(values.Average(Statistics.Square)));
        Mislocation bias = ByCoordinate(values => values.Average());
        return new(errors.Length, rms, bias);

        Mislocation ByCoordinate(Func<IEnumerable<double>, double> statistic) =>
            new(
                statistic(errors.Select(error => error.EastKm)),
                statistic(errors.Select(error => error.NorthKm)),
                statistic(errors.Select(error => error.DepthKm)),
                statistic(errors.Select(error => error.TimeS))
            );
    }

    private readonly record struct ExactArrival(ChannelId Channel, string Phase, double TimeS, double ErrorS);
}
