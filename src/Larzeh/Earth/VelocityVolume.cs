using Larzeh.Geodesy;

namespace Larzeh.Earth;

/// <summary>
/// A velocity model that constant layers cannot hold: a 3-D model, or a profile with gradients. Velocities are given at the nodes of a
/// rectilinear grid, are linear between them, and keep the value of the outermost node beyond it.
/// </summary>
public sealed record VelocityVolume
{
    /// <summary>Keeps a point on the model's edge inside it, despite rounding in the projection.</summary>
    private const double EdgeTolerance = 1e-9;

    internal VelocityVolume(Projection? plane, double[] x, double[] y, double[] depthsKm, float[] vpKmS, float[]? vsKmS, double vpVs)
    {
        Plane = plane;
        X = x;
        Y = y;
        DepthsKm = depthsKm;
        VpKmS = vpKmS;
        VsKmS = vsKmS;
        VpVs = vpVs;
    }

    /// <summary>Whether the velocities vary with depth alone.</summary>
    public bool IsProfile => Plane is null;

    /// <summary>The projection that gives x and y their meaning; null for a profile, which has one node in each.</summary>
    internal Projection? Plane { get; init; }

    /// <summary>The nodes' x, rising.</summary>
    internal double[] X { get; init; }

    /// <summary>The nodes' y, rising.</summary>
    internal double[] Y { get; init; }

    /// <summary>The nodes' depths, rising. In a profile, two nodes at one depth make an interface.</summary>
    internal double[] DepthsKm { get; init; }

    /// <summary>Vp at each node, with depth varying fastest and x slowest.</summary>
    internal float[] VpKmS { get; init; }

    /// <summary>Vs in the same order; null where it is Vp over <see cref="VpVs"/>.</summary>
    internal float[]? VsKmS { get; init; }

    internal double VpVs { get; init; }

    /// <summary>How far beyond the outermost nodes the model still reaches, as a grid of cells does.</summary>
    internal double Rim { get; init; }

    /// <summary>Whether a place lies within the model's edges. A profile covers every place.</summary>
    public bool Covers(GeoPoint point)
    {
        if (Plane is null)
            return true;
        var (x, y) = Plane.ToPlane(point);
        return Spans(X, x) && Spans(Y, y);
    }

    /// <summary>Interpolates the velocity of a wave at a point.</summary>
    public double VelocityKmS(EarthPoint point, Wave wave) => Under(point.Position, wave)(point.DepthKm);

    /// <summary>Interpolates the column under a place once, and returns its velocity in km/s as a function of depth.</summary>
    internal Func<double, double> Under(GeoPoint point, Wave wave)
    {
        var (x, y) = Plane?.ToPlane(point) ?? default;
        var (west, east, shareEast) = Bracket(X, x);
        var (south, north, shareNorth) = Bracket(Y, y);
        float[] values = wave == Wave.P ? VpKmS : VsKmS ?? VpKmS;
        double scale = wave != Wave.P && VsKmS is null ? 1 / VpVs : 1;
        double[] column = new double[DepthsKm.Length];
        for (int k = 0; k < column.Length; k++)
        {
            double western = double.Lerp(At(west, south, k), At(west, north, k), shareNorth);
            double eastern = double.Lerp(At(east, south, k), At(east, north, k), shareNorth);
            column[k] = scale * double.Lerp(western, eastern, shareEast);
        }

        return depthKm =>
        {
            var (above, below, share) = Bracket(DepthsKm, depthKm);
            return double.Lerp(column[above], column[below], share);
        };

        double At(int i, int j, int k) => values[(((i * Y.Length) + j) * DepthsKm.Length) + k];
    }

    /// <summary>The nodes on either side of a value, and how far it lies towards the higher. Beyond the ends, both are the end.</summary>
    private static (int Low, int High, double Share) Bracket(double[] nodes, double value)
    {
        int found = Array.BinarySearch(nodes, value);
        int high = found < 0 ? ~found : found + 1;
        if (high == 0)
            return (0, 0, 0);
        int low = high - 1;
        if (high == nodes.Length || nodes[high] == nodes[low])
            return (low, low, 0);
        return (low, high, (value - nodes[low]) / (nodes[high] - nodes[low]));
    }

    private bool Spans(double[] nodes, double value) => value >= nodes[0] - Rim - EdgeTolerance && value <= nodes[^1] + Rim + EdgeTolerance;
}
