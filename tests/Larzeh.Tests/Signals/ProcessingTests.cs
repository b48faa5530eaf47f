using Larzeh.Signals;

namespace Larzeh.Tests.Signals;

public class ProcessingTests
{
    private const double RateHz = 100;

    [Theory]
    [InlineData(4, null, 10.0)]
    [InlineData(3, null, 30.0)]
    [InlineData(2, 2.0, null)]
    [InlineData(5, 2.0, null)]
    [InlineData(4, 2.0, 10.0)]
    [InlineData(3, 2.0, 30.0)]
    public void A_Butterworth_filter_has_its_closed_form_gain(int order, double? lowHz, double? highHz) =>
        Assert.All([1.0, 2, 5, 10, 30], hz =>
        {
            double w = double.TanPi(hz / RateHz),
                low = double.TanPi((lowHz ?? 0) / RateHz),
                high = double.TanPi((highHz ?? 0) / RateHz);
            double x =
                lowHz is null ? w / high
                : highHz is null ? low / w
                : ((w * w) - (low * high)) / (w * (high - low));
            double power = 1 / (1 + Math.Pow(x, 2 * order));
            var filter = new Butterworth(order, lowHz, highHz);
            Assert.Equal(power, 2 * filter.Apply(Sine(hz)).Samples[2000..3000].Average(sample => sample * sample), 1e-9);
            AssertSame(Sine(hz, power), filter.Apply(Sine(hz), zeroPhase: true), 1e-9);
        });

    [Fact]
    public void A_corner_beyond_the_Nyquist_frequency_is_refused() =>
        Assert.Throws<ArgumentException>(() => new Butterworth(4, 1, 50).Apply(Sine(1)));

    [Theory]
    [InlineData(20, 1, 1)]
    [InlineData(20, 8, 1)]
    [InlineData(20, 10.1, 0)]
    [InlineData(75.19, 25, 1)]
    [InlineData(250, 40, 1)]
    public void Resampling_keeps_a_sine_in_the_band_and_drops_one_that_would_alias(double rateHz, double hz, double gain)
    {
        Trace<DisplacementM> trace = Sine(hz).Resampled(rateHz, new(3_000_000));
        Assert.InRange(49.99 - trace.TimeOf(trace.Samples.Length - 1).SecondsSince(default), 0, 1 / rateHz);
        Assert.All(trace.Samples.Index().Skip(100).SkipLast(100), sample =>
            Assert.Equal(gain * Math.Sin(Math.Tau * hz * (0.003 + (sample.Index / rateHz))), sample.Item, 5e-4)
        );
    }

    [Fact]
    public void Radial_motion_is_found_from_skewed_channels_and_a_vertical_that_points_down()
    {
        // A wave from the south-west moves the ground by one towards the north-east, and by two upwards.
        (Trace<DisplacementM>, Direction)[] channels =
        [
            (Sine(1, double.CosPi((328 - 45) / 180.0)), new(328)),
            (Sine(1, double.CosPi((65 - 45) / 180.0)), new(65)),
            (Sine(1, -2), new(0, 90)),
        ];
        AssertSame(Sine(1), Rotation.Along(Direction.Radial(225), "R", channels), 1e-12);
        AssertSame(Sine(1, 0), Rotation.Along(Direction.Transverse(225), "T", channels[..2]), 1e-12);
        AssertSame(Sine(1, 2), Rotation.Along(Direction.Up, "Z", channels), 1e-12);
        AssertSame(Sine(1), Rotation.Along(Direction.Transverse(135), "T", channels), 1e-12);
        Assert.Throws<NoResultException>(() => Rotation.Along(Direction.Up, "Z", channels[..2]));
        Assert.Throws<NoResultException>(() => Rotation.Along(new(0), "N", (Sine(1), new(0)), (Sine(1), new(0))));
    }

    private static Trace<DisplacementM> Sine(double hz, double amplitude = 1) =>
        new(new("SYN"), default, RateHz, [.. Enumerable.Range(0, 5000).Select(i => amplitude * Math.Sin(Math.Tau * hz * i / RateHz))]);

    private static void AssertSame(Trace<DisplacementM> expected, Trace<DisplacementM> actual, double tolerance) =>
        Assert.Equal(expected.Samples[2000..3000], actual.Samples[2000..3000], (a, b) => Math.Abs(a - b) < tolerance);
}
