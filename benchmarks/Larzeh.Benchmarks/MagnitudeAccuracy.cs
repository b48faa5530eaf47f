using Larzeh.Magnitudes;
using Larzeh.Trials;

namespace Larzeh.Benchmarks;

/// <summary>How often one stated standard deviation holds the truth; 68 % is right.</summary>
internal static class MagnitudeAccuracy
{
    private const int Trials = 400;

    public static void Coverage()
    {
        Markdown.Header(
            "Rejection",
            "Mean n (true 1.986)",
            "Mean k (true 0.00452)",
            "n: formal, bootstrap",
            "k: formal, bootstrap",
            "Corrections",
            "Magnitudes",
            "New events"
        );
        (string Name, CalibrationOptions Options)[] cases =
        [
            ("none", new() { RejectSigma = 0 }),
            ("against a first fit", new() { RejectAgainstFit = true }),
            ("against Hutton and Boore", new()),
        ];
        foreach (var (name, options) in cases)
        {
            var runs = Enumerable
                .Range(1, Trials)
                .Select(seed => new AlborzTrial(seed))
                .Select(trial => (Trial: trial, Result: LocalMagnitude.Calibrate(trial.Readings, options)))
                .Select(run => (run.Trial, run.Result, Curve: (ParametricCurve)run.Result.Scale.Curve))
                .ToList();
            Markdown.Row(
                name,
                $"{runs.Average(run => run.Curve.N):0.000}",
                $"{runs.Average(run => run.Curve.KPerKm):0.00000}",
                $"{Share(runs.Select(r => (r.Curve.N - AlborzTrial.N) / r.Result.Formal.N!.Value))}, "
                    + Share(runs.Select(r => (r.Curve.N - AlborzTrial.N) / r.Result.Bootstrap!.N!.Value)),
                $"{Share(runs.Select(r => (r.Curve.KPerKm - AlborzTrial.KPerKm) / r.Result.Formal.KPerKm!.Value))}, "
                    + Share(runs.Select(r => (r.Curve.KPerKm - AlborzTrial.KPerKm) / r.Result.Bootstrap!.KPerKm!.Value)),
                Share(runs.SelectMany(run => AlborzTrial.CorrectionScores(run.Result.Scale))),
                Share(runs.SelectMany(run => Scores(run.Trial, run.Result.Magnitudes))),
                Share(
                    runs.Zip(runs.Skip(1))
                        .SelectMany(pair =>
                            Scores(pair.Second.Trial, LocalMagnitude.Apply(pair.Second.Trial.Readings, pair.First.Result.Scale))
                        )
                )
            );
        }

        static IEnumerable<double> Scores(AlborzTrial trial, MagnitudeResult result) =>
            result.Events.Select(quake => (quake.Magnitude - trial.Magnitudes[quake.EventId]) / quake.Error);

        static string Share(IEnumerable<double> scores) => $"{100 * scores.Average(score => Math.Abs(score) <= 1 ? 1.0 : 0):0} %";
    }
}
