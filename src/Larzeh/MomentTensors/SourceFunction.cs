using System.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>The rate at which the moment rises, with unit area and centred on the origin time. The default is a step of moment.</summary>
public readonly record struct SourceFunction
{
    private readonly double deviationS,
        halfDurationS;

    private SourceFunction(double deviationS, double halfDurationS) =>
        (this.deviationS, this.halfDurationS) =
            deviationS >= 0 && halfDurationS >= 0
                ? (deviationS, halfDurationS)
                : throw new InvalidOptionException("A source's duration cannot be negative.");

    /// <summary>How far it reaches to each side of the origin time.</summary>
    internal double ReachS => (5 * deviationS) + halfDurationS;

    /// <summary>A Gaussian with this standard deviation.</summary>
    public static SourceFunction Gaussian(double deviationS) => new(deviationS, 0);

    /// <summary>A triangle, as in the Global CMT catalogue.</summary>
    public static SourceFunction Triangle(double halfDurationS) => new(0, halfDurationS);

    /// <summary>That catalogue's half duration for a moment.</summary>
    internal static double UsualHalfDurationS(double momentNm) => 1.05e-8 * Math.Cbrt(1e7 * momentNm);

    internal Complex At(Complex omega)
    {
        Complex x = omega * halfDurationS / 2,
            box = halfDurationS == 0 ? 1 : Complex.Sin(x) / x;
        return box * box * Complex.Exp(-omega * omega * deviationS * deviationS / 2);
    }
}
