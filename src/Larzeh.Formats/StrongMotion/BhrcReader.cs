using System.Text.RegularExpressions;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Geodesy;
using Larzeh.Signals;

namespace Larzeh.Formats.StrongMotion;

/// <summary>
/// The uncorrected V1 files of Iran's Building and Housing Research Center: a part for each of L, V and T, with 27 lines of header, samples
/// in g/10 and a closing /&amp;. They give the origin time, and no start time.
/// </summary>
internal static partial class BhrcReader
{
    private const int HeaderLines = 27;

    public static WaveformFormat Format { get; } = TextRecords.Format("bhrc-v1", ["VOL1DS", "NO. OF POINTS"], Scan);

    private static List<Block> Scan(TextFile file)
    {
        List<Block> blocks = [];
        List<Line> header = [];
        foreach (Line line in file.Lines())
        {
            bool opens = line.Text.Contains("VOL1DS", StringComparison.Ordinal);
            if (header.Count > 0 && (opens || line.StartsWith("/&")))
                Close(line.Number);
            if (opens || header.Count is > 0 and < HeaderLines)
                header.Add(line);
        }

        if (header.Count > 0)
            Close(int.MaxValue);
        if (blocks.Count != 3)
            file.Assume(FindingCodes.UnusualComponentCount, 0, $"it has {blocks.Count} components, where L, V and T are usual");
        return blocks;

        void Close(int endLine)
        {
            blocks.Add(Part(file, header, endLine));
            header = [];
        }
    }

    private static Block Part(TextFile file, List<Line> header, int endLine)
    {
        string component = Read(Component(), "COMP L, V or T", parts => parts[1].Value);
        var (count, rateHz) = Read(Size(), "NO. OF POINTS and DURATION", parts =>
            (TextRecords.CountOf(parts[1].Value), Block.CheckedRateHz(Math.Round(Real(parts[1]) / Real(parts[2]), 1)))
        );
        Instant origin = Read(Origin(), "Origin Time", parts =>
            TextRecords.InstantOf(
                Times.At(Times.Date(Whole(parts[1]), Whole(parts[2]), Whole(parts[3])), Whole(parts[4]), Whole(parts[5]), Real(parts[6]))
            )
        );
        var (name, position) = Read(Site(), "the station's name and position", parts => (parts["name"].Value.Trim(), Position(parts)));

        // The table of reals ends the header. Its last row is short, and an editor may have taken blank lines out above it.
        int tableStart = header.FindIndex(line =>
            line.Words() is [var first, ..] && first.Contains('E', StringComparison.Ordinal) && Numbers.IsNumber(first)
        );
        int lastLine =
            tableStart >= 0 && tableStart + 6 < header.Count
                ? header[tableStart + 6].Number
                : throw file.Error(header[^1].Number, "the header is cut short");
        return new(0, new(name, channel: component), origin, rateHz, count, () => TextRecords.Samples(file, lastLine, count, endLine))
        {
            Header = new()
            {
                OriginTime = origin,
                Clock = Clock.NoStart,
                Station = position,
                ElevationM = Optional(@"Altitude\s*(-?[0-9.]+)"),
                Epicentre = header.Exists(line => Epicentre().IsMatch(line.Text)) ? Read(Epicentre(), "Epicenter", Position) : null,
                DepthKm = Optional(@"\bFD\s*([0-9.]+)"),
                Magnitude = ((string[])["Mw", "Ms", "mb", "ML", "M"])
                    .Select(type => Optional($@"^Epicenter.*\b{type} ?([0-9]\.[0-9]+)"))
                    .FirstOrDefault(size => size is not null),
                Direction =
                    component == "V" ? new(0, -90)
                    : Optional($@"Azimuth.*\b{component}\s*([0-9.]+)") is double azimuthDeg ? new(azimuthDeg)
                    : null,
                UnitMS2 = Read(Units(), "UNITS ARE SECONDS AND", parts => parts[1].Value == "G/10" ? TextRecords.GravityMS2 / 10
                    : MotionUnit.Find(parts[1].Value) is (var factor, 2) ? factor
                    : throw new FormatException($"the unit '{parts[1].Value}' is unknown")),
            },
        };

        T Read<T>(Regex pattern, string what, Func<GroupCollection, T> read) =>
            header.Find(line => pattern.IsMatch(line.Text)) is Line found
                ? file.Require(found.Number, () => read(pattern.Match(found.Text).Groups))
                : throw file.Error(header[0].Number, $"the header that starts here has no readable line with {what}");

        double? Optional(string pattern) =>
            header
                .Select(line => Numbers.TryParse(Regex.Match(line.Text, pattern).Groups[1].Value))
                .FirstOrDefault(value => value is not null);
    }

    private static double Real(Group part) => Numbers.Parse(part.Value, "value");

    private static int Whole(Group part) => Numbers.ParseInteger(part.Value, "value");

    private static GeoPoint Position(GroupCollection parts) =>
        Numbers.Position(
            Real(parts["lat"]) * (parts["ns"].Value == "S" ? -1 : 1),
            Real(parts["lon"]) * (parts["ew"].Value == "W" ? -1 : 1)
        );

    [GeneratedRegex(@"^\s*COMP\s+([LVT])")]
    private static partial Regex Component();

    [GeneratedRegex(@"NO\. OF POINTS\s*=\s*(\S+)\s+DURATION\s*=\s*(\S+)")]
    private static partial Regex Size();

    [GeneratedRegex(@"Origin Time\s*:\s*([0-9]+)/([0-9]+)/([0-9]+)\s+([0-9]+):([0-9]+):([0-9.]+)")]
    private static partial Regex Origin();

    [GeneratedRegex(@"^(?<name>.+?)\s*Station\s+(?<lat>[0-9.]+)\s*(?<ns>[NS])\s+(?<lon>[0-9.]+)\s*(?<ew>[EW])")]
    private static partial Regex Site();

    [GeneratedRegex(@"Epicenter\s+(?<lat>[0-9.]+)\s*(?<ns>[NS])\s+(?<lon>[0-9.]+)\s*(?<ew>[EW])")]
    private static partial Regex Epicentre();

    [GeneratedRegex(@"UNITS ARE SECONDS AND\s+(\S+)")]
    private static partial Regex Units();
}
