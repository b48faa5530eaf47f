using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Reports.Velocity;
using Larzeh.VelocityInversion;

namespace Larzeh.Cli.Commands;

internal sealed class WadatiCommand() : JobCommand("velocity wadati", "Find Vp/Vs from P and S picks alone.")
{
    private readonly Argument<string[]> picks = Arguments.Files("PICKS", "Pick files, folders or globs");

    protected override Argument Inputs => picks;

    protected override Option[] Options => [];

    protected override int Run(ParseResult parsed, Job job)
    {
        List<SeismicEvent> events = job.ReadEvents(parsed.GetValue(picks)!);
        WadatiResult result = Wadati.Fit(events, job.Cancellation);
        foreach (var (quake, note) in result.UnusedEvents.Zip(result.Findings))
            job.Skips.Add(Skipped.Of("event", quake, null, note.Message));
        InversionTables.WriteWadatiPairs(job.Folder.Create("pairs.csv"), result);

        int outliers = result.Points.Count(point => point.IsOutlier);
        job.Finish(
            "Vp/Vs from Wadati diagrams",
            new()
            {
                ["vp_vs"] = Json.Rounded(result.VpVs, 4),
                ["vp_vs_error"] = Json.Rounded(result.Error, 4),
                ["events"] = events.Count,
                ["events_used"] = result.EventsUsed,
                ["pairs"] = result.Points.Count,
                ["outliers"] = outliers,
            },
            [],
            [
                ("Vp/Vs", $"{result.VpVs:0.000} ± {result.Error:0.000}"),
                ("Pairs", $"{result.Points.Count:N0} from {result.EventsUsed:N0} of {events.Count:N0} events; {outliers:N0} are outliers"),
            ],
            report => report.Figure(WadatiFigure.Of(result))
        );
        return App.Success;
    }
}
