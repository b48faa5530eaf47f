using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>
/// Makes the demo's data: a synthetic sequence as two overlapping networks would report it, and a wrong model to start from.
/// </summary>
internal sealed class DemoStudy
{
    // Both networks read the stations within about a tenth of a degree of 53.3° E, so that their bulletins share picks.
    private const double WestNetworkEndDeg = 53.4;
    private const double EastNetworkStartDeg = 53.19;

    /// <summary>Only this many of the largest events get waveforms, to keep the files small.</summary>
    private const int RecordedEvents = 50;

    // The P delays of the stations have this standard deviation, and their S delays are larger by Vp/Vs.
    private const double TermDeviationS = 0.08;
    private const double VpVs = 1.73;

    // A network's own origins and magnitudes are rough, with these standard deviations.
    private const double TimeErrorS = 0.5;
    private const double EpicentreErrorKm = 3;
    private const double DepthErrorKm = 4;
    private const double MagnitudeError = 0.1;

    /// <summary>A network does not notice an event of which it has a single pick.</summary>
    private const int LeastReportedPicks = 2;

    public DemoStudy(int count, long seed)
    {
        var random = new RandomStream(seed + 1);
        Truth = [.. AftershockSequence.Simulate(count, seed, DrawTerms(random))];
        LeastRecordedMagnitude = Truth.Select(quake => quake.Magnitude!.Value).OrderDescending().Take(RecordedEvents).Last();
        Recorder = new(AlborzNetwork.Stations, AlborzNetwork.Model, ResonantSites.Under(AlborzNetwork.Stations, Reference, seed));
        West = BulletinOf("WST", station => station.Position.LongitudeDeg < WestNetworkEndDeg, random);
        East = BulletinOf("EST", station => station.Position.LongitudeDeg > EastNetworkStartDeg, random);
    }

    /// <summary>A station near the fault that has no delay, and does not amplify.</summary>
    public static string Reference => "870";

    public static LayeredModel StartingModel { get; } = new([new(0, 5.8, 3.25), new(8, 6.2, 3.48), new(20, 6.5, 3.65), new(48, 8.0, 4.5)]);

    public SeismicEvent[] Truth { get; }

    public SeismogramSimulator Recorder { get; }

    /// <summary>The events of this magnitude or more get waveforms.</summary>
    public double LeastRecordedMagnitude { get; }

    public IEnumerable<SeismicEvent> Recorded => Truth.Where(quake => quake.Magnitude!.Value >= LeastRecordedMagnitude);

    /// <summary>The western network's bulletin. Its events have their true ids, so that the merged events can be scored.</summary>
    public List<SeismicEvent> West { get; }

    /// <summary>The eastern network's bulletin, with the true ids too.</summary>
    public List<SeismicEvent> East { get; }

    private static Dictionary<string, StationTerm> DrawTerms(RandomStream random)
    {
        var terms = new Dictionary<string, StationTerm>();
        foreach (Station station in AlborzNetwork.Stations)
        {
            double delayS = station.Code == Reference ? 0 : TermDeviationS * random.Normal();
            terms.Add(
                station.Code,
                new()
                {
                    Station = station.Code,
                    PDelayS = delayS,
                    SDelayS = VpVs * delayS,
                }
            );
        }

        return terms;
    }

    private static Origin RoughOrigin(Origin truth, string agency, RandomStream random)
    {
        double lateS = Math.Round(TimeErrorS * random.Normal(), 2);
        double eastKm = EpicentreErrorKm * random.Normal();
        double northKm = EpicentreErrorKm * random.Normal();
        double downKm = DepthErrorKm * random.Normal();
        return new()
        {
            Time = truth.Time.AddSeconds(lateS),
            Epicentre = new LocalFrame(truth.Epicentre!.Value).ToGeographic(eastKm, northKm),
            DepthKm = Math.Abs(truth.DepthKm!.Value + downKm),
            Agency = agency,
        };
    }

    /// <summary>Reports the events as one network would, with the picks of its own stations.</summary>
    private List<SeismicEvent> BulletinOf(string agency, Func<Station, bool> isMember, RandomStream random)
    {
        var codes = AlborzNetwork.Stations.Where(isMember).Select(station => station.Code).ToHashSet();
        List<SeismicEvent> bulletin = [];
        foreach (SeismicEvent quake in Truth)
        {
            Origin origin = RoughOrigin(quake.Origins[0], agency, random);
            double magnitude = Math.Round(quake.Magnitude!.Value + (MagnitudeError * random.Normal()), 1);
            SeismicEvent reported = quake with
            {
                Picks = [.. quake.Picks.Where(pick => codes.Contains(pick.Channel.Station))],
                Origins = [origin],
                Magnitudes =
                [
                    new()
                    {
                        Value = magnitude,
                        Type = "M",
                        Agency = agency,
                    },
                ],
                Mechanisms = [],
            };
            if (reported.Picks.Count >= LeastReportedPicks)
                bulletin.Add(reported);
        }

        return bulletin;
    }
}
