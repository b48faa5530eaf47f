using System.Text.RegularExpressions;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.StrongMotion;

/// <summary>
/// The AT2 files of PEER's databases: four lines of header, which give a date but no time and no coordinates, then samples in g.
/// </summary>
internal static partial class PeerReader
{
    public static WaveformFormat Format { get; } = TextRecords.Format("peer-at2", ["STRONG MOTION", "IN UNITS OF", "NPTS"], Scan);

    private static List<Block> Scan(TextFile file)
    {
        int place = file.Head.FindIndex(line => line.Text.Contains("NPTS", StringComparison.OrdinalIgnoreCase));
        var (title, units, size) =
            place >= 2
                ? (file.Head[place - 2], file.Head[place - 1], file.Head[place])
                : throw file.Error(0, "the header lacks a line before the one with NPTS");
        if (!UnitsOfG().IsMatch(units.Text))
            throw file.Error(units.Number, "it does not hold acceleration in g; give the AT2 file");
        GroupCollection names = Title().Match(title.Text) is { Success: true } found
            ? found.Groups
            : throw file.Error(title.Number, "the line is not of the form 'event, month/day/year, station, component'");
        Instant day = file.Require(title.Number, () =>
            TextRecords.InstantOf(Times.Date(Times.FullYear(Whole("year")), Whole("month"), Whole("day")))
        );
        var (count, rateHz) = file.Require(size.Number, () =>
            Number().Matches(size.Text) is [var points, var step, ..]
                ? (TextRecords.CountOf(points.Value), Block.CheckedRateHz(1 / Numbers.Parse(step.Value, "sampling interval")))
                : throw new FormatException("the line needs NPTS and DT")
        );
        string component = names["component"].Value.Trim();
        bool isVertical =
            component.ToUpperInvariant() is "UP" or "DWN" or "DOWN" or "UD" or "V" or "VER" or "VRT" or "Z" or [_, _, 'Z', ..];
        return
        [
            new(0, new(names["station"].Value.Trim(), channel: component), day, rateHz, count, () =>
                TextRecords.Samples(file, size.Number, count)
            )
            {
                Header = new()
                {
                    EventId = names["event"].Value.Trim(' ', ','),
                    OriginTime = day,
                    Clock = Clock.DateOnly,
                    UnitMS2 = TextRecords.GravityMS2,
                    Direction =
                        isVertical ? new(0, -90)
                        : Numbers.TryParse(component) is double azimuthDeg ? new(azimuthDeg)
                        : null,
                },
            },
        ];

        int Whole(string part) => Numbers.ParseInteger(names[part].Value, part);
    }

    [GeneratedRegex(
        @"^(?<event>.*?)[, ]\s*(?<month>[0-9]{1,2})/(?<day>[0-9]{1,2})/(?<year>[0-9]{2,4})[^,]*,(?<station>.+),(?<component>[^,]+)$"
    )]
    private static partial Regex Title();

    [GeneratedRegex(@"^\s*ACCELERATION.*UNITS OF G\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitsOfG();

    [GeneratedRegex(@"-?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex Number();
}
