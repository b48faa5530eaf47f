using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Formats.Csv;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Reports;
using Larzeh.Stations;
using Larzeh.Trials;
using static System.FormattableString;

namespace Larzeh.Tests.Location;

/// <summary>Reading, locating, and writing tables and the report, as a C# program does.</summary>
public sealed class LocationLibraryTests : CommandTest
{
    private static readonly SeismicEvent[] Truth = TiltedMedium.Events(8, 0);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_simulps_model_is_placed_by_its_origin(bool isXWest)
    {
        var origin = new ModelOrigin(TiltedMedium.Frame.Centre) { RotationDeg = 30, IsXWest = isXWest };
        VelocityVolume model = SeismicFiles.ReadVelocityVolume(Simulps(origin), origin, new() { VpVs = 1.75 });
        var point = new EarthPoint(TiltedMedium.Frame.ToGeographic(12, -7), 9);
        Assert.False(model.IsProfile);
        Assert.True(model.Covers(point.Position));
        Assert.False(model.Covers(new(40, 52)));
        Assert.Equal(TiltedMedium.VpKmS(new(12, -7, 9)), model.VelocityKmS(point, Wave.P), 1e-3);
        Assert.Equal(TiltedMedium.VpKmS(new(12, -7, 9)) / 1.75, model.VelocityKmS(point, Wave.S), 1e-3);
        Assert.Throws<InputException>(() => SeismicFiles.ReadVelocityVolume(Simulps(origin)));
        Assert.Throws<InvalidOptionException>(() => SeismicFiles.ReadVelocityVolume(Simulps(origin), new(new(95, 0))));
    }

    [Fact]
    public void Gradients_are_a_profile_and_constant_layers_are_refused()
    {
        VelocityVolume model = SeismicFiles.ReadVelocityVolume(Save("LAYER 0 5.0 0.1 0 0 2.7 0\n"), options: Reading);
        Assert.True(model.IsProfile);
        Assert.Equal(6, model.VelocityKmS(new(new(1, 2), 10), Wave.P), 1e-5);
        Assert.Equal(FindingCodes.AssumedVpVs, Assert.Single(Notes).Code);
        string layers = Save("top_km,vp_km_s\n0,5.5\n");
        Assert.Contains("ReadModel", Assert.Throws<InputException>(() => SeismicFiles.ReadVelocityVolume(layers)).Cause);
    }

    [Fact]
    public void Events_are_located_in_a_volume_without_the_stations_outside_it()
    {
        Station far = TiltedMedium.Stations[0] with { Position = new(40, 52) };
        LocationRun run = Locator.LocateInVolume(
            Truth,
            [far, .. TiltedMedium.Stations[1..]],
            TiltedMedium.Model,
            grids: new() { StepKm = 2 },
            cancellation: Cancellation
        );
        Assert.All(run.Events, result =>
        {
            Assert.InRange(HalfSpace.ApartKm(result.Hypocentre!.Maximum, result.Event.Origin!.Hypocentre!.Value), 0, 0.3);
            Assert.Equal(2, result.Findings.Count);
            Assert.All(result.Findings, finding =>
                Assert.Equal((FindingCodes.StationOutsideModel, far.Code), (finding.Code, finding.Station))
            );
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(0.001)]
    public void A_step_that_is_impossible_or_too_fine_is_refused(double stepKm) =>
        Assert.Throws<InvalidOptionException>(() =>
            Locator.LocateInVolume(
                Truth,
                TiltedMedium.Stations,
                TiltedMedium.Model,
                grids: new() { StepKm = stepKm },
                cancellation: Cancellation
            )
        );

    [Fact]
    public void The_tables_are_those_of_the_command()
    {
        string picks = Save(stream => PickTable.Write(stream, Truth), "picks.csv");
        string stations = Save(stream => StationTable.Write(stream, TiltedMedium.Stations), "stations.csv");
        string model = Save("top_km,vp_km_s,vs_km_s\n0,5.5,3.14\n");
        Assert.Equal(0, Run("locate", picks, "--stations", stations, "--model", model, "--no-report", "--out", PathOf("out")));

        LocationRun run = Locator.Locate(
            SeismicFiles.ReadEvents(picks),
            SeismicFiles.ReadStations(stations),
            SeismicFiles.ReadModel(model),
            cancellation: Cancellation
        );
        ResultTables.WriteLocations(File.Create(PathOf("events.csv")), run.Events);
        ResultTables.WriteArrivals(File.Create(PathOf("arrivals.csv")), run.Events);
        Assert.Equal(File.ReadAllText(PathOf("out/events.csv")), File.ReadAllText(PathOf("events.csv")));
        Assert.Equal(File.ReadAllText(PathOf("out/arrivals.csv")), File.ReadAllText(PathOf("arrivals.csv")));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void The_report_has_one_line_for_a_kind_of_finding_and_posteriors_if_there_is_scatter(int scatter)
    {
        LocationRun run = Locator.Locate(
            Truth,
            TiltedMedium.Stations[1..],
            HalfSpace.Model,
            new() { ScatterSamples = scatter },
            cancellation: Cancellation
        );
        Report report = MethodReports.OfLocations(run.Events);
        string page = report.ToHtml();
        Assert.Contains("8 of 8 events (robust)", page);
        Assert.Contains("16 picks left out", page);
        Assert.Equal(1, page.AsSpan().Count(FindingCodes.UnknownStation.Name));
        Assert.Equal(scatter > 0, page.Contains("Posteriors", StringComparison.Ordinal));
        Assert.Contains("figures/map.svg", report.Files().Select(file => file.Path));
    }

    [Fact]
    public void A_report_of_no_events_says_so() => Assert.Contains("0 of 0 events", MethodReports.OfLocations([]).ToHtml());

    private string Simulps(ModelOrigin origin)
    {
        var (sin, cos) = double.SinCosPi(origin.RotationDeg / 180);
        int sign = origin.IsXWest ? -1 : 1;
        IEnumerable<string> velocities =
            from z in (double[])[-3, 40]
            from y in (double[])[-60, 60]
            from x in (double[])[-60, 60]
            select Invariant($"{TiltedMedium.VpKmS(new((sign * x * cos) + (y * sin), (y * cos) - (sign * x * sin), z)):0.0000}\n");
        return Save("1.0 2 2 2\n-60.0 60.0\n-60.0 60.0\n-3.0 40.0\n" + string.Concat(velocities));
    }
}
