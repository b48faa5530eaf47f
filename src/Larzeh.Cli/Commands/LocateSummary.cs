using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Location;
using Larzeh.Reports.Location;
using Larzeh.TravelTimes;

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
        string source =
            options.ModelError is not null ? "as given"
            : run.IsModelErrorFitted ? "fitted to the residuals"
            : "assumed: too few picks to fit it";
        return LocationReport.Headline(digest, options.Method, $"{run.ModelError} ({source})");
    }
}
