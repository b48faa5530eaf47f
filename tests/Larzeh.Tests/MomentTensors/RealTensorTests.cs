using System.Text.Json.Nodes;
using Larzeh.Formats.MiniSeed;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Tests.MomentTensors;

public class RealTensorTests : CommandTest
{
    private static string Byron => SharedData.PathOf("moment-tensor/byron-2019");

    [Fact]
    public void Byron_from_mttimes_own_files_is_the_published_solution()
    {
        string[] line =
        [
            "mt",
            "invert",
            $"{Byron}/processed",
            "--processed",
            "cm",
            "--plan",
            $"{Byron}/reference/full/mtinv.in",
            "--out",
            PathOf("out"),
        ];
        Assert.Equal(0, Run([.. line, "--greens", $"{Byron}/greens-gil7"]));
        Assert.Equal(
            [-2.836e15, 3.458e15, -0.304e15, -1.067e15, 1.033e15, 1.066e15],
            Summary("out")["tensor_nm"]!.AsObject().Select(element => (double)element.Value!),
            (a, b) => Math.Abs(a - b) < 1e12
        );
        Assert.Equal([74.47, 73.86, 70.68], Rows("out/depths.csv").Select(row => Number(row["variance_reduction_percent"])), (a, b) =>
            Math.Abs(a - b) < 0.015
        );

        // Larzeh's own functions in the place of those of CPS.
        Assert.Equal(
            0,
            Run([
                .. line,
                "--model",
                $"{Byron}/gil7.d",
                "--band",
                "0.02,0.05",
                "--order",
                "3",
                "--zero-phase",
                "--no-cache",
                "--reference",
                "233,66,-6",
            ])
        );
        AssertNear(2, 4.31, 0.01, 74);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(3)]
    public void Byron_from_raw_counts_needs_no_choices(int leadS)
    {
        var selection = new TraceSelection(Instant.Of(Utc("2019-07-16T20:11:01.47")).PlusSeconds(-leadS));
        string raw = Save(stream =>
            Directory
                .GetFiles($"{Byron}/raw")
                .SelectMany(path => WaveformFiles.Read(path, null, selection))
                .ToList()
                .ForEach(trace => MiniSeedWriter.Write(stream, trace))
        );
        Assert.Equal(
            0,
            Run(
                "mt",
                "invert",
                raw,
                "--responses",
                $"{Byron}/stations",
                "--model",
                $"{Byron}/gil7.d",
                "--origin",
                "2019-07-16T20:11:01.47,37.8187,-121.7568,12.38",
                "--reference",
                "233,66,-6",
                "--no-cache",
                "--out",
                PathOf("out")
            )
        );
        AssertNear(leadS == 60 ? 10 : 20, 4.31, 0.07, 70);
    }

    [Fact]
    public void Samos_from_raw_counts_loses_its_bad_records()
    {
        string folder = SharedData.PathOf("moment-tensor/samos-2020");
        Assert.Equal(
            0,
            Run(
                "mt",
                "invert",
                $"{folder}/raw",
                "--responses",
                $"{folder}/stations.xml",
                "--model",
                $"{folder}/model.csv",
                "--origin",
                "2020-10-30T11:51:24.462,37.9001,26.8167,11.8",
                "--reference",
                $"{folder}/gcmt.ndk",
                "--no-cache",
                "--out",
                PathOf("out")
            )
        );
        AssertNear(30, 7.0, 0.15, 70);
        Assert.Equal(
            6,
            Rows("out/skipped.csv")
                .Count(row => row["station"] is "APE" or "VLI" && row["reason"].Contains("clipped", StringComparison.Ordinal))
        );
        Assert.Equal(11.5, (double)Summary("out")["common_shift_s"]!, 1.5);
    }

    private void AssertNear(double kaganDeg, double mw, double mwRange, double leastVrPercent)
    {
        JsonNode summary = Summary("out");
        Assert.InRange((double)summary["kagan_deg"]!, 0, kaganDeg);
        Assert.Equal(mw, (double)summary["mw"]!, mwRange);
        Assert.InRange((double)summary["variance_reduction_percent"]!, leastVrPercent, 100);
    }
}
