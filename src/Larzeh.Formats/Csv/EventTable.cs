using Larzeh.Catalogs;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Csv;

/// <summary>
/// A catalogue without picks, a row for each event, such as the events.csv of a location run. Other columns are passed over.
/// </summary>
internal static class EventTable
{
    public static readonly Column Time = new("time", "origin_time", "time_utc", "datetime", "زمان");
    public static readonly Column Depth = new("depth_km", "depth", "depth/km", "عمق")
    {
        Units = ["km"],
        Range = (Numbers.LeastDepthKm, Numbers.MostDepthKm),
    };
    private static readonly Column Rms = new("rms_s", "rms") { Units = ["s"], Range = (0, 1e9) };
    private static readonly Column Phases = new("phases", "n_phases") { Range = (0, 1e6) };
    private static readonly Column Gap = new("gap_deg", "gap", "azimuthal_gap") { Units = ["deg", "°"], Range = (0, 360) };
    private static readonly Column HorizontalError = new("horizontal_error_km", "horizontal_error", "erh")
    {
        Units = ["km"],
        Range = (0, 1e5),
    };
    private static readonly Column DepthError = new("depth_error_km", "depth_error", "erz") { Units = ["km"], Range = (0, 1e5) };
    private static readonly Column MagnitudeValue = new("magnitude", "mag", "ml", "mw")
    {
        Units = ["M"],
        Range = (Numbers.LeastMagnitude, Numbers.MostMagnitude),
    };
    private static readonly Column MagnitudeType = new("magnitude_type", "mag_type");

    public static TableSchema Schema { get; } =
        new(
            "event table",
            [
                [Time],
                [StationTable.Latitude],
                [StationTable.Longitude],
            ],
            [PickTable.EventId, Depth, Rms, Phases, Gap, HorizontalError, DepthError, MagnitudeValue, MagnitudeType, PickTable.Agency]
        );

    public static FileFormat Format { get; } = new("csv-events", file => Table.Matches(file, Schema)) { Events = Read };

    /// <summary>Writes each event's preferred origin and first magnitude.</summary>
    public static void Write(Stream stream, IEnumerable<SeismicEvent> events)
    {
        using var csv = new CsvWriter(
            stream,
            "event_id,time,latitude,longitude,depth_km,rms_s,phases,gap_deg,class,"
                + "horizontal_error_km,depth_error_km,magnitude,magnitude_type,agency,picks"
        );
        foreach (SeismicEvent quake in events)
        {
            Origin? origin = quake.Origin;
            Magnitude? magnitude = quake.Magnitude;
            csv.Text(quake.Id).Time(origin?.Time).Point(origin?.Epicentre).Number(origin?.DepthKm, 4).Number(origin?.RmsS, 4);
            csv.Number(origin?.PhaseCount, 0).Number(origin?.GapDeg, 1).Text(origin?.Class.Name()).Number(origin?.HorizontalErrorKm, 4);
            csv.Number(origin?.DepthErrorKm, 4)
                .Number(magnitude?.Value, 2)
                .Text(magnitude?.Type)
                .Text(origin?.Agency)
                .Number(quake.Picks.Count, 0)
                .EndRow();
        }
    }

    /// <summary>Makes an origin of a row's position and depth, for the tables that have an event beside other things.</summary>
    public static Origin Place(Row row, DateTime time) =>
        new()
        {
            Time = time,
            Epicentre = Position(row),
            DepthKm = row.OptionalNumber(Depth),
        };

    private static GeoPoint? Position(Row row)
    {
        double? latitude = row.OptionalNumber(StationTable.Latitude);
        double? longitude = row.OptionalNumber(StationTable.Longitude);
        if (latitude.HasValue != longitude.HasValue)
            throw new FormatException($"the {(latitude is null ? "latitude" : "longitude")} is missing");
        return Numbers.OptionalPosition(latitude, longitude);
    }

    private static IEnumerable<SeismicEvent> Read(TextFile file) => new Table(file, Schema).Rows().Select(row => ReadEvent(file, row));

    private static SeismicEvent ReadEvent(TextFile file, Row row)
    {
        string id = row.Name(PickTable.EventId);
        var draft = new EventDraft(file, row.Line) { Id = id.Length > 0 ? id : null };
        draft.ReadHeader(row, ReadOrigin);
        return draft.Build();
    }

    /// <summary>A named row with neither time nor place is an event that was not located.</summary>
    private static void ReadOrigin(EventDraft draft, Row row)
    {
        row.Checked();
        if (Position(row) is null && row.Text(Time).Length == 0 && draft.Id is not null)
            return;
        draft.Origins.Add(
            Place(row, row.Time(row.RequiredText(Time), needsSeconds: false)) with
            {
                RmsS = row.OptionalNumber(Rms),
                PhaseCount = (int?)row.OptionalNumber(Phases),
                GapDeg = row.OptionalNumber(Gap),
                HorizontalErrorKm = row.OptionalNumber(HorizontalError),
                DepthErrorKm = row.OptionalNumber(DepthError),
                Agency = row.Text(PickTable.Agency),
            }
        );
        if (row.OptionalNumber(MagnitudeValue) is double magnitude)
            draft.Magnitudes.Add(new() { Value = magnitude, Type = row.Text(MagnitudeType) });
    }
}
