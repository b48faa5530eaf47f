using System.Buffers.Binary;
using System.Text;

namespace Larzeh.Formats.Waveforms;

/// <summary>Reads numbers and codes at byte offsets, in one byte order.</summary>
internal readonly ref struct Fields(ReadOnlySpan<byte> bytes, bool bigEndian)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Length => bytes.Length;

    public byte this[int at] => bytes[at];

    public short Int16(int at) =>
        bigEndian ? BinaryPrimitives.ReadInt16BigEndian(bytes[at..]) : BinaryPrimitives.ReadInt16LittleEndian(bytes[at..]);

    public int UInt16(int at) => (ushort)Int16(at);

    public int Int32(int at) =>
        bigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes[at..]) : BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);

    public long UInt32(int at) => (uint)Int32(at);

    public float Single(int at) => BitConverter.Int32BitsToSingle(Int32(at));

    public double Double(int at) =>
        bigEndian ? BinaryPrimitives.ReadDoubleBigEndian(bytes[at..]) : BinaryPrimitives.ReadDoubleLittleEndian(bytes[at..]);

    /// <summary>Reads a code, without the blanks around it and without what follows a zero byte.</summary>
    public string Code(int at, int length)
    {
        ReadOnlySpan<byte> code = bytes.Slice(at, length);
        int end = code.IndexOf((byte)0);
        if (end >= 0)
            code = code[..end];
        return Encoding.Latin1.GetString(code.Trim((byte)' '));
    }

    /// <summary>Reads samples that stand one after another from the first byte.</summary>
    /// <exception cref="FormatException">There are too few bytes, or a sample is not a finite number.</exception>
    public double[] Samples(SampleType type, int count)
    {
        if ((long)count * type.Bytes() > Length)
            throw new FormatException($"its {Length} bytes of data cannot hold {count} samples");
        double[] samples = GC.AllocateUninitializedArray<double>(count);
        for (int i = 0; i < count; i++)
        {
            samples[i] = type switch
            {
                SampleType.Int16 => Int16(2 * i),
                SampleType.Int32 => Int32(4 * i),
                SampleType.Float32 => (double)Single(4 * i),
                _ => Double(8 * i),
            };
            if (!double.IsFinite(samples[i]))
                throw new FormatException($"its sample {i + 1} is not a finite number");
        }

        return samples;
    }
}

/// <summary>The types in which uncompressed samples are stored.</summary>
internal enum SampleType
{
    Int16,
    Int32,
    Float32,
    Float64,
}

internal static class SampleTypes
{
    public static int Bytes(this SampleType type) =>
        type switch
        {
            SampleType.Int16 => 2,
            SampleType.Float64 => 8,
            _ => 4,
        };
}
