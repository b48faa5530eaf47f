using Larzeh.Catalogs;
using Larzeh.Formats;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Scales;
using Larzeh.Magnitudes;
using Larzeh.Trials;

namespace Larzeh.Tests.Magnitudes;

public class ScaleCommandTests : CommandTest
{
    /// <summary>Synthetic. Both stations are 100 km from the hypocentre, and 480.8 nm is a millimetre of trace.</summary>
    private static readonly string Bulletin = string.Concat(
        (
            (string[])
                [
                    " 2021  1 1 0730  1.8 L  35.000  53.000  0.0  TES 17 0.4 2.8LTES 2.9CTES 3.1WTES1",
                    " A comment that only a copy keeps                                              3",
                    " STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ7",
                    " ALA  SN  IAML    0730 37.10       480.8 0.30                           100  10 ",
                    " FIR  SN ES       0730 30.00                                            100 200 ",
                    " FIR  SN  AML     0730 37.10       480.8 0.30",
                    " KIA  SN  IAMs_20 0731 37.10      9480.8 20.0                           100  90 ",
                    " LAS  SN E        0730 37.10       -99.0 0.30                           100 300 ",
                    " SHM  SN  IAML    0730 37.10         0.0 0.30                           100 100 ",
                    "",
                ]
        ).Select(line => line + "\r\n")
    );

    [Fact]
    public void Magnitudes_go_back_into_the_bulletin_and_all_else_stays()
    {
        Assert.Equal(0, Run("ml", "apply", Save(Bulletin), "--scale", "Alborz", "--out", PathOf("out")));
        Assert.Equal(3 + ((-0.238 - 0.002) / 2), Number(Assert.Single(Rows("out/events.csv"))["ml"]), 1e-4);
        Assert.Contains("2 of 2 readings lie outside the scale's distance range of 0 to 80 km", Errors);
        Assert.Equal(["KIA", "LAS", "SHM"], Rows("out/skipped.csv").Select(row => row["station"]).Order());
        string nordic = File.ReadAllText(PathOf("out/events.nordic"));
        Assert.EndsWith(Bulletin[82..], nordic);
        foreach (string file in (string[])["out/events.nordic", "out/events.xml"])
        {
            SeismicEvent quake = Assert.Single(SeismicFiles.ReadEvents(PathOf(file)));
            Assert.Equal([("ML", "LRZ"), ("ML", "TES"), ("Mc", "TES"), ("MW", "TES")], quake.Magnitudes.Select(m => (m.Type, m.Agency)));
            Assert.Equal(2.88, quake.Magnitudes[0].Value, 0.03);
            Assert.Single(quake.Origins);
        }

        Assert.Equal(2, SeismicFiles.ReadEvents(PathOf("out/events.xml")).Single().Magnitudes[0].StationCount);
        Assert.Equal(0, Run("ml", "apply", PathOf("out/events.nordic"), "--scale", "alborz", "--out", PathOf("again")));
        Assert.Equal(nordic, File.ReadAllText(PathOf("again/events.nordic")));
        Assert.Equal(1, Run("ml", "apply", Save(Bulletin), "--scale", "alborz", "--within-range", "--out", PathOf("none")));
    }

    [Theory]
    [InlineData("AML", "m", 4.808e-7)]
    [InlineData("MLc", "mm", 1)]
    [InlineData("ML", "m", 1e-3)]
    public void A_millimetre_of_trace_is_known_under_each_of_its_names(string type, string unit, double value)
    {
        string path = Save(
            FormattableString.Invariant(
                $"""
                <quakeml><eventParameters><event publicID="synthetic">
                <origin><time><value>2021-01-01T00:00:00</value></time><latitude><value>0</value></latitude><longitude><value>0</value></longitude><depth><value>100000</value></depth></origin>
                <amplitude><genericAmplitude><value>{value}</value></genericAmplitude><type>{type}</type><unit>{unit}</unit><waveformID stationCode="A"/></amplitude>
                </event></eventParameters></quakeml>
                """
            )
        );
        Assert.Equal(1, Run("ml", "apply", path, "--scale", "hutton-boore", "--out", PathOf("out")));
        Assert.Contains("not in the station list, and the bulletin gives no distance", Errors);
        Assert.Equal(
            0,
            Run(
                "ml",
                "apply",
                path,
                "--scale",
                "hutton-boore",
                "--out",
                PathOf("out"),
                "--stations",
                Save("station,latitude,longitude\nA,0,0\n")
            )
        );
        Assert.Equal(3, Number(Rows("out/events.csv")[0]["ml"]), 1e-4);
    }

