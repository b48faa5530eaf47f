using Larzeh.Earth;

namespace Larzeh.VelocityInversion;

/// <summary>
/// The unknowns that all events share, as one vector: Vp, Vs and the top by layer, then the P and the S term by station.
/// The tops are always there, and held still unless <paramref name="HasFreeInterfaces"/>.
/// </summary>
internal sealed record Unknowns(int Layers, double[] Values, bool HasFreeInterfaces)
{
    public const double LeastVpKmS = 1,
        GreatestVpKmS = 10,
        LeastVpVs = 1.25,
        GreatestVpVs = 4;

    private const double ThinnestKm = 0.5;

    public int Velocities => 2 * Layers;

    /// <summary>The number of unknowns before the terms.</summary>
    public int OfLayers => 3 * Layers;

    public int Stations => (Values.Length - OfLayers) / 2;

    public double[] TopsKm => Values[Velocities..OfLayers];

    /// <summary>A model with all terms zero.</summary>
    public static Unknowns Of(LayeredModel model, int stations, bool freeInterfaces)
    {
        IReadOnlyList<Layer> layers = model.Layers;
        IEnumerable<double> values = layers.Select(l => l.VpKmS).Concat(layers.Select(l => l.VsKmS)).Concat(layers.Select(l => l.TopKm));
        return new(layers.Count, [.. values, .. new double[2 * stations]], freeInterfaces);
    }

    public int Velocity(Wave wave, int layer) => ((int)wave * Layers) + layer;

    public int Top(int layer) => Velocities + layer;

    public int Term(Wave wave, int station) => OfLayers + ((int)wave * Stations) + station;

    /// <summary>An interface in the topography, at sea level or above, trades off with the station terms and never moves.</summary>
    public bool IsTopFree(int layer) => HasFreeInterfaces && layer > 0 && Values[Top(layer)] > 0;

    public LayeredModel ToModel() => new(Enumerable.Range(0, Layers).Select(i => new Layer(Values[Top(i)], Values[i], Values[Layers + i])));

    /// <summary>After a step, with every velocity held to what rock can have, and the layers in their order.</summary>
    public Unknowns Plus(double[] step)
    {
        double[] next = [.. Values.Zip(step, (value, change) => value + change)];
        for (int i = 0; i < Layers; i++)
        {
            next[i] = Math.Clamp(next[i], LeastVpKmS, GreatestVpKmS);
            next[Layers + i] = Math.Clamp(next[Layers + i], next[i] / GreatestVpVs, next[i] / LeastVpVs);
            next[Top(i)] = IsTopFree(i) ? Math.Max(next[Top(i)], Math.Max(0, next[Top(i - 1)]) + ThinnestKm) : Values[Top(i)];
        }

        return this with
        {
            Values = next,
        };
    }
}
