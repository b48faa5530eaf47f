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
    private static readonly Column SignalToNoise = new("snr", "signal_to_noise") { Units = ["ratio"], Range = (0, double.MaxValue) };
    private static readonly Column Time = new("origin_time", "time", "time_utc", "datetime", "زمان");
    private static readonly Column CatalogMagnitude = new("catalogue_magnitude", "catalog_magnitude", "magnitude", "mag", "ml")
    {
        Units = ["M"],
        Range = (-10, 11),
    };
    private static readonly Column StationLatitude = new("station_latitude", "station_lat") { Units = ["deg"], Range = (-360, 360) };
    private static readonly Column StationLongitude = new("station_longitude", "station_lon") { Units = ["deg"], Range = (-360, 360) };

    /// <summary>These columns tell how a reading was made. They are known, so that no note is given, but not read.</summary>
    private static readonly string[] Remarks = ["peak_time", "window_start", "window_end", "window_source", "phase"];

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
                SignalToNoise,
                EventTable.Depth,
                Time,
                StationTable.Latitude,
                StationTable.Longitude,
                CatalogMagnitude,
                StationLatitude,
                StationLongitude,
                .. Remarks.Select(name => new Column(name)),
            ]
        );

    public static FileFormat Format { get; } = new("csv-amplitudes", file => Table.Matches(file, Schema)) { Amplitudes = Read };

    /// <summary>The word for a direction in tables and scales; empty if it is unknown.</summary>
    public static string NameOf(Component component) =>
        component switch
        {
            Component.Horizontal => "horizontal",
            Component.Vertical => "vertical",
            _ => "",
        };

    /// <summary>Writes a row under <see cref="Header"/>. The times at its end are blank without the measurement.</summary>
    public static void Write(CsvWriter csv, AmplitudeReading reading, Measurement? measurement = null)
    {
        csv.Text(reading.EventId)
            .Text(reading.Channel.Station)
            .Number(reading.DistanceKm, 4)
            .Significant(reading.AmplitudeMm)
            .Text(reading.Channel.Network)
            .Text(reading.Channel.Location)
            .Text(reading.Channel.Channel)
            .Text(NameOf(reading.Component))
            .Number(reading.PeriodS, 3)
            .Number(reading.SignalToNoise, 2)
            .Number(reading.EpicentralKm, 4)
            .Number(reading.Origin?.DepthKm, 4)
            .Time(reading.Origin?.Time)
            .Point(reading.Origin?.Epicentre)
            .Number(reading.CatalogMagnitude, 2)
            .Point(reading.StationPosition)
            .Significant(WoodAnderson.ToIamlNm(reading.AmplitudeMm))
            .Time(measurement?.PeakTime.ToDateTime())
            .Time(measurement?.Window?.From.ToDateTime())
            .Time(measurement?.Window?.To.ToDateTime())
            .Text(measurement?.Window?.Source)
            .EndRow();
    }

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

        var reader = new RowReader(file, table);
        foreach (Row row in table.Rows())
        {
            if (reader.ReadOrSkip(row) is AmplitudeReading reading)
                yield return reading;
        }
    }

    private static Component ComponentNamed(string word)
    {
        if (word.Equals(NameOf(Component.Horizontal), StringComparison.OrdinalIgnoreCase))
            return Component.Horizontal;
        return word.Equals(NameOf(Component.Vertical), StringComparison.OrdinalIgnoreCase) ? Component.Vertical : Component.Unknown;
    }

    /// <summary>Reads the rows of one table. They share their names and origins, so that a million of them take little memory.</summary>
    private sealed class RowReader(TextFile file, Table table)
    {
        private readonly Dictionary<string, (string Id, Origin? Origin)> events = [];
        private readonly Dictionary<(string, string, string, string), ChannelId> channels = [];

        public AmplitudeReading? ReadOrSkip(Row row)
        {
            try
            {
                return Read(row.Checked());
            }
            catch (FormatException fault)
            {
                file.Skip(FindingCodes.UnreadableLine, row.Line, "amplitude", fault.Message, row.Name(PickTable.EventId));
                return null;
            }
        }

        /// <summary>Takes the direction from its own column, or else from a channel column that spells it out.</summary>
        private static Component ComponentOf(Row row, string channelCode)
        {
            Component stated = ComponentNamed(row.Text(Orientation));
            return stated != Component.Unknown ? stated : ComponentNamed(channelCode);
        }

        private AmplitudeReading Read(Row row)
        {
            var (eventId, origin) = EventOf(row);
            ChannelId channel = ChannelOf(row);
            double? epicentralKm = row.OptionalNumber(Epicentral);
            return new()
            {
                EventId = eventId,
                Channel = channel,
                DistanceKm = table.Has(Distance)
                    ? row.Number(Distance)
                    : double.Hypot(row.Number(Epicentral), row.Number(EventTable.Depth)),
                AmplitudeMm = table.Has(Millimetres) ? row.Number(Millimetres) : WoodAnderson.FromIamlNm(row.Number(Nanometres)),
                Component = ComponentOf(row, channel.Channel),
                EpicentralKm = epicentralKm,
                PeriodS = row.OptionalNumber(Period),
                SignalToNoise = row.OptionalNumber(SignalToNoise),
                Origin = origin,
                CatalogMagnitude = row.OptionalNumber(CatalogMagnitude),
                StationPosition = Numbers.OptionalPosition(row.OptionalNumber(StationLatitude), row.OptionalNumber(StationLongitude)),
                File = file.Path,
                Line = row.Line,
            };
        }

        /// <summary>Gives an event's name and origin as its first row has them.</summary>
        private (string Id, Origin? Origin) EventOf(Row row)
        {
            string id = row.RequiredName(PickTable.EventId);
            if (events.TryGetValue(id, out var known))
                return known;
            Origin? origin = row.OptionalTime(Time) is DateTime time ? EventTable.Place(row, time) : null;
            events.Add(id, (id, origin));
            return (id, origin);
        }

        private ChannelId ChannelOf(Row row)
        {
            string station = row.RequiredName(StationTable.Code);
            string network = row.Text(StationTable.Network);
            string location = row.Text(StationTable.Location).Trim('-');
            string code = row.Text(PickTable.Channel);
            if (channels.TryGetValue((station, network, location, code), out ChannelId? known))
                return known;
            var channel = new ChannelId(station, network, location, code);
            channels.Add((station, network, location, code), channel);
            return channel;
        }
    }
}
