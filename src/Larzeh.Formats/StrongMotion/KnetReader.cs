using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.StrongMotion;

/// <summary>
/// The ASCII files of Japan's K-NET and KiK-net: 17 lines of header in Japan time, then counts with their offset still in.
/// </summary>
internal static class KnetReader
{
    /// <summary>The stated time of a record is its trigger's, and this much is kept from before.</summary>
    private const double BeforeTriggerS = 15,
        JapanHours = 9;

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
        var h = new KeyedHeader(file, entries);
        string channel = h.Read("Dir.", text => text switch
            {
                "E-W" or "N-S" or "U-D" => text.Remove(1, 1),
                [>= '1' and <= '6' and var digit] => $"{((string[])["NS", "EW", "UD"])[(digit - '1') % 3]}{((digit - '1') / 3) + 1}",
                _ => throw new FormatException($"the direction '{text}' is none of E-W, N-S, U-D and 1 to 6"),
            });
        double rateHz = h.Read("Sampling Freq(Hz)", text => Block.CheckedRateHz(Numbers.Parse(text.TrimEnd('H', 'z'), "sampling rate")));
        int count = h.Read("Duration Time(s)", text =>
            (int)Numbers.InRange(Math.Round(rateHz * Numbers.Parse(text, "duration")), 1, 5e7, "number of samples")
        );
        Instant origin = Utc("Origin Time");
        return
        [
            new(
                0,
                new(h.Read("Station Code", code => code), channel: channel),
                Utc("Record Time").PlusSeconds(-BeforeTriggerS),
                rateHz,
                count,
                () => TextRecords.Samples(file, entries[^1].Number, count)
            )
            {
                Header = new()
                {
                    OriginTime = origin,
                    Clock = origin.ToDateTime().Second == 0 ? Clock.OriginToMinute : Clock.Exact,
                    Epicentre = h.Position("Lat.", "Long."),
                    DepthKm = h.Number("Depth. (km)", -10, 800),
                    Magnitude = h.Number("Mag.", -10, 11),
                    Station = h.Position("Station Lat.", "Station Long."),
                    ElevationM = h.Number("Station Height(m)", -15_000, 9_000),
                    IsBorehole = channel[^1] == '1',
                    Direction = channel[0] == 'U' ? new(0, -90) : new(channel[0] == 'E' ? 90 : 0),
                    UnitMS2 = h.Read("Scale Factor", text =>
                        text.Split("(gal)/") is [var gal, var counts]
                        && Numbers.TryParse(gal) / Numbers.TryParse(counts) is > 0 and < 1e6 and double step
                            ? step / 100
                            : throw new FormatException($"the scale factor '{text}' is not of the form 2000(gal)/8388608")
                    ),
                },
            },
        ];

        Instant Utc(string key) => Instant.Of(h.Time(key, "", "yyyy/MM/dd HH:mm:ss").AddHours(-JapanHours));
    }
}
