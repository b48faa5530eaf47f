using Larzeh.Earth;
using Larzeh.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Larzeh.VelocityInversion;

/// <summary>
/// Simplifies the best thin-layered model. It removes, one at a time, the interface whose loss raises chi-square least, for as
/// long as the picks do not ask for it or there are too many layers. An interface of the given model stays if it lies below
/// the thin layers or if the picks say nothing of it.
/// </summary>
internal static class LayerMerger
{
    public static LayeredModel Merge(Unknowns thin, Matrix<double> precision, LayeredModel given, int picks, InversionOptions options)
    {
        Matrix<double> covariance = new DenseMatrix(precision.RowCount, precision.RowCount, new CholeskyFactor(precision).Inverse());
        Vector<double> velocities = DenseVector.OfArray(thin.Values[..thin.OfLayers]);
        List<int> kept = [.. Enumerable.Range(0, thin.Layers)];

        // Schwarz's criterion, for the two velocities that an interface adds.
        double worthKeeping = 2 * Math.Log(picks);
        while (
            kept.Skip(1).Where(IsOpen).Select(layer => (Layer: layer, Cost: Cost(layer))).OrderBy(pair => pair.Cost).ToList()
                is [var cheapest, ..] open
            && (cheapest.Cost < worthKeeping || open.Count >= options.MostLayers)
        )
        {
            Tie(cheapest.Layer);
            Tie(cheapest.Layer + thin.Layers);
            kept.Remove(cheapest.Layer);
        }

        Unknowns merged = thin.Plus([.. velocities.Select((v, i) => v - thin.Values[i]), .. new double[2 * thin.Stations]]);
        return new(merged.ToModel().Layers.Where((_, layer) => kept.Contains(layer)));

        double Variance(int i) => covariance[i, i] + covariance[i - 1, i - 1] - (2 * covariance[i, i - 1]);

        // A contrast that is nearly as uncertain as the damping leaves it has not been measured.
        bool IsOpen(int layer) =>
            !given.Layers.Any(own => own.TopKm == thin.TopsKm[layer])
            || (
                thin.TopsKm[layer] <= StartingModels.ThinToKm
                && Variance(layer) < 0.8 * options.VelocityDampingKmS * options.VelocityDampingKmS
            );

        double Cost(int layer) =>
            ((int[])[layer, layer + thin.Layers]).Sum(i => Math.Pow(velocities[i] - velocities[i - 1], 2) / Variance(i));

        // The velocities and their covariance, given that two neighbours are equal.
        void Tie(int i)
        {
            Vector<double> gain = (covariance.Column(i) - covariance.Column(i - 1)) / Variance(i);
            velocities -= gain * (velocities[i] - velocities[i - 1]);
            covariance -= gain.OuterProduct(gain) * Variance(i);
        }
    }

    /// <summary>
    /// With free interfaces, a staircase of layers may be one step in the wrong place, which no linear test shows. So each
    /// interface is taken out in turn and the rest fitted again, for as long as one can go without the picks objecting.
    /// </summary>
    public static LayeredModel Prune(JointFit fit, JointInversion inversion, Func<LayeredModel[], IEnumerable<JointFit>> refit)
    {
        double worthKeeping = 3 * Math.Log(fit.ResidualsS.Length);
        while (true)
        {
            LayeredModel model = fit.Model.ToModel();
            int[] rays = inversion.Appraise(fit).Rays;
            IEnumerable<int> open = Enumerable
                .Range(1, model.Layers.Count - 1)
                .Where(layer => fit.Model.IsTopFree(layer) && rays[layer] > 0);
            JointFit? best = refit([.. open.Select(layer => Without(model, layer))]).MinBy(Misfit);
            if (best is null || 2 * (Misfit(best) - Misfit(fit)) > worthKeeping)
                return model;
            fit = best;
        }

        double Misfit(JointFit other) => inversion.Misfit(other.ResidualsS, fit.Scale);
    }

    /// <summary>Of the two layers at an interface the thinner goes, and its neighbours meet in its middle.</summary>
    private static LayeredModel Without(LayeredModel model, int lower)
    {
        List<Layer> layers = [.. model.Layers];
        int gone = ThicknessKm(lower - 1) < ThicknessKm(lower) ? lower - 1 : lower;
        if (gone + 1 < layers.Count)
        {
            layers[gone + 1] = layers[gone + 1] with
            {
                TopKm = layers[gone].TopKm + (gone == 0 || layers[gone].TopKm <= 0 ? 0 : ThicknessKm(gone) / 2),
            };
        }

        layers.RemoveAt(gone);
        return new(layers);

        double ThicknessKm(int layer) => layer + 1 < layers.Count ? layers[layer + 1].TopKm - layers[layer].TopKm : double.PositiveInfinity;
    }
}