    [Theory]
    [InlineData("--fix-k", "-0.0006")]
    [InlineData("--anchor", "17")]
    [InlineData("--nodes", "0,15,30,50,100")]
    public void A_saved_scale_and_its_exports_give_the_calibrations_magnitudes(string option, string value)
    {
        string table = Table();
        Assert.Equal(0, Run("ml", "calibrate", table, option, value, "--reject-sigma", "0", "--out", PathOf("scale")));
        Assert.Equal(0, Run("ml", "apply", table, "--scale", PathOf("scale/scale.json"), "--out", PathOf("applied")));
        Assert.Subset(
            Rows("applied/events.csv").Select(row => (row["event_id"], row["ml"])).ToHashSet(),
            Rows("scale/events.csv").Where(row => row["status"] == "measured").Select(row => (row["event_id"], row["ml"])).ToHashSet()
        );
        Assert.Equal(0, Run("ml", "export", PathOf("scale"), "--network", "IR", "--depth", "4", "--out", PathOf("export")));
        var keys = File.ReadLines(PathOf("export/seiscomp.cfg"))
            .Where(line => line is not ("" or ['#', ..]))
            .ToDictionary(line => line.Split(" = ")[0]["module.trunk.".Length..], line => line.Split(" = ")[1].Trim('"'));
        string[] seisan = option == "--nodes" ? [] : File.ReadAllLines(PathOf("export/seisan.hyp"));
        Assert.All(Rows("scale/station-magnitudes.csv"), row =>
        {
            double r = Number(row["distance_km"]),
                logMm = Math.Log10(Number(row["amplitude_mm"])),
                own = Number(row["ml"]);
            Assert.Equal(own, logMm - LogA0("ML.logA0", Math.Sqrt((r * r) - 16)) + Station("ML.offset"), 0.003);
            if (option == "--nodes")
            {
                Assert.Equal(own, logMm - LogA0("MLc.A0.logA0", r) + Station("MLc.offset"), 3e-4);
                return;
            }

            Assert.Equal(own, logMm + (C(3) * Math.Log10(r / C(5))) + (C(2) * (r + C(4))) + C(1) + Station("MLc.parametric.c0"), 3e-4);
            double correction = Number(seisan.Single(line => line.Length > 40 && line[1..6].Trim() == row["station"])[38..43]);
            Assert.Equal(
                own,
                (Test(75) * (logMm + Math.Log10(1e6 / 2080))) + (Test(76) * Math.Log10(r)) + (Test(77) * r) + Test(78) + correction,
                0.001
            );

            double Station(string key) => Number(keys[$"IR.{row["station"]}.magnitudes.{key}"]);
        });

        double C(int index) => Number(keys[$"global.magnitudes.MLc.parametric.c{index}"]);

        // SEISAN reads the value from columns 16 to 24.
        double Test(int number) =>
            Number(seisan.Single(line => line.StartsWith($"RESET TEST({number})", StringComparison.Ordinal)).PadRight(24)[15..24]);

        double LogA0(string key, double km)
        {
            double[][] pairs = [.. keys[$"global.magnitudes.{key}"].Split(',').Select(pair => Array.ConvertAll(pair.Split(':'), Number))];
            return MathNet.Numerics.Interpolate.Linear(pairs.Select(pair => pair[0]), pairs.Select(pair => pair[1])).Interpolate(km);
        }
    }

