using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Stations;
using Larzeh.VelocityInversion;

namespace Larzeh.Formats.Csv;

/// <summary>Larzeh's own table of station terms, which are added to computed times.</summary>
internal static class TermTable
{
    private static readonly string[] Remarks = ["p_error_s", "s_error_s", "p_picks", "s_picks"];
    private static readonly Column P = Delay("p"),
        S = Delay("s");

    public static TableSchema Schema { get; } =
        new(
            "table of station terms",
            [
                [StationTable.Code],
                [P],
            ],
            [S, StationTable.Network, .. Remarks.Select(name => new Column(name))]
        );

    public static FileFormat Format { get; } = new("csv-station-terms", file => Table.Matches(file, Schema)) { Terms = Read };

    public static void Write(Stream stream, IEnumerable<TermEstimate> terms)
    {
        using var csv = new CsvWriter(stream, $"station,p_delay_s,s_delay_s,network,{string.Join(',', Remarks)}");
        foreach (TermEstimate t in terms)
        {
            csv.Text(t.Term.Station).Number(t.Term.PDelayS, 4).Number(t.Term.SDelayS, 4).Text(t.Term.Network);
            csv.Number(t.PErrorS, 4).Number(t.SErrorS, 4).Number(t.PPicks, 0).Number(t.SPicks, 0).EndRow();
        }
    }

    /// <summary>The static terms of the stations that have any.</summary>
    public static void Write(Stream stream, IEnumerable<Station> stations, Location.TermField field)
    {
        using var csv = new CsvWriter(stream, "station,p_delay_s,s_delay_s,network");
        foreach (Station station in stations.DistinctBy(station => StationName.Of(station.Code, station.Network)))
        {
            var (p, s) = (field.StaticS(station, Earth.Wave.P), field.StaticS(station, Earth.Wave.S));
            if ((p ?? s) is not null)
                csv.Text(station.Code).Number(p, 4).Number(s, 4).Text(station.Network).EndRow();
        }
    }

    private static Column Delay(string wave) =>
        new(
            $"{wave}_delay_s",
            $"{wave}_delay",
            $"{wave}_term_s",
            $"{wave}_term",
            $"{wave}_correction_s",
            $"{wave}_correction",
            $"{wave}_s",
            wave
        )
        {
            Units = ["s", "sec", "seconds"],
            Range = (-100, 100),
        };

    private static List<StationTerm> Read(TextFile file)
    {
        var table = new Table(file, Schema);
        table.NoteUnusedColumns();
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return table.ReadAll(row =>
            !seen.Add($"{row.Text(StationTable.Network)}.{row.Text(StationTable.Code)}")
                ? throw new FormatException($"the station {row.Text(StationTable.Code)} is listed twice; keep one row")
                : new StationTerm
                {
                    Station = row.RequiredName(StationTable.Code),
                    Network = row.Text(StationTable.Network),
                    PDelayS = row.OptionalNumber(P) ?? 0,
                    SDelayS = row.OptionalNumber(S) ?? 0,
                }
        );
    }
}
