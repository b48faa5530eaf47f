using Larzeh.Earth;
using Larzeh.Numerics;

namespace Larzeh.VelocityInversion;

/// <summary>The random starting models of the two stages of Soltani Moghaddam, Shomali and Hatami.</summary>
internal static class StartingModels
{
    /// <summary>Thin layers reach this deep; below it the given model's own layers are kept.</summary>
    public const double ThinToKm = 30;

    private const double SlowestKmS = 5.0,
        FastestKmS = 7.5,
        PerturbationKmS = 0.5;

    /// <summary>From 2 km thick at the top to 3.5 km at the bottom.</summary>
    private static readonly double[] ThinTopsKm = [2, 4, 6, 8.5, 11, 13.5, 16.5, 19.5, 23, 26.5, ThinToKm];

    /// <summary>The given model cut into thin layers. Its own interfaces stay, and take the place of any within a kilometre.</summary>
    public static LayeredModel Thin(LayeredModel given)
    {
        double[] own = [.. given.Layers.Select(layer => layer.TopKm)];
        IEnumerable<double> added = ThinTopsKm.Where(topKm => topKm > own[0] && own.All(other => Math.Abs(other - topKm) > 1));
        return new(own.Concat(added).Order().Select(topKm => given.At(topKm) with { TopKm = topKm }));
    }

    /// <summary>Vp drawn evenly from 5.0 to 7.5 km/s and set in rising order. Deeper layers keep their own, if that is no slower.</summary>
    public static LayeredModel FirstStage(LayeredModel thin, RandomStream random)
    {
        double[] drawn =
        [
            .. thin.Layers.Where(layer => layer.TopKm <= ThinToKm).Select(_ => random.Uniform(SlowestKmS, FastestKmS)).Order(),
        ];
        return WithVp(thin, [.. drawn, .. thin.Layers.Skip(drawn.Length).Select(layer => Math.Max(layer.VpKmS, drawn.LastOrDefault()))]);
    }

    /// <summary>Vp drawn normally about the model's, and set in rising order.</summary>
    public static LayeredModel SecondStage(LayeredModel simple, RandomStream random) =>
        WithVp(simple, [.. simple.Layers.Select(layer => Math.Clamp(layer.VpKmS + (PerturbationKmS * random.Normal()), 1.5, 9.5)).Order()]);

    /// <summary>The given model at the middle of a new layer, or at the top of the half-space.</summary>
    public static Layer Sample(LayeredModel given, double[] topsKm, int layer) =>
        given.At((topsKm[layer] + topsKm[Math.Min(layer + 1, topsKm.Length - 1)]) / 2);

    /// <summary>Each layer keeps its Vp/Vs, unless Vs would then fall with depth.</summary>
    private static LayeredModel WithVp(LayeredModel model, double[] vpKmS)
    {
        var layers = new List<Layer>();
        foreach (var (layer, vp) in model.Layers.Zip(vpKmS))
            layers.Add(new(layer.TopKm, vp, Math.Max(vp * layer.VsKmS / layer.VpKmS, layers.LastOrDefault()?.VsKmS ?? 0)));
        return new(layers);
    }
}
