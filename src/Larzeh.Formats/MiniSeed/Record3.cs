using System.Buffers.Binary;
using System.Numerics;
using Larzeh.Catalogs;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.MiniSeed;

/// <summary>A record of miniSEED 3: a little-endian header of 40 bytes, the source's name, extra headers, and the data.</summary>
internal static class Record3
{
    private const int HeaderBytes = 40,
        ChecksumAt = 28;

    public static bool StartsAt(BinaryFile file, long offset) =>
        file.Peek(offset, HeaderBytes) is [(byte)'M', (byte)'S', 3, ..] and { Length: HeaderBytes } head
        && new Fields(head, false).UInt16(10) is >= 1 and <= 366
        && head[12] < 24
        && head[13] < 60
        && head[14] <= 60;

    public static (Block Block, long Length) Read(BinaryFile file, long offset)
    {
        var header = new Fields(file.Peek(offset, HeaderBytes), false);
        Instant start = Instant
            .Of(header.UInt16(8), header.UInt16(10), header[12], header[13], header[14])
            .PlusNanoseconds(header.UInt32(4));
        var (encoding, rateOrPeriod, nameBytes) = (header[15], header.Double(16), header[33]);
        int count = (int)Math.Min(header.UInt32(24), int.MaxValue),
            dataAt = HeaderBytes + nameBytes + header.UInt16(34);
        long length = dataAt + header.UInt32(36);
        file.Require(offset, length);
        ChannelId id = IdOf(new Fields(file.Read(offset + HeaderBytes, nameBytes), false).Code(0, nameBytes));
        double rateHz =
            rateOrPeriod == 0 && (count == 0 || encoding == 0)
                ? 0
                : Block.CheckedRateHz(rateOrPeriod < 0 ? -1 / rateOrPeriod : rateOrPeriod);
        return (new(offset, id, start, rateHz, count, Decode), length);

        // Steim frames are big-endian in this version too.
        Payload Decode()
        {
            ReadOnlySpan<byte> record = file.Read(offset, length);
            return Checksum(record) == BinaryPrimitives.ReadUInt32LittleEndian(record[ChecksumAt..])
                ? MiniSeedReader.Decode(record[dataAt..], bigEndian: encoding is 10 or 11, encoding, count)
                : throw new FormatException("it is corrupt: its checksum is wrong");
        }
    }

    /// <summary>CRC-32C of the record, with zeros in the place of the checksum.</summary>
    private static uint Checksum(ReadOnlySpan<byte> record)
    {
        return ~Add(BitOperations.Crc32C(Add(uint.MaxValue, record[..ChecksumAt]), 0u), record[(ChecksumAt + 4)..]);

        static uint Add(uint sum, ReadOnlySpan<byte> bytes)
        {
            for (; bytes.Length >= 8; bytes = bytes[8..])
                sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
            foreach (byte last in bytes)
                sum = BitOperations.Crc32C(sum, last);
            return sum;
        }
    }

    /// <summary>FDSN:NET_STA_LOC_B_S_S gives SEED's codes. Any other name stands whole for the station.</summary>
    private static ChannelId IdOf(string name) =>
        name.StartsWith("FDSN:", StringComparison.Ordinal)
        && name[5..].Split('_') is [var network, var station, var location, _, _, _] parts
            ? new(station, network, location, string.Join(parts[3..].All(code => code.Length == 1) ? "" : "_", parts[3..]))
            : new(name);
}
