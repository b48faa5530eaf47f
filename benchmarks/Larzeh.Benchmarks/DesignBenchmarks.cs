using Larzeh.Formats.Csv;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Trials;

namespace Larzeh.Benchmarks;

/// <summary>How good the network design is, and what it costs.</summary>
internal static class DesignBenchmarks
{
    public static void Quality()
    {
        double[] excess =
        [
            .. from seed in Enumerable.Range(1, 20)
            from criterion in Enum.GetValues<DesignCriterion>()
            from change in new[] { (3, 0), (2, 2), (0, 2) }
            select DesignTrial.Excess(seed, criterion, change.Item1, change.Item2),
        ];
        Console.WriteLine(
            $"{excess.Count(share => share < 1e-6)} of {excess.Length} small cases are solved exactly; the worst is "
                + $"{100 * excess.Max():0.00} % above the best."
        );
        double[] ratios =
        [
            .. DesignTrial.MonteCarloRatios(new() { PErrorS = 0.05 }, 2000),
            .. DesignTrial.MonteCarloRatios(
                new()
                {
                    PErrorS = 0.05,
                    SErrorS = 0.1,
                    UsesS = true,
                    IsDepthFree = true,
                },
                2000
            ),
        ];
        Console.WriteLine($"Monte Carlo is {ratios.Min():0.00} to {ratios.Max():0.00} times the linear estimate.");
        Markdown.Header(
            "Tehran, mean epicentre error in km",
            "Now",
            "Best of 1,000 random sets of three more",
            "The optimiser's three",
            "Gain"
        );
        foreach (bool usesS in (bool[])[false, true])
        {
            var (now, random, own) = DesignTrial.Tehran(0.1, usesS);
            Markdown.Row(usesS ? "P and S" : "P", $"{now:0.00}", $"{random:0.00}", $"{own:0.00}", $"{100 * (1 - (own / now)):0} %");
        }
    }

    public static void BesideNonLinLoc(string binaries) =>
        Speed.InScratch(folder =>
        {
            double peerS = Speed.RunNonLinLoc(ReferenceSet.All[0], Path.GetFullPath(binaries), folder, 100).SearchS;
            Speed.Write(folder, "hundred.csv", stream => StationTable.Write(stream, DesignTrial.Scattered("S", 100, new RandomStream(1))));
            Speed.Write(folder, "tehran.csv", stream => StationTable.Write(stream, TehranNetwork.Stations));
            Speed.Write(folder, "sites.csv", stream => StationTable.Write(stream, DesignTrial.Scattered("C", 2000, new RandomStream(2))));
            Markdown.Header("Task", "CPU, s", "Peak memory, MB", "NLLoc for 100 events, CPU s");
            foreach (string phases in (string[])["P", "PS"])
            {
                Row(
                    $"500 × 500 nodes, 100 stations, {phases}",
                    $"errors --stations hundred.csv --region 49,52.992,33,36.992 --step 0.008 --phases {phases}"
                );
                Row(
                    $"10 of 2,000 sites over 2,500 nodes, {phases}",
                    $"optimize --stations tehran.csv --candidates sites.csv --add 10 --region 49,52.92,33,36.92 --step 0.08 --phases {phases}"
                );
            }

            void Row(string task, string line)
            {
                Timing cost = Timing.Of(
                    folder,
                    Speed.Larzeh,
                    ["network", .. line.Split(' '), "--model", ReferenceSet.All[2].PathOf("model.csv")]
                );
                Markdown.Row(task, $"{cost.CpuS:0.0}", $"{cost.PeakMb:0}", $"{peerS:0.0}");
            }
        });
}
