using System.Text;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.StrongMotion;

/// <summary>Reads what the text formats of accelerograms share. A fault is placed by its line, and makes the whole file unusable.</summary>
internal static class TextRecords
{
    /// <summary>No accelerogram has more samples, so a greater count is a damaged header.</summary>
    public const int MostSamples = 50_000_000;

    /// <summary>This much of a file holds the header of each format, even in UTF-16.</summary>
    private const int HeadBytes = 6000;

    /// <summary>The direction of a vertical component that is positive upwards.</summary>
    public static Direction Up { get; } = new(0, -90);

    /// <summary>Makes a format that is known by words in its first bytes. Only visible ASCII counts, so any encoding will do.</summary>
    public static WaveformFormat Format(string name, string[] words, Func<TextFile, List<Block>> scan) =>
        new(name, file => HasWords(file, words), file => scan(file.AsText()));

    /// <summary>Refuses a year that no record can have, and that an <see cref="Instant"/> might not hold.</summary>
    public static Instant InstantOf(DateTime time)
    {
        if (time.Year is < 1800 or > 2200)
            throw new FormatException($"the year {time.Year} is impossible");
        return Instant.Of(time);
    }

    public static int CountOf(string text) =>
        (int)Numbers.InRange(Numbers.ParseInteger(text, "number of samples"), 1, MostSamples, "number of samples");

    /// <summary>Returns the sampling rate for a sampling interval in seconds.</summary>
    public static double RateHzOf(string interval) => Block.CheckedRateHz(1 / Numbers.Parse(interval, "sampling interval"));

    /// <summary>Returns the m/s² in one unit, or null if it is no unit of acceleration.</summary>
    public static double? AccelerationUnitMS2(string unit) => MotionUnit.Find(unit) is (double factor, Derivative: 2) ? factor : null;

    /// <summary>Reads the numbers between two lines, which must be as many as the header says.</summary>
    public static Payload Samples(TextFile file, int afterLine, int count, int beforeLine = int.MaxValue)
    {
        List<double> samples = [];
        int lastLine = afterLine;
        foreach (Line line in file.Lines().SkipWhile(line => line.Number <= afterLine).TakeWhile(line => line.Number < beforeLine))
        {
            AddSamples(file, line, samples);
            lastLine = line.Number;
        }

        if (samples.Count != count)
            throw file.Error(lastLine, $"the header states {count} samples, and there are {samples.Count}");
        return new([.. samples]);
    }

    private static void AddSamples(TextFile file, Line line, List<double> samples)
    {
        ReadOnlySpan<char> rest = line.Text.AsSpan().Trim();
        while (!rest.IsEmpty)
        {
            // A Fortran field that is full runs into the one before, and only its minus sign parts them.
            int end = 1;
            while (end < rest.Length && !char.IsWhiteSpace(rest[end]) && !(rest[end] == '-' && char.IsAsciiDigit(rest[end - 1])))
                end++;
            if (Numbers.TryParse(rest[..end]) is not double sample)
                throw file.Error(line.Number, $"the sample '{rest[..end]}' is not a number");
            samples.Add(sample);
            rest = rest[end..].TrimStart();
        }
    }

    private static bool HasWords(BinaryFile file, string[] words)
    {
        string head = VisibleAscii(Encoding.Latin1.GetString(file.Peek(0, HeadBytes)));
        return Array.TrueForAll(words, word => head.Contains(VisibleAscii(word), StringComparison.OrdinalIgnoreCase));
    }

    private static string VisibleAscii(string text) => string.Concat(text.Where(c => c is > ' ' and <= '~'));
}
