using Larzeh.Geodesy;

namespace Larzeh.Earth;

/// <summary>
/// Velocities at the nodes of a rectilinear grid, straight between them, and held beyond the outermost. With one node in x and y it is a
/// profile, in which two nodes at one depth make an interface.
/// </summary>
/// <param name="Plane">What x and y mean; null for a profile.</param>
/// <param name="X">Rising.</param>
/// <param name="Y">Rising.</param>
/// <param name="DepthsKm">Rising.</param>
/// <param name="VpKmS">With depth fastest and x slowest.</param>
/// <param name="VsKmS">The same; null where it is Vp over <paramref name="VpVs"/>.</param>
/// <param name="VpVs">The ratio everywhere.</param>
internal sealed record VelocityVolume(
    Projection? Plane,
    double[] X,
    double[] Y,
    double[] DepthsKm,
    float[] VpKmS,
    float[]? VsKmS,
    double VpVs
)
{
    /// <summary>How far beyond the outermost nodes the model still reaches, as a grid of cells does.</summary>
    public double Rim { get; init; }

    public bool Covers(GeoPoint point) =>
        Plane?.ToPlane(point) is not var (x, y)
        || (x >= X[0] - Rim - 1e-9 && x <= X[^1] + Rim + 1e-9 && y >= Y[0] - Rim - 1e-9 && y <= Y[^1] + Rim + 1e-9);

    /// <summary>The velocity at any depth under a point.</summary>
    public Func<double, double> Under(GeoPoint point, Wave wave)
    {
        var (x, y) = Plane?.ToPlane(point) ?? default;
        var ((west, east, across), (south, north, along)) = (Place(X, x), Place(Y, y));
        var (values, scale) =
            wave == Wave.P ? (VpKmS, 1)
            : VsKmS is null ? (VpKmS, 1 / VpVs)
            : (VsKmS, 1);
        double[] column = new double[DepthsKm.Length];
        for (int k = 0; k < column.Length; k++)
        {
            column[k] =
                scale
                * double.Lerp(
                    double.Lerp(At(west, south, k), At(west, north, k), along),
                    double.Lerp(At(east, south, k), At(east, north, k), along),
                    across
                );
        }

        return depthKm =>
        {
            var (above, below, share) = Place(DepthsKm, depthKm);
            return double.Lerp(column[above], column[below], share);
        };

        double At(int i, int j, int k) => values[(((i * Y.Length) + j) * DepthsKm.Length) + k];
    }

    private static (int Low, int High, double Share) Place(double[] nodes, double value)
    {
        int high = Array.BinarySearch(nodes, value) is var found && found < 0 ? ~found : found + 1;
        return high == 0 ? (0, 0, 0)
            : high == nodes.Length || nodes[high] == nodes[high - 1] ? (high - 1, high - 1, 0)
            : (high - 1, high, (value - nodes[high - 1]) / (nodes[high] - nodes[high - 1]));
    }
}
