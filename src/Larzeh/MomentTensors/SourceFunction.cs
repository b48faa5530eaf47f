using System.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>The rate at which the moment rises, with unit area and centred on the origin time. The default is a step of moment.</summary>
public readonly record struct SourceFunction
{
    private readonly double deviationS;
    private readonly double halfDurationS;

    private SourceFunction(double deviationS, double halfDurationS)
    {
        if (!(deviationS >= 0 && halfDurationS >= 0))
            throw new InvalidOptionException("A source's duration cannot be negative.");
        this.deviationS = deviationS;
        this.halfDurationS = halfDurationS;
    }

    /// <summary>
    /// How far it reaches to each side of the origin time. At five deviations a Gaussian has fallen to 4 parts in a million.
    /// </summary>
    internal double ReachS => (5 * deviationS) + halfDurationS;

    /// <summary>A Gaussian with this standard deviation.</summary>
    public static SourceFunction Gaussian(double deviationS) => new(deviationS, 0);

    /// <summary>A triangle, as in the Global CMT catalogue.</summary>
    public static SourceFunction Triangle(double halfDurationS) => new(0, halfDurationS);

    /// <summary>Global CMT's half duration is 1.05e-8 s times the cube root of the moment in dyne cm.</summary>
    internal static double UsualHalfDurationS(double momentNm) => 1.05e-8 * Math.Cbrt(1e7 * momentNm);

    /// <summary>Returns the spectrum at a complex angular frequency. A triangle is a boxcar convolved with itself.</summary>
    internal Complex At(Complex omega)
    {
        Complex x = omega * halfDurationS / 2;
        Complex box = halfDurationS == 0 ? 1 : Complex.Sin(x) / x;
        return box * box * Complex.Exp(-omega * omega * deviationS * deviationS / 2);
    }
}
