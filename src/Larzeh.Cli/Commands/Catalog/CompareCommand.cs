using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Numerics;
using Larzeh.Reports.Catalogs;

namespace Larzeh.Cli.Commands;

internal sealed class CompareCommand() : JobCommand("catalog compare", "Compare the quality of catalogues, and the shifts from the first.")
{
    private readonly Argument<string[]> inputs = Arguments.Files(
        "CATALOGS",
        "A file, folder or quoted glob for each catalogue, the reference first",
        2
    );
    private readonly Option<string> names = Arguments.Text(
        "--labels",
        "A,B,…",
        "Their names in tables and figures [default: from the paths]"
    );
    private readonly Option<string> window = Arguments.Text(
        "--window",
        "S",
        "The greatest difference of origin times of one event [default: 60]"
    );

    protected override Argument Inputs => inputs;

    protected override Option[] Options => [names, window];

    protected override void Check(ParseResult parsed, CommonSettings settings) =>
        _ = (parsed.Positive(window), parsed.Names(names, parsed.GetValue(inputs)!.Length));

    protected override int Run(ParseResult parsed, Job job)
    {
        string[] paths = parsed.GetValue(inputs)!,
            labels = parsed.Names(names, paths.Length) ?? JobInputs.Labels(paths);
        double windowS = parsed.Positive(window) ?? EventMatcher.UsualWindowS;
        List<SeismicEvent>[] read = Array.ConvertAll(paths, path => job.ReadEvents(path));
        foreach (SeismicEvent quake in read.SelectMany(events => events).Where(quake => quake.Origin?.Epicentre is null))
            job.Skips.Add(Skipped.Of("event", quake, null, "it has no location"));
        NamedOrigins[] catalogs =
        [
            .. read.Select((events, i) => CatalogOutput.Named(labels[i], events.Where(quake => quake.Origin?.Epicentre is not null))),
        ];
        if (Array.FindIndex(catalogs, catalog => catalog.Origins.Count == 0) is var empty and >= 0)
            throw new NoResultException($"No event of {paths[empty]} has a location; locate its picks first.");

        List<CatalogShift>[] shifts = [.. read.Skip(1).Select(events => CatalogShift.Between(read[0], events, windowS, job.Cancellation))];
        (string Key, string Words, double? Value)[][] facts =
        [
            .. catalogs.Select((catalog, i) => Facts(catalog.Origins, i == 0 ? null : shifts[i - 1])),
        ];
        WriteTables(job, labels, facts, shifts);
        job.Finish(
            "Catalogues compared",
            new()
            {
                ["catalogs"] = Json.Array(
                    facts.Select(
                        (own, i) =>
                            new JsonObject(own.Select(f => KeyValuePair.Create(f.Key, Json.Rounded(f.Value, 4)))) { ["label"] = labels[i] }
                    )
                ),
            },
            new() { ["window_s"] = windowS },
            [
                .. facts.Select(
                    (own, i) =>
                        (labels[i], $"{own[0].Value:N0} events, {own[1].Value:N0} of class A, {own[2].Value:N0} of class B{Moved(i)}")
                ),
            ],
            report =>
            {
                report
                    .Table(
                        ["", .. labels],
                        facts[0].Select((fact, row) => (string[])[fact.Words, .. facts.Select(own => $"{own[row].Value:0.###}")])
                    )
                    .Compare(catalogs);
                if (shifts.Any(own => own.Count > 0))
                    report.Heading("Shifts").Figure(ComparisonFigures.Shifts(catalogs, shifts));
            }
        );
        return App.Success;

        string Moved(int i) =>
            i == 0 ? ""
            : shifts[i - 1] is { Count: > 0 } own
                ? $"; {own.Count:N0} matched, with a median shift of {Statistics.Median(own.Select(s => s.HorizontalKm)):0.00} km"
            : "; none matched";
    }

    private static (string Key, string Words, double? Value)[] Facts(IReadOnlyList<Origin> origins, List<CatalogShift>? shifts)
    {
        return
        [
            ("events", "Located events", origins.Count),
            ("class_a", "Class A", origins.Count(origin => origin.Class == QualityClass.A)),
            ("class_b", "Class B", origins.Count(origin => origin.Class == QualityClass.B)),
            (
                "without_errors",
                "Lacking a value that the classes need",
                origins.Count(o => o.RmsS + o.GapDeg + o.HorizontalErrorKm + o.DepthErrorKm is null)
            ),
            ("median_rms_s", "Median rms (s)", Median(origins, origin => origin.RmsS)),
            ("median_horizontal_error_km", "Median epicentral error (km)", Median(origins, origin => origin.HorizontalErrorKm)),
            ("median_depth_error_km", "Median depth error (km)", Median(origins, origin => origin.DepthErrorKm)),
            ("median_gap_deg", "Median gap (°)", Median(origins, origin => origin.GapDeg)),
            ("median_depth_km", "Median depth (km)", Median(origins, origin => origin.DepthKm)),
            ("matched", "Matched with the first", shifts?.Count),
            ("median_shift_km", "Median shift of the epicentre (km)", Median(shifts, shift => shift.HorizontalKm)),
            ("median_east_shift_km", "Median shift east (km)", Median(shifts, shift => shift.EastKm)),
            ("median_north_shift_km", "Median shift north (km)", Median(shifts, shift => shift.NorthKm)),
            ("median_depth_shift_km", "Median shift down (km)", Median(shifts, shift => shift.DownKm)),
            ("median_time_shift_s", "Median shift of the origin time (s)", Median(shifts, shift => shift.TimeS)),
        ];

        static double? Median<T>(IEnumerable<T>? items, Func<T, double?> value) =>
            items?.Select(value).OfType<double>().ToArray() is { Length: > 0 } stated ? Statistics.Median(stated) : null;
    }

    private static void WriteTables(
        Job job,
        string[] labels,
        (string Key, string Words, double? Value)[][] facts,
        List<CatalogShift>[] shifts
    )
    {
        using var table = new CsvWriter(job.Folder.Create("catalogs.csv"), $"label,{string.Join(',', facts[0].Select(fact => fact.Key))}");
        foreach (var (label, own) in labels.Zip(facts))
        {
            own.Aggregate(table.Text(label), (row, fact) =>
                    row.Number(fact.Value, fact.Key.StartsWith("median", StringComparison.Ordinal) ? 4 : 0)
                )
                .EndRow();
        }

        using var csv = new CsvWriter(
            job.Folder.Create("shifts.csv"),
            "label,reference_id,event_id,east_km,north_km,down_km,horizontal_km,time_s"
        );
        foreach (var (label, s) in labels.Skip(1).Zip(shifts).SelectMany(pair => pair.Second.Select(shift => (pair.First, shift))))
        {
            csv.Text(label)
                .Text(s.ReferenceId)
                .Text(s.EventId)
                .Number(s.EastKm, 3)
                .Number(s.NorthKm, 3)
                .Number(s.DownKm, 3)
                .Number(s.HorizontalKm, 3)
                .Number(s.TimeS, 3)
                .EndRow();
        }
    }
}
