using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Scales;
using Larzeh.Magnitudes;
using Larzeh.Numerics;
using Larzeh.Reports.Magnitudes;

namespace Larzeh.Cli.Commands;

/// <summary>The files, summary and report of <c>ml calibrate</c>.</summary>
internal static class CalibrationOutput
{
    public static void Write(Job job, AmplitudeInput input, CalibrationResult result, JsonObject settings)
    {
        var (counts, lines) = input.Write(result.Magnitudes);
        ScaleFile.Write(job.Folder.Create("scale.json"), result.Scale);
        MagnitudeTables.WriteStations(job.Folder.Create("stations.csv"), result.Stations);
        MagnitudeTables.WriteCurve(job.Folder.Create("curve.csv"), result);
        MagnitudeTables.WriteBins(job.Folder.Create("distance-bins.csv"), result.Bins);
        double[] depthsKm = [.. result.Magnitudes.Events.Select(quake => quake.First.Origin?.DepthKm).OfType<double>()];
        ScaleSettings.Write(
            job,
            result.Scale,
            input.StationFiles,
            input.Stations,
            depthsKm.Length > 0 ? Math.Round(Statistics.Median(depthsKm), 1) : null,
            null
        );
        int rejected = result.Magnitudes.Events.Sum(quake => quake.Stations.Count - quake.UsedCount);
        job.Finish(
            "A local magnitude scale",
            Json.Join(Results(result, rejected), counts),
            settings,
            [.. Headline(result, rejected), .. lines],
            report => CalibrationReport.AddTo(report, result)
        );
    }

    private static JsonObject Results(CalibrationResult result, int rejected)
    {
        var curve = result.Scale.Curve as ParametricCurve;
        return new()
        {
            ["n"] = Json.Rounded(curve?.N, 6),
            ["k"] = Json.Rounded(curve?.KPerKm, 9),
            ["sigma"] = Json.Rounded(result.Sigma, 6),
            ["n_error"] = Json.Rounded(result.Formal.N, 6),
            ["k_error"] = Json.Rounded(result.Formal.KPerKm, 9),
            ["n_k_correlation"] = Json.Rounded(result.Formal.Correlation, 4),
            ["n_bootstrap_error"] = Json.Rounded(result.Bootstrap?.N, 6),
            ["k_bootstrap_error"] = Json.Rounded(result.Bootstrap?.KPerKm, 9),
            ["minus_log_a0_at_100_km"] = Json.Rounded(result.Scale.Curve.MinusLogA0(100), 6),
            ["minus_log_a0_at_17_km"] = Json.Rounded(result.Scale.Curve.MinusLogA0(17), 6),
            ["min_distance_km"] = Json.Rounded(result.Scale.MinDistanceKm, 3),
            ["max_distance_km"] = Json.Rounded(result.Scale.MaxDistanceKm, 3),
            ["degrees_of_freedom"] = Json.Rounded(result.DegreesOfFreedom, 1),
            ["stations"] = result.Stations.Count,
            ["rejected"] = rejected,
            ["without_rejection"] = Describe(result.Unrejected, null),
            ["with_n_1"] = Describe(result.WithNOfOne?.Curve, result.WithNOfOne?.Sigma),
            ["cross_validated_scatter"] = result.CrossValidation is not CrossValidation held
                ? null
                : new JsonObject
                {
                    ["scale"] = Json.Rounded(held.Scale, 4),
                    ["hutton_boore"] = Json.Rounded(held.HuttonBoore, 4),
                    ["hutton_boore_with_corrections"] = Json.Rounded(held.HuttonBooreCorrected, 4),
                },
        };

        static JsonObject? Describe(AttenuationCurve? other, double? sigma) =>
            other is ParametricCurve known
                ? new()
                {
                    ["n"] = Json.Rounded(known.N, 6),
                    ["k"] = Json.Rounded(known.KPerKm, 9),
                    ["sigma"] = Json.Rounded(sigma, 6),
                }
                : null;
    }

    private static IEnumerable<(string Name, string Value)> Headline(CalibrationResult result, int rejected)
    {
        MagnitudeScale scale = result.Scale;
        if (scale.Curve is ParametricCurve curve)
        {
            yield return ("n", WithErrors(curve.N, result.Formal.N, result.Bootstrap?.N, "0.0000"));
            yield return (
                "k",
                WithErrors(curve.KPerKm, result.Formal.KPerKm, result.Bootstrap?.KPerKm, "0.000000")
                    + (result.Formal.Correlation is double correlation ? $"; correlation with n {correlation:0.00}" : "")
            );
        }

        yield return (
            "Range",
            $"{scale.MinDistanceKm:0.#} to {scale.MaxDistanceKm:0.#} km, at {result.Stations.Count:N0} stations"
                + (scale.Curve is NodeCurve nodes ? $", with {nodes.NodesKm.Count} nodes" : "")
        );
        yield return ("Sigma", $"{result.Sigma:0.000}, with {rejected:N0} readings rejected");
        if (result.CrossValidation is CrossValidation held)
        {
            yield return (
                "Scatter",
                $"{held.Scale:0.000} on events kept out; Hutton and Boore's curve gives {held.HuttonBoore:0.000}, "
                    + $"and {held.HuttonBooreCorrected:0.000} with corrections"
            );
        }

        static string WithErrors(double value, double? formal, double? bootstrap, string format) =>
            formal == 0
                ? $"{value}, held"
                : $"{value.ToString(format, null)} ± {formal?.ToString(format, null)}"
                    + (bootstrap is null ? "" : $" (bootstrap {bootstrap?.ToString(format, null)})");
    }
}
