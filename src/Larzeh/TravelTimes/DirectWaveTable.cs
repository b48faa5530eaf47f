using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>
/// Tabulates the direct wave's time to one receiver depth, minus the straight distance times the slowness at the source. That remainder is
/// smooth, so it interpolates well; head waves, which put kinks in the first arrival, are left to their closed form.
/// </summary>
/// <remarks>
/// Each node holds its own value and that of the row below, [row][column][2], so that the four corners of a cell are four
/// neighbouring floats: one load. The scalar twin of the solver is <see cref="RayTracer"/>.
/// </remarks>
internal sealed unsafe class DirectWaveTable
{
    public const int RowStride = 2 * TableGrid.Columns;

    /// <summary>Gives a layer that an end only touches a thickness that a float can hold, so that the ray can run along its edge.</summary>
    private const double LeastThicknessKm = 1e-6;

    /// <summary>
    /// A ray may fall short by this share of its distance. The time is stationary, so its error is of the square of that.
    /// </summary>
    private const float DistanceTolerance = 1e-3f;
    private const int MostIterations = 40;

    private readonly AlignedBuffer<float> values;

    private DirectWaveTable(int rows, double bottomKm)
    {
        values = new AlignedBuffer<float>(rows * RowStride);
        BottomKm = bottomKm;
    }

    public float* Values => values.Pointer;

    /// <summary>Sources down to this depth are covered.</summary>
    public double BottomKm { get; }

    public static DirectWaveTable Build<T>(SlownessProfile profile, TableGrid grid, double receiverKm, double bottomKm)
        where T : unmanaged, ILanes<T>
    {
        var rows = new List<(int Layer, double DepthKm)>();
        foreach (TableGrid.Band band in grid.Bands)
        {
            if (band.TopKm > bottomKm)
                continue;

            // The last band may end early: two rows beyond the bottom, so that rounding never reaches past the last.
            bool mayEndEarly = band == grid.Bands[^1] && band.FineAtTop;
            for (int step = 0; step <= band.Steps; step++)
            {
                if (mayEndEarly && step >= 2 && band.DepthKm(step - 2) > bottomKm)
                    break;
                rows.Add((band.Layer, band.DepthKm(step)));
            }
        }

        var table = new DirectWaveTable(rows.Count, bottomKm);
        float* distances = stackalloc float[TableGrid.Columns];
        for (int column = 0; column < TableGrid.Columns; column++)
            distances[column] = (float)TableGrid.DistanceKm(column);
        var layers = new AlignedBuffer<Crossing>(profile.SlownessSKm.Length);
        for (int row = 0; row < rows.Count; row++)
            table.FillRow<T>(profile, row, rows[row].Layer, rows[row].DepthKm, receiverKm, distances, layers.Pointer);
        GC.KeepAlive(layers);
        return table;
    }

    /// <summary>Solves one source depth for all distances, by the equations and in the letters of <see cref="FirstArrival"/>.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void FillRow<T>(
        SlownessProfile profile,
        int row,
        int source,
        double sourceKm,
        double receiverKm,
        float* distances,
        Crossing* layers
    )
        where T : unmanaged, ILanes<T>
    {
        int receiver = profile.LayerAt(receiverKm);
        int first = Math.Min(source, receiver);
        int count = Math.Abs(source - receiver) + 1;
        double leastSlowness = double.PositiveInfinity;
        double fastKm = 0;
        double slowReachKm = 0;
        double steepSlopeKm = 0;
        for (int i = 0; i < count; i++)
            leastSlowness = Math.Min(leastSlowness, profile.SlownessSKm[first + i]);
        for (int i = 0; i < count; i++)
        {
            double h = Math.Max(LeastThicknessKm, profile.ThicknessBetweenKm(first + i, sourceKm, receiverKm));
            double a = leastSlowness / profile.SlownessSKm[first + i];
            layers[i] = new((float)(h * a), (float)(1 - (a * a)), (float)(h * profile.SlownessSKm[first + i]));
            steepSlopeKm += h * a;
            if (a == 1)
                fastKm += h;
            else
                slowReachKm += h * a / Math.Sqrt(1 - (a * a));
        }

        float* remainder = stackalloc float[TableGrid.Columns];
        T one = T.Of(1);
        T height = T.Of((float)(sourceKm - receiverKm));
        for (int column = 0; column < TableGrid.Columns; column += T.Count)
        {
            // Both asymptotes of the concave distance curve bound the root from below.
            T x = T.Load(distances + column);
            T q = T.Max(x * T.Of((float)(1 / steepSlopeKm)), (x - T.Of((float)slowReachKm)) * T.Of((float)(1 / fastKm)));
            for (int iteration = 0; iteration < MostIterations; iteration++)
            {
                T reach = T.Of(0);
                T slope = T.Of(0);
                T q2 = q * q;
                for (int i = 0; i < count; i++)
                {
                    T root = T.InverseSqrt(T.MultiplyAdd(T.Of(layers[i].Contrast), q2, one));
                    T term = T.Of(layers[i].SlopeKm) * root;
                    reach = T.MultiplyAdd(term, q, reach);
                    slope = T.MultiplyAdd(term, root * root, slope);
                }

                T shortfall = x - reach;
                q += T.Max(shortfall, T.Of(0)) / slope;
                if (!T.AnyLess(x * T.Of(DistanceTolerance), shortfall))
                    break;
            }

            T time = T.Of((float)leastSlowness) * q * x;
            for (int i = 0; i < count; i++)
                time = T.MultiplyAdd(T.Of(layers[i].VerticalTimeS), T.Sqrt(T.MultiplyAdd(T.Of(layers[i].Contrast), q * q, one)), time);
            time /= T.Sqrt(T.MultiplyAdd(q, q, one));
            T straight = T.Sqrt(T.MultiplyAdd(x, x, height * height));
            T.SubtractProduct(straight, T.Of((float)profile.SlownessSKm[source]), time).Store(remainder + column);
        }

        float* own = Values + (row * RowStride);
        float* above = row > 0 ? own - RowStride : own;
        for (int column = 0; column < TableGrid.Columns; column++)
        {
            own[2 * column] = remainder[column];
            above[(2 * column) + 1] = remainder[column];
        }
    }

    /// <summary>A layer on the ray, as h a, 1 - a² and h / v.</summary>
    private readonly record struct Crossing(float SlopeKm, float Contrast, float VerticalTimeS);
}
