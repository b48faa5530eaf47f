using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Numerics;
using Larzeh.Reports;
using Larzeh.Reports.Magnitudes;

namespace Larzeh.Cli.Studies;

/// <summary>What a study has beside the folders of its steps: their states, the magnitudes side by side, and the front report.</summary>
internal sealed class StudyFront(StudyPlan plan, IReadOnlyDictionary<string, string> failures)
{
    private const string Done = "done";

    public void Write(OutputFolder folder, bool hasReport, string[][]? verdict)
    {
        List<EventSizes> sizes = MagnitudeJoin.Read(
            Result("magnitudes", "events.csv"),
            Result("sources", "sources.csv"),
            Result("tensors", "solutions.csv")
        );
        folder.Write("magnitudes.csv", stream => MagnitudeJoin.Write(stream, sizes));
        if (hasReport)
            folder.Write(Job.ReportName, Page(sizes, verdict));
        folder.Write(
            Job.SummaryName,
            Json.ToText(
                new JsonObject
                {
                    ["format_version"] = Job.FormatVersion,
                    ["command"] = "run",
                    ["larzeh_version"] = Job.Version,
                    ["steps"] = Json.Array(plan.Steps.Select(step => new JsonObject { ["step"] = step.Name, ["status"] = Status(step) })),
                }
            )
        );
        folder.Commit([Job.ReportName, "figures/ml-mw.svg"]);
    }

    private Report Page(List<EventSizes> sizes, string[][]? verdict)
    {
        var report = new Report(plan.Title);
        if (verdict is [var header, .. var rows])
            report.Table(header, rows);
        ILookup<bool, Step> steps = plan.Steps.ToLookup(step => Status(step) == Done);
        report.Heading("Steps").Links(steps[true].Select(step => ($"{step.Name}/{Job.ReportName}", step.Name, step.Purpose)));
        if (steps[false].Any())
            report.Table(["Other steps", "Why they have no result"], steps[false].Select(step => new[] { step.Name, Status(step) }));
        (string Name, List<(double Ml, double Mw)> Pairs)[] kinds =
        [
            ("spectral", Pairs(own => own.Spectral)),
            ("moment-tensor", Pairs(own => own.Tensor)),
        ];
        (string, string)[] offsets =
        [
            .. kinds
                .Where(kind => kind.Pairs.Count > 0)
                .Select(kind =>
                    (
                        $"ML less {kind.Name} Mw",
                        $"{Statistics.Median(kind.Pairs.Select(pair => pair.Ml - pair.Mw)):0.00} in the median of {kind.Pairs.Count:N0} events"
                    )
                ),
        ];
        return offsets.Length == 0 ? report : report.Heading("Magnitudes").Facts(offsets).Figure(MagnitudeFigures.AgainstMoment(kinds));

        List<(double, double)> Pairs(Func<EventSizes, double?> mw) =>
            [.. sizes.Where(own => (own.Ml, mw(own)) is (not null, not null)).Select(own => (own.Ml!.Value, mw(own)!.Value))];
    }

    private string Status(Step step) => step.Lack is not null ? $"not run, as {step.Lack}" : failures.GetValueOrDefault(step.Name, Done);

    private string? Result(string name, string file) =>
        plan.Steps.Exists(step => step.Name == name && Status(step) == Done) ? Path.Join(plan.Folder, name, file) : null;
}
