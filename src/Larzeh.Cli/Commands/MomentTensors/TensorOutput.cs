using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.MomentTensors;
using Larzeh.Reports;
using Larzeh.Reports.MomentTensors;

namespace Larzeh.Cli.Commands;

/// <summary>
/// The files, summary and reports of <c>mt invert</c>. A catalogue's events are written as they are solved, and not kept.
/// </summary>
internal sealed class TensorOutput(Job job, bool isBatch) : IDisposable
{
    private const string Agency = "LRZ";

    private readonly TensorTables tables = new(job.Folder.Create);
    private readonly Dictionary<string, SeismicEvent> solved = [];
    private readonly List<(string Path, string Text, string Remark)> links = [];
    private readonly List<(SeismicEvent Event, TensorGrade Grade)> graded = [];
    private readonly UniqueNames pages = new();
    private (EventTensor Result, Decomposition? Reference)? last;

    public void Add(EventTensor result, Decomposition? reference)
    {
        SeismicEvent quake = result.Event;
        result.Assumptions.ForEach(assumption => job.Warn(assumption.Message));
        foreach (Findings.Finding omitted in result.Omitted)
            job.Refuse(quake, omitted.Channel, omitted.Message);
        tables.Add(result, reference);
        if (result.Solution is not TensorSolution solution)
        {
            job.Refuse(quake, null, result.Failure!.Message);
            return;
        }

        foreach (StationMatch match in solution.Stations.Where(match => match.DroppedFor is not null))
            job.Refuse(quake, match.Record.Channel, match.DroppedFor!);
        foreach (string warning in solution.Warnings)
            job.Warn(isBatch ? $"event {quake.Id}: {warning}" : warning);
        graded.Add((solved[quake.Id] = result.ToEvent(Agency), solution.Grade));
        last = (result, reference);
        if (isBatch && job.Settings.Report)
        {
            string name = pages.Take(OutputFolder.Safe(quake.Id).ToLowerInvariant());
            Report page = new Report($"Moment tensor of {quake.Id}").Facts(TensorHeadline.Of(result.Solution!, reference));
            TensorReport.AddTo(
                solution.Warnings.Aggregate(page, (report, warning) => report.Warning(warning)),
                result,
                reference,
                $"{name}-"
            );
            job.Folder.Write($"event-{name}.html", page);
            links.Add(
                (
                    $"event-{name}.html",
                    quake.Id,
                    $"grade {solution.Grade}, Mw {solution.Best.Source.Mw:0.00}, {solution.Best.DepthKm} km, "
                        + $"{SourceFigures.Text(solution.Best.Source.Planes[0])}, variance reduction {solution.Best.VarianceReductionPercent:0} "
                        + "%"
                )
            );
        }
    }

    public void Finish(List<SeismicEvent> catalog, JsonObject settings)
    {
        var (result, reference) = last ?? throw job.Exhausted("No moment tensor could be found");
        tables.Dispose();
        job.WriteMechanisms(catalog.ConvertAll(quake => solved.GetValueOrDefault(quake.Id, quake)), solved.Values);
        var counts = new JsonObject
        {
            ["events"] = catalog.Count,
            ["solved"] = solved.Count,
            ["grades"] = new JsonObject(
                Enum.GetValues<TensorGrade>()
                    .Select(grade => KeyValuePair.Create($"{grade}", (JsonNode?)graded.Count(one => one.Grade == grade)))
            ),
        };
        if (!isBatch)
        {
            job.Finish(
                $"Moment tensor of {result.Event.Id}",
                Json.Join(Describe(result, reference), counts),
                settings,
                TensorHeadline.Of(result.Solution!, reference),
                report => TensorReport.AddTo(report, result, reference, "")
            );
            return;
        }

        string grades = string.Join(
            ", ",
            graded.CountBy(one => one.Grade).OrderBy(grade => grade.Key).Select(grade => $"{grade.Value} of grade {grade.Key}")
        );
        job.Finish("Moment tensors", counts, settings, [("Solved", $"{solved.Count:N0} of {catalog.Count:N0} events: {grades}")], report =>
        {
            report.Heading("Events").Links(links);
            report.Figure(SourceFigures.Map(graded.Where(one => one.Grade != TensorGrade.D).Select(one => one.Event)));
        });
    }

    public void Dispose() => tables.Dispose();

    private static JsonObject Describe(EventTensor result, Decomposition? reference)
    {
        TensorSolution s = result.Solution!;
        ScanNode? node = result.Scan.MaxBy(node => node.Fit.VarianceReductionPercent);
        return Json.Join(
            TensorFiles.Describe(s.Best.Source, reference),
            new()
            {
                ["depth_km"] = s.Best.DepthKm,
                ["variance_reduction_percent"] = Json.Rounded(s.Best.VarianceReductionPercent, 2),
                ["variance_m2"] = Json.Significant(s.Best.VarianceM2),
                ["variance_over_dc_percent"] = Json.Significant(s.Best.VarianceM2 / s.Best.Source.DcPercent),
                ["grade"] = $"{s.Grade}",
                ["quality"] = TensorHeadline.WordFor(s.Grade),
                ["mechanism_error_deg"] = Json.Rounded(s.MechanismErrorDeg, 1),
                ["depth_error_km"] = Json.Rounded(s.DepthErrorKm, 1),
                ["mw_error"] = Json.Rounded(s.MwError, 3),
                ["condition_number"] = Json.Rounded(s.ConditionNumber, 1),
                ["common_shift_s"] = Json.Rounded(s.CommonShiftS, 2),
                ["band_hz"] = Json.Numbers(result.Processing.LowHz, result.Processing.HighHz),
                ["half_duration_s"] = result.HalfDurationS,
                ["stations_used"] = Json.Texts(s.Used.Select(match => match.Record.Channel.Station)),
                ["best_epicentre"] = node is null
                    ? null
                    : new JsonObject
                    {
                        ["latitude"] = Json.Rounded(node.Epicentre.LatitudeDeg, 4),
                        ["longitude"] = Json.Rounded(node.Epicentre.LongitudeDeg, 4),
                        ["east_km"] = node.EastKm,
                        ["north_km"] = node.NorthKm,
                        ["variance_reduction_percent"] = Json.Rounded(node.Fit.VarianceReductionPercent, 2),
                    },
            }
        );
    }
}
