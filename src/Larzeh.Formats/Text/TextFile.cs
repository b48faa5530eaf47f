using System.Text;
using Larzeh.Findings;

namespace Larzeh.Formats.Text;

/// <summary>The one door through which text comes in: it is decoded and tidied here, and faults are reported from here.</summary>
internal sealed class TextFile
{
    private const int HeadLines = 200,
        HeadOfLongLine = 20_000;

    private readonly Encoding encoding;
    private readonly HashSet<string> assumptions = [];

    public TextFile(string path, ReadOptions? options)
    {
        (Path, Options) = (path, options ?? new());
        using (FileStream stream = InputStream.Open(path))
            (encoding, IsBinary) = EncodingDetector.Detect(stream, this);
    }

    private TextFile(TextFile original, ReadOptions options)
    {
        Path = original.Path;
        Options = options;
        IsBinary = original.IsBinary;
        LineCount = original.LineCount;
        encoding = original.encoding;
    }

    public string Path { get; }

    public ReadOptions Options { get; }

    public bool IsBinary { get; }

    /// <summary>Roughly: for showing progress only.</summary>
    public int LineCount { get; set; } = int.MaxValue;

    /// <summary>The first lines that are not blank, for recognisers.</summary>
    public List<Line> Head => field ??= ReadHead();

    /// <summary>
    /// The same file with other options, without opening it. The copy keeps the detected encoding, does not report that guess again,
    /// and holds no <see cref="Head"/> until one is asked for.
    /// </summary>
    public TextFile WithOptions(ReadOptions options) => new(this, options);

    /// <summary>The decoded text, untidied.</summary>
    public StreamReader OpenText() => new(InputStream.Open(Path), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);

    /// <summary>A line beyond the limit is an error; with <paramref name="endsAtLong"/> its beginning is the last line instead.</summary>
    public IEnumerable<Line> Lines(int mostLength = Limits.MostLineLength, bool endsAtLong = false)
    {
        using StreamReader reader = OpenText();
        var lines = new LineReader(reader, mostLength);
        for (int number = 1; lines.Next() is string text; number++)
        {
            if (text.Length > mostLength)
            {
                yield return endsAtLong
                    ? new(number, TextCleaner.Clean(text[..HeadOfLongLine]))
                    : throw Error(number, FormattableString.Invariant($"the line is longer than {mostLength:N0} characters"));
                break;
            }

            if (!text.StartsWith("```", StringComparison.Ordinal))
                yield return new(number, TextCleaner.Clean(text));
        }
    }

    public InputException Error(int line, string cause) => new(Path, line, cause);

    /// <summary>Reports an item that is left out. With nobody listening that would be a silent loss, so it is an error.</summary>
    public void Skip(int line, string item, string cause, string? eventId = null) =>
        Skip(FindingCodes.Unclassified, line, item, cause, eventId);

    public void Skip(FindingCode code, int line, string item, string cause, string? eventId = null) =>
        (Options.Notify ?? throw Error(line, cause))(
            new()
            {
                File = Path,
                Line = line,
                Message = cause,
                Code = code,
                SkippedItem = item,
                EventId = eventId,
            }
        );

    /// <summary>Reports an assumption, the first time that it is made.</summary>
    public void Assume(int line, string message) => Assume(FindingCodes.Unclassified, line, message);

    public void Assume(FindingCode code, int line, string message)
    {
        if (assumptions.Add(message))
        {
            Options.Notify?.Invoke(
                new()
                {
                    File = Path,
                    Line = line,
                    Message = message,
                    Code = code,
                }
            );
        }
    }

    /// <summary>Reads a line whose fault makes the whole file unusable.</summary>
    public T Require<T>(int line, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (FormatException fault)
        {
            throw Error(line, fault.Message);
        }
    }

    /// <summary>Reads one item from each line, and skips with a note a line that is at fault.</summary>
    public List<T> ReadEach<T>(IEnumerable<Line> lines, string item, Func<Line, T> read)
    {
        var items = new List<T>();
        foreach (Line line in lines)
        {
            try
            {
                items.Add(read(line));
            }
            catch (FormatException fault)
            {
                Skip(FindingCodes.UnreadableLine, line.Number, item, fault.Message);
            }
        }

        return items;
    }

    private List<Line> ReadHead() =>
        IsBinary ? [new(1, "\0")] : [.. Lines(Limits.MostLineLength, endsAtLong: true).Where(line => !line.IsBlank).Take(HeadLines)];
}
