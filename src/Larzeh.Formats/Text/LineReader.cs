namespace Larzeh.Formats.Text;

/// <summary>Splits text at LF, CR or both, and never holds much more of a line than a limit.</summary>
internal sealed class LineReader(TextReader reader, int mostLength)
{
    private char[] buffer = new char[1 << 14];
    private int start,
        end;
    private bool afterReturn;

    /// <summary>Null at the end. A line beyond the limit comes back cut, but still longer than that.</summary>
    public string? Next()
    {
        int searched = 0;
        do
        {
            if (afterReturn && start < end)
                (start, afterReturn) = (buffer[start] == '\n' ? start + 1 : start, false);
            ReadOnlySpan<char> held = buffer.AsSpan(start, end - start);
            if (held[searched..].IndexOfAny('\r', '\n') is >= 0 and int found)
            {
                (start, afterReturn) = (start + searched + found + 1, held[searched + found] == '\r');
                return new(held[..(searched + found)]);
            }

            searched = held.Length;
        } while (searched <= mostLength && Fill());
        string? rest = start < end ? new(buffer, start, end - start) : null;
        start = end;
        return rest;
    }

    private bool Fill()
    {
        char[] room = end - start == buffer.Length ? new char[2 * buffer.Length] : buffer;
        buffer.AsSpan(start, end - start).CopyTo(room);
        (buffer, start, end) = (room, 0, end - start);
        int read = reader.Read(buffer.AsSpan(end));
        end += read;
        return read > 0;
    }
}
