using System.Numerics;
using Larzeh.Earth;

namespace Larzeh.MomentTensors;

/// <summary>A layer at one complex frequency, in km, s and g/cm³, so that its rigidity is in GPa.</summary>
/// <param name="TopKm">Below the free surface.</param>
/// <param name="BottomKm">Infinite for the half-space.</param>
/// <param name="Rigidity">μ.</param>
/// <param name="SquaredS">(ω/β)².</param>
/// <param name="Gamma">(β/α)².</param>
internal readonly record struct Medium(double TopKm, double BottomKm, Complex Rigidity, Complex SquaredS, Complex Gamma)
{
    /// <summary>
    /// Q is causal and the same at all frequencies, and the model's velocities hold at 1 Hz: v (1 + ln(iω / 2π) / πQ), for exp(+iωt).
    /// </summary>
    public static Medium[] Of(IReadOnlyList<Layer> layers, Complex omega)
    {
        Complex dispersion = Complex.Log(Complex.ImaginaryOne * omega / Math.Tau) / Math.PI;
        return
        [
            .. layers.Select(
                (layer, i) =>
                {
                    Complex p = layer.VpKmS * (1 + (dispersion * (1 / layer.Qp ?? 0))),
                        s = layer.VsKmS * (1 + (dispersion * (1 / layer.Qs ?? 0)));
                    return new Medium(
                        layer.TopKm,
                        i + 1 < layers.Count ? layers[i + 1].TopKm : double.PositiveInfinity,
                        layer.DensityGCm3!.Value * s * s,
                        omega * omega / (s * s),
                        s * s / (p * p)
                    );
                }
            ),
        ];
    }

    /// <summary>By how many nepers an S wave of this wavenumber fades, at least, between a depth and the surface.</summary>
    public static double Fading(Medium[] media, double wavenumber, double depthKm)
    {
        double sum = 0;
        foreach (Medium medium in media)
            sum += Math.Max(0, Math.Min(depthKm, medium.BottomKm) - medium.TopKm) * medium.FadingPerKm(wavenumber);
        return sum;
    }

    public double FadingPerKm(double wavenumber) => Math.Sqrt(Math.Max(0, (wavenumber * wavenumber) - Math.Max(0, SquaredS.Real)));
}
