using Larzeh.Formats.MiniSeed;
using Larzeh.Formats.Sac;
using Larzeh.Formats.Waveforms;
using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Tests.Formats;

public class WaveformWriterTests : Scratch
{
    [Theory]
    [InlineData(100, 999_999_000, 1)]
    [InlineData(75.19, 123_456_000, 1)]
    [InlineData(0.1, 49_000, 1)]
    [InlineData(40, 0, 1e-9)]
    [InlineData(40, 0, 1000)]
    public void MiniSeed_keeps_every_sample(double rateHz, int nanoseconds, double scale)
    {
        StoredTrace trace = Synthetic(rateHz, nanoseconds, scale),
            back = WaveformFiles.Read(Save(s => MiniSeedWriter.Write(s, trace))).Single();
        Assert.Equal((trace.Id, trace.Start, trace.RateHz), (back.Id, back.Start, back.RateHz));
        Assert.Equal(trace.Samples, back.Samples);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(0.1)]
    public void Sac_keeps_the_time_the_rate_and_the_samples_as_floats(double rateHz)
    {
        StoredTrace trace = Synthetic(rateHz, 123_456_000, 1),
            back = WaveformFiles.Read(Save(s => SacWriter.Write(s, trace))).Single();
        Assert.Equal((trace.Id, trace.Start, trace.RateHz), (back.Id, back.Start, back.RateHz));
        Assert.Equal(trace.Samples.Select(sample => (double)(float)sample), back.Samples);
    }

    [Fact]
    public void A_code_that_is_too_long_is_refused_and_not_cut()
    {
        StoredTrace trace = Synthetic(1, 0, 1) with { Id = new("SYNTHETIC") };
        Assert.Throws<ArgumentException>(() => MiniSeedWriter.Write(Stream.Null, trace));
        Assert.Throws<InvalidOptionException>(() => SacWriter.Write(Stream.Null, trace));
    }

    /// <summary>The size changes every 50 samples, so that every packing of Steim 2 occurs.</summary>
    private static StoredTrace Synthetic(double rateHz, int nanoseconds, double scale)
    {
        var random = new RandomStream(1);
        return new(
            new("SYN", "XX", "", "HHZ"),
            Instant.Of(2020, 366, 23, 59, 59).PlusNanoseconds(nanoseconds),
            rateHz,
            [.. Enumerable.Range(0, 9001).Select(i => scale * (int)(random.Uniform(-1, 1) * (1 << (i / 50 % 28))))]
        );
    }
}
