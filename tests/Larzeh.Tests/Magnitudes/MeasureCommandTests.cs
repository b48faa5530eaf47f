using Larzeh.Catalogs;
using Larzeh.Formats.MiniSeed;
using Larzeh.Formats.Sac;
using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Tests.Magnitudes;

/// <summary>A synthetic event just before midnight, 35 km from a sensor that is flat in velocity. S comes 10 s after the origin.</summary>
public class MeasureCommandTests : CommandTest
{
    private const double RateHz = 100,
        GroundM = 1e-5,
        CountsPerUnit = 1e9;

    private static readonly Instant Origin = Instant.Of(Utc("2020-12-31T23:59:45"));

    [Theory]
    [InlineData(0.2, null)]
    [InlineData(0.8, null)]
    [InlineData(2, null)]
    [InlineData(0.2, "1.25,20")]
    [InlineData(0.7, "1.25,20")]
    public void A_known_wave_is_read_with_or_without_a_filter(double periodS, string? band)
    {
        Write("waves/a", Wave("HHN", periodS));
        Assert.Equal(0, Measure(band is null ? [] : ["--band", band]));
        var row = Assert.Single(Rows("out/amplitudes.csv"));
        Assert.Equal(1, Number(row["amplitude_mm"]) / ExpectedMm(periodS), 0.02);
        Assert.Equal(1, Number(row["period_s"]) / periodS, 0.02);
        Assert.True(Number(row["snr"]) > 100);
    }

    [Fact]
    public void An_SDS_archive_is_read_across_midnight_and_only_where_needed()
    {
        StoredTrace whole = Wave("HHN");
        Write("waves/2020/XX/SYN/HHN.D/XX.SYN..HHN.D.2020.366", Part(whole, -60, 15));
        Write("waves/2021/XX/SYN/HHN.D/XX.SYN..HHN.D.2021.001", Part(whole, 15, 90));
        Save("never opened", "waves/2021/XX/SYN/HHN.D/XX.SYN..HHN.D.2021.200");
        Assert.Equal(0, Measure());
        Assert.Equal(1, Number(Assert.Single(Rows("out/amplitudes.csv"))["amplitude_mm"]) / ExpectedMm(0.5), 0.02);
        Assert.Empty(Rows("out/skipped.csv"));
        Assert.Equal(2, Summary("out")["inputs"]!.AsArray().Count(input => (string)input!["role"]! == "waveforms"));
    }

    [Theory]
    [InlineData("clipped", "clipped")]
    [InlineData("gap", "has a gap")]
    [InlineData("filled", "filled with a constant")]
    [InlineData("overlap", "overlapping records that differ")]
    [InlineData("spike", "spike")]
    [InlineData("dead", "amplitude is zero")]
    [InlineData("short", "ends too early")]
    [InlineData("late", "starts too late")]
    [InlineData("corrupt", "no samples in the S window")]
    [InlineData("no response", "no response for XX.SYN..HH1")]
    [InlineData("two responses", "2 different responses")]
    public void A_faulty_channel_is_named_and_gives_no_amplitude(string fault, string reason)
    {
        StoredTrace good = Wave("HHN"),
            bad = Wave(fault == "no response" ? "HH1" : "HHE");
        Write("waves/good", good);
        Write("waves/good-again", Part(good, 0, 40));
        Write(
            "waves/bad",
            fault switch
            {
                "clipped" => [Changed((x, _) => Math.Clamp(x, -90_000, 90_000))],
                "gap" => [Part(bad, -60, 14), Part(bad, 15, 90)],
                "filled" => [Changed((x, time) => time is > 14 and < 15 ? 0 : x)],
                "overlap" => [bad, Part(Changed((x, _) => 2 * x), 5, 30)],
                "spike" => [Changed((x, time) => Math.Abs(time - 22) < 0.005 ? 3e6 : x)],
                "dead" => [Changed((_, _) => 7)],
                "short" => [Part(bad, -60, 12)],
                "late" => [Part(bad, 12, 90)],
                _ => [bad],
            }
        );
        if (fault == "corrupt")
        {
            byte[] bytes = File.ReadAllBytes(PathOf("waves/bad"));
            bytes[4096 + 500] ^= 0x55;
            Save(bytes, "waves/bad");
        }

        Assert.Equal(0, Measure(fault == "two responses" ? ["--responses", Save(Response("HHE", 2))] : []));
        Assert.Equal("HHN", Assert.Single(Rows("out/amplitudes.csv"))["channel"]);
        var listed = Assert.Single(Rows("out/skipped.csv"), row => row["item"] == "trace");
        Assert.Equal(bad.Id.ToString(), listed["channel"]);
        Assert.Contains(reason, listed["reason"]);
        Assert.Equal(fault == "corrupt", Errors.Contains("at byte 4096", StringComparison.Ordinal));

        StoredTrace Changed(Func<double, double, double> change) =>
            bad with
            {
                Samples = [.. bad.Samples.Select((x, i) => change(x, (i / RateHz) - 60))],
            };
    }

