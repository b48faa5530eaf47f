using System.Runtime.CompilerServices;
using Larzeh.Formats.Waveforms;

namespace Larzeh.Formats.MiniSeed;

/// <summary>
/// Steim compression: frames of sixteen words, whose first holds two bits on how each of the others packs differences. The first
/// frame also states the first and the last sample.
/// </summary>
internal static class Steim
{
    public const int FrameWords = 16;
    public const int FrameBytes = FrameWords * sizeof(int);

    // The first frame states the first and the last sample in the two words before its data.
    public const int FirstSampleAt = 4;
    public const int LastSampleAt = 8;
    public const int FirstDataWord = 3;

    // A word of Steim 2 has 30 bits for up to seven differences, and two that tell their number.
    public const int PackedBits = 30;
    public const int MostDifferences = 7;

    /// <exception cref="FormatException">The frames are too few or invalid, or do not end at the sample that they state.</exception>
    [MethodImpl(Numerics.Lanes.Kernel)]
    public static double[] Decode(Fields data, int level, int count)
    {
        if (count > (long)(data.Length / FrameBytes) * (FrameWords - 1) * MostDifferences)
            throw new FormatException($"its {data.Length} bytes of data cannot hold {count} samples");
        double[] samples = GC.AllocateUninitializedArray<double>(count);
        Span<int> differences = stackalloc int[MostDifferences];
        int done = 0;
        int value = data.Int32(FirstSampleAt);
        for (int frame = 0; frame + FrameBytes <= data.Length && done < count; frame += FrameBytes)
        {
            int codes = data.Int32(frame);
            for (int word = frame == 0 ? FirstDataWord : 1; word < FrameWords && done < count; word++)
            {
                int found = Unpack(data, frame + (4 * word), (codes >> (30 - (2 * word))) & 3, level, differences);

                // The first difference leads here from the record before.
                for (int i = 0; i < found && done < count; i++, done++)
                {
                    if (done > 0)
                        value += differences[i];
                    samples[done] = value;
                }
            }
        }

        if (done < count)
            throw new FormatException($"it holds {done} of its {count} samples");
        if (value != data.Int32(LastSampleAt))
            throw new FormatException($"it is corrupt: its samples end at {value}, not at {data.Int32(LastSampleAt)}");
        return samples;
    }

    /// <summary>Unpacks one word, and returns its number of differences. Those of 8 and 16 bits stand in the order of the file.</summary>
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

        if (level == 1 && code == 2)
        {
            differences[0] = data.Int16(at);
            differences[1] = data.Int16(at + 2);
            return 2;
        }

        if (level == 1)
        {
            differences[0] = data.Int32(at);
            return 1;
        }

        int word = data.Int32(at);
        int subcode = word >>> PackedBits;
        int count = code == 2 ? subcode : 5 + subcode;
        if (count is 0 or 8)
            throw new FormatException("it is corrupt: a word has a packing that Steim 2 lacks");
        int bits = PackedBits / count;
        for (int i = 0; i < count; i++)
            differences[i] = (word << (32 - (bits * (count - i)))) >> (32 - bits);
        return count;
    }
}
