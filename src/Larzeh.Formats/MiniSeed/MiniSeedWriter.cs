using System.Buffers.Binary;
using System.Text;
using Larzeh.Signals;

namespace Larzeh.Formats.MiniSeed;

/// <summary>
/// Writes miniSEED 2 without loss of samples: Steim 2 where it can hold them, else doubles. Times are kept to the microsecond.
/// </summary>
internal static class MiniSeedWriter
{
    private const int RecordBytes = 4096,
        DataAt = 64,
        Steim2 = 11,
        Float64 = 5;

    /// <exception cref="ArgumentException">The format cannot hold the trace's codes or its rate.</exception>
    public static void Write(Stream stream, StoredTrace trace)
    {
        var id = trace.Id;
        string codes = $"{id.Station, -5}{id.Location, -2}{id.Channel, -3}{id.Network, -2}";
        if (codes.Length != 12 || !Ascii.IsValid(codes) || !(trace.RateHz is >= 1.0 / short.MaxValue and <= short.MaxValue))
            throw new ArgumentException($"miniSEED 2 cannot hold the codes or the rate of {id}.");
        double[] samples = trace.Samples;
        bool packs =
            Array.TrueForAll(samples, sample => double.IsInteger(sample) && Math.Abs(sample) <= int.MaxValue)
            && samples.Zip(samples.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First) < 1 << 29);
        var (above, below) = Fraction(trace.RateHz);
        byte[] record = new byte[RecordBytes];
        for (int done = 0, number = 1, count; done < samples.Length; done += count, number++)
        {
            Array.Clear(record);
            count = packs ? PackSteim2(samples, done, record.AsSpan(DataAt)) : PackDoubles(samples.AsSpan(done), record.AsSpan(DataAt));
            Encoding.ASCII.GetBytes(FormattableString.Invariant($"{number % 1_000_000:000000}D {codes}"), record);

            // The header counts in tenths of a millisecond, and blockette 1001 adds from -50 to 49 microseconds.
            var (second, nanoseconds) = trace.Start.PlusSeconds(done / trace.RateHz).PlusNanoseconds(50_500).Split();
            (record[24], record[25], record[26], record[39]) = ((byte)second.Hour, (byte)second.Minute, (byte)second.Second, 2);
            (record[52], record[53], record[54], record[61]) = (
                packs ? (byte)Steim2 : (byte)Float64,
                1,
                12,
                (byte)((nanoseconds / 1000 % 100) - 50)
            );
            (int At, int Value)[] fields =
            [
                (20, second.Year),
                (22, second.DayOfYear),
                (28, nanoseconds / 100_000),
                (30, count),
                (32, above),
                (34, below == 1 ? 1 : -below),
                (44, DataAt),
                (46, 48),
                (48, 1000),
                (50, 56),
                (56, 1001),
            ];
            foreach (var (at, value) in fields)
                BinaryPrimitives.WriteInt16BigEndian(record.AsSpan(at), (short)value);
            stream.Write(record);
        }
    }

    /// <summary>The nearest ratio of two 16-bit numbers.</summary>
    private static (int Above, int Below) Fraction(double rateHz) =>
        Enumerable
            .Range(1, short.MaxValue)
            .Select(below => (Above: (int)Math.Round(rateHz * below), Below: below))
            .TakeWhile(ratio => ratio.Above <= short.MaxValue)
            .MinBy(ratio => Math.Abs(((double)ratio.Above / ratio.Below) - rateHz));

    private static int PackDoubles(ReadOnlySpan<double> samples, Span<byte> data)
    {
        int count = Math.Min(samples.Length, data.Length / 8);
        for (int i = 0; i < count; i++)
            BinaryPrimitives.WriteDoubleBigEndian(data[(8 * i)..], samples[i]);
        return count;
    }

    /// <summary>Each word takes as many differences as fit in it.</summary>
    private static int PackSteim2(double[] samples, int first, Span<byte> data)
    {
        int next = first;
        for (int word = 3; word < data.Length / 4 && next < samples.Length; word += word % 16 == 15 ? 2 : 1)
        {
            int count = Math.Min(7, samples.Length - next);
            while (!Fit(count))
                count--;
            int packed = count == 4 ? 0 : (count < 4 ? count : count - 5) << 30,
                bits = Bits(count);
            for (int i = 0; i < count; i++)
                packed |= (Difference(next + i) & ((1 << bits) - 1)) << (bits * (count - 1 - i));
            BinaryPrimitives.WriteInt32BigEndian(data[(4 * word)..], packed);
            data[(64 * (word / 16)) + (word % 16 / 4)] |= (byte)(
                (
                    count == 4 ? 1
                    : count < 4 ? 2
                    : 3
                ) << (6 - (2 * (word % 4)))
            );
            next += count;
        }

        BinaryPrimitives.WriteInt32BigEndian(data[4..], (int)samples[first]);
        BinaryPrimitives.WriteInt32BigEndian(data[8..], (int)samples[next - 1]);
        return next - first;

        static int Bits(int count) => count == 4 ? 8 : 30 / count;

        int Difference(int i) => i == 0 ? 0 : (int)(samples[i] - samples[i - 1]);

        bool Fit(int count)
        {
            for (int i = next; i < next + count; i++)
            {
                if (Difference(i) >> (Bits(count) - 1) is not (0 or -1))
                    return false;
            }

            return true;
        }
    }
}
