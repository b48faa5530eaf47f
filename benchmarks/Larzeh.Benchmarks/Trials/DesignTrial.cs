using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Simulation;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Trials;

/// <summary>The optimiser beside exhaustive and random search, with every network judged anew by its map of errors.</summary>
internal static class DesignTrial
{
    public static LayeredModel HalfSpace { get; } = new([new(0, 6, 6 / 1.73)]);

    public static EarthPoint[] Sources(double stepDeg) =>
        [.. new GeoGrid(new(49, 53, 33, 37), stepDeg).Nodes.Select(node => new EarthPoint(node, 5))];

    public static Station[] Scattered(string prefix, int count, RandomStream random) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Station
                {
                    Code = $"{prefix}{i}",
                    Position = new(random.Uniform(33, 37), random.Uniform(49, 53)),
                    ElevationM = random.Uniform(0, 2500),
                }),
        ];

    /// <summary>By what share the optimiser's result is worse than the best of all choices, for five stations and 14 candidates.</summary>
    public static double Excess(int seed, DesignCriterion criterion, int add, int remove)
    {
        var random = new RandomStream(seed);
        var (present, candidates, sources) = (Scattered("S", 5, random), Scattered("C", 14, random), Sources(0.8));
        var options = new DesignOptions { UsesS = seed % 2 == 0, Threads = 1 };
        var weighted = Array.ConvertAll(sources, source => (source, 1.0));
        Design found = NetworkOptimizer.Optimize(
            present,
            AlborzNetwork.Model,
            weighted,
            new()
            {
                Add = add,
                Remove = remove,
                Candidates = candidates,
                Criterion = criterion,
            },
            options
        );
        return (
                Judge(found.Stations)
                / Choices(present, present.Length - remove)
                    .SelectMany(kept => Choices(candidates, add).Select(added => Judge([.. kept, .. added])))
                    .Min()
            ) - 1;

        double Judge(IReadOnlyList<Station> network) =>
            criterion == DesignCriterion.Determinant
                ? NetworkOptimizer.Optimize(network, AlborzNetwork.Model, weighted, new() { Criterion = criterion }, options).Before
            : NetworkErrors.Map(network, AlborzNetwork.Model, sources, options).Select(error => error.EpicentreKm ?? options.MaxErrorKm)
                is var km
            && criterion == DesignCriterion.Mean
                ? km.Average()
            : km.Max();
    }

    /// <summary>
    /// The mean epicentre error of Tehran as it is, with the best of 1,000 random sets of three more, and with the optimiser's.
    /// </summary>
    public static (double NowKm, double RandomKm, double OptimisedKm) Tehran(double stepDeg, bool usesS)
    {
        var (sources, random, options) = (Sources(stepDeg), new RandomStream(1), new DesignOptions { UsesS = usesS });
        Station[] sites = Array.ConvertAll(sources, node => new Station { Code = "NEW", Position = node.Position });
        Design found = NetworkOptimizer.Optimize(
            TehranNetwork.Stations,
            HalfSpace,
            sources.Select(source => (source, 1.0)),
            new() { Add = 3, Candidates = sites },
            options
        );
        return (
            Mean([]),
            Enumerable.Range(0, 1000).Min(_ => Mean(sites.OrderBy(_ => random.Uniform()).Take(3))),
            Mean(found.Steps.Select(step => step.Station))
        );

        double Mean(IEnumerable<Station> more) =>
            NetworkErrors.Map([.. TehranNetwork.Stations, .. more], HalfSpace, sources, options).Average(error => error.EpicentreKm!.Value);
    }

    /// <summary>
    /// Monte Carlo over the linear estimate inside the Tehran network: east, north, time and any depth, at each of four places.
    /// </summary>
    public static IEnumerable<double> MonteCarloRatios(DesignOptions options, int trials)
    {
        GeoPoint[] places = [new(35.5, 51.4), new(35.7, 51.6), new(35.3, 51.2), new(35.6, 50.9)];
        var times = TravelTimeTables.Of(HalfSpace, TehranNetwork.Stations);
        return new MonteCarlo(times, times, options, trials, 1)
            .Run(TehranNetwork.Stations, places, 12, default)
            .Zip(NetworkErrors.Map(TehranNetwork.Stations, HalfSpace, places.Select(place => new EarthPoint(place, 12)), options))
            .SelectMany(own =>
                new[]
                {
                    own.First?.Rms.EastKm / own.Second.EastKm,
                    own.First?.Rms.NorthKm / own.Second.NorthKm,
                    own.First?.Rms.TimeS / own.Second.TimeS,
                    own.First?.Rms.DepthKm / own.Second.DepthKm,
                }
            )
            .OfType<double>();
    }

    private static IEnumerable<Station[]> Choices(Station[] pool, int count) =>
        count == 0
            ?
            [
                [],
            ]
            : pool.SelectMany((first, i) => Choices(pool[(i + 1)..], count - 1).Select(Station[] (rest) => [first, .. rest]));
}
