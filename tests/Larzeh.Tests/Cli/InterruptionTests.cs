using System.Diagnostics;
using Larzeh.Formats.Csv;
using Larzeh.Numerics;
using Larzeh.Trials;
using Larzeh.Workflows.Results;

namespace Larzeh.Tests.Cli;

/// <summary>Signals, kills and failing disks, on the command as a process of its own.</summary>
public sealed class InterruptionTests : CommandTest
{
    private readonly string[] locate;

    public InterruptionTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "These use a shell, /proc and /dev/full.");
        locate =
        [
            "locate",
            Save(stream => PickTable.Write(stream, TiltedMedium.Events(60, 0.02)), "picks.csv"),
            "--stations",
            Save(stream => StationTable.Write(stream, TiltedMedium.Stations), "stations.csv"),
            "--model",
            Save("top_km,vp_km_s,vs_km_s\n0,5.2,3\n8,5.9,3.4\n", "model.csv"),
            "--out",
            PathOf("out"),
        ];
    }

    [Fact]
    public async Task A_signal_ends_the_process_and_leaves_no_half_file()
    {
        Run(locate);
        Dictionary<string, string> before = Contents("out");
        using Process process = Programs.Start([.. Programs.Larzeh, .. locate, "--samples", "1000000", "--threads", "1"]);
        while (!process.HasExited && Directory.GetFiles(PathOf("out"), ".*.partial").Length < 2)
            await Task.Delay(20, TestContext.Current.CancellationToken);

        // A shell has its background jobs ignore SIGINT, so this sends the other signal that the same handler takes.
        await Programs.Run(["sh", "-c", $"kill -TERM {process.Id}"]);
        var (code, text) = await Programs.End(process);
        Assert.Contains("interrupted", text);
        Assert.Equal(130, code);
        Assert.Equal(before, Contents("out"));
    }

    [Fact]
    public async Task A_study_that_is_killed_again_and_again_has_only_whole_results_and_ends_the_same()
    {
        string[] line =
        [
            .. Programs.Larzeh,
            "run",
            Save(
                "[inputs]\npicks = 'picks.csv'\nstations = 'stations.csv'\nmodel = 'model.csv'\n[invert]\nstarts = 4\n[sections]\n",
                "study.toml"
            ),
        ];
        Assert.Equal(0, (await Programs.Run(line)).Code);
        Dictionary<string, string> whole = Contents("results");
        Directory.Delete(PathOf("results"), recursive: true);
        var random = new RandomStream(1);
        int kills = 0;
        while (!File.Exists(PathOf("results/summary.json")))
        {
            // Each moment is counted from the start of a step that has work to do, and later rounds wait longer, so that the study ends.
            using Process process = Programs.Start(line);
            while (
                await process.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken) is string said
                && !said.Contains("] larzeh ")
            )
            {
                continue;
            }

            await Task.Delay((int)random.Uniform(0, 300 * Math.Pow(1.15, kills++)), TestContext.Current.CancellationToken);
            process.Kill();
            await Programs.End(process);
            Dictionary<string, string> left = Contents("results");
            Assert.All(left.Where(file => !Path.GetFileName(file.Key).StartsWith('.')), file => Assert.Equal(whole[file.Key], file.Value));
            foreach (
                string folder in left
                    .Keys.Where(name => name.EndsWith("/summary.json", StringComparison.Ordinal))
                    .Select(Path.GetDirectoryName)!
            )
            {
                Assert.All(Summary($"results/{folder}")["outputs"]!.AsArray(), name => Assert.Contains($"{folder}/{name}", left.Keys));
            }
        }

        Assert.Equal(0, (await Programs.Run(line)).Code);
        Assert.Equal(whole, Contents("results"));
    }

    [Fact]
    public async Task A_disk_that_fills_is_named_and_the_earlier_results_stay()
    {
        Run(locate);
        Dictionary<string, string> before = Contents("out");

        // A limit on the size of files stands in for the disk; the runtime's own mapped code would count against it.
        var (code, text) = await Programs.Run(
            ["sh", "-c", "trap '' XFSZ; ulimit -f 40; exec \"$@\"", "sh", .. Programs.Larzeh, .. locate, "--seed", "2"],
            ("DOTNET_EnableWriteXorExecute", "0")
        );
        Assert.Equal(1, code);
        Assert.Matches(@"^error: \S+/out/[a-z.]+ cannot be written: .*Make room", text);
        Assert.Equal(before, Contents("out"));

        using var full = new ResultStream("/dev/full", "out/events.csv");
        Assert.StartsWith(
            "out/events.csv cannot be written: no space left on device.",
            Assert.Throws<IOException>(() => full.Write([1])).Message
        );
    }

    [Theory]
    [InlineData("/proc", "no file can be made there|permission is denied")]
    [InlineData("model.csv", "a file has that name")]
    public void A_folder_that_cannot_be_written_is_named_before_any_work(string folder, string cause)
    {
        Assert.Equal(2, Run([.. locate[..^1], PathOf(folder)]));
        Assert.Matches($"^error: The folder '.*{folder}' cannot be written: ({cause})", Errors);
    }

    [Fact]
    public void The_files_of_a_living_run_are_not_swept()
    {
        using var living = new OutputFolder(PathOf("out"));
        living.Write("mine.txt", "whole");
        Assert.Equal(0, Run(locate));
        living.Commit([]);
        Assert.Equal("whole", File.ReadAllText(PathOf("out/mine.txt")));
    }
}
