using System.Buffers.Binary;
using System.Numerics;
using Larzeh.Catalogs;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.MiniSeed;

/// <summary>Reads a record of miniSEED 3: a little-endian header of 40 bytes, the source's name, extra headers, and the data.</summary>
internal static class Record3
{
    private const int HeaderBytes = 40;

    // The offsets of the header's fields.
    private const int NanosecondsAt = 4;
    private const int YearAt = 8;
    private const int DayAt = 10;
    private const int HourAt = 12;
    private const int MinuteAt = 13;
    private const int SecondAt = 14;
    private const int EncodingAt = 15;
    private const int RateOrPeriodAt = 16;
    private const int SampleCountAt = 24;
    private const int ChecksumAt = 28;
    private const int NameLengthAt = 33;
    private const int ExtraLengthAt = 34;
    private const int DataLengthAt = 36;

    private const string FdsnPrefix = "FDSN:";

    public static bool StartsAt(BinaryFile file, long offset)
    {
        ReadOnlySpan<byte> head = file.Peek(offset, HeaderBytes);
        return head.Length == HeaderBytes
            && head is [(byte)'M', (byte)'S', 3, ..]
            && new Fields(head, bigEndian: false).UInt16(DayAt) is >= 1 and <= 366
            && head[HourAt] < 24
            && head[MinuteAt] < 60
            && head[SecondAt] <= 60;
    }

    /// <summary>Reads the headers of the record that starts here, and gives its length in bytes.</summary>
    /// <exception cref="FormatException">It is corrupt or truncated.</exception>
    public static (Block Block, long Length) Read(BinaryFile file, long offset)
    {
        var header = new Fields(file.Peek(offset, HeaderBytes), bigEndian: false);
        Instant start = Instant
            .Of(header.UInt16(YearAt), header.UInt16(DayAt), header[HourAt], header[MinuteAt], header[SecondAt])
            .PlusNanoseconds(header.UInt32(NanosecondsAt));
        int encoding = header[EncodingAt];
        double rateOrPeriod = header.Double(RateOrPeriodAt);
        int count = (int)Math.Min(header.UInt32(SampleCountAt), int.MaxValue);
        int nameBytes = header[NameLengthAt];
        int dataAt = HeaderBytes + nameBytes + header.UInt16(ExtraLengthAt);
        long length = dataAt + header.UInt32(DataLengthAt);
        file.Require(offset, length);

        ChannelId id = IdOf(new Fields(file.Read(offset + HeaderBytes, nameBytes), bigEndian: false).Code(0, nameBytes));
        bool hasSamples = count > 0 && encoding != SeedEncoding.Text;
        double rateHz = rateOrPeriod == 0 && !hasSamples ? 0 : RateHz(rateOrPeriod);
        return (new(offset, id, start, rateHz, count, Decode), length);

        Payload Decode()
        {
            ReadOnlySpan<byte> record = file.Read(offset, length);
            if (Checksum(record) != BinaryPrimitives.ReadUInt32LittleEndian(record[ChecksumAt..]))
                throw new FormatException("it is corrupt: its checksum is wrong");

            // Steim frames are big-endian in this version too.
            return SeedEncoding.Decode(
                record[dataAt..],
                bigEndian: encoding is SeedEncoding.Steim1 or SeedEncoding.Steim2,
                encoding,
                count
            );
        }
    }

    /// <summary>Reads the field that is a rate in Hz where it is positive, and a period in seconds where it is negative.</summary>
    private static double RateHz(double rateOrPeriod) => Block.CheckedRateHz(rateOrPeriod < 0 ? -1 / rateOrPeriod : rateOrPeriod);

    /// <summary>Computes the CRC-32C of a record, with zeros in the place of its checksum.</summary>
    private static uint Checksum(ReadOnlySpan<byte> record)
    {
        uint sum = AddToChecksum(uint.MaxValue, record[..ChecksumAt]);
        sum = BitOperations.Crc32C(sum, 0u);
        sum = AddToChecksum(sum, record[(ChecksumAt + sizeof(uint))..]);
        return ~sum;
    }

    private static uint AddToChecksum(uint sum, ReadOnlySpan<byte> bytes)
    {
        while (bytes.Length >= sizeof(ulong))
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
            bytes = bytes[sizeof(ulong)..];
        }

        foreach (byte last in bytes)
            sum = BitOperations.Crc32C(sum, last);
        return sum;
    }

    /// <summary>Takes SEED's codes from FDSN:NET_STA_LOC_BAND_SOURCE_SUBSOURCE. Any other name stands whole for the station.</summary>
    private static ChannelId IdOf(string name)
    {
        if (!name.StartsWith(FdsnPrefix, StringComparison.Ordinal))
            return new(name);
        if (name[FdsnPrefix.Length..].Split('_') is not [var network, var station, var location, .. { Length: 3 } channelParts])
            return new(name);
        string separator = channelParts.All(code => code.Length == 1) ? "" : "_";
        return new(station, network, location, string.Join(separator, channelParts));
    }
}
