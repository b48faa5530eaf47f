using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Numerics;
using Larzeh.Simulation;
using Larzeh.Stations;

namespace Larzeh.Trials;

/// <summary>Synthetic events under a random network 80 km across, in the four-layer crust of Moradi et al. (2011).</summary>
internal sealed record SyntheticTrial(string Name)
{
    public static LayeredModel Model { get; } = new([new(0, 5.26, 3.02), new(4, 6.08, 3.49), new(20, 6.52, 3.75), new(48, 8.06, 4.63)]);

    public GeoPoint Centre { get; init; } = new(38.4, 46.8);

    public int StationCount { get; init; } = 16;

    public int EventCount { get; init; } = 2000;

    public double OutlierShare { get; init; }

    public double NoiseScale { get; init; } = 1;

    public double SShare { get; init; } = 0.6;

    /// <summary>How far the epicentres lie from the centre of the network.</summary>
    public (double Least, double Most) OffsetKm { get; init; } = (0, 25);

    public (double Least, double Most) DepthKm { get; init; } = (2, 20);

    public IReadOnlyList<Station> Stations()
    {
        var random = new RandomStream(7);
        var frame = new LocalFrame(Centre);
        return
        [
            .. Enumerable
                .Range(1, StationCount)
                .Select(i => new Station
                {
                    Code = $"S{i:00}",
                    Position = frame.ToGeographic(random.Uniform(-40, 40), random.Uniform(-40, 40)),
                    ElevationM = Math.Round(random.Uniform(500, 2000)),
                }),
        ];
    }

    public IEnumerable<SeismicEvent> Events()
    {
        var random = new RandomStream(11);
        var simulator = new PickSimulator(Stations(), Model)
        {
            OutlierShare = OutlierShare,
            NoiseScale = NoiseScale,
            SShare = SShare,
        };
        for (int i = 0; i < EventCount; i++)
        {
            double offsetKm = Math.Sqrt(random.Uniform(Statistics.Square(OffsetKm.Least), Statistics.Square(OffsetKm.Most)));
            var source = new EarthPoint(
                Geodesic.Destination(Centre, offsetKm, random.Uniform(0, 360)),
                random.Uniform(DepthKm.Least, DepthKm.Most)
            );
            yield return simulator.Record(
                $"synthetic-{i + 1}",
                new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMinutes(7 * i),
                source,
                random
            );
        }
    }

    public TruthScore Score(LocationOptions options)
    {
        var score = new TruthScore();
        foreach (EventLocation result in Locator.Locate(Events(), Stations(), Model, options).Events)
            score.Add(result.Hypocentre, PickSimulator.TruthOf(result.Event));
        return score;
    }
}
