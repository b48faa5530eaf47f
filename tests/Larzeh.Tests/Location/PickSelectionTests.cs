using Larzeh.Catalogs;
using Larzeh.Location;
using Larzeh.Stations;

namespace Larzeh.Tests.Location;

public class PickSelectionTests
{
    private static readonly DateTime Move = new(2020, 6, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly Pick Plain = new()
    {
        Channel = new("A"),
        Phase = "P",
        Time = Move,
    };
    private static readonly Station[] Stations =
    [
        new()
        {
            Code = "MOVED",
            Position = new(1, 0),
            End = Move,
        },
        new()
        {
            Code = "MOVED",
            Position = new(2, 0),
            Start = Move,
            End = Move.AddYears(1),
        },
        new()
        {
            Code = "TWICE",
            Network = "AA",
            Position = new(3, 0),
        },
        new()
        {
            Code = "TWICE",
            Network = "BB",
            Position = new(4, 0),
        },
        new()
        {
            Code = "HOLE",
            Network = "AA",
            LocationCode = "00",
            Position = new(5, 0),
            BurialM = 150,
        },
        new()
        {
            Code = "HOLE",
            Network = "AA",
            LocationCode = "10",
            Position = new(6, 0),
        },
        new() { Code = "A", Position = new(7, 0) },
    ];

    [Theory]
    [InlineData(null, null, null, 0.1)]
    [InlineData(null, 0, null, 0.1)]
    [InlineData(null, 3, null, 0.8)]
    [InlineData(null, 4, null, null)]
    [InlineData(null, 9, null, null)]
    [InlineData(null, null, 0.25, 0.4)]
    [InlineData(null, null, 0.0, null)]
    [InlineData(0.03, 2, null, 0.03)]
    [InlineData(0.03, 4, null, null)]
    [InlineData(99999.9, null, null, null)]
    public void Weights_become_errors_by_the_documented_rule(double? statedS, int? weightClass, double? weight, double? expectedS) =>
        Assert.Equal(expectedS, PickErrors.ErrorS(Plain with { UncertaintyS = statedS, WeightClass = weightClass, Weight = weight }, 0.1));

    [Theory]
    [InlineData("MOVED", "", "", -1, 1)]
    [InlineData("MOVED", "", "", 0, 2)]
    [InlineData("moved", "XX", "", 1, 2)]
    [InlineData("TWICE", "BB", "", 0, 4)]
    [InlineData("AA_TWICE_--", "", "", 0, 3)]
    [InlineData("BB.TWICE", "", "", 0, 4)]
    [InlineData("HOLE", "AA", "00", 0, 5)]
    [InlineData("HOLE", "", "", 0, 6)]
    public void A_station_is_found_by_code_network_time_and_sensor(
        string code,
        string network,
        string location,
        int days,
        double latitudeDeg
    ) => Assert.Equal(latitudeDeg, new StationIndex(Stations).Find(new(code, network, location), Move.AddDays(days))?.Position.LatitudeDeg);

    [Theory]
    [InlineData("NONE", "", 0, "not in the station list")]
    [InlineData("MOVED", "", 400, "no epoch")]
    [InlineData("TWICE", "", 0, "two places")]
    [InlineData("TWICE", "CC", 0, "another network")]
    public void A_station_that_cannot_be_told_gets_a_reason(string code, string network, int days, string reason)
    {
        Assert.False(new StationIndex(Stations).TryFind(new(code, network), Move.AddDays(days), out _, out var problem));
        Assert.Contains(reason, problem.Message);
    }

    [Fact]
    public void Every_pick_is_either_used_or_listed()
    {
        Pick pn = Plain with { Phase = "Pn", WeightClass = 2 },
            pg = Plain with { Phase = "Pg", Time = Move.AddSeconds(2) };
        Pick rough = Plain with { Phase = "S", Time = Move.AddSeconds(9), WeightClass = 2 },
            sharp = rough with { Time = Move.AddSeconds(9.1), WeightClass = 1 };
        Pick[] others =
        [
            Plain with
            {
                Phase = "pP",
            },
            Plain with
            {
                Phase = "PKP",
            },
            Plain with
            {
                Phase = "IAML",
            },
            Plain with
            {
                Phase = "",
            },
        ];
        var unused = new List<UnusedPick>();
        List<Observation> used = new PickSelector(Stations, new()).Select(
            new() { Id = "a", Picks = [rough, pg, sharp, pn, .. others] },
            unused
        );
        Assert.Equal([(pn, 0.4), (sharp, 0.4)], used.Select(observation => (observation.Pick, observation.ErrorS)));
        Assert.Equal([rough, pg, .. others], unused.Select(pick => pick.Pick));
    }
}
