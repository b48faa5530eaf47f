using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Trials;
using static System.FormattableString;

namespace Larzeh.Tests.Location;

public sealed class ControlTests : CommandTest
{
    private const string Control = """
        TRANS TRANS_MERC WGS-84 36 52 0
        INCLUDE stations.in
        LOCFILES picks.obs NLLOC_OBS time/t loc/l
        LOCHYPOUT SAVE_NLLOC_ALL
        LOCSEARCH OCT 10 10 4 0.01 3000 50 0 1
        LOCGRID 51 51 21 -25 -25 0 1 1 1 PROB_DENSITY SAVE
        LOCMETH GAU_ANALYTIC 9999 4 -1 -1 1.75 -1 -1 1
        LOCGAU 0.05 0

        """;

    private const string Layer = "LAYER 0 5.5 0 3 0 2.7 0\n",
        Nodes = "31 31 13 -30 -30 -2 2 2 2";

    private static readonly Catalogs.SeismicEvent[] Truth = TiltedMedium.Events(5, 0);

    [Theory]
    [InlineData("central-italy", "edt_ot_wt", 0.1, 0.15)]
    [InlineData("parkfield", "gau_analytic", 0.1, 0.15)]
    [InlineData("alborz-irsc", "edt_ot_wt", 1.2, 1.7)]
    public void Real_control_files_run_unchanged(string set, string method, double epicentreKm, double depthKm) =>
        Agree(set, method, epicentreKm, depthKm);

