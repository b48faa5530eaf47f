using System.Buffers.Binary;
using System.Text.Json.Nodes;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Tests.Formats;

/// <summary>Synthetic records of ten samples at 10 Hz, in which a sample's value is its time in tenths of a second.</summary>
public class MiniSeedTests : CommandTest
{
    private static readonly Instant Midnight = Instant.Of(2021, 60, 0, 0, 0);

    [Theory]
    [InlineData("0 1 2", "0-29")]
    [InlineData("2 0 1", "0-29")]
    [InlineData("0 1 3", "0-19 30-39")]
    [InlineData("0 1 1 2", "0-29 10-19")]
    public void Records_join_in_time_and_a_gap_or_an_overlap_starts_a_trace(string seconds, string traces) =>
        Assert.Equal(traces, Read([.. seconds.Split(' ').SelectMany(second => Second(int.Parse(second, null)))]));

    [Fact]
    public void A_window_is_cut_to_the_sample_and_nothing_outside_it_is_decoded()
    {
        byte[] undecodable = Second(4);
        undecodable[52] = 99;
        Assert.Equal(
            "7-21",
            Read([.. Second(0), .. Second(1), .. Second(2), .. undecodable], new(Midnight.PlusSeconds(0.7), Midnight.PlusSeconds(2.2)))
        );
        Assert.Equal("", Read(undecodable, new(Wants: id => id.Channel == "HHN")));
        Assert.Empty(Notes);
        Assert.Equal("", Read(undecodable));
        Assert.Contains("XX.SYN..HHZ from 2021-03-01T00:00:04.000000Z: its encoding 99", Notes.Single().Message);
    }

    [Fact]
    public void A_record_that_was_cut_short_does_not_take_the_next_for_its_data()
    {
        Assert.Equal("0-9 20-39", Read([.. Second(0), .. Second(1)[..77], .. Second(2), .. Second(3)]));
        Assert.StartsWith("at byte 128: it is truncated", Notes.Single().Message);
    }

    [Fact]
    public void Rubbish_between_records_is_named_and_padding_is_not()
    {
        Assert.Equal("0-19", Read([.. Second(0), .. "rubbish, and more of it"u8, .. Second(1), .. new byte[256]]));
        Assert.Equal("at byte 128: 23 bytes are no miniSEED record", Notes.Single().Message);
    }

    [Fact]
    public void Inspect_lists_the_traces()
    {
        Assert.Equal(0, Run("inspect", Save([.. Second(0), .. Second(1)]), "--json"));
        JsonNode file = JsonNode.Parse(Output)!,
            trace = file["traces"]![0]!;
        Assert.Equal(
            ("miniseed2", "XX.SYN..HHZ", "2021-03-01T00:00:00.000000Z", 10.0, 20, 190),
            (
                (string)file["format"]!,
                (string)trace["id"]!,
                (string)trace["start"]!,
                (double)trace["rate_hz"]!,
                (int)trace["samples"]!,
                (int)trace["sum"]!
            )
        );
    }

    private static byte[] Second(int second)
    {
        byte[] record = new byte[128];
        "000001D SYN    HHZXX"u8.CopyTo(record);
        foreach (var (at, value) in new[] { (20, 2021), (22, 60), (30, 10), (32, 10), (34, 1), (44, 64), (46, 48), (48, 1000) })
            BinaryPrimitives.WriteInt16BigEndian(record.AsSpan(at), (short)value);
        (record[26], record[39], record[52], record[53], record[54]) = ((byte)second, 1, 3, 1, 7);
        for (int i = 0; i < 10; i++)
            BinaryPrimitives.WriteInt32BigEndian(record.AsSpan(64 + (4 * i)), (10 * second) + i);
        return record;
    }

    /// <summary>Each trace as its first and last sample, after checking that all its samples stand at their times.</summary>
    private string Read(byte[] bytes, TraceSelection? selection = null)
    {
        List<StoredTrace> traces = WaveformFiles.Read(Save(bytes), Reading, selection);
        Assert.All(traces, trace =>
            Assert.Equal(trace.Samples.Select((_, i) => Math.Round(10 * trace.Start.SecondsSince(Midnight), 6) + i), trace.Samples)
        );
        return string.Join(' ', traces.Select(trace => $"{trace.Samples[0]}-{trace.Samples[^1]}"));
    }
}
