using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Trials;

namespace Larzeh.Tests.CatalogStudy;

public class MergeTests
{
    private static readonly DateTime Noon = new(2021, 5, 1, 12, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void A_synthetic_bulletin_with_events_seconds_apart_merges_back()
    {
        var random = new RandomStream(2);
        DateTime time = Noon;
        AssertMergesBack([
            .. new VarzaghanTrial(EventCount: 200)
                .Events()
                .Select(quake =>
                {
                    time = time.AddSeconds(random.Uniform(3, 20));
                    TimeSpan shift = time - quake.Origins[0].Time;
                    return quake with
                    {
                        Origins = [quake.Origins[0] with { Time = time }],
                        Picks = [.. quake.Picks.Select(pick => pick with { Time = pick.Time + shift })],
                    };
                }),
        ]);
    }

    [Theory]
    [InlineData("alborz-irsc")]
    [InlineData("central-italy")]
    public void A_real_bulletin_merges_back(string name)
    {
        SharedData.Require();
        ReferenceSet set = ReferenceSet.All.Single(known => known.Name == name);
        var located = Larzeh.Location.Locator.Locate(
            set.Events(),
            Larzeh.Formats.SeismicFiles.ReadStations(set.PathOf("stations.nll")),
            Larzeh.Formats.SeismicFiles.ReadModel(set.PathOf("model.csv")),
            null,
            null,
            TestContext.Current.CancellationToken
        );
        AssertMergesBack([
            .. located.Events.Select(one => one.Event with { Origins = [one.Hypocentre!.ToOrigin() with { Arrivals = [] }] }),
        ]);
    }

    [Fact]
    public void The_best_match_goes_first_and_each_event_has_one_partner()
    {
        MergeResult result = Merge([Quake("a1", 0), Quake("a2", 6)], [Quake("b1", 5), Quake("b2", 300)]);
        Assert.Equal([("a1", 1), ("a2", 2), ("b2", 1)], result.Events.Select(quake => (quake.Id, quake.Origins.Count)));
    }

    [Theory]
    [InlineData(59, 0, 1)]
    [InlineData(61, 0, 2)]
    [InlineData(0, 95, 1)]
    [InlineData(0, 105, 2)]
    public void The_window_and_the_distance_bound_a_match(double lagS, double distanceKm, int events)
    {
        MergeResult result = Merge([Quake("a", 0)], [Quake("b", lagS, distanceKm)]);
        Assert.Equal(events, result.Events.Count);
        Assert.Equal(2 - events, result.Decisions.Count(decision => decision.Doubt is not null));
    }

    [Fact]
    public void A_match_with_a_close_rival_is_doubtful() =>
        Assert.Contains("nearly as well", Merge([Quake("a1", 0), Quake("a2", 2)], [Quake("b", 0.9)]).Decisions.Single().Doubt);

    [Fact]
    public void Of_two_readings_the_sharper_is_kept_with_its_agency()
    {
        MergeResult result = Merge(
            [Quake("a", 0) with { Picks = [Reading("X", 3, 0.2), Reading("Y", 4, 0.1)] }],
            [Quake("b", 1) with { Picks = [Reading("X", 3.1, 0.05), Reading("Y", 4.1, 0.1), Reading("Z", 5, 0.1) with { Agency = "OWN" }] }]
        );
        Assert.Equal(
            [("X", 3.1, "B"), ("Y", 4, "A"), ("Z", 5, "OWN")],
            result.Events.Single().Picks.Select(pick => (pick.Channel.Station, Math.Round((pick.Time - Noon).TotalSeconds, 3), pick.Agency))
        );
        Assert.Equal(2, result.Duplicates.Count);
    }

    [Fact]
    public void Events_whose_shared_picks_disagree_stay_apart_and_are_listed()
    {
        MergeResult result = Merge(
            [Quake("a", 0) with { Picks = [Reading("X", 3, 0.1), Reading("Y", 4, 0.1), Reading("Z", 5, 0.1)] }],
            [Quake("b", 8) with { Picks = [Reading("X", 11, 0.1), Reading("Y", 12, 0.1), Reading("Z", 13, 0.1)] }]
        );
        Assert.Equal(2, result.Events.Count);
        Assert.StartsWith("kept apart", result.Decisions.Single().Doubt);
    }

    /// <summary>Each network reads two thirds of the stations, and its origins are off by 1.5 s and 8 km in each direction.</summary>
    private static void AssertMergesBack(SeismicEvent[] original)
    {
        var random = new RandomStream(1);
        var third = original
            .SelectMany(quake => quake.Picks)
            .Select(pick => pick.Channel.Station)
            .Distinct()
            .Index()
            .ToDictionary(station => station.Item, station => station.Index % 3);
        MergeResult result = Merge(Network(0), Network(1));
        Assert.Equal(original.Select(Picks).Order(), result.Events.Select(Picks).Order());

        SeismicEvent[] Network(int without) =>
            [
                .. original
                    .Select(quake => new SeismicEvent
                    {
                        Id = $"{without}-{random.Uniform()}",
                        Picks = [.. quake.Picks.Where(pick => third[pick.Channel.Station] != without)],
                        Origins =
                        [
                            new()
                            {
                                Time = quake.Origins[0].Time.AddSeconds(1.5 * random.Normal()),
                                Epicentre = new LocalFrame(quake.Origins[0].Epicentre!.Value).ToGeographic(
                                    8 * random.Normal(),
                                    8 * random.Normal()
                                ),
                            },
                        ],
                    })
                    .Where(quake => quake.Picks.Count > 0),
            ];

        static string Picks(SeismicEvent quake) =>
            string.Join(' ', quake.Picks.Select(pick => $"{pick.Time.Ticks}{pick.Channel.Station}{pick.Phase}").Order());
    }

    private static MergeResult Merge(SeismicEvent[] first, SeismicEvent[] second) =>
        BulletinMerger.Merge([new("A", first), new("B", second)], 60, 100, TestContext.Current.CancellationToken);

    private static SeismicEvent Quake(string id, double afterS, double northKm = 0) =>
        new() { Id = id, Origins = [new() { Time = Noon.AddSeconds(afterS), Epicentre = Geodesic.Destination(new(35, 51), northKm, 0) }] };

    private static Pick Reading(string station, double afterS, double errorS) =>
        new()
        {
            Channel = new(station),
            Phase = "P",
            Time = Noon.AddSeconds(afterS),
            UncertaintyS = errorS,
        };
}
