using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.StrongMotion;

/// <summary>
/// Reads the ASCII files of Japan's K-NET and KiK-net: 17 lines of header in Japan time, then counts with their offset still in.
/// </summary>
internal static class KnetReader
{
    /// <summary>The stated time of a record is its trigger's, and this much is kept from before.</summary>
    private const double BeforeTriggerS = 15;

    /// <summary>Japan Standard Time is this far ahead of UTC all year.</summary>
    private const double JapanHours = 9;

    private static readonly string[] Keys =
    [
        "Origin Time",
        "Lat.",
        "Long.",
        "Depth. (km)",
        "Mag.",
        "Station Code",
        "Station Lat.",
        "Station Long.",
        "Station Height(m)",
        "Record Time",
        "Sampling Freq(Hz)",
        "Duration Time(s)",
        "Dir.",
        "Scale Factor",
        "Max. Acc. (gal)",
        "Last Correction",
        "Memo.",
    ];

    public static WaveformFormat Format { get; } = TextRecords.Format("knet", ["Origin Time", "Station Code", "Scale Factor"], Scan);

    private static List<Block> Scan(TextFile file)
    {
        var entries = file
            .Head.SelectMany(line => Keys.Where(line.StartsWith).Select(key => (key, line.Text.Trim()[key.Length..].Trim(), line.Number)))
            .ToList();
        var header = new KeyedHeader(file, entries);
        string channel = header.Read("Dir.", ChannelOf);
        double rateHz = header.Read("Sampling Freq(Hz)", text =>
            Block.CheckedRateHz(Numbers.Parse(text.TrimEnd('H', 'z'), "sampling rate"))
        );
        int count = header.Read("Duration Time(s)", text => CountOf(Numbers.Parse(text, "duration"), rateHz));
        Instant origin = Utc(header, "Origin Time");
        var id = new ChannelId(header.Read("Station Code", code => code), channel: channel);
        Instant start = Utc(header, "Record Time").PlusSeconds(-BeforeTriggerS);
        int lastHeaderLine = entries[^1].Number;
        return
        [
            new(0, id, start, rateHz, count, () => TextRecords.Samples(file, lastHeaderLine, count))
            {
                Header = Describe(header, origin, channel),
            },
        ];
    }

    private static RecordHeader Describe(KeyedHeader header, Instant origin, string channel) =>
        new()
        {
            OriginTime = origin,
            Clock = origin.ToDateTime().Second == 0 ? Clock.OriginToMinute : Clock.Exact,
            Epicentre = header.Position("Lat.", "Long."),
            DepthKm = header.DepthKm("Depth. (km)"),
            Magnitude = header.Magnitude("Mag."),
            Station = header.Position("Station Lat.", "Station Long."),
            ElevationM = header.ElevationM("Station Height(m)"),
            IsBorehole = channel[^1] == '1',
            Direction = channel[0] switch
            {
                'U' => TextRecords.Up,
                'E' => new(90),
                _ => new(0),
            },
            UnitMS2 = header.Read("Scale Factor", UnitMS2Of),
        };

    /// <summary>K-NET names a direction. KiK-net numbers them: 1 to 3 in the borehole, and 4 to 6 at the surface.</summary>
    private static string ChannelOf(string direction) =>
        direction switch
        {
            "N-S" => "NS",
            "E-W" => "EW",
            "U-D" => "UD",
            "1" => "NS1",
            "2" => "EW1",
            "3" => "UD1",
            "4" => "NS2",
            "5" => "EW2",
            "6" => "UD2",
            _ => throw new FormatException($"the direction '{direction}' is none of E-W, N-S, U-D and 1 to 6"),
        };

    private static int CountOf(double durationS, double rateHz) =>
        (int)Numbers.InRange(Math.Round(rateHz * durationS), 1, TextRecords.MostSamples, "number of samples");

    /// <summary>Returns the m/s² in one count.</summary>
    private static double UnitMS2Of(string scaleFactor)
    {
        string[] parts = scaleFactor.Split("(gal)/");
        double? galPerCount = parts.Length == 2 ? Numbers.TryParse(parts[0]) / Numbers.TryParse(parts[1]) : null;
        if (galPerCount is not (> 0 and < 1e6))
            throw new FormatException($"the scale factor '{scaleFactor}' is not of the form 2000(gal)/8388608");
        return galPerCount.Value / 100;
    }

    private static Instant Utc(KeyedHeader header, string key) => Instant.Of(header.Time(key, "yyyy/MM/dd HH:mm:ss").AddHours(-JapanHours));
}
