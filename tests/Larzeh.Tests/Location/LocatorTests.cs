using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Location.Search;
using Larzeh.Numerics;
using Larzeh.TravelTimes;
using Larzeh.Trials;

namespace Larzeh.Tests.Location;

public class LocatorTests
{
    private static readonly HalfSpace Network = HalfSpace.Default;
    private static readonly LocationOptions Exact = new() { ModelError = ModelError.Fixed(0) };
    private static readonly EarthPoint Source = Network.At(4.321, -6.543, 9.876);

    public static TheoryData<LocationMethod> Methods => [.. Enum.GetValues<LocationMethod>()];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Methods))]
    public void Exact_picks_give_the_source_off_any_grid(LocationMethod method)
    {
        Hypocentre found = Network.Locate(Network.Record(Source), Exact with { Method = method, Samples = 1000 });
        Assert.InRange(HalfSpace.ApartKm(found.Maximum, Source), 0, 0.01);
        Assert.Equal(0, (found.Time - HalfSpace.Origin).TotalSeconds, 0.002);
        Assert.Equal((Cautions.None, QualityClass.A, 8, 16), (found.Cautions, found.Class, found.StationCount, found.Picks.Count));
        Assert.Equal(1, found.Picks.Average(pick => pick.Weight), 1e-9);
        Assert.Equal("ST0", found.Nearest.Station.Code);
    }

    /// <summary>Four stations on a circle and one above the source: the normal equations can be solved on paper.</summary>
    [Theory]
    [InlineData(LocationMethod.Gaussian)]
    [InlineData(LocationMethod.Linear)]
    public void The_covariance_is_the_closed_form_of_a_symmetric_network(LocationMethod method)
    {
        var cross = new HalfSpace(new(10, 20), (0, 0, 0), (16, 0, 0), (-16, 0, 0), (0, 16, 0), (0, -16, 0));
        SeismicEvent quake = cross.Record(cross.At(0, 0, 12));
        Hypocentre found = cross.Locate(
            quake with
            {
                Picks = [.. quake.Picks.Where(pick => pick.Phase == "P").Select(pick => pick with { UncertaintyS = 0.01 })],
            },
            Exact with
            {
                Method = method,
                Samples = 50_000,
            }
        );
        double unit = Statistics.Square(0.01 * HalfSpace.Vp);
        Assert.Equal(1, found.Covariance.EeKm2 / (unit / (2 * 0.8 * 0.8)), 0.02);
        Assert.Equal(1, found.Covariance.NnKm2 / (unit / (2 * 0.8 * 0.8)), 0.02);
        Assert.Equal(1, found.Covariance.DdKm2 / (unit / (0.8 * 0.4 * 0.4)), 0.02);
        Assert.Equal(0.01 * Math.Sqrt(0.2 + (0.68 * 0.68 / (0.8 * 0.4 * 0.4))), found.TimeErrorS, 0.001);
    }

    [Theory]
    [InlineData(0, 180)]
    [InlineData(-17.5, -179.95)]
    [InlineData(89.95, 30)]
    [InlineData(-90, 0)]
    public void The_date_line_and_the_poles_change_nothing(double latitudeDeg, double longitudeDeg)
    {
        HalfSpace moved = HalfSpace.Around(new(latitudeDeg, longitudeDeg));
        EarthPoint source = moved.At(4.321, -6.543, 9.876);
        Hypocentre there = moved.Locate(moved.Record(source), Exact),
            here = Network.Locate(Network.Record(Source), Exact);
        Assert.InRange(HalfSpace.ApartKm(there.Maximum, source), 0, 0.01);
        Assert.Equal(here.GapDeg, there.GapDeg, 0.1);
        Assert.Equal(1, there.HorizontalErrorKm / here.HorizontalErrorKm, 0.03);
    }

    [Theory]
    [InlineData(260, 90, 15)]
    [InlineData(5, 5, 190)]
    [InlineData(-120, 60, 420)]
    public void The_box_widens_to_reach_a_distant_or_deep_source(double eastKm, double northKm, double depthKm)
    {
        EarthPoint source = Network.At(eastKm, northKm, depthKm);
        Hypocentre found = Network.Locate(Network.Record(source), Exact);
        Assert.InRange(HalfSpace.ApartKm(found.Maximum, source), 0, 1);
    }

    [Fact]
    public void A_maximum_on_a_bound_of_the_user_is_flagged()
    {
        Hypocentre shallow = Network.Locate(Network.Record(Source), Exact with { MinDepthKm = 0, MaxDepthKm = 9 });
        Assert.Equal((9, Cautions.OnDepthBound), (shallow.Maximum.DepthKm, shallow.Cautions));

        double east = Source.Position.LongitudeDeg - 0.004;
        Hypocentre west = Network.Locate(Network.Record(Source), Exact with { Region = new(50, east, 35, 37) });
        Assert.Equal(Cautions.OnRegionBound, west.Cautions);
        Assert.InRange(west.Maximum.Position.LongitudeDeg, east - 2e-4, east);
    }

    [Theory]
    [InlineData(179, -179)]
    [InlineData(179.99, 180.2)]
    [InlineData(-180, 180)]
    public void A_region_may_cross_the_date_line(double westDeg, double eastDeg)
    {
        HalfSpace moved = HalfSpace.Around(new(-17, 180));
        Hypocentre found = moved.Locate(moved.Record(moved.At(4, 2, 8)), Exact with { Region = new(westDeg, eastDeg, -18, -16) });
        Assert.InRange(HalfSpace.ApartKm(found.Maximum, moved.At(4, 2, 8)), 0, 0.01);
        Assert.Equal(Cautions.None, found.Cautions);
    }

    [Fact]
    public void Sources_stay_under_the_ground_but_may_lie_above_sea_level()
    {
        Assert.Equal(-0.6, Network.Locate(Network.Record(Network.At(2.5, 3.5, -0.6)), Exact).Maximum.DepthKm, 0.02);

        // Over a flat network, the mirror image in the air fits as well as the source.
        var plain = new HalfSpace(new(0, 0), (1, 0, 500), (20, 5, 500), (-14, 17, 500), (-9, -21, 500), (12, -15, 500));
        Assert.Equal(2, plain.Locate(plain.Record(plain.At(3, 3, -3)), Exact).Maximum.DepthKm, 0.02);

        Hypocentre lifted = Network.Locate(Network.Record(Network.At(2, 3, -1.6)), Exact);
        Assert.True(lifted.Maximum.DepthKm >= -1.21);
    }

    [Fact]
    public void A_borehole_sensor_may_lie_below_the_source()
    {
        var drilled = new HalfSpace(new(36, -120), (0, 1, -2500), (9, 5, 300), (-7, 8, 200), (-5, -9, 400), (8, -6, 100));
        EarthPoint source = drilled.At(0.5, 0.5, 1.2);
        Assert.InRange(HalfSpace.ApartKm(drilled.Locate(drilled.Record(source), Exact).Maximum, source), 0, 0.01);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_depth_can_be_held(LocationMethod method)
    {
        Hypocentre found = Network.Locate(
            Network.Record(Source),
            Exact with
            {
                Method = method,
                MinDepthKm = Source.DepthKm,
                MaxDepthKm = Source.DepthKm,
            }
        );
        Assert.Equal((Source.DepthKm, 0, Cautions.DepthFixed), (found.Maximum.DepthKm, found.DepthErrorKm, found.Cautions));
        Assert.InRange(HalfSpace.ApartKm(found.Maximum, Source), 0, 0.01);
    }

    [Theory]
    [InlineData(LocationMethod.Robust)]
    [InlineData(LocationMethod.EdtOt)]
    [InlineData(LocationMethod.Gaussian)]
    public void A_line_of_stations_gives_two_peaks_of_equal_mass(LocationMethod method)
    {
        var line = new HalfSpace(new(30, 60), (0, -30, 0), (0, -12, 0), (0, 3, 0), (0, 17, 0), (0, 35, 0));
        Hypocentre found = line.Locate(
            line.Record(line.At(14, 2, 8)),
            Exact with
            {
                Method = method,
                MinDepthKm = 8,
                MaxDepthKm = 8,
                ScatterSamples = 2000,
            }
        );
        Assert.True(found.Cautions.HasFlag(Cautions.SeveralPeaks));
        Assert.Equal(0.5, found.Scatter.Count(point => point.Position.LongitudeDeg > 60) / 2000.0, 0.06);
    }

    [Theory]
    [InlineData(LocationMethod.Robust)]
    [InlineData(LocationMethod.Linear)]
    public void Scatter_samples_have_the_reported_covariance(LocationMethod method)
    {
        Hypocentre found = Network.Locate(Network.Record(Network.At(35, 30, 12)), Exact with { Method = method, ScatterSamples = 20_000 });
        var frame = new LocalFrame(found.Expectation.Position);
        var points = found
            .Scatter.Select(point => (At: frame.ToLocal(point.Position), Down: point.DepthKm - found.Expectation.DepthKm))
            .ToList();
        Assert.Equal(1, points.Average(p => p.At.EastKm * p.At.EastKm) / found.Covariance.EeKm2, 0.05);
        Assert.Equal(1, points.Average(p => p.Down * p.Down) / found.Covariance.DdKm2, 0.05);
        Assert.Equal(
            found.Covariance.NdKm2,
            points.Average(p => p.At.NorthKm * p.Down),
            0.04 * Math.Sqrt(found.Covariance.NnKm2 * found.Covariance.DdKm2)
        );
    }

    [Theory]
    [InlineData(2.5)]
    [InlineData(-60)]
    [InlineData(86_400 * 365.0)]
    public void A_wrong_pick_is_named_and_does_no_harm(double errorS)
    {
        SeismicEvent quake = Network.Record(Source);
        Pick wrong = quake.Picks[6] with { Time = quake.Picks[6].Time.AddSeconds(errorS) };
        Hypocentre found = Network.Locate(quake with { Picks = [.. quake.Picks.Select((pick, i) => i == 6 ? wrong : pick)] }, Exact);
        Assert.InRange(HalfSpace.ApartKm(found.Maximum, Source), 0, 0.02);
        FittedPick outlier = Assert.Single(found.Picks, pick => pick.IsOutlier);
        Assert.Same(wrong, outlier.Pick);
        Assert.Equal(errorS, outlier.ResidualS, 0.01);
    }

    [Fact]
    public void Station_terms_are_added_to_computed_times()
    {
        SeismicEvent quake = Network.Record(Source);
        quake = quake with
        {
            Picks =
            [
                .. quake.Picks.Select(p =>
                    p.Channel.Station == "ST0" ? p with { Time = p.Time.AddSeconds(p.Phase == "P" ? 0.3 : 0.5) } : p
                ),
            ],
        };
        Hypocentre found = Network.Locate(
            quake,
            Exact with
            {
                Method = LocationMethod.Gaussian,
                StationTerms =
                [
                    new()
                    {
                        Station = "ST0",
                        PDelayS = 0.3,
                        SDelayS = 0.5,
                    },
                ],
            }
        );
        Assert.InRange(HalfSpace.ApartKm(found.Maximum, Source), 0, 0.01);
    }

    [Fact]
    public void Named_branches_use_pg_behind_pn()
    {
        var model = new LayeredModel([new(0, 6, 3.5), new(30, 8, 4.6)]);
        var wide = new HalfSpace(new(35, 52), (190, 20, 0), (-30, 230, 0), (-210, -60, 0), (40, -250, 0));
        EarthPoint source = wide.At(5, 5, 14);
        Pick[] picks =
        [
            .. wide.Stations.SelectMany(station =>
            {
                double km = Geodesic.Between(source.Position, station.Position).DistanceKm;
                return new[] { ("Pg", double.Hypot(km, 14) / 6), ("Pn", (km / 8) + (46 * Math.Sqrt((1 / 36.0) - (1 / 64.0)))) }.Select(
                    phase => new Pick
                    {
                        Channel = new(station.Code),
                        Phase = phase.Item1,
                        Time = HalfSpace.Origin.AddSeconds(phase.Item2),
                    }
                );
            }),
        ];
        EventLocation Locate(bool named) =>
            Locator
                .Locate([new() { Id = "a", Picks = picks }], wide.Stations, model, Exact with { NamedBranches = named }, null, Cancellation)
                .Events.Single();

        Assert.InRange(HalfSpace.ApartKm(Locate(true).Hypocentre!.Maximum, source), 0, 0.05);
        Assert.Equal(["Pg", "Pg", "Pg", "Pg"], Locate(false).UnusedPicks.Select(unused => unused.Pick.Phase));
    }

    [Fact]
    public void Stations_beyond_the_greatest_distance_from_the_epicentre_are_listed()
    {
        EventLocation result = Network.Attempt(Network.Record(Source), Exact with { MaxDistanceKm = 30 });
        Assert.Equal(["ST1", "ST2", "ST6", "ST7"], result.UnusedPicks.Select(unused => unused.Pick.Channel.Station).Distinct().Order());
        Assert.Equal(4, result.Hypocentre!.StationCount);
    }

    [Fact]
    public void An_event_that_cannot_be_located_gets_its_reason()
    {
        SeismicEvent quake = Network.Record(Source);
        Assert.Equal("3 usable picks where 4 are needed", Network.Attempt(quake with { Picks = [.. quake.Picks.Take(3)] }).Failure);
        Assert.Contains(
            "not in the station list",
            Network.Attempt(quake with { Picks = [.. quake.Picks.Select(p => p with { Channel = new("X") })] }).Failure
        );
        Assert.Contains("region", Network.Attempt(quake, new() { Region = new(-10, 0, -5, 5) }).Failure);
        Assert.Equal("unreadable: no date", Network.Attempt(new() { Id = "a", ReadError = "no date" }).Failure);
    }

    [Fact]
    public void Each_cause_of_failure_has_its_code()
    {
        SeismicEvent quake = Network.Record(Source);
        Assert.Null(Network.Attempt(quake).FailureCode);
        Assert.Equal(FindingCodes.TooFewPicks, Network.Attempt(quake with { Picks = [.. quake.Picks.Take(3)] }).FailureCode);
        Assert.Equal(FindingCodes.SearchOutsideRegion, Network.Attempt(quake, new() { Region = new(-10, 0, -5, 5) }).FailureCode);
        Assert.Equal(FindingCodes.UnreadableEvent, Network.Attempt(new() { Id = "a", ReadError = "no date" }).FailureCode);

        // The first pick is the first instant of the calendar, so the origin time lies before it.
        long firstTicks = quake.Picks.Min(pick => pick.Time.Ticks);
        SeismicEvent ancient = quake with { Picks = [.. quake.Picks.Select(pick => pick with { Time = pick.Time.AddTicks(-firstTicks) })] };
        Assert.Equal(FindingCodes.NumericalFailure, Network.Attempt(ancient).FailureCode);
    }

    [Fact]
    public void Findings_name_the_failed_event_and_then_each_unused_pick()
    {
        SeismicEvent quake = Network.Record(Source);
        Pick stray = quake.Picks[0] with { Channel = new("X"), Line = 7 };
        EventLocation result = Network.Attempt(quake with { File = "picks.csv", Line = 2, Picks = [.. quake.Picks.Take(3), stray] });
        Assert.Equal(
            [(FindingCodes.TooFewPicks, "event", null, 2), (FindingCodes.UnknownStation, "pick", "X", 7)],
            result.Findings.Select(finding => (finding.Code, finding.SkippedItem, finding.Station, finding.Line))
        );
        Assert.All(result.Findings, finding => Assert.Equal((quake.Id, "picks.csv"), (finding.EventId, finding.File)));
    }

    [Fact]
    public void A_value_out_of_range_is_an_invalid_option()
    {
        Assert.Throws<InvalidOptionException>(() => Network.Attempt(Network.Record(Source), new() { Samples = 1 }));
        Assert.Throws<InvalidOptionException>(() => new GeoRegion(0, 1, 5, 4));
        Assert.Throws<InvalidOptionException>(() => ModelError.Fixed(-1));
    }

    [Theory]
    [InlineData(2.9, 4.9, 179, 0.14, QualityClass.A)]
    [InlineData(3, 4.9, 179, 0.14, QualityClass.B)]
    [InlineData(2.9, 5, 179, 0.14, QualityClass.B)]
    [InlineData(2.9, 4.9, 180, 0.14, QualityClass.B)]
    [InlineData(4.9, 6.9, 199, 0.24, QualityClass.B)]
    [InlineData(1, 1, 90, 0.25, QualityClass.None)]
    [InlineData(1, 7, 90, 0.1, QualityClass.None)]
    public void Classes_follow_the_papers_limits(double horizontalKm, double depthKm, double gapDeg, double rmsS, QualityClass expected) =>
        Assert.Equal(expected, Quality.Classify(horizontalKm, depthKm, gapDeg, rmsS));

    [Fact]
    public void Results_depend_on_neither_threads_nor_neighbours()
    {
        var trial = new SyntheticTrial("")
        {
            EventCount = 60,
            OutlierShare = 0.1,
            DepthKm = (2, 90),
        };
        Dictionary<string, (EarthPoint, SpatialCovariance, EarthPoint)> Run(IEnumerable<SeismicEvent> events, int threads) =>
            Locator
                .Locate(
                    events,
                    trial.Stations(),
                    SyntheticTrial.Model,
                    Exact with
                    {
                        Threads = threads,
                        ScatterSamples = 1,
                    },
                    null,
                    Cancellation
                )
                .Events.ToDictionary(
                    result => result.Event.Id,
                    result => (result.Hypocentre!.Maximum, result.Hypocentre.Covariance, result.Hypocentre.Scatter[0])
                );

        Assert.Equal(Run(trial.Events(), 1), Run(trial.Events().Reverse(), 3));
    }

    [Theory]
    [MemberData(nameof(Widths.Bits), MemberType = typeof(Widths))]
    public void Every_vector_width_locates_alike(int bits)
    {
        var trial = new SyntheticTrial("") { EventCount = 20, OutlierShare = 0.1 };
        IEnumerable<Hypocentre> Run(LaneWidth width) =>
            Locator
                .LocateOn(
                    width,
                    trial.Events(),
                    trial.Stations(),
                    TravelTimeTables.Of(SyntheticTrial.Model, trial.Stations()),
                    Exact,
                    null,
                    Cancellation
                )
                .Events.Select(result => result.Hypocentre!);

        Assert.All(Run(Widths.Require(bits)).Zip(Run(Lanes.Widest)), pair =>
        {
            Assert.InRange(HalfSpace.ApartKm(pair.First.Maximum, pair.Second.Maximum), 0, 0.02);
            Assert.Equal(1, pair.First.DepthErrorKm / pair.Second.DepthErrorKm, 0.01);
        });
    }

    [Fact]
    public void Sampling_allocates_nothing()
    {
        List<Observation> observations = new PickSelector(Network.Stations, Exact).Select(Network.Record(Source), []);
        var geometry = new PickGeometry(observations, Source.Position);
        var posterior = new Posterior<Lanes128>(new TravelTimeTables(SyntheticTrial.Model, -3, 0));
        var tree = new OctTree<Lanes128>(posterior);
        List<LocalPoint> seeds = [new(0, 0, 10)];
        posterior.SetPicks(geometry, 60, null);
        foreach (LocationMethod method in new[] { LocationMethod.Robust, LocationMethod.EdtOt, LocationMethod.Gaussian })
        {
            posterior.SetLikelihood(method, geometry.Variances(ModelError.None, null), ModelError.Conventional);
            tree.Sample(new(-50, 50, -50, 50, 0, 60), 5000, seeds, 0.3);
            long before = GC.GetAllocatedBytesForCurrentThread();
            tree.Sample(new(-50, 50, -50, 50, 0, 60), 5000, seeds, 0.3);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
            Assert.InRange(tree.Cells.Count, 5000, 5200);
        }
    }

    [Fact]
    public void Progress_is_reported_and_cancellation_ends_the_stream()
    {
        using var stop = new CancellationTokenSource();
        var counter = new Counter(done => stop.CancelAfter(done == 5 ? 0 : Timeout.Infinite));
        LocationRun run = Locator.Locate(
            Enumerable.Repeat(Network.Record(Source), int.MaxValue),
            Network.Stations,
            HalfSpace.Model,
            Exact,
            counter,
            stop.Token
        );
        Assert.ThrowsAny<OperationCanceledException>(() =>
            run.Events.Select(_ => counter.Last == 5 && stop.Token.WaitHandle.WaitOne()).Count()
        );
        Assert.Equal(5, counter.Last);
    }

    private sealed class Counter(Action<int> seen) : IProgress<int>
    {
        public int Last { get; private set; }

        public void Report(int value) => seen(Last = value);
    }
}
