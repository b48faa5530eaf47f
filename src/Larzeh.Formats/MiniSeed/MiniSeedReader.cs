using System.Text;
using Larzeh.Formats.Waveforms;

namespace Larzeh.Formats.MiniSeed;

/// <summary>Walks the records of a miniSEED file or a full SEED volume, and finds its way again after damage.</summary>
internal static class MiniSeedReader
{
    /// <summary>A damaged start is searched this far for a record.</summary>
    private const int SearchedBytes = 8192;

    public static WaveformFormat Version2 { get; } =
        new("miniseed2", file => IsVolume(file) || Record2.StartsAt(file, NextRecord(file, 0, SearchedBytes)), Scan);

    public static WaveformFormat Version3 { get; } =
        new("miniseed3", file => Record3.StartsAt(file, NextRecord(file, 0, SearchedBytes)), Scan);

    /// <summary>Decodes data by the encoding numbers that both versions share.</summary>
    public static Payload Decode(ReadOnlySpan<byte> bytes, bool bigEndian, int encoding, int count)
    {
        var data = new Fields(bytes, bigEndian);
        return count == 0
            ? new([])
            : encoding switch
            {
                0 => new([], Encoding.UTF8.GetString(bytes[..Math.Min(count, bytes.Length)])),
                1 => new(data.Samples(SampleType.Int16, count)),
                3 => new(data.Samples(SampleType.Int32, count)),
                4 => new(data.Samples(SampleType.Float32, count)),
                5 => new(data.Samples(SampleType.Float64, count)),
                10 or 11 => new(Steim.Decode(data, encoding - 9, count)),
                _ => throw new FormatException($"its encoding {encoding} is not read; convert it to Steim, integers or floats"),
            };
    }

    private static List<Block> Scan(BinaryFile file)
    {
        var blocks = new List<Block>();
        for (long offset = IsVolume(file) ? NextRecord(file, 0, file.Length) : 0; offset < file.Length; )
        {
            long next;
            if (!StartsAt(file, offset))
            {
                next = NextRecord(file, offset, file.Length);
                if (!IsPadding(file, offset, next))
                    file.Skip(offset, "record", $"{next - offset} bytes are no miniSEED record");
            }
            else if (Read(file, offset, out next) is Block block)
            {
                blocks.Add(block);
            }

            offset = next;
        }

        return blocks;
    }

    private static Block? Read(BinaryFile file, long offset, out long next)
    {
        try
        {
            var (block, length) = Record3.StartsAt(file, offset) ? Record3.Read(file, offset) : Record2.Read(file, offset);
            next = offset + length;

            // Where a record was cut short and more were appended, the next header lies within it.
            if (!StartsAt(file, next) && next != file.Length && NextRecord(file, offset + 1, next) is var within && within < next)
                throw new FormatException($"it is truncated: another record starts after {within - offset} of its {length} bytes");
            return block;
        }
        catch (FormatException fault)
        {
            file.Skip(offset, "record", fault.Message);
            next = NextRecord(file, offset + 1, file.Length);
            return null;
        }
    }

    private static bool StartsAt(BinaryFile file, long offset) => Record2.StartsAt(file, offset) || Record3.StartsAt(file, offset);

    /// <summary>The limit if there is none before it.</summary>
    private static long NextRecord(BinaryFile file, long offset, long limit)
    {
        while (offset < limit && !StartsAt(file, offset))
            offset++;
        return offset;
    }

    private static bool IsVolume(BinaryFile file) =>
        file.Peek(0, 11) is { Length: 11 } head && head[..6].SequenceEqual("000001"u8) && head[6..10].IndexOf("V 0"u8) == 0;

    /// <summary>Recorders fill files with zeros, or with numbered blank records.</summary>
    private static bool IsPadding(BinaryFile file, long offset, long end)
    {
        for (; offset < end; offset += 128)
        {
            ReadOnlySpan<byte> bytes = file.Peek(offset, (int)Math.Min(128, end - offset));
            if (bytes.Length < 8 || bytes[6..].ContainsAnyExcept((byte)0, (byte)' '))
                return false;
        }

        return true;
    }
}