    [Fact]
    public void Parkfield_in_three_dimensions_agrees_and_fits_better()
    {
        double layeredS = Agree("parkfield", "edt_ot_wt", 0.11, 0.15);
        Assert.InRange(
            Agree(
                "parkfield",
                "edt_ot_wt_3d",
                0.3,
                0.5,
                "--model",
                SharedData.PathOf("location/parkfield/pkf3D_P.vel"),
                "--model-origin",
                "35.96,-120.504667,-42.8",
                "--no-cache"
            ),
            0,
            0.8 * layeredS
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Existing_time_grids_are_used_in_either_byte_order(bool isSwapped)
    {
        foreach (var station in TiltedMedium.Stations)
        {
            LocalPoint at = TiltedMedium.PlaceOf(station);
            SaveGrid(
                $"time/t.P.{station.Code}.time",
                Invariant($"TIME FLOAT\n{station.Code} {at.EastKm} {at.NorthKm} {at.DepthKm}"),
                node => TiltedMedium.TimeS(node, at),
                isSwapped
            );
        }

        Assert.Equal(0, Locate(Control + Layer));
        AssertTrue();
        File.WriteAllBytes(PathOf("time/t.P.S3.time.buf"), [1, 2, 3]);
        Assert.Equal(2, Locate(Control));
        Assert.Contains("t.P.S3.time.buf: it has 3 bytes", Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_velocity_grid_holds_the_middles_of_its_cells()
    {
        SaveGrid(
            "model/m.P.mod",
            "SLOW_LEN",
            node => 2 / TiltedMedium.VpKmS(new(node.EastKm + 1, node.NorthKm + 1, node.DepthKm + 1)),
            false
        );
        Assert.Equal(0, Locate(Control + "GTFILES model/m time/t P\n", "--grid-step", "1", "--no-cache"));
        AssertTrue();
    }

    [Fact]
    public void Statements_choose_and_correct_the_picks()
    {
        Assert.Equal(
            0,
            Locate(
                Control.Replace("4 -1 -1", "4 21 -1", StringComparison.Ordinal)
                    + Layer
                    + "LOCDELAY S1 P 9 0.25\nLOCEXCLUDE S0 S\nLOCPHASEID P G # ground\n"
            )
        );
        var arrivals = Rows("out/arrivals.csv");
        Assert.Equal(5 * 21, arrivals.Count);
        Assert.All(arrivals, row => Assert.Equal(row["station"] == "S1" && row["wave"] == "P" ? 0.25 : 0, Number(row["station_term_s"])));
        Assert.DoesNotContain(arrivals, row => row["station"] == "S0" && row["wave"] == "S");

        string[] hyp = File.ReadAllLines(PathOf("out/events.hyp"));
        Assert.Equal(
            Rows("out/events.csv").Select(row => row["latitude"]),
            hyp.Where(line => line.StartsWith("GEOGRAPHIC", StringComparison.Ordinal)).Select(line => line.Split("Lat ")[1].Split(' ')[0])
        );
        Assert.Equal(16 * 51, new FileInfo(PathOf("out/scatter/synthetic-0.scat")).Length);
    }

    [Theory]
    [InlineData("LOCTOPO_SURFACE hills.grd 0", "LOCTOPO_SURFACE")]
    [InlineData("LOCSTAWT 1 -1", "LOCSTAWT")]
    [InlineData("LOCPHASEID PmP PmP", "the phase PmP")]
    public void An_unsupported_statement_is_named(string line, string name)
    {
        Assert.Equal(2, Locate(Control + Layer + line));
        Assert.Contains($"line 10: {name} is not supported", Errors, StringComparison.Ordinal);
        Assert.Equal(0, Locate(Control + Layer + line, "--skip-unsupported"));
        Assert.Contains(name, Summary("out")["warnings"]!.ToJsonString(), StringComparison.Ordinal);
    }

    private void SaveGrid(string name, string kind, Func<LocalPoint, double> value, bool isSwapped)
    {
        int[] words =
        [
            .. from i in Enumerable.Range(0, 31)
            from j in Enumerable.Range(0, 31)
            from k in Enumerable.Range(0, 13)
            select BitConverter.SingleToInt32Bits((float)value(new((2 * i) - 30, (2 * j) - 30, (2 * k) - 2))),
        ];
        if (isSwapped)
            BinaryPrimitives.ReverseEndianness(words, words);
        Save(MemoryMarshal.AsBytes(words.AsSpan()).ToArray(), $"{name}.buf");
        Save($"{Nodes} {kind}\n", $"{name}.hdr");
    }

    private void AssertTrue() => Assert.All(Rows("out/events.csv").Zip(Truth), pair =>
        {
            Assert.InRange(
                Geodesic
                    .Between(new(Number(pair.First["latitude"]), Number(pair.First["longitude"])), pair.Second.Origin!.Epicentre!.Value)
                    .DistanceKm,
                0,
                0.03
            );
            Assert.Equal(pair.Second.Origin.DepthKm!.Value, Number(pair.First["depth_km"]), 0.08);
        });

    private int Locate(string control, params string[] options)
    {
        Save(stream => ObservationWriter.Write(stream, Truth, (_, _, _) => { }), "picks.obs");
        Save(
            string.Concat(
                TiltedMedium.Stations.Select(own =>
                    Invariant(
                        $"GTSRCE {own.Code} LATLON {own.Position.LatitudeDeg} {own.Position.LongitudeDeg} 0 {own.ElevationM / 1000}\n"
                    )
                )
            ),
            "stations.in"
        );
        return Run(["locate", "--control", Save(control, "control.in"), "--no-report", "--out", PathOf("out"), .. options]);
    }

    /// <summary>Holds the 90th percentiles of the differences, and returns the median rms.</summary>
    private double Agree(string set, string method, double epicentreKm, double depthKm, params string[] options)
    {
        Assert.Equal(
            0,
            Run([
                "locate",
                "--control",
                SharedData.PathOf($"location/{set}/nlloc_{method}.in"),
                "--no-report",
                "--out",
                PathOf("out"),
                .. options,
            ])
        );
        var own = Rows("out/events.csv").ToDictionary(row => row["event_id"]);
        var pairs = Rows(SharedData.PathOf($"location/{set}/reference_{method}.csv"))
            .Where(row => row["status"] == "LOCATED")
            .Select(row => (Peer: row, Own: own[row["event_id"]]))
            .ToList();
        Assert.InRange(
            Statistics.Quantile(
                pairs.Select(p =>
                    Geodesic
                        .Between(
                            new(Number(p.Own["latitude"]), Number(p.Own["longitude"])),
                            new(Number(p.Peer["lat"]), Number(p.Peer["lon"]))
                        )
                        .DistanceKm
                ),
                0.9
            ),
            0,
            epicentreKm
        );
        Assert.InRange(
            Statistics.Quantile(pairs.Select(p => Math.Abs(Number(p.Own["depth_km"]) - Number(p.Peer["depth_km"]))), 0.9),
            0,
            depthKm
        );
        return (double)Summary("out")["median_rms_s"]!;
    }
}
