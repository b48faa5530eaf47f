using System.Runtime.CompilerServices;
using Larzeh.Formats.Waveforms;

namespace Larzeh.Formats.MiniSeed;

/// <summary>
/// Steim compression: frames of sixteen words, whose first holds two bits on how each of the others packs differences. The first
/// frame also states the first and the last sample.
/// </summary>
internal static class Steim
{
    private const int FrameBytes = 64;

    /// <exception cref="FormatException">The frames are too few or invalid, or do not end at the sample that they state.</exception>
    [MethodImpl(Numerics.Lanes.Kernel)]
    public static double[] Decode(Fields data, int level, int count)
    {
        if (count > (long)(data.Length / FrameBytes) * 15 * 7)
            throw new FormatException($"its {data.Length} bytes of data cannot hold {count} samples");
        double[] samples = GC.AllocateUninitializedArray<double>(count);
        Span<int> differences = stackalloc int[7];
        int done = 0,
            value = data.Int32(4);
        for (int frame = 0; frame + FrameBytes <= data.Length && done < count; frame += FrameBytes)
        {
            int codes = data.Int32(frame);
            for (int word = frame == 0 ? 3 : 1; word < 16 && done < count; word++)
            {
                int found = Unpack(data, frame + (4 * word), (codes >> (30 - (2 * word))) & 3, level, differences);

                // The first difference leads here from the record before.
                for (int i = 0; i < found && done < count; i++, done++)
                    samples[done] = value = done == 0 ? value : value + differences[i];
            }
        }

        return done < count ? throw new FormatException($"it holds {done} of its {count} samples")
            : value != data.Int32(8) ? throw new FormatException($"it is corrupt: its samples end at {value}, not at {data.Int32(8)}")
            : samples;
    }

    /// <summary>Differences of 8 and 16 bits stand in the order of the file, whatever its byte order.</summary>
    [MethodImpl(Numerics.Lanes.Inline)]
    private static int Unpack(Fields data, int at, int code, int level, Span<int> differences)
    {
        if (code == 0)
            return 0;
        if (code == 1)
        {
            for (int i = 0; i < 4; i++)
                differences[i] = (sbyte)data[at + i];
            return 4;
        }

        if (level == 1)
        {
            (differences[0], differences[1]) = code == 2 ? (data.Int16(at), data.Int16(at + 2)) : (data.Int32(at), 0);
            return code == 2 ? 2 : 1;
        }

        int word = data.Int32(at),
            kind = word >>> 30,
            count = code == 2 ? kind : 5 + kind;
        if (count is 0 or 8)
            throw new FormatException("it is corrupt: a word has a packing that Steim 2 lacks");
        int bits = 30 / count;
        for (int i = 0; i < count; i++)
            differences[i] = (word << (32 - (bits * (count - i)))) >> (32 - bits);
        return count;
    }
}
