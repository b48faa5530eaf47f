using Larzeh.Earth;
using Larzeh.Stations;
using Larzeh.Trials;
using Larzeh.VelocityInversion;

namespace Larzeh.Benchmarks;

/// <summary>How good the minimum 1-D model is.</summary>
internal static class InversionAccuracy
{
    private static readonly (string Name, InversionOptions Options) Alone = ("`--starts 1`", new() { Starts = 1 }),
        Usual = ("defaults", new());

    public static void All()
    {
        BesideVelest();
        Synthetic();
        Markdown.Header("alborz-irsc, events kept out", "Median size of a residual, s", "Rms, s");
        foreach (var (name, options) in new[] { Alone, Usual })
        {
            var (before, after) = HeldOutTrial.Run(options);
            Markdown.Row(name, $"{before.MedianS:0.000} to {after.MedianS:0.000}", $"{before.RmsS:0.000} to {after.RmsS:0.000}");
        }
    }

    private static void BesideVelest()
    {
        Markdown.Header(
            "central-italy",
            "Vp / Vs at 3 km",
            "At 7 km",
            "At 11 km",
            "Worst difference",
            "Rms, relocated",
            "Rms, own hypocentres"
        );
        Print("VELEST", VelestComparison.VelestModel, VelestComparison.VelestTerms, VelestComparison.VelestRms());
        foreach (
            var (name, options) in new[]
            {
                Alone,
                ("`--starts 1 --iterations 9`", Alone.Options with { Iterations = 9 }),
                ("`--starts 1 --iterations 9 --outlier-sigma 0`", Alone.Options with { Iterations = 9, OutlierSigma = 0 }),
                Usual,
            }
        )
        {
            InversionResult result = VelestComparison.Invert(options);
            Print(name, result.Model, result.Terms.Select(term => term.Term), VelestComparison.Rms(result));
        }

        static void Print(string name, LayeredModel model, IEnumerable<StationTerm> terms, (double, double) own) =>
            Markdown.Row([
                name,
                .. ((double[])[3, 7, 11]).Select(km => $"{model.At(km).VpKmS:0.00} / {model.At(km).VsKmS:0.00}"),
                $"{VelestComparison.WorstKmS(model):0.000}",
                Both(VelestComparison.RelocatedRms(model, terms)),
                Both(own),
            ]);

        static string Both((double AllS, double WeightedS) rms) => $"{rms.AllS:0.0000} / {rms.WeightedS:0.0000}";
    }

    private static void Synthetic()
    {
        Markdown.Header("Synthetic, five seeds", "Resolved velocities", "Worst error of one, km/s", "Vp/Vs (true 1.740)");
        VarzaghanTrial[] trials = [.. Enumerable.Range(1, 5).Select(seed => new VarzaghanTrial(seed))];
        foreach (
            var (name, options) in new[] { Usual, ("`--starts 1 --interfaces free`", Alone.Options with { FreeInterfaces = true }), Alone }
        )
        {
            var runs = Array.ConvertAll(trials, trial =>
                trial.Invert(options) is var result ? (Score: trial.Score(result), result.VpVs) : default
            );
            Markdown.Row(
                name,
                Range(runs.Select(run => (double)run.Score.Resolved), "0"),
                Range(runs.Select(run => run.Score.WorstKmS), "0.000"),
                Range(runs.Select(run => run.VpVs!.Value), "0.000")
            );
        }

        Markdown.Row("`velocity wadati`", "", "", Range(trials.Select(trial => Wadati.Fit(trial.Events()).VpVs), "0.000"));

        static string Range(IEnumerable<double> values, string format) =>
            string.Join(
                " to ",
                values.Order().ToArray() is var sorted
                    ? new[] { sorted[0], sorted[^1] }.Select(value => value.ToString(format, null)).Distinct()
                    : []
            );
    }
}
