using System.Text.Json.Nodes;

namespace Larzeh.Tests.Magnitudes;

/// <summary>The commands on real data, against other programs' results.</summary>
public class RealScaleTests : CommandTest
{
    [Theory]
    [InlineData("yellowstone")]
    [InlineData("norway")]
    public void Without_rejection_the_scale_is_the_references(string set)
    {
        JsonNode reference = Reference(set);
        Assert.Equal(
            0,
            Run("ml", "calibrate", SharedData.PathOf($"magnitude/{set}/amplitudes.csv"), "--reject-sigma", "0", "--out", PathOf("out"))
        );
        JsonNode own = Summary("out");
        foreach (
            var (key, name) in new[]
            {
                ("n", "n"),
                ("k", "k"),
                ("sigma", "sigma"),
                ("n_error", "n_se"),
                ("k_error", "k_se"),
                ("n_k_correlation", "corr_n_k"),
            }
        )
        {
            Assert.Equal(1, (double)own[key]! / (double)reference[name]!, 1e-4);
        }

        Assert.Equal(1, (double)own["n_bootstrap_error"]! / (double)reference["event_bootstrap_se"]!["n"]!, 0.2);
        Assert.Equal((int)reference["stations"]!, Rows("out/stations.csv").Count);
        Assert.All(Rows("out/stations.csv"), row =>
        {
            Assert.Equal((double)reference["station_corrections"]![row["station"]]!["S"]!, Number(row["correction"]), 2e-6);
            Assert.Equal((double)reference["station_corrections"]![row["station"]]!["se"]!, Number(row["formal_error"]), 2e-6);
        });
        var events = Rows("out/events.csv").ToDictionary(row => row["event_id"]);
        Assert.All(Rows(SharedData.PathOf($"magnitude/{set}/reference_magnitudes.csv")), row =>
        {
            Assert.Equal(Number(row["ML"]), Number(events[row["event"]]["ml"]), 1e-4);
            Assert.Equal(Number(row["se"]), Number(events[row["event"]]["ml_error"]), 1e-4);
        });
    }

    [Theory]
    [InlineData("published")]
    [InlineData("nonparametric_unsmoothed")]
    public void Yellowstones_curves_with_nodes_are_reproduced(string model)
    {
        JsonNode reference = Reference("yellowstone")[model]!;
        string[] published = reference["fixed_magnitudes"] is not JsonObject held
            ? []
            :
            [
                "--smoothing",
                $"{reference["smoothing_alpha"]}",
                "--anchor-mw",
                Save($"event_id,mw\n{string.Concat(held.Select(e => $"{e.Key},{e.Value}\n"))}"),
            ];
        Assert.Equal(
            0,
            Run([
                "ml",
                "calibrate",
                SharedData.PathOf("magnitude/yellowstone/amplitudes.csv"),
                "--reject-sigma",
                "0",
                "--out",
                PathOf("out"),
                "--nodes",
                string.Join(',', reference["nodes_km"]!.AsArray()),
                .. published,
            ])
        );
        Assert.Equal(
            reference["logA0"]!.AsArray().Select(value => (double)value!),
            Rows("out/curve.csv").Select(row => Number(row["log_a0"])),
            (a, b) => Math.Abs(a - b) < 2e-6
        );
        Assert.All(Rows("out/stations.csv"), row =>
            Assert.Equal((double)reference["station_corrections"]![row["station"]]!, Number(row["correction"]), 2e-6)
        );
    }

    [Fact]
    public void Bulletins_calibrate_as_they_are()
    {
        Assert.Equal(
            0,
            Run(
                "ml",
                "calibrate",
                SharedData.PathOf("magnitude/norway/mag2nor.cat"),
                "--reject-sigma",
                "0",
                "--min-event-readings",
                "5",
                "--min-span",
                "150",
                "--falling-only",
                "--out",
                PathOf("norway")
            )
        );
        Assert.Equal(0.848, (double)Summary("norway")["n"]!, 0.03);
        Assert.Equal(0.00063, (double)Summary("norway")["k"]!, 0.00002);

        Assert.Equal(0, Run("ml", "calibrate", SharedData.PathOf("location/alborz-irsc/2021_2024.out"), "--out", PathOf("irsc")));
        JsonNode irsc = Summary("irsc"),
            scatter = irsc["cross_validated_scatter"]!;
        Assert.True((double)scatter["scale"]! < (double)scatter["hutton_boore"]!);

        // Every line with a number in the amplitude's columns is used or listed.
        Assert.Equal(4644, (int)irsc["readings"]! + Rows("irsc/skipped.csv").Count(row => row["item"] == "amplitude"));
        Assert.True(File.Exists(PathOf("irsc/figures/rays.svg")));
    }

