using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Simulation;
using Larzeh.Stations;
using Larzeh.VelocityInversion;

namespace Larzeh.Trials;

/// <summary>
/// Synthetic picks in the final model of Soltani Moghaddam, Shomali and Hatami, under a made-up network out to 200 km, with
/// noise, station delays and 3 % bad picks.
/// </summary>
internal sealed record VarzaghanTrial(long Seed = 1, int EventCount = 340)
{
    public const double VpVs = 1.74;

    private static readonly GeoPoint Centre = new(38.41, 46.8);

    public static LayeredModel Truth { get; } = new([new(0, 5.87, 5.87 / VpVs), new(4, 6.01, 6.01 / VpVs), new(24, 6.40, 6.40 / VpVs)]);

    /// <summary>The paper's starting model (Moradi et al. 2011), with a ratio that is wrong on purpose.</summary>
    public static LayeredModel Moradi { get; } =
        new(SyntheticTrial.Model.Layers.Select(layer => layer with { VsKmS = layer.VpKmS / 1.68 }));

    public double DeepestKm { get; init; } = 20;

    public LayeredModel Model { get; init; } = Truth;

    /// <summary>The first is at the centre and has no delay.</summary>
    public IReadOnlyList<Station> Stations()
    {
        var random = new RandomStream(Seed);
        return
        [
            .. Enumerable
                .Range(0, 24)
                .Select(i => new Station
                {
                    Code = $"V{i:00}",
                    Position = Geodesic.Destination(Centre, 190 * Math.Pow(i / 23.0, 1.6), (137.5 * i) + random.Uniform(0, 30)),
                    ElevationM = Math.Round(random.Uniform(800, 2200)),
                }),
        ];
    }

    public Dictionary<string, StationTerm> Terms()
    {
        var random = new RandomStream(Seed + 100);
        return Stations()
            .Select((station, i) => (station.Code, DelayS: i == 0 ? 0 : 0.15 * random.Normal()))
            .ToDictionary(
                site => site.Code,
                site => new StationTerm
                {
                    Station = site.Code,
                    PDelayS = site.DelayS,
                    SDelayS = VpVs * site.DelayS,
                }
            );
    }

    public IEnumerable<SeismicEvent> Events()
    {
        var random = new RandomStream(Seed + 200);
        var simulator = new PickSimulator(Stations(), Model) { OutlierShare = 0.03, Terms = Terms() };
        for (int i = 0; i < EventCount; i++)
        {
            var source = new EarthPoint(
                Geodesic.Destination(Centre, 45 * Math.Sqrt(random.Uniform()), random.Uniform(0, 360)),
                random.Uniform(1, DeepestKm)
            );
            yield return simulator.Record(
                $"synthetic-{i + 1}",
                new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMinutes(7 * i),
                source,
                random
            );
        }
    }

    public InversionResult Invert(InversionOptions options) =>
        MinimumModel.Invert(Events(), Stations(), Moradi, options with { ReferenceStation = "V00" });

    /// <summary>
    /// The largest error of a resolved velocity, against the truth at the middle of its layer, and how many are resolved.
    /// </summary>
    public (double WorstKmS, int Resolved) Score(InversionResult result)
    {
        double[] errors =
        [
            .. result.Layers.SelectMany(
                (estimate, i) =>
                {
                    Layer truth = Model.At(
                        (estimate.Layer.TopKm + result.Layers[Math.Min(i + 1, result.Layers.Count - 1)].Layer.TopKm) / 2
                    );
                    return new[]
                    {
                        (estimate.P, Error: estimate.Layer.VpKmS - truth.VpKmS),
                        (estimate.S, Error: estimate.Layer.VsKmS - truth.VsKmS),
                    }
                        .Where(velocity => velocity.Item1.IsResolved)
                        .Select(velocity => Math.Abs(velocity.Error));
                }
            ),
        ];
        return (errors.Max(), errors.Length);
    }
}
