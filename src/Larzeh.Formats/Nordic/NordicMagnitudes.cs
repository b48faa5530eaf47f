using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>Writes new magnitudes into a copy of a Nordic file, in which all else stays as it is.</summary>
internal static class NordicMagnitudes
{
    private const int First = 55,
        Width = 8,
        Slots = 3;

    /// <summary>
    /// The new ML takes the first place of an event's first line, and replaces one by the same agency. A fourth magnitude moves to a
    /// line of its own, as in SEISAN.
    /// </summary>
    /// <param name="stream">It is left open.</param>
    /// <param name="file">What to copy.</param>
    /// <param name="byLine">The magnitudes, by the number of their event's first line.</param>
    /// <param name="agency">Three letters.</param>
    public static void Insert(Stream stream, TextFile file, IReadOnlyDictionary<int, double> byLine, string agency)
    {
        string last = "";
        LineEditor.Copy(file, stream, (number, text) =>
        {
            last = text;
            if (!byLine.TryGetValue(number, out double value))
                return [text];
            string line = text.PadRight(80),
                label = $"L{agency, -3}";
            string[] magnitudes =
            [
                FormattableString.Invariant($"{Math.Round(Math.Clamp(value, -9.9, 99.9), 1) + 0.0, 4:0.0}{label}"),
                .. Enumerable
                    .Range(0, Slots)
                    .Select(slot => line.Substring(First + (slot * Width), Width))
                    .Where(old => old.Trim().Length > 0 && !old.EndsWith(label, StringComparison.Ordinal)),
            ];
            string bare = $"{line[..23], -45}{line[45..48], -10}";
            return [.. magnitudes.Chunk(Slots).Select((three, i) => $"{(i == 0 ? line[..First] : bare)}{string.Concat(three), -24}1")];
        });

        // Files are joined, and each event must end with a blank line.
        if (last.Trim().Length > 0)
            stream.WriteByte((byte)'\n');
    }
}
