using Larzeh.MomentTensors;
using Larzeh.Numerics;
using Larzeh.Trials;

namespace Larzeh.Benchmarks;

/// <summary>How near synthetic moment tensors come back, and how often the bootstrap's errors hold the truth; 68 % is right.</summary>
internal static class TensorAccuracy
{
    private const int Seeds = 25;

    public static void Coverage()
    {
        Markdown.Header(
            "Stations",
            "Solved",
            "Kagan angle, median / 90th percentile",
            "Within 10°",
            "Errors that hold: mechanism",
            "Depth",
            "Mw"
        );
        foreach (int count in (int[])[2, 4, 8])
        {
            var runs = TensorTrial
                .Events.SelectMany(quake =>
                    Enumerable
                        .Range(1, Seeds)
                        .Select(seed =>
                            (
                                Truth: new Decomposition(quake.Mechanisms[0].Tensor),
                                DepthKm: quake.Origin!.DepthKm!.Value,
                                Own: TensorTrial.Run(quake, count, seed)!
                            )
                        )
                )
                .Where(run => run.Own is not null)
                .ToList();
            double[] angles = [.. runs.Select(run => run.Truth.KaganDeg(run.Own.Best.Source))];
            Markdown.Row(
                $"{count}",
                $"{runs.Count} of {4 * Seeds}",
                $"{Statistics.Median(angles):0.0}° / {Statistics.Quantile(angles, 0.9):0.0}°",
                Share(angles.Select(angle => angle <= 10)),
                Share(runs.Select((run, i) => angles[i] <= run.Own.MechanismErrorDeg)),
                Share(runs.Select(run => Math.Abs(run.Own.Best.DepthKm - run.DepthKm) <= run.Own.DepthErrorKm)),
                Share(runs.Select(run => Math.Abs(run.Own.Best.Source.Mw - run.Truth.Mw) <= run.Own.MwError))
            );
        }

        static string Share(IEnumerable<bool> cases) => $"{100 * cases.Average(holds => holds ? 1.0 : 0):0} %";
    }
}
