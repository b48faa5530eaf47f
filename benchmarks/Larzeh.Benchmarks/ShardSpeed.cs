using Larzeh.Formats.Csv;
using Larzeh.Simulation;

namespace Larzeh.Benchmarks;

/// <summary>How much of each command's work can be shared out.</summary>
internal static class ShardSpeed
{
    private const int Count = 8;

    public static void Costs() =>
        Speed.InScratch(folder =>
        {
            Timing.Of(folder, Speed.Larzeh, ["demo", "--out", ".", "--no-report"]);
            Speed.Write(folder, "many.csv", stream => PickTable.Write(stream, new DemoStudy(10_000, 1).Truth));
            const string Network = "--stations input/stations.csv --model invert/model.csv",
                Records = $"input/synthetic-waveforms --responses input/synthetic-responses.pz {Network}";
            (string Name, string Line)[] commands =
            [
                ("`locate`, 10,000 events", $"locate many.csv {Network}"),
                ("The same, `--samples 50000`", $"locate many.csv {Network} --samples 50000"),
                ("`ml measure`, 50 events", $"ml measure {Records} --events locate/events.xml"),
                ("`spectra measure`, 50 events", $"spectra measure {Records} --events locate/events.xml"),
                ("`mt invert`, 3 events", $"mt invert {Records} --event large/events.xml --no-cache"),
            ];
            Markdown.Header("Synthetic, CPU s", "Single run", $"Slowest of {Count} shards", "Gather");
            foreach (var (name, line) in commands)
            {
                double slowestS = Enumerable.Range(1, Count).Max(index => CpuS($"{line} --shard {index}/{Count} --out shards/{index}"));
                Markdown.Row(name, $"{CpuS($"{line} --out whole"):0.0}", $"{slowestS:0.0}", $"{CpuS("gather shards --out joined"):0.0}");
            }

            double CpuS(string line) => Timing.Of(folder, Speed.Larzeh, $"{line} --threads 1 --no-report".Split(' ')).CpuS;
        });
}
