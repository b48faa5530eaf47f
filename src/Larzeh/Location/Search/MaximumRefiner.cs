using System.Runtime.CompilerServices;
using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// Takes the maximum off the oct-tree's grid by a pattern search, which needs no derivatives: first arrivals have kinks.
/// The pattern has the posterior's shape, with two of its axes level so that it can slide along an interface or a bound.
/// </summary>
internal static unsafe class MaximumRefiner
{
    private const double ToleranceKm = 0.001;

    /// <summary>The faces and corners of a cube, and two longer steps in depth, which can clear a kink.</summary>
    private static ReadOnlySpan<float> Pattern =>
        [
            1,
            0,
            0,
            -1,
            0,
            0,
            0,
            1,
            0,
            0,
            -1,
            0,
            0,
            0,
            1,
            0,
            0,
            -1,
            0,
            0,
            3,
            0,
            0,
            -3,
            0.6f,
            0.6f,
            0.6f,
            -0.6f,
            0.6f,
            0.6f,
            0.6f,
            -0.6f,
            0.6f,
            -0.6f,
            -0.6f,
            0.6f,
            0.6f,
            0.6f,
            -0.6f,
            -0.6f,
            0.6f,
            -0.6f,
            0.6f,
            -0.6f,
            -0.6f,
            -0.6f,
            -0.6f,
            -0.6f,
        ];

    [MethodImpl(Lanes.Kernel)]
    public static LocalPoint Refine<T>(Posterior<T> posterior, LocalPoint best, float bestLn, SpatialCovariance c, SearchBox box)
        where T : unmanaged, ILanes<T>
    {
        // The epicentre's regression on depth, and its ellipse at a given depth.
        double depthKm = box.IsPlane ? 0 : Math.Sqrt(c.DdKm2);
        double eastPerDepth = box.IsPlane ? 0 : c.EdKm2 / c.DdKm2,
            northPerDepth = box.IsPlane ? 0 : c.NdKm2 / c.DdKm2;
        var level = new SpatialCovariance(
            c.EeKm2 - (eastPerDepth * c.EdKm2),
            c.EnKm2 - (eastPerDepth * c.NdKm2),
            0,
            c.NnKm2 - (northPerDepth * c.NdKm2),
            0,
            0
        );
        var (majorKm, minorKm, azimuthDeg) = level.EpicentralEllipse();
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(azimuthDeg));

        const int Batch = Lanes.Batch;
        float* east = stackalloc float[4 * Batch];
        float* north = east + Batch,
            depth = north + Batch,
            ln = depth + Batch;
        double step = 0.2;
        for (int round = 0; round < 100 && step * Math.Max(majorKm, depthKm) > ToleranceKm; round++)
        {
            for (int i = 0; i < Batch; i++)
            {
                double along = step * majorKm * Pattern[3 * i],
                    across = step * minorKm * Pattern[(3 * i) + 1];
                double down = Math.Clamp(best.DepthKm + (step * depthKm * Pattern[(3 * i) + 2]), box.TopKm, box.BottomKm) - best.DepthKm;
                LocalPoint trial = box.Clamp(
                    new(
                        best.EastKm + (along * sin) + (across * cos) + (down * eastPerDepth),
                        best.NorthKm + (along * cos) - (across * sin) + (down * northPerDepth),
                        best.DepthKm + down
                    )
                );
                (east[i], north[i], depth[i]) = ((float)trial.EastKm, (float)trial.NorthKm, (float)trial.DepthKm);
            }

            posterior.Evaluate(east, north, depth, ln, Batch);
            int winner = 0;
            for (int i = 1; i < Batch; i++)
                winner = ln[i] > ln[winner] ? i : winner;
            if (ln[winner] > bestLn)
                (best, bestLn) = (new(east[winner], north[winner], depth[winner]), ln[winner]);
            else
                step /= 2.5;
        }

        return box.Clamp(best);
    }
}
