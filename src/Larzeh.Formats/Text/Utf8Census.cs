using System.Text.Unicode;

namespace Larzeh.Formats.Text;

/// <summary>Counts how much of a file's non-ASCII text is valid UTF-8. Each run of such bytes is judged as a whole.</summary>
internal sealed class Utf8Census
{
    private const int BufferBytes = 1 << 16;
    private const byte LastAscii = 0x7F;

    /// <summary>A run of this many bytes is taken for a word in another script, not for accented Latin letters.</summary>
    private const int ShortestWord = 3;

    private Utf8Census() { }

    /// <summary>The number of valid characters beyond ASCII, reckoned at two bytes each.</summary>
    public long ValidCharacters { get; private set; }

    public long InvalidBytes { get; private set; }

    public long InvalidBytesInWords { get; private set; }

    /// <summary>The line of the first invalid byte, or 0 if there is none.</summary>
    public int FirstInvalidLine { get; private set; }

    public int LineCount { get; private set; } = 1;

    public static Utf8Census Of(Stream stream)
    {
        var census = new Utf8Census();
        byte[] buffer = new byte[BufferBytes];
        int carried = 0;
        int read;
        do
        {
            read = stream.Read(buffer, carried, buffer.Length - carried);
            ReadOnlySpan<byte> unfinished = census.Count(buffer.AsSpan(0, carried + read), isLast: read == 0);
            unfinished.CopyTo(buffer);
            carried = unfinished.Length;
        } while (read > 0);
        return census;
    }

    /// <summary>Returns a run that the end of the buffer has cut, to be judged together with its remainder.</summary>
    private ReadOnlySpan<byte> Count(ReadOnlySpan<byte> bytes, bool isLast)
    {
        while (true)
        {
            int start = bytes.IndexOfAnyExceptInRange((byte)0, LastAscii);
            LineCount += (start < 0 ? bytes : bytes[..start]).Count((byte)'\n');
            if (start < 0)
                return [];
            bytes = bytes[start..];

            // A run that fills half the buffer is judged now, so that there is always room to read on.
            int length = bytes.IndexOfAnyInRange((byte)0, LastAscii);
            if (length < 0 && !isLast && bytes.Length < BufferBytes / 2)
                return bytes;
            if (length < 0)
                length = bytes.Length;
            CountRun(bytes[..length]);
            bytes = bytes[length..];
        }
    }

    private void CountRun(ReadOnlySpan<byte> run)
    {
        if (Utf8.IsValid(run))
        {
            ValidCharacters += run.Length / 2;
            return;
        }

        InvalidBytes += run.Length;
        if (run.Length >= ShortestWord)
            InvalidBytesInWords += run.Length;
        if (FirstInvalidLine == 0)
            FirstInvalidLine = LineCount;
    }
}
