using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Tests.Signals;

public class TraceFaultTests
{
    [Fact]
    public void Sound_traces_pass_and_clipped_ones_do_not()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new RandomStream(seed);
            double cornerHz = double.Exp10(random.Uniform(-0.3, 1.45)),
                size = double.Exp10(random.Uniform(0.5, 6));
            double[] wave = new Butterworth(4, null, cornerHz).Apply(Of(Enumerable.Range(0, 3000).Select(_ => random.Normal()))).Samples;
            double scale = size / wave.Max(Math.Abs);
            Assert.Null(TraceFaults.Find(Of(wave.Select(x => Math.Round(scale * x)))));
            Assert.Null(
                TraceFaults.Find(
                    Of(
                        wave.Select(
                            (_, i) => Math.Round(size * double.SinPi(2 * i * (seed % 2 == 0 ? cornerHz : Math.Ceiling(cornerHz)) / 100))
                        )
                    )
                )
            );
            if (size > 5000)
            {
                Assert.Contains(
                    "clipped",
                    TraceFaults.Find(Of(wave.Select(x => Math.Round(Math.Clamp(scale * x, -0.6 * size, 0.6 * size)))))
                );
            }
        }
    }

    [Fact]
    public void An_offset_near_the_end_of_the_scale_is_no_clipping_until_the_wave_reaches_it()
    {
        Assert.Null(TraceFaults.Find(Wave(8_340_000, 20_000)));
        Assert.Contains("24 bits", TraceFaults.Find(Wave(8_340_000, 48_000)));
        Assert.Contains("given limit", TraceFaults.Find(Wave(0, 33_000), clipCounts: 32_767));

        static Trace<Counts> Wave(double offset, double size) =>
            Of(Enumerable.Range(0, 500).Select(i => Math.Round(offset + (size * Math.Sin(0.3 * i)))));
    }

    private static Trace<Counts> Of(IEnumerable<double> samples) => new(new("SYN"), default, 100, [.. samples]);
}