    [Fact]
    public void A_later_event_in_the_window_is_not_read_as_the_earlier_one()
    {
        Write("waves/a", Wave("HHN"));
        Assert.Equal(0, Measure([], "early,2020-12-31T23:59:40,35.3,51,10\n"));
        Assert.Equal("synthetic", Assert.Single(Rows("out/amplitudes.csv"))["event_id"]);
        Assert.Contains("waves of event synthetic", Assert.Single(Rows("out/skipped.csv"))["reason"]);
    }

    [Fact]
    public void A_run_without_any_amplitude_fails_with_the_reasons()
    {
        Write("waves/a", Wave("HH1"));
        Assert.Equal(1, Measure());
        Assert.Contains("1 because there is no response for XX.SYN..HH1", Errors);
    }

    /// <summary>The closed form of the seismometer.</summary>
    private static double ExpectedMm(double periodS) =>
        1000 * GroundM * 2080 / double.Hypot(Statistics.Square(periodS / 0.8) - 1, 1.4 * periodS / 0.8);

    /// <summary>A sine under an envelope that is one from 14 to 18 s.</summary>
    private static StoredTrace Wave(string channel, double periodS = 0.5)
    {
        var random = new RandomStream(1);
        return new(
            new("SYN", "XX", "", channel),
            Origin.PlusSeconds(-60),
            RateHz,
            [
                .. Enumerable
                    .Range(0, 15_000)
                    .Select(i => (i / RateHz) - 60)
                    .Select(t => Math.Round(500 + (5 * random.Normal()) + (CountsPerUnit * (Ground(t + 1e-4) - Ground(t - 1e-4)) / 2e-4))),
            ]
        );

        double Ground(double t) =>
            GroundM * double.SinPi(2 * t / periodS) * Statistics.Square(double.SinPi(Math.Clamp(Math.Min(t - 9, 23 - t) / 5, 0, 1) / 2));
    }

    private static StoredTrace Part(StoredTrace trace, int fromS, int toS) =>
        trace with
        {
            Start = Origin.PlusSeconds(fromS),
            Samples = trace.Samples[(100 * (fromS + 60))..(100 * (toS + 60))],
        };

    private static string Response(string channel, double factor = 1) =>
        PoleZeroWriter.Text(new ChannelId("SYN", "XX", "", channel), [0], [], factor * CountsPerUnit);

    private void Write(string name, params StoredTrace[] traces) =>
        Save(stream => Array.ForEach(traces, trace => MiniSeedWriter.Write(stream, trace)), name);

    private int Measure(string[]? more = null, string moreEvents = "") =>
        Run([
            "ml",
            "measure",
            PathOf("waves"),
            "--out",
            PathOf("out"),
            "--stations",
            Save("station,latitude,longitude\nSYN,35,51\n"),
            "--events",
            Save($"event_id,time,latitude,longitude,depth_km\nsynthetic,2020-12-31T23:59:45,35.3,51,10\n{moreEvents}"),
            "--responses",
            Save(Response("HHN") + Response("HHE")),
            .. more ?? [],
        ]);
}
