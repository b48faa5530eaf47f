using System.Numerics;

namespace Larzeh.Signals;

/// <summary>A Butterworth filter by the bilinear transform, in second-order sections. The gain at a corner is 1/√2.</summary>
/// <param name="Order">The poles at each corner.</param>
/// <param name="LowHz">Null for a low-pass.</param>
/// <param name="HighHz">Null for a high-pass.</param>
internal sealed record Butterworth(int Order, double? LowHz, double? HighHz)
{
    /// <summary>With <paramref name="zeroPhase"/> it is run forwards and then backwards, which squares its gain.</summary>
    /// <exception cref="ArgumentException">The corners are not in order between zero and the Nyquist frequency.</exception>
    public Trace<T> Apply<T>(Trace<T> trace, bool zeroPhase = false)
        where T : struct, IQuantity
    {
        if (Order < 1 || (LowHz ?? HighHz) is not > 0 || !((HighHz ?? LowHz) < trace.RateHz / 2) || LowHz >= HighHz)
            throw new ArgumentException($"The filter of {trace.Id} needs an order, and rising corners between zero and half its rate.");
        double[] samples = [.. trace.Samples];
        for (int pass = 0; pass < (zeroPhase ? 2 : 1); pass++)
        {
            foreach (Section section in Sections(trace.RateHz))
                section.Run(samples);
            if (zeroPhase)
                Array.Reverse(samples);
        }

        return trace with
        {
            Samples = samples,
        };
    }

    /// <summary>Of one pass.</summary>
    public double GainAt(double hz, double rateHz) => At(hz, rateHz).Magnitude;

    /// <summary>The response of one pass.</summary>
    public Complex At(double hz, double rateHz)
    {
        var delay = Complex.FromPolarCoordinates(1, -Math.Tau * hz / rateHz);
        return Sections(rateHz)
            .Aggregate(Complex.One, (gain, s) =>
                gain * (s.B0 + (delay * (s.B1 + (delay * s.B2)))) / (1 + (delay * (s.A1 + (delay * s.A2))))
            );
    }

    /// <summary>The corners are warped, so that they fall where they should after the transform.</summary>
    private IEnumerable<Section> Sections(double rateHz)
    {
        double low = double.TanPi((LowHz ?? 0) / rateHz),
            high = double.TanPi((HighHz ?? 0) / rateHz),
            width = high - low;
        for (int k = 0; 2 * k < Order; k++)
        {
            var pole = Complex.FromPolarCoordinates(1, (Math.PI / 2) + (Math.PI * ((2 * k) + 1) / (2 * Order)));
            bool isReal = (2 * k) + 1 == Order;
            if (LowHz is null)
            {
                yield return isReal ? Section.Of((0, 0, high), (0, 1, high)) : Section.Of((0, 0, high * high), Pair(high * pole));
            }
            else if (HighHz is null)
            {
                yield return isReal ? Section.Of((0, 1, 0), (0, 1, low)) : Section.Of((1, 0, 0), Pair(low * pole));
            }
            else if (isReal)
            {
                yield return Section.Of((0, width, 0), (1, width, low * high));
            }
            else
            {
                Complex half = pole * width / 2,
                    root = Complex.Sqrt((half * half) - (low * high));
                yield return Section.Of((0, width, 0), Pair(half + root));
                yield return Section.Of((0, width, 0), Pair(half - root));
            }
        }

        static (double, double, double) Pair(Complex pole) => (1, -2 * pole.Real, pole.Magnitude * pole.Magnitude);
    }

    private readonly record struct Section(double B0, double B1, double B2, double A1, double A2)
    {
        /// <summary>From the coefficients of s², s and 1 above and below, with s = (z - 1) / (z + 1).</summary>
        public static Section Of((double, double, double) above, (double S2, double S, double One) below)
        {
            var ((b0, b1, b2), (a0, a1, a2)) = (InZ(above), InZ(below));
            return new(b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0);

            (double, double, double) InZ((double S2, double S, double One) c) =>
                below.S2 == 0 ? (c.One + c.S, c.One - c.S, 0) : (c.S2 + c.S + c.One, 2 * (c.One - c.S2), c.S2 - c.S + c.One);
        }

        public void Run(Span<double> samples)
        {
            double first = 0,
                second = 0;
            foreach (ref double sample in samples)
            {
                double output = (B0 * sample) + first;
                (first, second, sample) = ((B1 * sample) - (A1 * output) + second, (B2 * sample) - (A2 * output), output);
            }
        }
    }
}
