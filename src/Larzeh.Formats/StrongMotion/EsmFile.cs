using System.Globalization;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.StrongMotion;

/// <summary>
/// The ASCII files of the Engineering Strong Motion database and ITACA (DYNA 1.2): 64 lines of KEY: value, then a sample a line.
/// </summary>
internal static class EsmFile
{
    private const string StartKey = "DATE_TIME_FIRST_SAMPLE_YYYYMMDD_HHMMSS",
        TimeLayout = "yyyyMMdd_HHmmss.FFFFFFF";

    private const string Keys =
        "EVENT_NAME EVENT_ID EVENT_DATE_YYYYMMDD EVENT_TIME_HHMMSS EVENT_LATITUDE_DEGREE EVENT_LONGITUDE_DEGREE "
        + "EVENT_DEPTH_KM HYPOCENTER_REFERENCE MAGNITUDE_W MAGNITUDE_W_REFERENCE MAGNITUDE_L MAGNITUDE_L_REFERENCE FOCAL_MECHANISM NETWORK "
        + "STATION_CODE STATION_NAME STATION_LATITUDE_DEGREE STATION_LONGITUDE_DEGREE STATION_ELEVATION_M LOCATION SENSOR_DEPTH_M VS30_M/S "
        + "SITE_CLASSIFICATION_EC8 MORPHOLOGIC_CLASSIFICATION EPICENTRAL_DISTANCE_KM EARTHQUAKE_BACKAZIMUTH_DEGREE "
        + StartKey
        + " DATE_TIME_FIRST_SAMPLE_PRECISION SAMPLING_INTERVAL_S NDATA DURATION_S STREAM UNITS INSTRUMENT INSTRUMENT_ANALOG/DIGITAL "
        + "INSTRUMENTAL_FREQUENCY_HZ INSTRUMENTAL_DAMPING FULL_SCALE_G N_BIT_DIGITAL_CONVERTER PGA_CM/S^2 TIME_PGA_S BASELINE_CORRECTION "
        + "FILTER_TYPE FILTER_ORDER LOW_CUT_FREQUENCY_HZ HIGH_CUT_FREQUENCY_HZ LATE/NORMAL_TRIGGERED DATABASE_VERSION HEADER_FORMAT "
        + "DATA_TYPE PROCESSING DATA_TIMESTAMP_YYYYMMDD_HHMMSS DATA_LICENSE DATA_CITATION DATA_CREATOR ORIGINAL_DATA_MEDIATOR_CITATION "
        + "ORIGINAL_DATA_MEDIATOR ORIGINAL_DATA_CREATOR_CITATION ORIGINAL_DATA_CREATOR USER1 USER2 USER3 USER4 USER5";

    public static WaveformFormat Format { get; } =
        TextRecords.Format("esm", ["EVENT_NAME:", "STATION_CODE:", "SAMPLING_INTERVAL_S:"], Scan);

    /// <summary>Writes a synthetic accelerogram, whose header has its event and unit, and labels it so.</summary>
    public static void WriteSynthetic(Stream stream, StoredTrace trace)
    {
        RecordHeader h = trace.Header!;
        double[] gal = Array.ConvertAll(trace.Samples, value => 100 * value * h.UnitMS2!.Value);
        int peak = Enumerable.Range(0, gal.Length).MaxBy(i => Math.Abs(gal[i]));
        DateTime origin = h.OriginTime!.Value.ToDateTime();
        Dictionary<string, FormattableString> values = new()
        {
            ["EVENT_NAME"] = $"SYNTHETIC",
            ["EVENT_ID"] = $"{h.EventId}",
            ["EVENT_DATE_YYYYMMDD"] = $"{origin:yyyyMMdd}",
            ["EVENT_TIME_HHMMSS"] = $"{origin:HHmmss.FFF}",
            ["EVENT_LATITUDE_DEGREE"] = $"{h.Epicentre?.LatitudeDeg:0.0000}",
            ["EVENT_LONGITUDE_DEGREE"] = $"{h.Epicentre?.LongitudeDeg:0.0000}",
            ["EVENT_DEPTH_KM"] = $"{h.DepthKm:0.0##}",
            ["MAGNITUDE_W"] = $"{h.Magnitude:0.0#}",
            ["NETWORK"] = $"{trace.Id.Network}",
            ["STATION_CODE"] = $"{trace.Id.Station}",
            ["STATION_LATITUDE_DEGREE"] = $"{h.Station?.LatitudeDeg:0.000000}",
            ["STATION_LONGITUDE_DEGREE"] = $"{h.Station?.LongitudeDeg:0.000000}",
            ["STATION_ELEVATION_M"] = $"{h.ElevationM:0}",
            ["VS30_M/S"] = $"{h.Vs30MS:0}",
            ["EPICENTRAL_DISTANCE_KM"] = $"{h.DistanceKm:0.0}",
            [StartKey] = $"{trace.Start.ToDateTime():yyyyMMdd_HHmmss.fff}",
            ["DATE_TIME_FIRST_SAMPLE_PRECISION"] = $"milliseconds",
            ["SAMPLING_INTERVAL_S"] = $"{1 / trace.RateHz:0.000000###}",
            ["NDATA"] = $"{gal.Length}",
            ["DURATION_S"] = $"{gal.Length / trace.RateHz:0.000}",
            ["STREAM"] = $"{trace.Id.Channel}",
            ["UNITS"] = $"cm/s^2",
            ["PGA_CM/S^2"] = $"{gal[peak]:G7}",
            ["TIME_PGA_S"] = $"{peak / trace.RateHz:0.000}",
            ["HEADER_FORMAT"] = $"DYNA 1.2",
            ["DATA_TYPE"] = $"ACCELERATION",
            ["PROCESSING"] = $"synthetic, by the stochastic method",
        };
        var text = new TextOut(stream);
        foreach (string key in Keys.Split(' '))
            text.Put($"{key}: {values.GetValueOrDefault(key)?.ToString(CultureInfo.InvariantCulture)}\n");
        Array.ForEach(gal, value => text.Significant(value).Put('\n'));
        text.Flush();
    }

