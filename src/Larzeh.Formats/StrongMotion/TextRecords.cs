using System.Text;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.StrongMotion;

/// <summary>What the text formats of accelerograms share. A fault is placed by its line, and makes the whole file unusable.</summary>
internal static class TextRecords
{
    public const double GravityMS2 = 9.80665;

    /// <summary>A format whose first bytes hold all of some words. Only visible ASCII counts, so any encoding will do.</summary>
    public static WaveformFormat Format(string name, string[] words, Func<TextFile, List<Block>> scan) =>
        new(
            name,
            file =>
                Solid(Encoding.Latin1.GetString(file.Peek(0, 6000))) is var head
                && Array.TrueForAll(words, word => head.Contains(Solid(word), StringComparison.OrdinalIgnoreCase)),
            file => scan(file.AsText())
        );

    public static Instant InstantOf(DateTime time) =>
        time.Year is >= 1800 and <= 2200 ? Instant.Of(time) : throw new FormatException($"the year {time.Year} is impossible");

    public static int CountOf(string text) =>
        (int)Numbers.InRange(Numbers.ParseInteger(text, "number of samples"), 1, 5e7, "number of samples");

    /// <summary>The numbers between two lines, which must be as many as the header says.</summary>
    public static Payload Samples(TextFile file, int afterLine, int count, int beforeLine = int.MaxValue)
    {
        List<double> samples = [];
        int last = afterLine;
        foreach (Line line in file.Lines().SkipWhile(line => line.Number <= afterLine).TakeWhile(line => line.Number < beforeLine))
        {
            ReadOnlySpan<char> rest = line.Text.AsSpan().Trim();
            for (last = line.Number; !rest.IsEmpty; rest = rest.TrimStart())
            {
                // A Fortran field that is full runs into the one before, and only its minus sign parts them.
                int end = 1;
                while (end < rest.Length && !char.IsWhiteSpace(rest[end]) && !(rest[end] == '-' && char.IsAsciiDigit(rest[end - 1])))
                    end++;
                samples.Add(Numbers.TryParse(rest[..end]) ?? throw file.Error(line.Number, $"the sample '{rest[..end]}' is not a number"));
                rest = rest[end..];
            }
        }

        return samples.Count == count
            ? new([.. samples])
            : throw file.Error(last, $"the header states {count} samples, and there are {samples.Count}");
    }

    private static string Solid(string text) => string.Concat(text.Where(c => c is > ' ' and <= '~'));
}
