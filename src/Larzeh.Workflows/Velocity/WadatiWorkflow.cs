using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Formats.Csv;
using Larzeh.Reports.Velocity;
using Larzeh.VelocityInversion;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;

namespace Larzeh.Workflows.Velocity;

/// <summary>Fits one Vp/Vs to the Wadati diagrams of all events, and writes their points.</summary>
internal static class WadatiWorkflow
{
    public static void Run(WadatiSettings settings, Job job)
    {
        List<SeismicEvent> events = job.ReadEvents(settings.Picks);
        WadatiResult result = Wadati.Fit(events, job.Cancellation);
        job.Tell(result.Findings);

        InversionTables.WriteWadatiPairs(job.Folder.Create("pairs.csv"), result);
        job.Finish(WadatiFigure.Title, Results(result, events.Count), [], WadatiFigure.Headline(result), report =>
            report.Figure(WadatiFigure.Of(result))
        );
    }

    private static JsonObject Results(WadatiResult result, int events) =>
        new()
        {
            ["vp_vs"] = Json.Rounded(result.VpVs, 4),
            ["vp_vs_error"] = Json.Rounded(result.Error, 4),
            ["events"] = events,
            ["events_used"] = result.EventsUsed,
            ["pairs"] = result.Points.Count,
            ["outliers"] = result.Points.Count(point => point.IsOutlier),
        };
}
