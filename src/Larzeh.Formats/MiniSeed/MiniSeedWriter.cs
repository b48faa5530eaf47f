using System.Buffers.Binary;
using System.Text;
using Larzeh.Catalogs;
using Larzeh.Signals;
using static Larzeh.Formats.MiniSeed.Record2Layout;

namespace Larzeh.Formats.MiniSeed;

/// <summary>
/// Writes miniSEED 2 without loss of samples: Steim 2 where it can hold them, else doubles. Times are kept to the microsecond.
/// </summary>
internal static class MiniSeedWriter
{
    private const int LengthExponent = 12;
    private const int RecordBytes = 1 << LengthExponent;

    /// <summary>The station, location, channel and network codes fill this many bytes of the header.</summary>
    private const int CodeBytes = 12;

    // Blockettes 1000 and 1001 follow the header, and the data follow them.
    private const int DataOnlyAt = HeaderBytes;
    private const int ExtensionAt = DataOnlyAt + BlocketteBytes;
    private const int DataAt = ExtensionAt + BlocketteBytes;

    /// <exception cref="ArgumentException">The format cannot hold the trace's codes or its rate.</exception>
    public static void Write(Stream stream, StoredTrace trace)
    {
        ChannelId id = trace.Id;
        string codes = $"{id.Station, -5}{id.Location, -2}{id.Channel, -3}{id.Network, -2}";
        if (codes.Length != CodeBytes || !Ascii.IsValid(codes) || trace.RateHz is not (>= 1.0 / short.MaxValue and <= short.MaxValue))
            throw new ArgumentException($"miniSEED 2 cannot hold the codes or the rate of {id}.");

        double[] samples = trace.Samples;
        bool isSteim = Steim2Packer.CanHold(samples);
        var (numerator, denominator) = NearestFraction(trace.RateHz);
        byte[] record = new byte[RecordBytes];
        int done = 0;
        for (int number = 1; done < samples.Length; number++)
        {
            Array.Clear(record);
            Span<byte> data = record.AsSpan(DataAt);
            int count = isSteim ? Steim2Packer.Pack(samples, done, data) : PackDoubles(samples.AsSpan(done), data);

            Encoding.ASCII.GetBytes(FormattableString.Invariant($"{number % 1_000_000:000000}D {codes}"), record);
            PutStart(record, trace.Start.PlusSeconds(done / trace.RateHz));
            PutInt16(record, SampleCountAt, count);
            PutInt16(record, RateFactorAt, numerator);
            PutInt16(record, RateMultiplierAt, denominator == 1 ? 1 : -denominator);
            PutBlockettes(record, isSteim ? SeedEncoding.Steim2 : SeedEncoding.Float64);
            stream.Write(record);
            done += count;
        }
    }

    /// <summary>
    /// Puts the nearest tenth of a millisecond in the header, and the remaining −50 to 49 microseconds in blockette 1001.
    /// </summary>
    private static void PutStart(byte[] record, Instant start)
    {
        // Half a unit of the header and half a microsecond are added, so that both divisions round.
        var (second, nanoseconds) = start.PlusNanoseconds((NanosecondsPerUnit / 2) + 500).Split();
        PutInt16(record, YearAt, second.Year);
        PutInt16(record, DayAt, second.DayOfYear);
        record[HourAt] = (byte)second.Hour;
        record[MinuteAt] = (byte)second.Minute;
        record[SecondAt] = (byte)second.Second;
        PutInt16(record, FractionAt, nanoseconds / NanosecondsPerUnit);
        record[ExtensionAt + MicrosecondsAt] = (byte)((nanoseconds / 1000 % 100) - 50);
    }

    private static void PutBlockettes(byte[] record, int encoding)
    {
        const byte BigEndian = 1;
        record[BlocketteCountAt] = 2;
        PutInt16(record, DataOffsetAt, DataAt);
        PutInt16(record, FirstBlocketteAt, DataOnlyAt);

        PutInt16(record, DataOnlyAt, DataOnlyBlockette);
        PutInt16(record, DataOnlyAt + NextBlocketteAt, ExtensionAt);
        record[DataOnlyAt + EncodingAt] = (byte)encoding;
        record[DataOnlyAt + WordOrderAt] = BigEndian;
        record[DataOnlyAt + LengthExponentAt] = LengthExponent;

        PutInt16(record, ExtensionAt, ExtensionBlockette);
    }

    private static void PutInt16(byte[] record, int at, int value) => BinaryPrimitives.WriteInt16BigEndian(record.AsSpan(at), (short)value);

    /// <summary>Finds the ratio of two 16-bit numbers that is nearest to a rate.</summary>
    private static (int Numerator, int Denominator) NearestFraction(double rateHz) =>
        Enumerable
            .Range(1, short.MaxValue)
            .Select(denominator => (Numerator: (int)Math.Round(rateHz * denominator), Denominator: denominator))
            .TakeWhile(ratio => ratio.Numerator <= short.MaxValue)
            .MinBy(ratio => Math.Abs(((double)ratio.Numerator / ratio.Denominator) - rateHz));

    private static int PackDoubles(ReadOnlySpan<double> samples, Span<byte> data)
    {
        int count = Math.Min(samples.Length, data.Length / sizeof(double));
        for (int i = 0; i < count; i++)
            BinaryPrimitives.WriteDoubleBigEndian(data[(sizeof(double) * i)..], samples[i]);
        return count;
    }
}
