using CsCheck;
using Larzeh.Earth;

namespace Larzeh.Tests.Support;

internal static class Property
{
    /// <summary>Up to twelve layers from 100 m to 30 km thick, with low-velocity layers and tops above sea level.</summary>
    public static Gen<LayeredModel> Models { get; } =
        Gen.Select(
            Uniform(-3, 0),
            Uniform(1.5, 6),
            Gen.Select(Uniform(-2.3, 3.4), Uniform(-1, 2.5), Uniform(1.6, 2.2)).Array[1, 12],
            (topKm, vp, steps) =>
            {
                var layers = new List<Layer>();
                foreach (var (lnThickness, jump, ratio) in steps)
                {
                    layers.Add(new(topKm, vp, vp / ratio));
                    (topKm, vp) = (topKm + Math.Exp(lnThickness), Math.Clamp(vp + jump, 1.5, 9));
                }

                return new LayeredModel(layers);
            }
        );

    public static Gen<double> Uniform(double least, double most) => Gen.Double.Unit.Select(u => least + (u * (most - least)));

    /// <summary>Checks the same cases on every run; the library's own driver seeds only its first.</summary>
    public static void Holds<T>(this Gen<T> generator, int cases, Action<T> check)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < cases; i++)
            check(generator.Generate(random, null, out _));
    }
}
