using System.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.Gcf;

/// <summary>Güralp's blocks of 1,024 bytes: a header, the first sample, differences of one width, and the last sample.</summary>
internal static class GcfReader
{
    private const int BlockBytes = 1024,
        HeaderBytes = 16;

    private static readonly Instant Epoch = Instant.Of(new DateTime(1989, 11, 17, 0, 0, 0, DateTimeKind.Utc));

    /// <summary>The format has no signature, so one of the first blocks must decode to the last sample that it states.</summary>
    public static WaveformFormat Format { get; } =
        new("gcf", file => Enumerable.Range(0, 16).Any(i => HoldsSamples(file, i * BlockBytes)), Scan);

    private static bool HoldsSamples(BinaryFile file, long offset)
    {
        if (file.Peek(offset, HeaderBytes) is not { Length: HeaderBytes } head || head[13] == 0 || (head[14] & 7) is not (1 or 2 or 4))
            return false;
        try
        {
            return Read(file, offset).Decode().Samples.Length > 0;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    private static List<Block> Scan(BinaryFile file)
    {
        var blocks = new List<Block>();
        for (long offset = 0; offset < file.Length; offset += BlockBytes)
        {
            try
            {
                blocks.Add(Read(file, offset));
            }
            catch (FormatException fault)
            {
                file.Skip(offset, "record", fault.Message);
            }
        }

        return blocks;
    }

    private static Block Read(BinaryFile file, long offset)
    {
        var header = new Fields(file.Read(offset, HeaderBytes), bigEndian: true);
        string stream = Base36(header.UInt32(4));
        var (day, second, words, perWord) = (header.UInt32(8) >> 17, header.UInt32(8) & 0x1FFFF, header[15], header[14] & 7);
        if (second > 86_401 || stream.Length > 6)
            throw new FormatException("its header is corrupt");
        Instant start = Epoch.PlusSeconds((86_400 * day) + second);
        stream = stream.PadLeft(6, '0');
        if (header[13] == 0)
            return new(offset, new(stream[..4], channel: "LOG"), start, 0, 0, Log);
        if (perWord is not (1 or 2 or 4) || words > 250)
            throw new FormatException("its header is corrupt");

        // Above 250 Hz a block may start within a second; the fifth bit of that fraction stands below the other four.
        var (rateHz, parts) = Rate(header[13]);
        start = parts == 1 ? start : start.PlusSeconds((double)((header[14] >> 4) + ((header[14] & 8) << 1)) / parts);
        return new(offset, new(stream[..4], channel: $"HH{stream[4]}"), start, rateHz, words * perWord, Decode);

        Payload Log() => new([], Encoding.Latin1.GetString(file.Read(offset + HeaderBytes, 4 * words)));

        Payload Decode()
        {
            var data = new Fields(file.Read(offset + HeaderBytes, 4 * (words + 2)), bigEndian: true);
            double[] samples = new double[words * perWord];
            int value = data.Int32(0),
                last = data.Int32(4 * (words + 1));
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = value +=
                    perWord == 4 ? (sbyte)data[4 + i]
                    : perWord == 2 ? data.Int16(4 + (2 * i))
                    : data.Int32(4 + (4 * i));
            }

            return value == last ? new(samples) : throw new FormatException($"it is corrupt: its samples end at {value}, not at {last}");
        }
    }

    /// <summary>Some codes stand for rates that a byte cannot hold, each with the parts into which it divides a second.</summary>
    private static (double RateHz, int Parts) Rate(int code) =>
        code switch
        {
            157 => (0.1, 1),
            161 => (0.125, 1),
            162 => (0.2, 1),
            164 => (0.25, 1),
            167 => (0.5, 1),
            171 => (400, 8),
            174 => (500, 2),
            175 => (800, 16),
            176 => (1000, 4),
            179 => (2000, 8),
            181 => (4000, 16),
            182 => (625, 5),
            191 => (1250, 5),
            193 => (2500, 10),
            194 => (5000, 20),
            <= 250 => (code, 1),
            _ => throw new FormatException($"its rate code {code} is unknown"),
        };

    private static string Base36(long number) =>
        number == 0 ? "" : Base36(number / 36) + "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[(int)(number % 36)];
}
