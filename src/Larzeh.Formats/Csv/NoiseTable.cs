using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.Formats.Csv;

/// <summary>Each station's peak noise on a Wood-Anderson trace.</summary>
internal static class NoiseTable
{
    public const string FormatName = "csv-noise";

    private static readonly Column Nanometres = new("noise_nm") { Units = ["nm"], Range = (1e-6, 1e9) };
    private static readonly Column Millimetres = new("noise_mm") { Units = ["mm"], Range = (1e-9, 1e6) };
    private static readonly TableSchema Schema = new(
        "table of noise",
        [
            [StationTable.Code],
            [Nanometres, Millimetres],
        ],
        [StationTable.Network, new("source")]
    );

    /// <summary>In nm. A station with an empty cell is left without a value.</summary>
    public static Dictionary<StationName, double> Read(TextFile file)
    {
        Table table = Table.Matches(file, Schema) ? new(file, Schema) : throw SeismicFiles.Unrecognised(file, Schema.Name, Schema);
        table.NoteUnusedColumns();
        Dictionary<StationName, double> levels = [];
        table.ReadAll(row =>
            (row.OptionalNumber(Nanometres) ?? (row.OptionalNumber(Millimetres) * WoodAnderson.ToIamlNm(1))) is not double nm
            || levels.TryAdd(StationName.Of(row.RequiredName(StationTable.Code), row.Text(StationTable.Network)), nm)
                ? row
                : throw new FormatException($"the station {row.Name(StationTable.Code)} is listed twice")
        );
        return levels.Count > 0 ? levels : throw file.Error(0, "the file lists no noise levels");
    }

    public static void Write(Stream stream, IEnumerable<(Station Station, double NoiseNm, string Source)> levels)
    {
        using var csv = new CsvWriter(stream, "station,network,noise_nm,source");
        foreach (var (station, noiseNm, source) in levels)
            csv.Text(station.Code).Text(station.Network).Significant(noiseNm).Text(source).EndRow();
    }
}
