using System.Numerics;
using Larzeh.Earth;

namespace Larzeh.MomentTensors;

/// <summary>A layer at one complex frequency, in km, s and g/cm³, so that its rigidity is in GPa.</summary>
/// <param name="TopKm">The depth of its top below the free surface.</param>
/// <param name="BottomKm">The depth of its bottom, which is infinite for the half-space.</param>
/// <param name="Rigidity">The rigidity μ.</param>
/// <param name="SquaredS">The squared S wavenumber, (ω/β)².</param>
/// <param name="Gamma">The squared ratio of the velocities, (β/α)².</param>
internal readonly record struct Medium(double TopKm, double BottomKm, Complex Rigidity, Complex SquaredS, Complex Gamma)
{
    /// <summary>
    /// Q is causal and the same at all frequencies, and the model's velocities hold at 1 Hz: v (1 + ln(iω / 2π) / πQ), for exp(+iωt).
    /// </summary>
    public static Medium[] Of(IReadOnlyList<Layer> layers, Complex omega)
    {
        Complex dispersion = Complex.Log(Complex.ImaginaryOne * omega / Math.Tau) / Math.PI;
        var media = new Medium[layers.Count];
        for (int i = 0; i < media.Length; i++)
        {
            Layer layer = layers[i];
            Complex p = layer.VpKmS * (1 + (dispersion * (1 / layer.Qp ?? 0)));
            Complex s = layer.VsKmS * (1 + (dispersion * (1 / layer.Qs ?? 0)));
            double bottomKm = i + 1 < layers.Count ? layers[i + 1].TopKm : double.PositiveInfinity;
            media[i] = new(layer.TopKm, bottomKm, layer.DensityGCm3!.Value * s * s, omega * omega / (s * s), s * s / (p * p));
        }

        return media;
    }

    /// <summary>Returns by how many nepers an evanescent S wave decays, at least, between a depth and the surface.</summary>
    public static double DecayNepers(Medium[] media, double wavenumber, double depthKm)
    {
        double sum = 0;
        foreach (Medium medium in media)
            sum += Math.Max(0, Math.Min(depthKm, medium.BottomKm) - medium.TopKm) * medium.DecayPerKm(wavenumber);
        return sum;
    }

    public double DecayPerKm(double wavenumber) => Math.Sqrt(Math.Max(0, (wavenumber * wavenumber) - Math.Max(0, SquaredS.Real)));
}
