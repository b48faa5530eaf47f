using Larzeh.Formats.Csv;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Formats.Fdsn;

/// <summary>Reads the text of the FDSN station service, at station or channel level. A channel's elevation is its sensor's.</summary>
internal static class FdsnTextReader
{
    private static readonly Column Location = new("location");
    private static readonly Column Depth = new("depth") { Units = ["m"] };
    private static readonly TableSchema Schema = new(
        "FDSN station list",
        [
            [StationTable.Network],
            [StationTable.Code],
            [StationTable.Latitude],
            [StationTable.Longitude],
            [StationTable.Elevation],
        ],
        [Location, Depth, StationTable.Start, StationTable.End]
    );

    public static FileFormat Format { get; } = new("fdsn-text", Recognises) { Stations = Read };

    private static bool Recognises(TextFile file) =>
        file.Head.Exists(line => line.StartsWith("#") && line.Text.Contains('|', StringComparison.Ordinal)) && Table.Matches(file, Schema);

    /// <summary>The channels of one sensor give one station.</summary>
    private static List<Station> Read(TextFile file) => [.. new Table(file, Schema).ReadAll(ReadStation).Distinct()];

    private static Station ReadStation(Row row) =>
        StationTable.ReadSite(row) with
        {
            LocationCode = row.Text(Location).Trim('-'),
            ElevationM = row.Number(StationTable.Elevation),
            BurialM = Math.Max(0, row.OptionalNumber(Depth) ?? 0),
        };
}
