using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>The synthetic sequence as two networks with some stations in common would report it, and a wrong model to start from.</summary>
internal sealed class DemoStudy
{
    /// <summary>The networks divide here, and both read the stations within a tenth of a degree of it.</summary>
    private const double BorderLongitudeDeg = 53.3;

    private const int RecordedEvents = 50;

    public DemoStudy(int count, long seed)
    {
        var random = new RandomStream(seed + 1);
        var terms = AlborzNetwork
            .Stations.Select(station => (station.Code, DelayS: station.Code == Reference ? 0 : 0.08 * random.Normal()))
            .ToDictionary(
                site => site.Code,
                site => new StationTerm
                {
                    Station = site.Code,
                    PDelayS = site.DelayS,
                    SDelayS = 1.73 * site.DelayS,
                }
            );
        Truth = [.. AftershockSequence.Simulate(count, seed, terms)];
        LeastRecordedMagnitude = Truth.Select(quake => quake.Magnitude!.Value).OrderDescending().Take(RecordedEvents).Last();
        Recorder = new(AlborzNetwork.Stations, AlborzNetwork.Model, ResonantSites.Under(AlborzNetwork.Stations, Reference, seed));
        West = Report("WST", longitudeDeg => longitudeDeg < BorderLongitudeDeg + 0.1, random);
        East = Report("EST", longitudeDeg => longitudeDeg > BorderLongitudeDeg - 0.11, random);
    }

    /// <summary>A station near the fault that has no delay, and does not amplify.</summary>
    public static string Reference => "870";

    public static LayeredModel StartingModel { get; } = new([new(0, 5.8, 3.25), new(8, 6.2, 3.48), new(20, 6.5, 3.65), new(48, 8.0, 4.5)]);

    public SeismicEvent[] Truth { get; }

    public SeismogramSimulator Recorder { get; }

    /// <summary>Only the larger events get waveforms, to keep the files small.</summary>
    public double LeastRecordedMagnitude { get; }

    public IEnumerable<SeismicEvent> Recorded => Truth.Where(quake => quake.Magnitude!.Value >= LeastRecordedMagnitude);

    /// <summary>Under the true names.</summary>
    public List<SeismicEvent> West { get; }

    /// <summary>Under the true names too, so that the merged events can be scored.</summary>
    public List<SeismicEvent> East { get; }

    /// <summary>A network's own origins are off by some kilometres and tenths of a second, and its magnitudes are rough.</summary>
    private List<SeismicEvent> Report(string agency, Func<double, bool> reads, RandomStream random)
    {
        var codes = AlborzNetwork
            .Stations.Where(station => reads(station.Position.LongitudeDeg))
            .Select(station => station.Code)
            .ToHashSet();
        return
        [
            .. Truth
                .Select(quake =>
                    quake with
                    {
                        Picks = [.. quake.Picks.Where(pick => codes.Contains(pick.Channel.Station))],
                        Origins = [Disturbed(quake.Origins[0])],
                        Magnitudes =
                        [
                            new()
                            {
                                Value = Math.Round(quake.Magnitude!.Value + (0.1 * random.Normal()), 1),
                                Type = "M",
                                Agency = agency,
                            },
                        ],
                        Mechanisms = [],
                    }
                )
                .Where(quake => quake.Picks.Count >= 2),
        ];

        Origin Disturbed(Origin origin) =>
            new()
            {
                Time = origin.Time.AddSeconds(Math.Round(0.5 * random.Normal(), 2)),
                Epicentre = new LocalFrame(origin.Epicentre!.Value).ToGeographic(3 * random.Normal(), 3 * random.Normal()),
                DepthKm = Math.Abs(origin.DepthKm!.Value + (4 * random.Normal())),
                Agency = agency,
            };
    }
}