    private static List<Block> Scan(TextFile file)
    {
        Line[] lines =
        [
            .. file
                .Head.SkipWhile(line => !line.StartsWith("EVENT_NAME"))
                .TakeWhile(line => line.Text.Contains(':', StringComparison.Ordinal)),
        ];
        var h = new KeyedHeader(
            file,
            lines.Select(line => (line.Text.Split(':')[0].Trim(), line.Text.Split(':', 2)[1].Trim(), line.Number))
        );
        double unitMS2 = h.Read("UNITS", unit =>
            MotionUnit.Find(unit) is (var factor, 2) && !h.Text("DATA_TYPE").Contains("SPECTRUM", StringComparison.OrdinalIgnoreCase)
                ? factor
                : throw new FormatException(
                    $"it holds {h.Text("DATA_TYPE").ToLowerInvariant()} in '{unit}'; give the ACC file, with acceleration against time"
                )
        );
        Instant? origin =
            h.Text("EVENT_TIME_HHMMSS").Length == 0
                ? null
                : Instant.Of(h.Time("EVENT_TIME_HHMMSS", $"{h.Text("EVENT_DATE_YYYYMMDD")}_", TimeLayout));
        Instant? start = h.Text(StartKey).Trim('0', '_', '.').Length == 0 ? null : Instant.Of(h.Time(StartKey, "", TimeLayout));
        int count = h.Read("NDATA", TextRecords.CountOf);
        return
        [
            new(
                0,
                new(h.Read("STATION_CODE", code => code), h.Text("NETWORK"), h.Text("LOCATION"), h.Text("STREAM")),
                start ?? origin ?? throw file.Error(0, "the header has neither a start time nor an origin time"),
                h.Read("SAMPLING_INTERVAL_S", text => Block.CheckedRateHz(1 / Numbers.Parse(text, "sampling interval"))),
                count,
                () => TextRecords.Samples(file, lines[^1].Number, count)
            )
            {
                Header = new()
                {
                    EventId = h.Text("EVENT_ID") is { Length: > 0 } id ? id : null,
                    OriginTime = origin,
                    Epicentre = h.Position("EVENT_LATITUDE_DEGREE", "EVENT_LONGITUDE_DEGREE"),
                    DepthKm = h.Number("EVENT_DEPTH_KM", -10, 800),
                    Magnitude = h.Number("MAGNITUDE_W", -10, 11) ?? h.Number("MAGNITUDE_L", -10, 11),
                    Station = h.Position("STATION_LATITUDE_DEGREE", "STATION_LONGITUDE_DEGREE"),
                    ElevationM = h.Number("STATION_ELEVATION_M", -15_000, 9_000),
                    Vs30MS = h.Number("VS30_M/S", 0, 5000) is > 0 and double speed ? speed : null,
                    IsBorehole = h.Number("SENSOR_DEPTH_M", -1000, 15_000) > 10,
                    UnitMS2 = unitMS2,

                    // Old analogue records have a start that is known only to the minute or worse.
                    Clock =
                        start is null
                        || !(
                            h.Text("DATE_TIME_FIRST_SAMPLE_PRECISION") is var precision
                            && (precision.Length == 0 || precision.Contains("second", StringComparison.OrdinalIgnoreCase))
                        )
                            ? Clock.NoStart
                            : Clock.Exact,
                    Band = (
                        h.Number("LOW_CUT_FREQUENCY_HZ", 0, 1000),
                        h.Number("HIGH_CUT_FREQUENCY_HZ", 0, 10_000) is > 0 and double high ? high : null
                    ),
                },
            },
        ];
    }
}
