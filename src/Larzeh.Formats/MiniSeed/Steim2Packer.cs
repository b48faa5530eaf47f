using System.Buffers.Binary;
using static Larzeh.Formats.MiniSeed.Steim;

namespace Larzeh.Formats.MiniSeed;

/// <summary>Packs integer samples into big-endian frames of Steim 2, which <see cref="Steim"/> describes and decodes.</summary>
internal static class Steim2Packer
{
    /// <summary>Whether all samples are 32-bit integers whose differences fit the 30 bits of a word.</summary>
    public static bool CanHold(double[] samples) =>
        Array.TrueForAll(samples, sample => double.IsInteger(sample) && Math.Abs(sample) <= int.MaxValue)
        && samples.Zip(samples.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First) < 1 << (PackedBits - 1));

    /// <summary>Fills zeroed frames with the samples from <paramref name="first"/> on, and returns how many they took.</summary>
    public static int Pack(double[] samples, int first, Span<byte> frames)
    {
        int next = first;
        for (int word = FirstDataWord; word < frames.Length / sizeof(int) && next < samples.Length; word++)
        {
            int frame = word / FrameWords;
            int place = word % FrameWords;
            if (place == 0)
                continue;

            // Each word takes as many differences as fit in it.
            int count = Math.Min(MostDifferences, samples.Length - next);
            while (!Fit(samples, next, count))
                count--;
            var (code, subcode) = CodesFor(count);
            BinaryPrimitives.WriteInt32BigEndian(frames[(sizeof(int) * word)..], (subcode << PackedBits) | Packed(samples, next, count));
            frames[(FrameBytes * frame) + (place / 4)] |= (byte)(code << (6 - (2 * (place % 4))));
            next += count;
        }

        BinaryPrimitives.WriteInt32BigEndian(frames[FirstSampleAt..], (int)samples[first]);
        BinaryPrimitives.WriteInt32BigEndian(frames[LastSampleAt..], (int)samples[next - 1]);
        return next - first;
    }

    /// <summary>Gives the two bits for the frame's first word, and the two at the top of the word itself, that tell a count.</summary>
    private static (int Code, int Subcode) CodesFor(int count) =>
        count switch
        {
            < 4 => (2, count),
            4 => (1, 0),
            _ => (3, count - 5),
        };

    /// <summary>The width of each difference. Four of them take a byte each, and leave no room for a subcode.</summary>
    private static int BitsEach(int count) => count == 4 ? 8 : PackedBits / count;

    private static int Difference(double[] samples, int i) => i == 0 ? 0 : (int)(samples[i] - samples[i - 1]);

    private static bool Fit(double[] samples, int first, int count)
    {
        for (int i = first; i < first + count; i++)
        {
            if (Difference(samples, i) >> (BitsEach(count) - 1) is not (0 or -1))
                return false;
        }

        return true;
    }

    private static int Packed(double[] samples, int first, int count)
    {
        int bits = BitsEach(count);
        int mask = (1 << bits) - 1;
        int packed = 0;
        for (int i = first; i < first + count; i++)
            packed = (packed << bits) | (Difference(samples, i) & mask);
        return packed;
    }
}
