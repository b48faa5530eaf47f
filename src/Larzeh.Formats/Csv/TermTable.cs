using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.Csv;

/// <summary>Larzeh's own table of station terms, which are added to computed times.</summary>
internal static class TermTable
{
    private static readonly Column P = Delay("p"), S = Delay("s");

    public static TableSchema Schema { get; } = new("table of station terms", [[StationTable.Code], [P]], [S, StationTable.Network]);

    public static FileFormat Format { get; } = new("csv-station-terms", file => Table.Matches(file, Schema)) { Terms = Read };

    private static Column Delay(string wave) =>
        new($"{wave}_delay_s", $"{wave}_delay", $"{wave}_term_s", $"{wave}_term", $"{wave}_correction_s", $"{wave}_correction", $"{wave}_s",
            wave)
        {
            Units = ["s", "sec", "seconds"],
            Range = (-100, 100),
        };

    private static List<StationTerm> Read(TextFile file)
    {
        var table = new Table(file, Schema);
        table.NoteUnusedColumns();
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return table.ReadAll(row => !seen.Add($"{row.Text(StationTable.Network)}.{row.Text(StationTable.Code)}")
            ? throw new FormatException($"the station {row.Text(StationTable.Code)} is listed twice; keep one row")
            : new StationTerm
            {
                Station = row.RequiredName(StationTable.Code),
                Network = row.Text(StationTable.Network),
                PDelayS = row.OptionalNumber(P) ?? 0,
                SDelayS = row.OptionalNumber(S) ?? 0,
            });
    }
}
