using System.Text;
using System.Text.Unicode;
using Larzeh.Findings;

namespace Larzeh.Formats.Text;

/// <summary>
/// Finds a file's encoding: its mark, UTF-16 or UTF-8 by their patterns, else a code page, which is a guess and is reported.
/// </summary>
internal static class EncodingDetector
{
    public static (Encoding Encoding, bool IsBinary) Detect(FileStream stream, TextFile file)
    {
        byte[] buffer = new byte[1 << 16];
        ReadOnlySpan<byte> head = buffer.AsSpan(0, stream.ReadAtLeast(buffer.AsSpan(0, 1024), 1024, throwOnEndOfStream: false));
        if (head is [0xFF, 0xFE, 0, 0, ..])
            return (Encoding.UTF32, false);
        if (head is [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, not 0, 0, ..])
            return (Encoding.Unicode, false);
        if (head is [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, 0, not 0, ..])
            return (Encoding.BigEndianUnicode, false);
        int controls = 0;
        foreach (byte b in head)
            controls += b < 9 ? 1 : 0;
        if (controls > 2 + (head.Length / 50) || head is [(byte)'P', (byte)'K', 3, 4, ..] or [0x1F, 0x8B, ..])
            return (Encoding.Latin1, true);

        string start = Encoding.Latin1.GetString(head);
        stream.Position = 0;
        Census census = Count(stream, buffer);
        file.LineCount = census.Lines;
        if (census.Invalid == 0)
            return (Encoding.UTF8, false);
        if ((file.Options.Encoding ?? DeclaredInXml(start)) is string name)
            return (Named(name) ?? throw file.Error(0, $"the encoding '{name}' is unknown; use a name such as windows-1256"), false);

        // Persian and Arabic words are runs of high bytes; accented Latin letters mostly stand alone.
        bool mostlyUtf8 = census.Valid >= census.Invalid;
        string page = !mostlyUtf8 && 2 * census.InRuns > census.Invalid ? "windows-1256" : "windows-1252";
        file.Assume(
            FindingCodes.AssumedEncoding,
            census.FirstLine,
            $"the text is not valid UTF-8, and its other bytes were read as {page}; if names look wrong, give --encoding"
        );
        return (
            mostlyUtf8 ? Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new StrayBytes(Named(page)!)) : Named(page)!,
            false
        );
    }

    public static Encoding? Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static string? DeclaredInXml(string start)
    {
        string[] parts = start.Split('>')[0].Split('"', '\'');
        int at = Array.FindIndex(parts, part => part.TrimEnd('=', ' ').EndsWith("encoding", StringComparison.Ordinal));
        return
            start.StartsWith("<?xml", StringComparison.Ordinal)
            && at >= 0
            && at + 1 < parts.Length
            && !parts[at + 1].StartsWith("utf", StringComparison.OrdinalIgnoreCase)
            ? parts[at + 1]
            : null;
    }

    private static Census Count(FileStream stream, byte[] buffer)
    {
        var census = new Census();
        int carried = 0,
            line = 1;
        for (int read = 1; read > 0; )
        {
            read = stream.Read(buffer, carried, buffer.Length - carried);
            ReadOnlySpan<byte> rest = buffer.AsSpan(0, carried + read);
            for (int high; (high = rest.IndexOfAnyInRange((byte)0x80, (byte)0xFF)) >= 0; )
            {
                line += rest[..high].Count((byte)'\n');
                rest = rest[high..];
                int run = rest.IndexOfAnyInRange((byte)0, (byte)0x7F);
                if (run < 0 && read > 0 && rest.Length < buffer.Length / 2)
                    break;
                run = run < 0 ? rest.Length : run;
                if (Utf8.IsValid(rest[..run]))
                {
                    census.Valid += run / 2;
                }
                else
                {
                    (census.Invalid, census.InRuns) = (census.Invalid + run, census.InRuns + (run >= 3 ? run : 0));
                    census.FirstLine = census.FirstLine == 0 ? line : census.FirstLine;
                }

                rest = rest[run..];
            }

            // A run of high bytes that the buffer cut is judged with its remainder.
            carried = rest is [>= 0x80, ..] ? rest.Length : 0;
            line += rest.Count((byte)'\n');
            rest[..carried].CopyTo(buffer);
        }

        return census with
        {
            Lines = line,
        };
    }

    /// <summary>Valid counts characters, roughly; Invalid and InRuns count bytes.</summary>
    private record struct Census(long Valid, long Invalid, long InRuns, int FirstLine, int Lines);

    /// <summary>Reads the bytes that are not UTF-8 in a code page.</summary>
    private sealed class StrayBytes(Encoding page) : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(page);

        private sealed class Buffer(Encoding page) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next) = (page.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