    [Fact]
    public void A_station_file_gets_the_scale_and_keeps_the_rest()
    {
        const string Rest = "\n  6.2       0.0\n  8.0      40.0\n\n15.0 1100.2200. 1.74\nTES\n";
        string path = Save(
            "RESET TEST(02)=500.0\nRESET TEST(76)=1.11\n\n  ALA 3604.80N 5248.60E2000  0.10 0.20 0.50 0.30\n  FIR 3538.40N 5245.00E1500\n"
                + $"  KIA 3612.60N 5340.80E 100            99.0\n  OLD 3500.00N 5200.00E 100            0.50\n{Rest}"
        );
        Assert.Equal(0, Run("ml", "export", "alborz", "--stations", path, "--out", PathOf("out")));
        Assert.Equal(
            "RESET TEST(75)=1.0000000\nRESET TEST(76)=1.9860000\nRESET TEST(77)=0.0045200\nRESET TEST(78)=-4.105937\nRESET "
                + "TEST(02)=500.0\n\n"
                + "  ALA 3604.80N 5248.60E2000  0.10 0.20-.238 0.30\n  FIR 3538.40N 5245.00E1500           -.002\n"
                + $"  KIA 3612.60N 5340.80E 100            99.0\n  OLD 3500.00N 5200.00E 100                \n{Rest}",
            File.ReadAllText(PathOf("out/seisan.hyp"))
        );
        Assert.Contains("lacks these stations", Errors);
    }

    [Fact]
    public void Results_do_not_depend_on_the_threads()
    {
        string table = Table();
        Assert.Equal(0, Run("ml", "calibrate", table, "--threads", "1", "--out", PathOf("one")));
        Assert.Equal(0, Run("ml", "calibrate", table, "--threads", "3", "--out", PathOf("three")));
        Assert.Equal(Contents("one"), Contents("three"));
        Assert.Equal(9, Directory.GetFiles(PathOf("one/figures")).Length);
    }

    [Fact]
    public void A_scale_of_format_version_1_opens_whole()
    {
        const string Text = """
            {
              "format": "larzeh-ml-scale",
              "format_version": 1,
              "name": "synthetic",
              "nodes_km": [5, 100],
              "log_a0": [-1.25, -3],
              "min_distance_km": 6,
              "max_distance_km": 90,
              "component": "vertical",
              "scatter": 0.2,
              "curve_covariance": [0.01, 0, 0, 0],
              "stations": [
                {
                  "station": "A",
                  "network": "XX",
                  "correction": -0.1,
                  "error": 0.02,
                  "readings": 7
                }
              ]
            }

            """;
        MagnitudeScale scale = ScaleFile.Read(Save(Text));
        Assert.Equal(
            (1.25, -0.1, null),
            (scale.Curve.MinusLogA0(5), scale.CorrectionOf(new("XX.A"))!.Correction, scale.CorrectionOf(new("A", "YY")))
        );
        Assert.Equal(Text, File.ReadAllText(Save(stream => ScaleFile.Write(stream, scale))));
        foreach (
            var (old, changed, cause) in new[]
            {
                ("version\": 1", "version\": 2", "update Larzeh"),
                ("scatter", "scater", "'scater' is unknown"),
                ("[5, 100]", "[100, 5]", "rising"),
                ("0.2,", "0.2", "line 11: it is not valid JSON"),
                ("-0.1", "\"low\"", "'low' is not a number"),
            }
        )
        {
            Assert.Contains(
                cause,
                Assert.Throws<InputException>(() => ScaleFile.Read(Save(Text.Replace(old, changed, StringComparison.Ordinal)))).Message
            );
        }
    }

    [Fact]
    public void A_bad_row_costs_that_row_and_is_named()
    {
        string path = Save("Event;Sta;Epicentral (km);Depth;Amplitude (nm)\n1;A;60;80;480,8\n1;B;sixty;80;480,8\n1;C;60;80;0\n2;A;0;0;5\n");
        Assert.Equal(0, Run("ml", "apply", path, "--scale", "hutton-boore", "--out", PathOf("out")));
        Assert.Equal([("1", "3.0000"), ("2", "")], Rows("out/events.csv").Select(row => (row["event_id"], row["ml"])));
        Assert.Equal(["3", "4", "5"], Rows("out/skipped.csv").Select(row => row["line"]));
        Assert.Equal(2, Run("ml", "calibrate", Save("event_id,station,distance_km\n1,A,5\n"), "--out", PathOf("out")));
        Assert.Contains("lacks the column amplitude_mm", Errors);
    }

    private string Table() =>
        Save(stream =>
        {
            using var csv = new CsvWriter(stream, AmplitudeTable.Header);
            new AlborzTrial(1).Readings.ForEach(reading => AmplitudeTable.Write(csv, reading));
        });
}
