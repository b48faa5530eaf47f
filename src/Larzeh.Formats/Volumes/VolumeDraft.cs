using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Volumes;

/// <summary>What the readers of models with nodes share.</summary>
internal static class VolumeDraft
{
    /// <summary>Checks every node, and settles Vs where there is none.</summary>
    public static VelocityVolume Build(
        TextFile file,
        Projection? plane,
        double[] x,
        double[] y,
        double[] depthsKm,
        float[] vpKmS,
        float[]? vsKmS
    )
    {
        if (vsKmS is null && file.Options.VpVs is null)
            file.Assume(FindingCodes.AssumedVpVs, 0, ModelDraft.LacksVs);
        if (vsKmS is not null && file.Options.VpVs is not null)
            file.Assume(FindingCodes.UnusedVpVs, 0, ModelDraft.HasVs);
        double ratio = file.Options.VpVs ?? ModelDraft.UsualVpVs;
        for (int i = 0; i < vpKmS.Length; i++)
        {
            double vs = vsKmS?[i] ?? (vpKmS[i] / ratio);
            if (vpKmS[i] is >= 0.1f and <= 15 && vs >= 0.03 && vs < vpKmS[i])
                continue;
            throw file.Error(
                0,
                FormattableString.Invariant(
                    $"at node {(i / depthsKm.Length / y.Length) + 1}, {(i / depthsKm.Length % y.Length) + 1}, {(i % depthsKm.Length) + 1}: "
                ) + new Layer(0, Math.Round(vpKmS[i], 4), Math.Round(vs, 4)).Fault(null)
            );
        }

        return new(plane, x, y, depthsKm, vpKmS, vsKmS, ratio);
    }

    /// <summary>
    /// Layers whose velocities grow by their gradients, in km/s for each km, down to the next; the first is constant above its top.
    /// </summary>
    public static VelocityVolume Profile(TextFile file, List<(int Line, Layer Layer, double VpPerS, double VsPerS)> layers)
    {
        // The last layer's gradient ends here, or where Vp reaches that of the deep mantle or halves.
        const double MostThicknessKm = 300,
            MostVpKmS = 13;
        List<(double Km, double Vp, double Vs)> nodes = [];
        foreach (var (i, (line, layer, vpPerS, vsPerS)) in layers.Index())
        {
            double thicknessKm =
                i + 1 < layers.Count
                    ? layers[i + 1].Layer.TopKm - layer.TopKm
                    : Math.Min(
                        MostThicknessKm,
                        vpPerS > 0 ? Math.Max(1, (MostVpKmS - layer.VpKmS) / vpPerS) : layer.VpKmS / 2 / Math.Abs(vpPerS)
                    );
            if (!(thicknessKm > 0))
                throw file.Error(layers[i + 1].Line, "the top is not below the one before; list layers downwards, each once");
            if (double.IsNaN(layer.VsKmS) != double.IsNaN(layers[0].Layer.VsKmS))
                throw file.Error(line, "give Vs for all layers or for none");
            nodes.AddRange(
                ((double[])[0, thicknessKm]).Select(km => (layer.TopKm + km, layer.VpKmS + (km * vpPerS), layer.VsKmS + (km * vsPerS)))
            );
        }

        return Build(
            file,
            null,
            [0],
            [0],
            [.. nodes.Select(n => n.Km)],
            [.. nodes.Select(n => (float)n.Vp)],
            double.IsNaN(nodes[0].Vs) ? null : [.. nodes.Select(n => (float)n.Vs)]
        );
    }
}
