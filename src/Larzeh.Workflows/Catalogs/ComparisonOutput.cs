using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Formats.Csv;
using Larzeh.Reports;
using Larzeh.Reports.Catalogs;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.Catalogs;

/// <summary>Writes the tables, the summary and the report of a comparison of catalogues.</summary>
internal static class ComparisonOutput
{
    /// <summary>Writes all results. The first catalogue is the reference.</summary>
    public static void Write(Job job, List<ComparedCatalog> catalogs, JsonObject settings)
    {
        CatalogStatistic[][] statistics = [.. catalogs.Select(catalog => catalog.Summarise())];
        WriteStatistics(job.Folder.Create("catalogs.csv"), catalogs, statistics);
        WriteShifts(job.Folder.Create("shifts.csv"), catalogs);
        job.Finish(
            "Catalogues compared",
            new() { ["catalogs"] = Json.Array(catalogs.Zip(statistics, Describe)) },
            settings,
            [.. catalogs.Select(catalog => (catalog.Label, HeadlineOf(catalog)))],
            report => AddFigures(report, catalogs, statistics)
        );
    }

    private static void WriteStatistics(Stream stream, List<ComparedCatalog> catalogs, CatalogStatistic[][] statistics)
    {
        using var csv = new CsvWriter(stream, $"label,{string.Join(',', statistics[0].Select(statistic => statistic.Key))}");
        foreach (var (catalog, own) in catalogs.Zip(statistics))
        {
            csv.Text(catalog.Label);
            foreach (CatalogStatistic statistic in own)
                csv.Number(statistic.Value, statistic.Decimals);
            csv.EndRow();
        }
    }

    private static void WriteShifts(Stream stream, List<ComparedCatalog> catalogs)
    {
        using var csv = new CsvWriter(stream, "label,reference_id,event_id,east_km,north_km,down_km,horizontal_km,time_s");
        foreach (ComparedCatalog catalog in catalogs)
        {
            foreach (CatalogShift shift in catalog.Shifts ?? [])
            {
                csv.Text(catalog.Label).Text(shift.ReferenceId).Text(shift.EventId);
                csv.Number(shift.EastKm, 3).Number(shift.NorthKm, 3).Number(shift.DownKm, 3);
                csv.Number(shift.HorizontalKm, 3).Number(shift.TimeS, 3).EndRow();
            }
        }
    }

    private static JsonObject Describe(ComparedCatalog catalog, CatalogStatistic[] statistics)
    {
        JsonObject described = [];
        foreach (CatalogStatistic statistic in statistics)
            described[statistic.Key] = Json.Rounded(statistic.Value, statistic.Decimals);
        described["label"] = catalog.Label;
        return described;
    }

    private static string HeadlineOf(ComparedCatalog catalog)
    {
        int classA = catalog.CountOf(QualityClass.A);
        int classB = catalog.CountOf(QualityClass.B);
        string quality = Invariant($"{catalog.Origins.Count:N0} events, {classA:N0} of class A, {classB:N0} of class B");
        return catalog.Shifts?.Count switch
        {
            null => quality,
            0 => $"{quality}; none matched",
            int matched => Invariant($"{quality}; {matched:N0} matched, with a median shift of {catalog.MedianShiftKm:0.00} km"),
        };
    }

    private static void AddFigures(Report report, List<ComparedCatalog> catalogs, CatalogStatistic[][] statistics)
    {
        report.Table(["", .. catalogs.Select(catalog => catalog.Label)], statistics[0].Select(RowOf));

        NamedOrigins[] origins = [.. catalogs.Select(catalog => new NamedOrigins(catalog.Label, catalog.Origins))];
        CatalogComparison.AddTo(report, origins);

        List<CatalogShift>[] shifts = [.. catalogs.Skip(1).Select(catalog => catalog.Shifts!)];
        if (shifts.Any(own => own.Count > 0))
            report.Heading("Shifts").Figure(ComparisonFigures.Shifts(origins, shifts));

        string[] RowOf(CatalogStatistic statistic, int row) =>
            [statistic.Title, .. statistics.Select(own => Invariant($"{own[row].Value:0.###}"))];
    }
}
