namespace Larzeh.Formats.Text;

/// <summary>Splits text at LF, CR or both, and never holds much more of a line than a limit.</summary>
internal sealed class LineReader(TextReader reader, int mostLength)
{
    private char[] buffer = new char[1 << 14];
    private int start;
    private int end;
    private bool afterReturn;

    /// <summary>Returns the next line, or null at the end. A line beyond the limit comes back cut, but still longer than that.</summary>
    public string? Next()
    {
        int searched = 0;
        do
        {
            // The LF of a CR LF may arrive only with the next block.
            if (afterReturn && start < end)
            {
                if (buffer[start] == '\n')
                    start++;
                afterReturn = false;
            }

            ReadOnlySpan<char> held = buffer.AsSpan(start, end - start);
            int found = held[searched..].IndexOfAny('\r', '\n');
            if (found >= 0)
            {
                int length = searched + found;
                start += length + 1;
                afterReturn = held[length] == '\r';
                return new(held[..length]);
            }

            searched = held.Length;
        } while (searched <= mostLength && Fill());

        string? rest = start < end ? new(buffer, start, end - start) : null;
        start = end;
        return rest;
    }

    /// <summary>Moves the unfinished line to the front of the buffer and reads on. It returns false at the end of the text.</summary>
    private bool Fill()
    {
        int held = end - start;
        char[] room = held == buffer.Length ? new char[2 * buffer.Length] : buffer;
        buffer.AsSpan(start, held).CopyTo(room);
        buffer = room;
        int read = reader.Read(buffer.AsSpan(held));
        start = 0;
        end = held + read;
        return read > 0;
    }
}
