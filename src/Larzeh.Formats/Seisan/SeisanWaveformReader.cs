using System.Text;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.Seisan;

/// <summary>SEISAN's own waveform files: Fortran records of header lines, then a header and the samples for each channel.</summary>
internal static class SeisanWaveformReader
{
    private const int LineBytes = 80,
        ChannelHeaderBytes = 1040;

    public static WaveformFormat Format { get; } = new("seisan-waveform", file => FortranRecords.Of(file, LineBytes) is not null, Scan);

    private static List<Block> Scan(BinaryFile file)
    {
        FortranRecords records = FortranRecords.Of(file, LineBytes)!;
        var blocks = new List<Block>();
        long offset = records.FirstOffset;
        try
        {
            int channels = Numbers.ParseInteger(
                Encoding.Latin1.GetString(records.Read(offset, LineBytes), 30, 3).Trim(),
                "number of channels"
            );
            if (channels < 0)
                throw new FormatException($"the file claims {channels} channels");
            offset += Math.Max(12, 2 + ((channels + 2) / 3)) * records.StoredBytes(LineBytes);
            while (blocks.Count < channels)
                blocks.Add(ReadChannel(file, records, ref offset));
        }
        catch (FormatException fault)
        {
            file.Skip(offset, "trace", $"channel {blocks.Count + 1} and any after it: {fault.Message}");
        }

        return blocks;
    }

    private static Block ReadChannel(BinaryFile file, FortranRecords records, ref long offset)
    {
        string header = Encoding.Latin1.GetString(records.Read(offset, ChannelHeaderBytes)).Replace('\0', ' ');
        var id = new ChannelId(
            Columns(1, 5),
            $"{header[16]}{header[19]}".Trim(),
            $"{header[7]}{header[12]}".Trim(),
            $"{header[5..7]}{header[8]}".Trim()
        );
        DateTime date = Times.Date(1900 + Whole(10, 12, "year"), Whole(18, 19, "month"), Whole(21, 22, "day"));
        Instant start = Instant
            .Of(date.Year, date.DayOfYear, Whole(24, 25, "hour"), Whole(27, 28, "minute"), 0)
            .PlusSeconds(Numbers.Parse(Columns(30, 35), "second"));
        if (header[28] == 'E')
            file.Assume(FindingCodes.AssumedWaveformTime, $"the time of {id} is marked as uncertain, and is taken as it is");

        // Values too small for integers are stored with a factor.
        double gain = header[75] == 'G' ? Numbers.Parse(Columns(148, 159), "gain factor") : 1;
        SampleType type = header[76] == '4' ? SampleType.Int32 : SampleType.Int16;
        int count = Whole(44, 50, "number of samples"),
            bytes = count * type.Bytes();
        long dataOffset = offset + records.StoredBytes(ChannelHeaderBytes);
        file.Require(dataOffset, count < 0 ? -1 : records.StoredBytes(bytes));
        var block = new Block(offset, id, start, Block.CheckedRateHz(Numbers.Parse(Columns(37, 43), "sampling rate")), count, () =>
            new(
                Array.ConvertAll(new Fields(records.Read(dataOffset, bytes), records.BigEndian).Samples(type, count), sample =>
                    gain * sample
                )
            )
        );
        offset = dataOffset + records.StoredBytes(bytes);
        return block;

        string Columns(int first, int last) => header[(first - 1)..last].Trim();

        int Whole(int first, int last, string what) => Numbers.ParseInteger(Columns(first, last), what);
    }
}
