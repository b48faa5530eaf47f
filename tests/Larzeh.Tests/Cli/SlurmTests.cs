namespace Larzeh.Tests.Cli;

public sealed class SlurmTests : CommandTest
{
    private static string[] Locate =>
        [
            "locate",
            DemoData.At("input/synthetic-picks.csv"),
            "--stations",
            DemoData.At("input/stations.csv"),
            "--model",
            DemoData.At("invert/model.csv"),
            "--depth-range",
            "-1,40",
        ];

    [Fact]
    public async Task A_failed_shard_is_named_and_runs_again_alone_and_the_results_are_those_of_a_single_run()
    {
        const string Out = "it's 100% mine";
        await using PrivateSlurm cluster = await PrivateSlurm.Start();
        string[] line =
        [
            .. Programs.Larzeh,
            "slurm",
            "--shards",
            "3",
            "--wait",
            "--sbatch=--time=5",
            "--out",
            PathOf(Out),
            "--",
            .. Locate,
        ];
        string obstacle = Save("a file where the second shard's folder belongs", $"{Out}/shards/2-of-3");
        var (code, text) = await Programs.Run(line, cluster.Configuration);
        Assert.Contains("of 3 shards, these are missing: 2.", text);
        Assert.Equal(1, code);
        Assert.Contains("a file has that name", File.ReadAllText(PathOf($"{Out}/shards/2.log")));
        Assert.False(File.Exists(PathOf($"{Out}/events.csv")));

        File.Delete(obstacle);
        (code, text) = await Programs.Run(line, cluster.Configuration);
        Assert.Contains("runs shards 2 of 3", text);
        Assert.Equal(0, code);
        Directory.Delete(PathOf($"{Out}/shards"), recursive: true);
        Assert.Equal(0, Run([.. Locate, "--out", PathOf("whole")]));
        Assert.Equal(Contents("whole"), Contents(Out));
    }

    [Fact]
    public async Task Finished_shards_run_again_only_when_waveforms_were_added()
    {
        string[] files = [.. Directory.GetFiles(DemoData.At("input/synthetic-waveforms")).Order(StringComparer.Ordinal)];
        Save(File.ReadAllBytes(files[0]), "waveforms/early.mseed");
        await using PrivateSlurm cluster = await PrivateSlurm.Start();
        string[] line =
        [
            .. Programs.Larzeh,
            .. "slurm --shards 2 --wait --no-report --out".Split(' '),
            PathOf("out"),
            .. "-- ml measure".Split(' '),
            PathOf("waveforms"),
            "--events",
            DemoData.At("locate/events.csv"),
            "--stations",
            DemoData.At("input/stations.csv"),
            "--responses",
            DemoData.At("input/synthetic-responses.pz"),
        ];
        await Submit("runs shards 1-2 of 2", events: 1);
        await Submit("All 2 shards are done already", events: 1);
        Save(File.ReadAllBytes(files[1]), "waveforms/late.mseed");
        await Submit("runs shards 1-2 of 2", events: 2);

        async Task Submit(string said, int events)
        {
            var (code, text) = await Programs.Run(line, cluster.Configuration);
            Assert.Contains(said, text);
            Assert.Equal(0, code);
            Assert.Equal(events, Rows("out/amplitudes.csv").DistinctBy(row => row["event_id"]).Count());
        }
    }

    [Fact]
    public void A_dry_run_writes_the_scripts()
    {
        Assert.Equal(
            0,
            Run(["slurm", "--shards", "40", "--threads", "4", "--sbatch=--mem=2G", "--dry-run", "--out", PathOf("out"), "--", .. Locate])
        );
        Assert.All(
            ["#SBATCH --array=1-40\n", "#SBATCH --cpus-per-task=4\n", "#SBATCH --mem=2G\n", "--shard \"$SLURM_ARRAY_TASK_ID/40\""],
            words => Assert.Contains(words, File.ReadAllText(PathOf("out/shards/array.sh")))
        );
        Assert.Contains("/*-of-40 --out", File.ReadAllText(PathOf("out/shards/gather.sh")));
    }

    [Theory]
    [InlineData("can be shared out", "velocity", "wadati", "picks")]
    [InlineData("Give --out before --", "ml", "measure", "w", "--events", "e", "--responses", "r", "--out", "o")]
    [InlineData("--band takes two positive", "ml", "measure", "w", "--events", "e", "--responses", "r", "--band", "5,1")]
    public void A_faulty_command_is_refused_before_anything_is_submitted(string message, params string[] words)
    {
        Assert.Equal(2, Run(["slurm", "--shards", "2", "--dry-run", "--out", PathOf("out"), "--", .. words]));
        Assert.Contains(message, Errors);
        Assert.False(Directory.Exists(PathOf("out")));
    }
}
