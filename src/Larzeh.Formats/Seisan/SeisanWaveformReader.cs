using System.Text;
using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Formats.Seisan;

/// <summary>Reads SEISAN's waveform files: Fortran records of header lines, then a header and the samples for each channel.</summary>
internal static class SeisanWaveformReader
{
    private const int LineBytes = 80;
    private const int ChannelHeaderBytes = 1040;

    /// <summary>The file's header has two lines and then one for every three channels, but never fewer than this.</summary>
    private const int LeastHeaderLines = 12;

    public static WaveformFormat Format { get; } = new("seisan-waveform", file => FortranRecords.Of(file, LineBytes) is not null, Scan);

    private static List<Block> Scan(BinaryFile file)
    {
        FortranRecords records = FortranRecords.Of(file, LineBytes)!;
        var blocks = new List<Block>();
        long offset = records.FirstOffset;
        try
        {
            string firstLine = Encoding.Latin1.GetString(records.Read(offset, LineBytes));
            int channels = Integer(firstLine, 31, 33, "number of channels");
            if (channels < 0)
                throw new FormatException($"the file claims {channels} channels");
            int headerLines = Math.Max(LeastHeaderLines, 2 + ((channels + 2) / 3));
            offset += headerLines * records.StoredBytes(LineBytes);
            while (blocks.Count < channels)
            {
                var (block, end) = ReadChannel(file, records, offset);
                blocks.Add(block);
                offset = end;
            }
        }
        catch (FormatException fault)
        {
            file.Skip(offset, "trace", $"channel {blocks.Count + 1} and any after it: {fault.Message}");
        }

        return blocks;
    }

    /// <summary>Reads a channel's header, and gives the offset at which its samples end.</summary>
    private static (Block Block, long End) ReadChannel(BinaryFile file, FortranRecords records, long offset)
    {
        string header = Encoding.Latin1.GetString(records.Read(offset, ChannelHeaderBytes)).Replace('\0', ' ');
        ChannelId id = IdOf(header);
        Instant start = StartOf(header);
        if (Column(header, 29) == 'E')
            file.Assume(FindingCodes.AssumedWaveformTime, $"the time of {id} is marked as uncertain, and is taken as it is");

        // Values too small for integers are stored with a factor.
        double gain = Column(header, 76) == 'G' ? Numbers.Parse(Columns(header, 148, 159), "gain factor") : 1;
        SampleType type = Column(header, 77) == '4' ? SampleType.Int32 : SampleType.Int16;
        int count = Integer(header, 44, 50, "number of samples");
        int bytes = count * type.Bytes();
        long dataOffset = offset + records.StoredBytes(ChannelHeaderBytes);
        file.Require(dataOffset, count < 0 ? -1 : records.StoredBytes(bytes));
        double rateHz = Block.CheckedRateHz(Numbers.Parse(Columns(header, 37, 43), "sampling rate"));
        return (new(offset, id, start, rateHz, count, Decode), dataOffset + records.StoredBytes(bytes));

        Payload Decode()
        {
            double[] stored = new Fields(records.Read(dataOffset, bytes), records.BigEndian).Samples(type, count);
            return new(Array.ConvertAll(stored, sample => gain * sample));
        }
    }

    /// <summary>Gathers SEED's codes, whose letters SEISAN scatters over the columns that its older header left free.</summary>
    private static ChannelId IdOf(string header)
    {
        return new(Columns(header, 1, 5), Letters(17, 20), Letters(8, 13), Letters(6, 7, 9));

        string Letters(params int[] columns) => string.Concat(columns.Select(column => Column(header, column))).Trim();
    }

    private static Instant StartOf(string header)
    {
        DateTime date = Times.Date(
            1900 + Integer(header, 10, 12, "year"),
            Integer(header, 18, 19, "month"),
            Integer(header, 21, 22, "day")
        );
        return Instant
            .Of(date.Year, date.DayOfYear, Integer(header, 24, 25, "hour"), Integer(header, 27, 28, "minute"), 0)
            .PlusSeconds(Numbers.Parse(Columns(header, 30, 35), "second"));
    }

    /// <summary>Reads one column. Columns count from 1, as in the description of the format.</summary>
    private static char Column(string header, int column) => header[column - 1];

    private static string Columns(string header, int first, int last) => header[(first - 1)..last].Trim();

    private static int Integer(string header, int first, int last, string what) => Numbers.ParseInteger(Columns(header, first, last), what);
}
