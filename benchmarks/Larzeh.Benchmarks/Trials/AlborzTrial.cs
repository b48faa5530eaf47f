using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Magnitudes;
using Larzeh.Numerics;
using Larzeh.Simulation;

namespace Larzeh.Trials;

/// <summary>
/// Synthetic readings from the Alborz paper's scale: 215 events, and at each station as many rays within 80 km as it had.
/// </summary>
internal sealed class AlborzTrial
{
    private const int EventCount = 215;

    public AlborzTrial(int seed, double scatter = 0.2)
    {
        var random = new RandomStream(seed);
        var positions = AlborzNetwork.Stations.ToDictionary(station => station.Code, station => station.Position);
        positions["SHM"] = positions["898"];

        // The events lie along the range, under the network.
        var centre = new LocalFrame(new(35.85, 53.25));
        var events = Enumerable
            .Range(0, EventCount)
            .Select(i =>
            {
                double along = random.Uniform(-65, 65),
                    across = 15 * random.Normal();
                var origin = new Origin
                {
                    Time = DateTime.UnixEpoch.AddYears(38).AddDays(i),
                    Epicentre = centre.ToGeographic((0.85 * along) + (0.53 * across), (0.53 * along) - (0.85 * across)),
                    DepthKm = random.Uniform(4, 18),
                };
                return (Id: $"synthetic-{i}", Origin: origin, Size: 1.5 - Math.Log10(1 - random.Uniform()));
            })
            .ToList();
        Magnitudes = events.ToDictionary(quake => quake.Id, quake => quake.Size - MeanCorrection);
        foreach (StationCorrection station in PublishedScales.Alborz.Corrections)
        {
            // Near and large events are the likelier to be read.
            var paths = events
                .Select(quake => (Event: quake, Km: Geodesic.Between(quake.Origin.Epicentre!.Value, positions[station.Station]).DistanceKm))
                .OrderBy(path => path.Km > 80)
                .ThenBy(path => (path.Km / 60) - path.Event.Size + random.Normal());
            foreach (var (quake, epicentralKm) in paths.Take(station.Readings))
            {
                double km = double.Hypot(epicentralKm, quake.Origin.DepthKm!.Value);
                Readings.Add(
                    new()
                    {
                        EventId = quake.Id,
                        Channel = new(station.Station),
                        DistanceKm = km,

                        // Written out, so that the truth does not pass through the code that is on trial.
                        AmplitudeMm = double.Exp10(
                            quake.Size
                                - (N * Math.Log10(km / 100))
                                - (KPerKm * (km - 100))
                                - 3
                                - station.Correction
                                + (scatter * random.Normal())
                        ),
                        EpicentralKm = epicentralKm,
                        Origin = quake.Origin,
                        StationPosition = positions[station.Station],
                    }
                );
            }
        }
    }

    public static double N => 1.986;

    public static double KPerKm => 0.00452;

    public List<AmplitudeReading> Readings { get; } = [];

    /// <summary>On the scale whose corrections sum to zero.</summary>
    public Dictionary<string, double> Magnitudes { get; }

    private static double MeanCorrection => PublishedScales.Alborz.Corrections.Average(station => station.Correction);

    /// <summary>Each correction's distance from the truth, in its stated errors. The truth sums to zero over the same stations.</summary>
    public static double[] CorrectionScores(MagnitudeScale scale)
    {
        double[] truth = [.. scale.Corrections.Select(own => PublishedScales.Alborz.CorrectionOf(new(own.Station))!.Correction)];
        return [.. scale.Corrections.Select((own, i) => (own.Correction - truth[i] + truth.Average()) / own.Error!.Value)];
    }
}
