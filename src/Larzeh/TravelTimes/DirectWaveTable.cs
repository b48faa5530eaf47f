using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>
/// The direct wave's time to one receiver depth, less the straight distance times the slowness at the source. That remainder is
/// smooth, so it interpolates well; head waves, which put kinks in the first arrival, are left to their closed form.
/// </summary>
/// <remarks>
/// Each node holds its own value and that of the row below, [row][column][2], so that the four corners of a cell are four
/// neighbouring floats: one load. The scalar twin of the solver is <see cref="RayTracer"/>.
/// </remarks>
internal sealed unsafe class DirectWaveTable
{
    public const int RowStride = 2 * TableGrid.Columns;

    private readonly AlignedBuffer<float> values;

    private DirectWaveTable(int rows, double bottomKm) => (values, BottomKm) = (new AlignedBuffer<float>(rows * RowStride), bottomKm);

    public float* Values => values.Pointer;

    /// <summary>Sources down to this depth are covered.</summary>
    public double BottomKm { get; }

    public static DirectWaveTable Build<T>(SlownessProfile profile, TableGrid grid, double receiverKm, double bottomKm)
        where T : unmanaged, ILanes<T>
    {
        var rows = new List<(int Layer, double DepthKm)>();
        foreach (TableGrid.Band band in grid.Bands)
        {
            // Two rows beyond the bottom, so that rounding never reaches past the last.
            for (int step = 0; band.TopKm <= bottomKm && step <= band.Steps; step++)
            {
                if (band != grid.Bands[^1] || !band.FineAtTop || step < 2 || band.DepthKm(step - 2) <= bottomKm)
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
        const double LeastThicknessKm = 1e-6;
        int receiver = profile.LayerAt(receiverKm),
            first = Math.Min(source, receiver),
            count = Math.Abs(source - receiver) + 1;
        double least = double.PositiveInfinity,
            fastKm = 0,
            slowReachKm = 0,
            steepSlopeKm = 0;
        for (int i = 0; i < count; i++)
            least = Math.Min(least, profile.SlownessSKm[first + i]);
        for (int i = 0; i < count; i++)
        {
            double h = Math.Max(LeastThicknessKm, profile.ThicknessBetweenKm(first + i, sourceKm, receiverKm));
            double a = least / profile.SlownessSKm[first + i];
            layers[i] = new((float)(h * a), (float)(1 - (a * a)), (float)(h * profile.SlownessSKm[first + i]));
            steepSlopeKm += h * a;
            fastKm += a == 1 ? h : 0;
            slowReachKm += a == 1 ? 0 : h * a / Math.Sqrt(1 - (a * a));
        }

        float* remainder = stackalloc float[TableGrid.Columns];
        T one = T.Of(1),
            height = T.Of((float)(sourceKm - receiverKm));
        for (int column = 0; column < TableGrid.Columns; column += T.Count)
        {
            // Both asymptotes of the concave distance curve bound the root from below.
            T x = T.Load(distances + column);
            T q = T.Max(x * T.Of((float)(1 / steepSlopeKm)), (x - T.Of((float)slowReachKm)) * T.Of((float)(1 / fastKm)));
            for (int iteration = 0; iteration < 40; iteration++)
            {
                T reach = T.Of(0),
                    slope = T.Of(0),
                    q2 = q * q;
                for (int i = 0; i < count; i++)
                {
                    T root = T.InverseSqrt(T.MultiplyAdd(T.Of(layers[i].Contrast), q2, one)),
                        term = T.Of(layers[i].SlopeKm) * root;
                    reach = T.MultiplyAdd(term, q, reach);
                    slope = T.MultiplyAdd(term, root * root, slope);
                }

                T lack = x - reach;
                q += T.Max(lack, T.Of(0)) / slope;
                if (!T.AnyLess(x * T.Of(1e-3f), lack))
                    break;
            }

            T time = T.Of((float)least) * q * x;
            for (int i = 0; i < count; i++)
                time = T.MultiplyAdd(T.Of(layers[i].VerticalTimeS), T.Sqrt(T.MultiplyAdd(T.Of(layers[i].Contrast), q * q, one)), time);
            time /= T.Sqrt(T.MultiplyAdd(q, q, one));
            T.SubtractProduct(T.Sqrt(T.MultiplyAdd(x, x, height * height)), T.Of((float)profile.SlownessSKm[source]), time)
                .Store(remainder + column);
        }

        float* own = Values + (row * RowStride),
            above = row > 0 ? own - RowStride : own;
        for (int column = 0; column < TableGrid.Columns; column++)
            own[2 * column] = above[(2 * column) + 1] = remainder[column];
    }

    /// <summary>A layer on the ray, as h a, 1 - a² and h / v.</summary>
    private readonly record struct Crossing(float SlopeKm, float Contrast, float VerticalTimeS);
}
