using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;
using Larzeh.Magnitudes.Measuring;
using Larzeh.Signals;

namespace Larzeh.Formats.Csv;

/// <summary>Larzeh's own table of Wood-Anderson readings, a row for each channel or station.</summary>
internal static class AmplitudeTable
{
    public const string Header =
        "event_id,station,distance_km,amplitude_mm,network,location_code,channel,orientation,period_s,snr,"
        + "epicentral_km,depth_km,origin_time,latitude,longitude,catalogue_magnitude,station_latitude,station_longitude,"
        + "amplitude_nm,peak_time,window_start,window_end,window_source";

    public static readonly Column Distance = new(
        "distance_km",
        "hypocentral_km",
        "hypocentral_distance_km",
        "hypocentral_distance",
        "hypo_dist_km",
        "hypo_dist",
        "rhyp_km",
        "rhyp",
        "dist_km",
        "r_km",
        "distance",
        "dist",
        "فاصله"
    )
    {
        Units = ["km"],
        Range = (0, 20_000),
    };
    private static readonly Column Epicentral = new("epicentral_km", "epicentral_distance_km", "epicentral_distance", "repi_km", "repi")
    {
        Units = ["km"],
        Range = (0, 20_000),
    };
    private static readonly Column Millimetres = new(
        "amplitude_mm",
        "amp_mm",
        "wa_mm",
        "wa_amplitude_mm",
        "a_mm",
        "amplitude",
        "amp",
        "دامنه"
    )
    {
        Units = ["mm"],
    };
    private static readonly Column Nanometres = new("amplitude_nm", "amp_nm", "iaml_nm", "iaml") { Units = ["nm"] };
    private static readonly Column Orientation = new("orientation");
    private static readonly Column Period = new("period_s", "period") { Units = ["s"], Range = (0, 1000) };
    private static readonly Column Ratio = new("snr", "signal_to_noise") { Units = ["ratio"], Range = (0, double.MaxValue) };
    private static readonly Column Time = new("origin_time", "time", "time_utc", "datetime", "زمان");
    private static readonly Column Size = new("catalogue_magnitude", "catalog_magnitude", "magnitude", "mag", "ml")
    {
        Units = ["M"],
        Range = (-10, 11),
    };
    private static readonly Column StationLatitude = new("station_latitude", "station_lat") { Units = ["deg"], Range = (-360, 360) };
    private static readonly Column StationLongitude = new("station_longitude", "station_lon") { Units = ["deg"], Range = (-360, 360) };
    private static readonly string[] Directions = ["", "horizontal", "vertical"],
        Remarks = ["peak_time", "window_start", "window_end", "window_source", "phase"];

    public static TableSchema Schema { get; } =
        new(
            "amplitude table",
            [
                [PickTable.EventId],
                [StationTable.Code],
                [Distance, Epicentral],
                [Millimetres, Nanometres],
            ],
            [
                StationTable.Network,
                StationTable.Location,
                PickTable.Channel,
                Orientation,
                Period,
                Ratio,
                EventTable.Depth,
                Time,
                StationTable.Latitude,
                StationTable.Longitude,
                Size,
                StationLatitude,
                StationLongitude,
                .. Remarks.Select(name => new Column(name)),
            ]
        );

    public static FileFormat Format { get; } = new("csv-amplitudes", file => Table.Matches(file, Schema)) { Amplitudes = Read };

    public static string NameOf(Component component) => Directions[(int)component];

    /// <summary>Writes a row under <see cref="Header"/>.</summary>
    public static void Write(CsvWriter csv, AmplitudeReading r, Measurement? measurement = null)
    {
        csv.Text(r.EventId).Text(r.Channel.Station).Number(r.DistanceKm, 4).Significant(r.AmplitudeMm).Text(r.Channel.Network);
        csv.Text(r.Channel.Location).Text(r.Channel.Channel).Text(NameOf(r.Component)).Number(r.PeriodS, 3).Number(r.SignalToNoise, 2);
        csv.Number(r.EpicentralKm, 4).Number(r.Origin?.DepthKm, 4).Time(r.Origin?.Time).Point(r.Origin?.Epicentre);
        csv.Number(r.CatalogMagnitude, 2).Point(r.StationPosition).Significant(WoodAnderson.ToIamlNm(r.AmplitudeMm));
        csv.Time(measurement?.PeakTime.ToDateTime())
            .Time(measurement?.Window?.From.ToDateTime())
            .Time(measurement?.Window?.To.ToDateTime());
        csv.Text(measurement?.Window?.Source).EndRow();
    }

    /// <summary>Rows share their names and origins, so that a million of them take little memory.</summary>
    private static IEnumerable<AmplitudeReading> Read(TextFile file)
    {
        var table = new Table(file, Schema);
        table.NoteUnusedColumns();
        if (table.Has(Millimetres) && !table.NameOf(Millimetres).Contains("mm", StringComparison.OrdinalIgnoreCase))
        {
            file.Assume(
                FindingCodes.AssumedAmplitudeUnit,
                0,
                $"the column {table.NameOf(Millimetres)} is taken as mm of Wood-Anderson trace, with the gain of 2080"
            );
        }
        var events = new Dictionary<string, (string Id, Origin? Origin)>();
        var channels = new Dictionary<(string, string, string, string), ChannelId>();
        foreach (Row row in table.Rows())
        {
            AmplitudeReading? reading = null;
            try
            {
                reading = ReadRow(row.Checked());
            }
            catch (FormatException fault)
            {
                file.Skip(FindingCodes.UnreadableLine, row.Line, "amplitude", fault.Message, row.Name(PickTable.EventId));
            }

            if (reading is not null)
                yield return reading;
        }

        AmplitudeReading ReadRow(Row row)
        {
            string id = row.RequiredName(PickTable.EventId);
            if (!events.TryGetValue(id, out var quake))
                events[id] = quake = (id, row.OptionalTime(Time) is DateTime time ? EventTable.Place(row, time) : null);
            var (station, network, location, code) = (
                row.RequiredName(StationTable.Code),
                row.Text(StationTable.Network),
                row.Text(StationTable.Location).Trim('-'),
                row.Text(PickTable.Channel)
            );
            if (!channels.TryGetValue((station, network, location, code), out ChannelId? channel))
                channels[(station, network, location, code)] = channel = new(station, network, location, code);
            double? epicentralKm = row.OptionalNumber(Epicentral);
            return new()
            {
                EventId = quake.Id,
                Channel = channel,
                DistanceKm = table.Has(Distance)
                    ? row.Number(Distance)
                    : double.Hypot(row.Number(Epicentral), row.Number(EventTable.Depth)),
                AmplitudeMm = table.Has(Millimetres) ? row.Number(Millimetres) : WoodAnderson.FromIamlNm(row.Number(Nanometres)),
                Component = DirectionOf(row.Text(Orientation)) is var stated and not Component.Unknown ? stated : DirectionOf(code),
                EpicentralKm = epicentralKm,
                PeriodS = row.OptionalNumber(Period),
                SignalToNoise = row.OptionalNumber(Ratio),
                Origin = quake.Origin,
                CatalogMagnitude = row.OptionalNumber(Size),
                StationPosition = Numbers.OptionalPosition(row.OptionalNumber(StationLatitude), row.OptionalNumber(StationLongitude)),
                File = file.Path,
                Line = row.Line,
            };
        }
    }

    private static Component DirectionOf(string word) =>
        (Component)Math.Max(0, Array.FindIndex(Directions, direction => direction.Equals(word, StringComparison.OrdinalIgnoreCase)));
}
