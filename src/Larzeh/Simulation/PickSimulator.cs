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

    private readonly RayTracer rays = new(Model);

    public double PErrorS { get; init; } = 0.05;

    public double SErrorS { get; init; } = 0.1;

    /// <summary>The noise as a multiple of the stated errors; 0 gives exact picks.</summary>
    public double NoiseScale { get; init; } = 1;

    /// <summary>The chance that a station with a P pick has an S pick too.</summary>
    public double SShare { get; init; } = 0.6;

    /// <summary>The chance that a pick is moved by 1 to 5 s, early or late.</summary>
    public double OutlierShare { get; init; }

    /// <summary>Delays of P and S by station code.</summary>
    public IReadOnlyDictionary<string, StationTerm> Terms { get; init; } = new Dictionary<string, StationTerm>();

    public static EarthPoint TruthOf(SeismicEvent quake) => quake.Origin!.Hypocentre!.Value;

    /// <summary>Picks at the <paramref name="stationCount"/> nearest stations.</summary>
    public SeismicEvent Record(string id, DateTime time, EarthPoint source, RandomStream random, int stationCount = int.MaxValue)
    {
        var picks = new List<Pick>();
        var paths = Stations.Select(station => (Station: station, Geodesic.Between(source.Position, station.Position).DistanceKm));
        foreach (var (station, distanceKm) in paths.OrderBy(path => path.DistanceKm).Take(stationCount))
        {
            Add(Wave.P, PErrorS);
            if (random.Uniform() < SShare)
                Add(Wave.S, SErrorS);

            void Add(Wave wave, double errorS)
            {
                double seconds =
                    rays.Trace(wave, distanceKm, source.DepthKm, station.DepthKm).TimeS + (NoiseScale * errorS * random.Normal());
                if (Terms.TryGetValue(station.Code, out StationTerm? term))
                    seconds += wave == Wave.P ? term.PDelayS : term.SDelayS;
                if (random.Uniform() < OutlierShare)
                    seconds += random.Uniform(1, 5) * (random.Uniform() < 0.5 ? -1 : 1);
                picks.Add(
                    new()
                    {
                        Channel = new(station.Code, station.Network),
                        Phase = wave == Wave.P ? "P" : "S",
                        Time = time.AddSeconds(Math.Round(seconds, 4)),
                        UncertaintyS = errorS,
                    }
                );
            }
        }

        return new()
        {
            Id = id,
            Picks = picks,
            Origins =
            [
                new()
                {
                    Time = time,
                    Epicentre = source.Position,
                    DepthKm = source.DepthKm,
                    Agency = Agency,
                },
            ],
        };
    }
}
