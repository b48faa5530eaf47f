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
        foreach (SeismicEvent quake in result.UnusedEvents)
            job.Skips.Add(Skipped.Of("event", quake, null, "it has P and S of one path at fewer than three stations"));
        using (var csv = new CsvWriter(job.Folder.Create("pairs.csv"), "event_id,station,p_travel_time_s,s_minus_p_s,residual_s,outlier"))
        {
            foreach (WadatiPoint p in result.Points)
            {
                csv.Text(p.EventId)
                    .Text(p.Station)
                    .Number(p.PTravelTimeS, 4)
                    .Number(p.SMinusPS, 4)
                    .Number(p.ResidualS, 4)
                    .Text(p.IsOutlier ? "true" : "false")
                    .EndRow();
            }
        }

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
