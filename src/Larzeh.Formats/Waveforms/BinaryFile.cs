using Larzeh.Findings;

namespace Larzeh.Formats.Waveforms;

/// <summary>The door through which waveform bytes come in. Faults are placed by byte offset, as these files have no lines.</summary>
internal sealed class BinaryFile : IDisposable
{
    private readonly FileStream stream;
    private readonly string path;
    private readonly ReadOptions? options;
    private byte[] buffer = new byte[1 << 16];
    private long bufferOffset;
    private int buffered;

    public BinaryFile(string path, ReadOptions? options)
    {
        (this.path, this.options) = (path, options);
        stream = InputStream.Open(path);
        Length = stream.Length;
    }

    public long Length { get; }

    /// <summary>Up to <paramref name="count"/> bytes, fewer at the end of the file. They are valid until the next read.</summary>
    public ReadOnlySpan<byte> Peek(long offset, int count)
    {
        count = (int)Math.Clamp(Length - offset, 0, count);
        if (count == 0)
            return [];
        if (offset < bufferOffset || offset + count > bufferOffset + buffered)
        {
            buffer = count > buffer.Length ? new byte[count] : buffer;
            (bufferOffset, buffered) = (offset, 0);
            while (buffered < count)
            {
                int read = RandomAccess.Read(stream.SafeFileHandle, buffer.AsSpan(buffered), offset + buffered);
                buffered += read > 0 ? read : throw Error("the file became shorter while it was read");
            }
        }

        return buffer.AsSpan((int)(offset - bufferOffset), count);
    }

    /// <exception cref="FormatException">The file ends first.</exception>
    public ReadOnlySpan<byte> Read(long offset, long count)
    {
        Require(offset, count);
        return Peek(offset, (int)count);
    }

    /// <exception cref="FormatException">The file ends first.</exception>
    public void Require(long offset, long count)
    {
        if (count < 0 || count > Array.MaxLength || offset + count > Length)
            throw new FormatException($"it is truncated: it needs {count} bytes, and {Math.Max(0, Length - offset)} remain");
    }

    /// <summary>For the formats that are text after all.</summary>
    public Text.TextFile AsText() => new(path, options);

    public InputException Error(string cause) => new(path, 0, cause);

    /// <summary>Reports a part that is left out. With nobody listening that would be a silent loss, so it is an error.</summary>
    public void Skip(long offset, string item, string cause)
    {
        string message = $"at byte {offset}: {cause}";
        (options?.Notify ?? throw Error(message))(
            new()
            {
                File = path,
                Line = 0,
                Message = message,
                Code = FindingCodes.DamagedWaveformRecord,
                SkippedItem = item,
            }
        );
    }

    public void Assume(FindingCode code, string message) =>
        options?.Notify?.Invoke(
            new()
            {
                File = path,
                Line = 0,
                Message = message,
                Code = code,
            }
        );

    public void Dispose() => stream.Dispose();
}
