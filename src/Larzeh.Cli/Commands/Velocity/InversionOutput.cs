using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Csv;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Seisan;
using Larzeh.Formats.Velest;
using Larzeh.Location;
using Larzeh.Reports.Velocity;
using Larzeh.Stations;
using Larzeh.VelocityInversion;

namespace Larzeh.Cli.Commands;

/// <summary>The files, summary and report of an inversion.</summary>
internal static class InversionOutput
{
    public static void Write(Job job, InversionResult result, LayeredModel given, InversionOptions options)
    {
        InversionTables.WriteModel(job.Folder.Create("model.csv"), result);
        TermTable.Write(job.Folder.Create("station-terms.csv"), result.Terms);
        InversionTables.WriteLayers(job.Folder.Create("layers.csv"), result);
        InversionTables.WriteEnsemble(job.Folder.Create("ensemble.csv"), result);
        InversionTables.WriteIterations(job.Folder.Create("iterations.csv"), result);
        Export(job, result, given);
        WriteEvents(job, result, options);

        string[] unresolved = [.. result.Layers.Where(layer => !layer.P.IsResolved).Select(layer => $"{layer.Layer.TopKm:0.#}")];
        foreach (Finding doubt in InversionChecks.Doubts(result))
            job.Warn(doubt.Message);
        var (before, after) = (Digest(result.Before), Digest(result.After));
        job.Finish(
            "Minimum 1-D model",
            Results(result, before, after),
            Settings(options),
            [
                (
                    "Rms",
                    $"{result.StartRmsS:0.000} s in the given model, {result.RmsS:0.000} s in the new; "
                        + $"{result.EventsUsed:N0} events, {result.PicksUsed:N0} picks"
                ),
                (
                    "Vp",
                    string.Join(
                        ", ",
                        result.Layers.Select(l => $"{l.Layer.VpKmS:0.00}{(l.P.IsResolved ? "" : "?")} from {l.Layer.TopKm:0.#} km")
                    )
                ),
                ("Unresolved", unresolved.Length == 0 ? "no layer" : $"the layers from {string.Join(", ", unresolved)} km, marked ?"),
                ("Vp/Vs", result.VpVs is double ratio ? $"{ratio:0.000} along the S rays" : "as given"),
                ("Errors", $"median epicentral {Change(e => e.HorizontalErrorKm)} km, depth {Change(e => e.DepthErrorKm)} km"),
                ("Reference", result.ReferenceStation.Name),
            ],
            report => InversionFigures.AddTo(report, result, given)
        );

        string Change(Func<LocationDigest.EventFacts, double> error) => $"{before.Median(error):0.00} to {after.Median(error):0.00}";
    }

    private static LocationDigest Digest(IEnumerable<EventLocation> located)
    {
        var digest = new LocationDigest();
        foreach (EventLocation result in located)
            digest.Add(result);
        return digest;
    }

    private static void WriteEvents(Job job, InversionResult result, InversionOptions options)
    {
        using var files = new LocationFiles(job, MinimumModel.LocationOptionsOf(options), oldNordic: false);
        foreach (var (first, last) in result.Before.Zip(result.After))
        {
            files.Write(last);
            if (InversionChecks.NotInverted(first, last) is Finding note)
                job.Skips.Add(Skipped.Of("event", last.Event, null, note.Message));
        }

        files.WarnOfUnknownStations();
    }

    /// <summary>The other programs know a station by its code alone, and by one position.</summary>
    private static void Export(Job job, InversionResult result, LayeredModel given)
    {
        var velest = Held("velest.sta", VelestModelWriter.Holds).ConvertAll(term => (term.Station, term.Term));
        var seisan = Held("STATION0.HYP", Station0Writer.Holds).ConvertAll(term => (term.Station, term.Term));
        job.Folder.Write("export/velest.mod", VelestModelWriter.Model(result.Model, result.Terms.Select(term => term.Station)));
        job.Folder.Write("export/velest.sta", VelestModelWriter.Stations(velest, result.ReferenceStation));
        job.Folder.Write(
            "export/STATION0.HYP",
            Station0Writer.Text(result.Model, seisan, result.VpVs ?? (given.At(10).VpKmS / given.At(10).VsKmS))
        );
        job.Folder.Write("export/nonlinloc.in", ControlWriter.Text(result.Model, Held("nonlinloc.in", ControlWriter.Holds)));

        List<TermEstimate> Held(string file, Func<Station, bool> holds)
        {
            List<TermEstimate> held = [.. result.Terms.Where(term => holds(term.Station)).DistinctBy(term => term.Station.Code)];
            foreach (TermEstimate term in result.Terms.Except(held))
            {
                job.Skips.Add(
                    new("output", $"not in export/{file}, which cannot hold its code or has it already") { Station = term.Station.Name }
                );
                job.Warn($"export/{file} lacks some stations; skipped.csv lists them");
            }

            return held;
        }
    }

    private static JsonObject Results(InversionResult result, LocationDigest before, LocationDigest after)
    {
        return new()
        {
            ["rms_s"] = Json.Rounded(result.RmsS, 5),
            ["start_rms_s"] = Json.Rounded(result.StartRmsS, 5),
            ["vp_vs"] = Json.Rounded(result.VpVs, 4),
            ["events"] = result.After.Count,
            ["events_used"] = result.EventsUsed,
            ["picks_used"] = result.PicksUsed,
            ["reference"] = result.ReferenceStation.Name,
            ["runs"] = result.Runs.Count,
            ["converged_runs"] = result.Runs.Count(run => run.HasConverged),
            ["layers"] = Json.Array(
                result.Layers.Select(estimate => new JsonObject
                {
                    ["top_km"] = estimate.Layer.TopKm,
                    ["vp_km_s"] = estimate.Layer.VpKmS,
                    ["vs_km_s"] = estimate.Layer.VsKmS,
                    ["resolved"] = estimate.ResolvedWaves,
                })
            ),
            ["before"] = Medians(before),
            ["after"] = Medians(after),
        };

        static JsonObject Medians(LocationDigest digest) =>
            new()
            {
                ["class_a"] = digest.ClassA,
                ["class_b"] = digest.ClassB,
                ["median_rms_s"] = Json.Rounded(digest.Median(quake => quake.RmsS), 4),
                ["median_horizontal_error_km"] = Json.Rounded(digest.Median(quake => quake.HorizontalErrorKm), 4),
                ["median_depth_error_km"] = Json.Rounded(digest.Median(quake => quake.DepthErrorKm), 4),
            };
    }

    private static JsonObject Settings(InversionOptions options) =>
        new()
        {
            ["starts"] = options.Starts,
            ["iterations"] = options.Iterations,
            ["damping"] = Json.Numbers(options.VelocityDampingKmS, options.TermDampingS),
            ["outlier_sigma"] = options.OutlierSigma,
            ["low_velocity_layers"] = options.AllowLowVelocityLayers,
            ["interfaces"] = options.HasFreeInterfaces ? "free" : "fixed",
            ["layers"] = options.MostLayers,
            ["phases"] = options.POnly ? "p" : "ps",
            ["max_distance_km"] = options.MaxDistanceKm,
            ["pick_error_s"] = Json.Numbers(options.PPickErrorS, options.SPickErrorS),
            ["seed"] = options.Seed,
        };
}
