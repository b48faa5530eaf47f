using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Location;
using Larzeh.TravelTimes;
using static System.FormattableString;

namespace Larzeh.Cli.Commands;

/// <summary>The outcome of a location run, as the keys of summary.json and in words.</summary>
internal static class LocateSummary
{
    public static JsonObject Results(LocationDigest digest, LocationRun run) =>
        new()
        {
            ["events"] = digest.Events,
            ["located"] = digest.Located,
            ["class_a"] = digest.ClassA,
            ["class_b"] = digest.ClassB,
            ["picks_used"] = digest.Picks,
            ["outliers"] = digest.Outliers,
            ["median_rms_s"] = Json.Rounded(digest.Median(quake => quake.RmsS), 4),
            ["median_horizontal_error_km"] = Json.Rounded(digest.Median(quake => quake.HorizontalErrorKm), 4),
            ["median_depth_error_km"] = Json.Rounded(digest.Median(quake => quake.DepthErrorKm), 4),
            ["residual_scale"] = Json.Rounded(digest.ResidualScale(), 3),
            ["model_error_fitted"] = run.IsModelErrorFitted,
            ["flags"] = new JsonObject(digest.Cautions.Select(flag => KeyValuePair.Create(flag.Key, (JsonNode?)flag.Value))),
            ["travel_time_error"] = new JsonObject
            {
                ["bound_s"] = TravelTimeTables.ErrorBoundS,
                ["bound_fraction"] = TravelTimeTables.ErrorBoundFraction,
                ["largest_s"] = Json.Rounded(digest.TableErrorS, 5),
            },
        };

    public static JsonObject Settings(LocationOptions options, LocationRun run, ReadOptions reading) =>
        new()
        {
            ["method"] = Names.Of(options.Method),
            ["samples"] = options.SampleCount,
            ["model_error_fraction"] = Json.Numbers(run.ModelError.Fraction, run.ModelError.MinS, run.ModelError.MaxS),
            ["pick_error_s"] = Json.Numbers(options.PPickErrorS, options.SPickErrorS),
            ["depth_range_km"] = options is { MinDepthKm: double least, MaxDepthKm: double most } ? Json.Numbers(least, most) : null,
            ["region_deg"] = Json.Region(options.Region),
            ["max_distance_km"] = options.MaxDistanceKm,
            ["named_branches"] = options.NamedBranches,
            ["scatter"] = options.ScatterSamples,
            ["seed"] = options.Seed,
            ["vp_vs"] = reading.VpVs,
            ["encoding"] = reading.Encoding,
            ["date_order"] = reading.DateOrder switch
            {
                DateOrder.DayFirst => "dmy",
                DateOrder.MonthFirst => "mdy",
                _ => null,
            },
        };

    public static List<(string Name, string Value)> Headline(LocationDigest digest, LocationRun run, LocationOptions options)
    {
        List<(string Name, string Value)> lines =
        [
            (
                "Located",
                Invariant($"{digest.Located:N0} of {digest.Events:N0} events ({Names.Of(options.Method)}); ")
                    + Invariant($"{digest.ClassA:N0} of class A, {digest.ClassB:N0} of class B")
            ),
        ];
        if (digest.Located == 0)
            return lines;
        var (rmsS, levelKm, downKm) = (
            digest.Median(e => e.RmsS),
            digest.Median(e => e.HorizontalErrorKm),
            digest.Median(e => e.DepthErrorKm)
        );
        lines.Add(("Medians", Invariant($"rms {rmsS:0.000} s, epicentral error {levelKm:0.00} km, depth error {downKm:0.00} km")));
        lines.Add(("Picks", Invariant($"{digest.Picks:N0} used, {100.0 * digest.Outliers / digest.Picks:0.0} % of them outliers")));
        string source =
            options.ModelError is not null ? "as given"
            : run.IsModelErrorFitted ? "fitted to the residuals"
            : "assumed: too few picks to fit it";
        lines.Add(("Model error", $"{run.ModelError} ({source})"));
        if (digest.ResidualScale() is double scale)
        {
            string verdict =
                scale > 1.3 ? "the error bars are too small; raise the pick or model errors"
                : scale < 0.7 ? "the error bars are on the safe side"
                : "they agree with the errors";
            lines.Add(("Residuals", Invariant($"{scale:0.00} times their expected size: {verdict}")));
        }

        if (digest.Cautions.Count > 0)
            lines.Add(("Flags", string.Join(", ", digest.Cautions.Select(flag => Invariant($"{flag.Value:N0} {flag.Key}")))));
        return lines;
    }
}
