using System.Text.Json.Nodes;
using Larzeh.Formats;
using Larzeh.Formats.Waveforms;
using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Tests.Formats;

/// <summary>Real waveform files, against what ObsPy and libmseed read from them.</summary>
public class WaveformSampleTests : CommandTest
{
    public static TheoryData<string> Folders { get; } = ["miniseed2", "miniseed3", "sac", "gcf", "seisan-waveform"];

    [Theory]
    [MemberData(nameof(Folders))]
    public void Waveforms_read_as_expected(string folder)
    {
        foreach (var (path, entry) in Samples(folder))
        {
            Assert.Equal(folder, WaveformFiles.Recognise(path));

            // Records out of order are joined, as libmseed joins them.
            JsonArray expected = (entry["libmseed_traces"] ?? entry["traces"])!.AsArray();
            List<StoredTrace> traces = WaveformFiles.Read(path);
            Assert.Equal(expected.Select(trace => (string)trace!["id"]!), traces.Select(trace => trace.Id.ToString()));
            foreach (var (want, trace) in expected.Zip(traces))
                AssertSame(want!, trace, toleranceS: folder == "sac" ? 1e-6 : 0);
        }
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public void Damage_anywhere_gives_a_result_or_an_input_error(string folder)
    {
        var random = new RandomStream(1);
        foreach (var (path, _) in Samples(folder))
        {
            byte[] whole = File.ReadAllBytes(path);
            for (int trial = 0; trial < 40; trial++)
            {
                byte[] bytes = trial % 4 == 0 ? whole[..(int)random.Uniform(0, whole.Length)] : [.. whole];
                for (int i = 0; i < trial % 4; i++)
                    bytes[(int)random.Uniform(0, Math.Min(bytes.Length, trial < 20 ? 64 : 1200))] = (byte)random.Uniform(0, 256);
                Assert.True(
                    Record.Exception(() => WaveformFiles.Read(Save(bytes, "damaged"), Reading)) is null or InputException,
                    $"{path} {trial}"
                );
            }
        }
    }

    [Theory]
    [InlineData("miniseed2/test.mseed", 4096 + 500, "its samples end at")]
    [InlineData("miniseed3/testdata-3channel-signal.mseed3", 200, "its checksum is wrong")]
    [InlineData("gcf/20160603_1910n.gcf", 101, "its samples end at")]
    public void A_corrupt_record_is_named_and_the_rest_is_read(string sample, int offset, string cause)
    {
        string path = SharedData.PathOf($"formats/{sample}");
        byte[] bytes = File.ReadAllBytes(path);
        bytes[offset + 2] ^= 1;
        Assert.InRange(Count(WaveformFiles.Read(Save(bytes), Reading)), 1, Count(WaveformFiles.Read(path)) - 1);
        Assert.Contains(cause, Notes.Single().Message);
        Assert.Throws<InputException>(() => WaveformFiles.Read(Save(bytes)));
    }

    [Theory]
    [InlineData("seisan-waveform/2001-01-13-1742-24S.KONO__004", 0)]
    [InlineData("miniseed2/test.mseed", 0)]
    [InlineData("sac/seism.sac", 2)]
    public void Inspect_names_a_truncation(string sample, int code)
    {
        Assert.Equal(code, Run("inspect", Save(File.ReadAllBytes(SharedData.PathOf($"formats/{sample}"))[..^100])));
        Assert.Contains("truncated", Errors);
    }

    private static int Count(List<StoredTrace> traces) => traces.Sum(trace => trace.Samples.Length);

    private static List<(string Path, JsonNode Entry)> Samples(string folder) =>
        [
            .. JsonNode
                .Parse(File.ReadAllText(SharedData.PathOf($"formats/{folder}/expected.json")))!
                .AsObject()
                .Select(file => (SharedData.PathOf($"formats/{folder}/{file.Key}"), file.Value!)),
        ];

    private static void AssertSame(JsonNode want, StoredTrace trace, double toleranceS)
    {
        string[] time = ((string)want["start"]!).TrimEnd('Z').Split('.');
        Instant start = Instant.Of(Utc(time[0])).PlusNanoseconds(long.Parse(time[1].PadRight(9, '0'), null));
        Assert.Equal(0, trace.Start.SecondsSince(start), toleranceS);
        Assert.Equal((double)want["rate"]!, trace.RateHz, 1e-9);
        if (want["text"] is JsonNode text)
        {
            Assert.StartsWith((string)text!, trace.Text);
            return;
        }

        double[] samples = trace.Samples;
        Assert.Equal((int)want["npts"]!, samples.Length);
        if (samples.Length == 0)
            return;
        Assert.Equal(
            want["first"]!.AsArray().Concat(want["last"]!.AsArray()).Select(sample => (double)sample!),
            [.. samples[..3], .. samples[^3..]]
        );
        Assert.Equal(((double)want["min"]!, (double)want["max"]!), (samples.Min(), samples.Max()));
        Assert.Equal((double)want["sum"]!, samples.Sum(), samples.All(double.IsInteger) ? 0 : 1e-12 * samples.Sum(Math.Abs));
    }
}
