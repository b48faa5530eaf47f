using System.Numerics;

namespace Larzeh.Signals;

/// <summary>A Butterworth filter by the bilinear transform, in second-order sections. The gain at a corner is 1/√2.</summary>
/// <param name="Order">The number of poles at each corner.</param>
/// <param name="LowHz">The lower corner; null for a low-pass.</param>
/// <param name="HighHz">The upper corner; null for a high-pass.</param>
internal sealed record Butterworth(int Order, double? LowHz, double? HighHz)
{
    /// <summary>Filters a trace. With <paramref name="zeroPhase"/> it runs forwards and then backwards, which squares the gain.</summary>
    /// <exception cref="ArgumentException">The corners are not in order between zero and the Nyquist frequency.</exception>
    public Trace<T> Apply<T>(Trace<T> trace, bool zeroPhase = false)
        where T : struct, IQuantity
    {
        bool cornersFit = (LowHz ?? HighHz) > 0 && (HighHz ?? LowHz) < trace.RateHz / 2;
        if (Order < 1 || !cornersFit || LowHz >= HighHz)
            throw new ArgumentException($"The filter of {trace.Id} needs an order, and rising corners between zero and half its rate.");

        double[] samples = [.. trace.Samples];
        Run(samples, trace.RateHz);
        if (zeroPhase)
        {
            Array.Reverse(samples);
            Run(samples, trace.RateHz);
            Array.Reverse(samples);
        }

        return trace with
        {
            Samples = samples,
        };
    }

    /// <summary>The gain of one pass.</summary>
    public double GainAt(double hz, double rateHz) => At(hz, rateHz).Magnitude;

    /// <summary>The response of one pass.</summary>
    public Complex At(double hz, double rateHz)
    {
        var delay = Complex.FromPolarCoordinates(1, -Math.Tau * hz / rateHz);
        Complex response = Complex.One;
        foreach (Section section in Sections(rateHz))
        {
            Complex numerator = section.B0 + (delay * (section.B1 + (delay * section.B2)));
            Complex denominator = 1 + (delay * (section.A1 + (delay * section.A2)));
            response = response * numerator / denominator;
        }

        return response;
    }

    private void Run(double[] samples, double rateHz)
    {
        foreach (Section section in Sections(rateHz))
            section.Run(samples);
    }

    /// <summary>Moves each pole of the analogue prototype, with its conjugate, to the corners. An odd order has one real pole.</summary>
    private IEnumerable<Section> Sections(double rateHz)
    {
        // The corners are prewarped, so that they fall where they should after the bilinear transform.
        double low = double.TanPi((LowHz ?? 0) / rateHz);
        double high = double.TanPi((HighHz ?? 0) / rateHz);
        double width = high - low;
        for (int k = 0; 2 * k < Order; k++)
        {
            var pole = Complex.FromPolarCoordinates(1, (Math.PI / 2) + (Math.PI * ((2 * k) + 1) / (2 * Order)));
            bool isReal = (2 * k) + 1 == Order;
            if (LowHz is null)
            {
                yield return LowPass(pole, isReal, high);
            }
            else if (HighHz is null)
            {
                yield return HighPass(pole, isReal, low);
            }
            else if (isReal)
            {
                yield return Section.Of(new(0, width, 0), new(1, width, low * high));
            }
            else
            {
                // A band-pass turns each pole into two, the roots of s² − pole · width · s + low · high.
                Complex half = pole * width / 2;
                Complex root = Complex.Sqrt((half * half) - (low * high));
                yield return Section.Of(new(0, width, 0), Quadratic.WithRoot(half + root));
                yield return Section.Of(new(0, width, 0), Quadratic.WithRoot(half - root));
            }
        }
    }

    private static Section LowPass(Complex pole, bool isReal, double corner) =>
        isReal
            ? Section.Of(new(0, 0, corner), new(0, 1, corner))
            : Section.Of(new(0, 0, corner * corner), Quadratic.WithRoot(corner * pole));

    private static Section HighPass(Complex pole, bool isReal, double corner) =>
        isReal ? Section.Of(new(0, 1, 0), new(0, 1, corner)) : Section.Of(new(1, 0, 0), Quadratic.WithRoot(corner * pole));

    /// <summary>A polynomial in the Laplace variable s, by its coefficients of s², s and 1.</summary>
    private readonly record struct Quadratic(double S2, double S, double One)
    {
        /// <summary>Makes the one that has this root and its conjugate.</summary>
        public static Quadratic WithRoot(Complex root) => new(1, -2 * root.Real, root.Magnitude * root.Magnitude);

        /// <summary>Puts s = (z − 1) / (z + 1), and gives the coefficients of 1, 1/z and 1/z².</summary>
        public (double, double, double) InZ(bool isFirstOrder) =>
            isFirstOrder ? (One + S, One - S, 0) : (S2 + S + One, 2 * (One - S2), S2 - S + One);
    }

    /// <summary>A second-order section, (B0 + B1/z + B2/z²) / (1 + A1/z + A2/z²).</summary>
    private readonly record struct Section(double B0, double B1, double B2, double A1, double A2)
    {
        /// <summary>Makes the bilinear transform of an analogue section.</summary>
        public static Section Of(Quadratic numerator, Quadratic denominator)
        {
            bool isFirstOrder = denominator.S2 == 0;
            var (b0, b1, b2) = numerator.InZ(isFirstOrder);
            var (a0, a1, a2) = denominator.InZ(isFirstOrder);
            return new(b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0);
        }

        /// <summary>Filters in place, in the transposed direct form II.</summary>
        public void Run(Span<double> samples)
        {
            double firstState = 0;
            double secondState = 0;
            foreach (ref double sample in samples)
            {
                double input = sample;
                double output = (B0 * input) + firstState;
                firstState = (B1 * input) - (A1 * output) + secondState;
                secondState = (B2 * input) - (A2 * output);
                sample = output;
            }
        }
    }
}
