using System.Buffers;
using Larzeh.Catalogs;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.MiniSeed;

/// <summary>A data record of SEED 2.4: a header of 48 bytes, a chain of blockettes, and the data.</summary>
internal static class Record2
{
    private const int HeaderBytes = 48,
        CorrectionApplied = 2;

    private static readonly SearchValues<byte> SequenceBytes = SearchValues.Create("0123456789 \0"u8);

    public static bool StartsAt(BinaryFile file, long offset) =>
        file.Peek(offset, HeaderBytes) is { Length: HeaderBytes } head
        && "DRQM"u8.Contains(head[6])
        && head[7] is 0 or (byte)' '
        && !head[..6].ContainsAnyExcept(SequenceBytes)
        && head[24] < 24
        && head[25] < 60
        && head[26] <= 60
        && IsBigEndian(head) is not null;

    public static (Block Block, long Length) Read(BinaryFile file, long offset)
    {
        bool bigEndian = IsBigEndian(file.Peek(offset, HeaderBytes))!.Value;
        var header = new Fields(file.Peek(offset, HeaderBytes), bigEndian);
        var id = new ChannelId(header.Code(8, 5), header.Code(18, 2), header.Code(13, 2), header.Code(15, 3));
        long tenthsOfMs = header.UInt16(28) + ((header[36] & CorrectionApplied) == 0 ? (long)header.Int32(40) : 0);
        Instant start = Instant
            .Of(header.UInt16(20), header.UInt16(22), header[24], header[25], header[26])
            .PlusNanoseconds(tenthsOfMs * 100_000);
        var (count, dataAt, rateHz) = (header.UInt16(30), header.UInt16(44), NominalRateHz(header.Int16(32), header.Int16(34)));

        (int Encoding, bool BigEndian, int Exponent)? layout = null;
        for (int at = header.UInt16(46), least = HeaderBytes; at != 0; )
        {
            var blockette = new Fields(
                at >= least ? file.Read(offset + at, 8) : throw new FormatException("its blockettes run backwards"),
                bigEndian
            );
            switch (blockette.UInt16(0))
            {
                case 100:
                    rateHz = blockette.Single(4);
                    break;
                case 1000:
                    layout = (blockette[4], blockette[5] != 0, blockette[6]);
                    break;
                case 1001:
                    start = start.PlusNanoseconds(1000 * (sbyte)blockette[5]);
                    break;
            }

            (least, at) = (at + 4, blockette.UInt16(2));
        }

        var (encoding, dataBigEndian, exponent) = layout
            ?? throw new FormatException("it has no blockette 1000 to give its length and encoding");
        int length = exponent is >= 6 and <= 24
            ? 1 << exponent
            : throw new FormatException($"its length of 2^{exponent} bytes is impossible");
        file.Require(offset, length);
        if (count > 0 && (dataAt < HeaderBytes || dataAt >= length))
            throw new FormatException($"its data would start at byte {dataAt} of {length}");
        return (new(offset, id, start, count == 0 || encoding == 0 ? 0 : Block.CheckedRateHz(rateHz), count, Decode), length);

        Payload Decode() =>
            count == 0 ? new([]) : MiniSeedReader.Decode(file.Read(offset + dataAt, length - dataAt), dataBigEndian, encoding, count);
    }

    /// <summary>The header does not state its byte order, so the one that gives a date is taken.</summary>
    private static bool? IsBigEndian(ReadOnlySpan<byte> head) =>
        IsDated(new(head, true)) ? true
        : IsDated(new(head, false)) ? false
        : null;

    private static bool IsDated(Fields header) => header.UInt16(20) is >= 1900 and <= 2100 && header.UInt16(22) is >= 1 and <= 366;

    /// <summary>A negative factor or multiplier divides.</summary>
    private static double NominalRateHz(double factor, double multiplier) =>
        factor == 0 ? 0 : Math.Max(factor, 1) * Math.Max(multiplier, 1) / (Math.Max(-factor, 1) * Math.Max(-multiplier, 1));
}
