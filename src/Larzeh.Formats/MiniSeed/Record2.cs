using System.Buffers;
using Larzeh.Catalogs;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;
using static Larzeh.Formats.MiniSeed.Record2Layout;

namespace Larzeh.Formats.MiniSeed;

/// <summary>Reads a data record of SEED 2.4: a header of 48 bytes, a chain of blockettes, and the data.</summary>
internal static class Record2
{
    /// <summary>The activity flag that says that the start already includes the time correction.</summary>
    private const int CorrectionApplied = 2;

    /// <summary>A record of under 64 bytes cannot hold its headers, and one of over 16 MB is taken for damage.</summary>
    private const int LeastLengthExponent = 6;
    private const int MostLengthExponent = 24;

    private static readonly SearchValues<byte> SequenceBytes = SearchValues.Create("0123456789 \0"u8);

    /// <summary>Whether a plausible header starts here. The format has no signature.</summary>
    public static bool StartsAt(BinaryFile file, long offset)
    {
        ReadOnlySpan<byte> head = file.Peek(offset, HeaderBytes);
        return head.Length == HeaderBytes
            && "DRQM"u8.Contains(head[QualityAt])
            && head[ReservedAt] is 0 or (byte)' '
            && !head[..QualityAt].ContainsAnyExcept(SequenceBytes)
            && head[HourAt] < 24
            && head[MinuteAt] < 60
            && head[SecondAt] <= 60
            && IsBigEndian(head) is not null;
    }

    /// <summary>Reads the headers of the record that starts here, and gives its length in bytes.</summary>
    /// <exception cref="FormatException">It is corrupt or truncated.</exception>
    public static (Block Block, long Length) Read(BinaryFile file, long offset)
    {
        bool bigEndian = IsBigEndian(file.Peek(offset, HeaderBytes))!.Value;
        var header = new Fields(file.Peek(offset, HeaderBytes), bigEndian);
        var id = new ChannelId(header.Code(StationAt, 5), header.Code(NetworkAt, 2), header.Code(LocationAt, 2), header.Code(ChannelAt, 3));
        Instant headerStart = StartOf(header);
        int count = header.UInt16(SampleCountAt);
        int dataAt = header.UInt16(DataOffsetAt);
        double nominalRateHz = NominalRateHz(header.Int16(RateFactorAt), header.Int16(RateMultiplierAt));

        // This reads the file again, after which the header's bytes are no longer valid.
        Blockettes blockettes = ReadBlockettes(file, offset, header.UInt16(FirstBlocketteAt), bigEndian);
        if (blockettes.Layout is not DataLayout layout)
            throw new FormatException("it has no blockette 1000 to give its length and encoding");
        if (layout.LengthExponent is < LeastLengthExponent or > MostLengthExponent)
            throw new FormatException($"its length of 2^{layout.LengthExponent} bytes is impossible");
        int length = 1 << layout.LengthExponent;
        file.Require(offset, length);
        if (count > 0 && (dataAt < HeaderBytes || dataAt >= length))
            throw new FormatException($"its data would start at byte {dataAt} of {length}");

        Instant start = headerStart.PlusNanoseconds(1000 * blockettes.Microseconds);
        bool hasSamples = count > 0 && layout.Encoding != SeedEncoding.Text;
        double rateHz = hasSamples ? Block.CheckedRateHz(blockettes.RateHz ?? nominalRateHz) : 0;
        return (new(offset, id, start, rateHz, count, Decode), length);

        Payload Decode() =>
            count == 0
                ? new([])
                : SeedEncoding.Decode(file.Read(offset + dataAt, length - dataAt), layout.IsBigEndian, layout.Encoding, count);
    }

    private static Instant StartOf(Fields header)
    {
        long fraction = header.UInt16(FractionAt);
        if ((header[ActivityFlagsAt] & CorrectionApplied) == 0)
            fraction += header.Int32(TimeCorrectionAt);
        return Instant
            .Of(header.UInt16(YearAt), header.UInt16(DayAt), header[HourAt], header[MinuteAt], header[SecondAt])
            .PlusNanoseconds(fraction * NanosecondsPerUnit);
    }

    /// <summary>Follows the chain of blockettes, each of which must lie after the one before.</summary>
    private static Blockettes ReadBlockettes(BinaryFile file, long offset, int first, bool bigEndian)
    {
        Blockettes found = default;
        int earliest = HeaderBytes;
        int at = first;
        while (at != 0)
        {
            if (at < earliest)
                throw new FormatException("its blockettes run backwards");
            var blockette = new Fields(file.Read(offset + at, BlocketteBytes), bigEndian);
            switch (blockette.UInt16(0))
            {
                case RateBlockette:
                    found.RateHz = blockette.Single(ActualRateAt);
                    break;
                case DataOnlyBlockette:
                    found.Layout = new(blockette[EncodingAt], blockette[WordOrderAt] != 0, blockette[LengthExponentAt]);
                    break;
                case ExtensionBlockette:
                    found.Microseconds += (sbyte)blockette[MicrosecondsAt];
                    break;
            }

            earliest = at + BlocketteHeadBytes;
            at = blockette.UInt16(NextBlocketteAt);
        }

        return found;
    }

    /// <summary>Finds the byte order in which the header has a date, since it does not state one; null if it has in neither.</summary>
    private static bool? IsBigEndian(ReadOnlySpan<byte> head)
    {
        if (IsDated(new(head, bigEndian: true)))
            return true;
        return IsDated(new(head, bigEndian: false)) ? false : null;
    }

    private static bool IsDated(Fields header) => header.UInt16(YearAt) is >= 1900 and <= 2100 && header.UInt16(DayAt) is >= 1 and <= 366;

    /// <summary>Multiplies the header's factor and multiplier, of which a negative one divides.</summary>
    private static double NominalRateHz(double factor, double multiplier) =>
        factor == 0 ? 0 : Math.Max(factor, 1) * Math.Max(multiplier, 1) / (Math.Max(-factor, 1) * Math.Max(-multiplier, 1));

    /// <summary>What blockette 1000 says.</summary>
    private readonly record struct DataLayout(byte Encoding, bool IsBigEndian, byte LengthExponent);

    /// <summary>What a record's blockettes add to its header.</summary>
    private record struct Blockettes(DataLayout? Layout, double? RateHz, int Microseconds);
}