    [Theory]
    [InlineData("antilles-2010", "event.xml", "inventory.xml", "35,60")]
    [InlineData("norway-2021", "23-0514-03L.S202102", "*_GSE", "25,60")]
    public void Amplitudes_from_raw_counts_agree_with_ObsPy_and_SEISAN(string set, string events, string responses, string window)
    {
        string folder = SharedData.PathOf($"magnitude/wood-anderson/{set}");
        string[] line =
        [
            "ml",
            "measure",
            $"{folder}/raw.mseed",
            "--events",
            $"{folder}/{events}",
            "--responses",
            $"{folder}/{responses}",
            "--components",
            "all",
        ];

        // The reference's window starts before P.
        Assert.Equal(0, Run([.. line, "--window", window, "--out", PathOf("wide")]));
        Assert.Equal(0, Run([.. line, "--convention", "seisan", "--out", PathOf("seisan")]));
        Assert.All(JsonNode.Parse(File.ReadAllText($"{folder}/expected.json"))!["traces"]!.AsArray(), want =>
        {
            Assert.Equal(1, Own("wide", "amplitude_mm") / (double)want!["wa_peak_mm"]!, 0.02);
            Assert.Equal(1, Own("wide", "distance_km") / (double)want["hypocentral_km"]!, 0.005);
            if (want["analyst_IAML"] is JsonNode read)
            {
                Assert.Equal(1, Own("seisan", "amplitude_nm") / (double)read["nm"]!, 0.02);
                Assert.Equal((double)read["period_s"]!, Own("seisan", "period_s"), 0.02);
            }

            double Own(string run, string column) =>
                Number(
                    Rows($"{run}/amplitudes.csv")
                        .Single(row =>
                            $"{row["network"]}.{row["station"]}.{row["location_code"]}.{row["channel"]}" == (string)want!["id"]!
                        )[column]
                );
        });
    }

    [Fact]
    public void Raw_counts_give_the_magnitudes_of_the_Italian_bulletin()
    {
        string folder = SharedData.PathOf("spectra/ne-italy-2019");
        Assert.Equal(
            0,
            Run(
                "ml",
                "measure",
                $"{folder}/waveforms",
                "--events",
                $"{folder}/events",
                "--responses",
                $"{folder}/stations",
                "--out",
                PathOf("read")
            )
        );
        Assert.DoesNotContain(Rows("read/skipped.csv"), row => row["reason"].Contains("clipped", StringComparison.Ordinal));
        Assert.Equal(0, Run("ml", "apply", PathOf("read/amplitudes.csv"), "--scale", "hutton-boore", "--out", PathOf("ml")));
        Assert.Equal(12, Rows("ml/events.csv").Count(row => Math.Abs(Number(row["ml"]) - Number(row["catalogue_magnitude"])) < 0.12));
    }

    [Fact]
    public void The_clipped_records_of_Samos_are_named()
    {
        string folder = SharedData.PathOf("moment-tensor/samos-2020");
        Assert.Equal(
            0,
            Run(
                "ml",
                "measure",
                $"{folder}/raw",
                "--responses",
                $"{folder}/stations.xml",
                "--components",
                "all",
                "--out",
                PathOf("out"),
                "--events",
                Save("time,latitude,longitude,depth_km\n2020-10-30T11:51:24.462,37.9001,26.8167,11.8\n")
            )
        );
        Assert.Equal(["APE", "APE", "APE", "KSL", "VLI", "VLI", "VLI"], Rows("out/skipped.csv").Select(row => row["station"]));
        Assert.All(Rows("out/skipped.csv"), row => Assert.Contains("clipped", row["reason"]));
    }

    private static JsonNode Reference(string set) =>
        JsonNode.Parse(File.ReadAllText(SharedData.PathOf($"magnitude/{set}/reference.json")))!;
}
