using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Simulation;

/// <summary>Makes synthetic picks from exact rays and Gaussian noise. Each event keeps its true hypocentre as its origin.</summary>
internal sealed record PickSimulator(IReadOnlyList<Station> Stations, LayeredModel Model)
{
    public const string Agency = "SYN";

    // An outlier is as far off as a wrong phase or a slipped second would put it.
    private const double LeastOutlierS = 1;
    private const double GreatestOutlierS = 5;

    private readonly RayTracer rays = new(Model);

    public double PErrorS { get; init; } = 0.05;

    public double SErrorS { get; init; } = 0.1;

    /// <summary>The noise as a multiple of the stated errors; 0 gives exact picks.</summary>
    public double NoiseScale { get; init; } = 1;

    /// <summary>The chance that a station with a P pick has an S pick too.</summary>
    public double SShare { get; init; } = 0.6;

    /// <summary>The chance that a pick is moved by 1 to 5 s, early or late.</summary>
    public double OutlierShare { get; init; }

    /// <summary>The delays of P and S by station code.</summary>
    public IReadOnlyDictionary<string, StationTerm> Terms { get; init; } = new Dictionary<string, StationTerm>();

    public static EarthPoint TruthOf(SeismicEvent quake) => quake.Origin!.Hypocentre!.Value;

    /// <summary>Makes an event with picks at the <paramref name="stationCount"/> nearest stations.</summary>
    public SeismicEvent Record(string id, DateTime time, EarthPoint source, RandomStream random, int stationCount = int.MaxValue)
    {
        var picks = new List<Pick>();
        var paths = Stations.Select(station => (Station: station, Geodesic.Between(source.Position, station.Position).DistanceKm));
        foreach (var (station, distanceKm) in paths.OrderBy(path => path.DistanceKm).Take(stationCount))
        {
            picks.Add(PickAt(station, Wave.P, distanceKm, source.DepthKm, time, random));
            if (random.Uniform() < SShare)
                picks.Add(PickAt(station, Wave.S, distanceKm, source.DepthKm, time, random));
        }

        var truth = new Origin
        {
            Time = time,
            Epicentre = source.Position,
            DepthKm = source.DepthKm,
            Agency = Agency,
        };
        return new()
        {
            Id = id,
            Picks = picks,
            Origins = [truth],
        };
    }

    private Pick PickAt(Station station, Wave wave, double distanceKm, double depthKm, DateTime originTime, RandomStream random)
    {
        double errorS = wave == Wave.P ? PErrorS : SErrorS;
        double timeS = rays.Trace(wave, distanceKm, depthKm, station.DepthKm).TimeS;
        timeS += NoiseScale * errorS * random.Normal();
        if (Terms.TryGetValue(station.Code, out StationTerm? term))
            timeS += wave == Wave.P ? term.PDelayS : term.SDelayS;
        if (random.Uniform() < OutlierShare)
        {
            double blunderS = random.Uniform(LeastOutlierS, GreatestOutlierS);
            timeS += random.Uniform() < 0.5 ? -blunderS : blunderS;
        }

        return new()
        {
            Channel = new(station.Code, station.Network),
            Phase = wave == Wave.P ? "P" : "S",
            Time = originTime.AddSeconds(Math.Round(timeS, 4)),
            UncertaintyS = errorS,
        };
    }
}
