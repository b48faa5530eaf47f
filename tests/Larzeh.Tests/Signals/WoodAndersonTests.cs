using System.Text.Json.Nodes;
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;

namespace Larzeh.Tests.Signals;

public class WoodAndersonTests : Scratch
{
    /// <summary>A synthetic sensor that is flat in velocity, with 1e9 counts for 1 m/s.</summary>
    private static readonly ChannelResponse Flat = new()
    {
        Id = new("SYN", "XX", "00", "BHE"),
        InputUnit = "M/S",
        Stages = [new(1e9)],
    };

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.8)]
    [InlineData(4)]
    public void A_known_sine_comes_back_through_an_offset_and_a_drift(double periodS)
    {
        const double GroundM = 1e-6;
        double omega = Math.Tau / periodS,
            x = 0.8 / periodS;
        var counts = new Trace<Counts>(
            Flat.Id,
            default,
            200,
            [.. Enumerable.Range(0, 40_000).Select(i => 5000 + (0.1 * i) + (1e9 * GroundM * omega * Math.Cos(omega * i / 200)))]
        );
        var (from, to, band) = (counts.TimeOf(16_000), counts.TimeOf(24_000), PassBand.Usual(200));
        Assert.All(counts.ToDisplacement(Flat, band).Between(from, to)!.Samples.Index(), sample =>
            Assert.Equal(GroundM * Math.Sin(omega * (16_000 + sample.Index) / 200), sample.Item, 1e-3 * GroundM)
        );

        Trace<WoodAndersonMm> trace = WoodAnderson.Iaspei.Simulator().Apply(counts, Flat, band).Between(from, to)!;
        double expectedNm = 1e9 * GroundM * x * x / double.Hypot(1 - (x * x), 1.4 * x);
        Assert.All([Peak.Largest(trace)!.Value, Peak.HalfSwing(trace)!.Value], peak =>
        {
            Assert.Equal(1, WoodAnderson.ToIamlNm(peak.Amplitude) / expectedNm, 0.004);
            Assert.Equal(periodS, peak.PeriodS, 0.011);
        });
    }

    [Fact]
    public void A_dead_channel_has_no_peak_and_a_short_one_no_window()
    {
        var dead = new Trace<Counts>(Flat.Id, default, 10, [.. Enumerable.Repeat(7.0, 50)]);
        Assert.Null(Peak.Largest(dead));
        Assert.Null(dead.Between(dead.TimeOf(10), dead.TimeOf(50)));
        Assert.Contains(
            "'PA', is no ground motion",
            Assert.Throws<NoResultException>(() => dead.ToDisplacement(Flat with { InputUnit = "PA" }, PassBand.Usual(10))).Message
        );
    }

    [Fact]
    public void A_response_is_found_by_its_epoch_and_a_missing_or_ambiguous_one_is_named()
    {
        DateTime change = Utc("2020-01-01"),
            after = change.AddDays(1);
        ChannelResponse old = Flat with { End = change },
            current = Flat with { Start = change, Stages = [new(2e9)] };
        Assert.Equal(
            (current, null),
            Find([old, current, current with { }, current with { Id = new("SYN", channel: "BHE"), Stages = [new(3)] }], after)
        );
        Assert.Contains("is used for XX.SYN.00.BHE", Find([current with { Id = new("SYN", channel: "BH E") }], after).Assumption?.Message);
        Assert.Contains("taken as open", Find([old, current with { End = change }], after).Assumption?.Message);
        Assert.Equal(FindingCodes.NoResponse, Refusal([Flat with { Id = new("SYN", "YY", "00", "BHE") }], after));
        Assert.Equal(FindingCodes.NoResponseEpoch, Refusal([old, current], change.AddSeconds(-30)));
        Assert.Equal(FindingCodes.AmbiguousResponse, Refusal([Flat, current], after));

        static (ChannelResponse Response, Finding? Assumption) Find(ChannelResponse[] all, DateTime time) =>
            new ResponseSet(all).Match(Flat.Id, time, time.AddMinutes(1));

        static FindingCode Refusal(ChannelResponse[] all, DateTime time) => Assert.Throws<NoResultException>(() => Find(all, time)).Code;
    }

    [Theory]
    [InlineData("antilles-2010", "inventory.xml", 12, 0)]
    [InlineData("norway-2021", "inventory.xml", 6, 2)]
    [InlineData("norway-2021", "*_GSE", 6, 2)]
    public void Peaks_from_raw_counts_agree_with_ObsPy_and_with_the_readings_made_in_SEISAN(
        string name,
        string files,
        int traces,
        int readings
    )
    {
        string folder = SharedData.PathOf($"magnitude/wood-anderson/{name}");
        var responses = new ResponseSet(
            Directory
                .GetFiles(folder, files)
                .Select(path => new TextFile(path, Reading))
                .SelectMany(file => SeismicFiles.FormatOf(file)!.Responses!(file))
        );
        var expected = JsonNode.Parse(File.ReadAllText(Path.Join(folder, "expected.json")))!["traces"]!
            .AsArray()
            .ToDictionary(t => (string)t!["id"]!);
        List<StoredTrace> raw = WaveformFiles.Read(Path.Join(folder, "raw.mseed"));
        Assert.Equal((traces, readings), (raw.Count, expected.Values.Count(want => want!["analyst_IAML"] is not null)));
        foreach (Trace<Counts> counts in raw.Select(trace => trace.AsCounts()))
        {
            JsonNode want = expected[counts.Id.ToString()]!;
            DateTime[] window = [.. want["window"]!.AsArray().Select(time => Utc(((string)time!).TrimEnd('Z')))];
            ChannelResponse response = responses.Match(counts.Id, window[0], window[1]).Response;
            AssertNear(want["wa_peak_mm"], Peak.Largest(On(WoodAnderson.Iaspei))!.Value.Amplitude);
            AssertNear(want["wa_half_adjacent_peak_to_trough_mm"], Peak.HalfSwing(On(WoodAnderson.Iaspei))!.Value.Amplitude);
            AssertNear(
                want["displacement_peak_m"],
                Peak.Largest(Cut(counts.ToDisplacement(response, PassBand.Usual(counts.RateHz))))!.Value.Amplitude
            );
            if (want["analyst_IAML"] is JsonNode reading)
                AssertNear(reading["nm"], WoodAnderson.ToIamlNm(Peak.HalfSwing(On(WoodAnderson.Seisan))!.Value.Amplitude));

            Trace<WoodAndersonMm> On(WoodAnderson instrument) =>
                Cut(instrument.Simulator().Apply(counts, response, PassBand.Usual(counts.RateHz)));

            Trace<T> Cut<T>(Trace<T> trace)
                where T : struct, IQuantity => trace.Between(Instant.Of(window[0]), Instant.Of(window[1]))!;
        }

        static void AssertNear(JsonNode? reference, double own) => Assert.Equal(1, own / (double)reference!, 0.02);
    }
}
