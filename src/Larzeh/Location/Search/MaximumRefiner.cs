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
    /// <summary>The search ends when the pattern is smaller than a metre.</summary>
    private const double ToleranceKm = 0.001;
    private const int MostRounds = 100;

    /// <summary>
    /// The pattern's first size as a share of the posterior's. It is small, since the oct-tree's best cell is already near.
    /// </summary>
    private const double FirstStep = 0.2;

    /// <summary>The pattern shrinks by this factor whenever none of its points is better.</summary>
    private const double Shrinkage = 2.5;

    /// <summary>This puts the corners about as far from the centre as the faces.</summary>
    private const float Corner = 0.6f;

    /// <summary>One batch of points: the faces and corners of a cube, and two longer steps in depth, which can clear a kink.</summary>
    private static readonly (float Along, float Across, float Down)[] Pattern =
    [
        (1, 0, 0),
        (-1, 0, 0),
        (0, 1, 0),
        (0, -1, 0),
        (0, 0, 1),
        (0, 0, -1),
        (0, 0, 3),
        (0, 0, -3),
        (Corner, Corner, Corner),
        (-Corner, Corner, Corner),
        (Corner, -Corner, Corner),
        (-Corner, -Corner, Corner),
        (Corner, Corner, -Corner),
        (-Corner, Corner, -Corner),
        (Corner, -Corner, -Corner),
        (-Corner, -Corner, -Corner),
    ];

    [MethodImpl(Lanes.Kernel)]
    public static LocalPoint Refine<T>(Posterior<T> posterior, LocalPoint best, float bestLn, SpatialCovariance c, SearchBox box)
        where T : unmanaged, ILanes<T>
    {
        // The epicentre's regression on depth, and its ellipse at a given depth.
        double depthKm = box.IsPlane ? 0 : Math.Sqrt(c.DdKm2);
        double eastPerDepth = box.IsPlane ? 0 : c.EdKm2 / c.DdKm2;
        double northPerDepth = box.IsPlane ? 0 : c.NdKm2 / c.DdKm2;
        var atOneDepth = new SpatialCovariance(
            c.EeKm2 - (eastPerDepth * c.EdKm2),
            c.EnKm2 - (eastPerDepth * c.NdKm2),
            0,
            c.NnKm2 - (northPerDepth * c.NdKm2),
            0,
            0
        );
        var (majorKm, minorKm, azimuthDeg) = atOneDepth.EpicentralEllipse();
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(azimuthDeg));

        const int Batch = Lanes.Batch;
        float* east = stackalloc float[4 * Batch];
        float* north = east + Batch;
        float* depth = north + Batch;
        float* ln = depth + Batch;
        var pattern = Pattern;
        double step = FirstStep;
        for (int round = 0; round < MostRounds && step * Math.Max(majorKm, depthKm) > ToleranceKm; round++)
        {
            for (int i = 0; i < Batch; i++)
            {
                double along = step * majorKm * pattern[i].Along;
                double across = step * minorKm * pattern[i].Across;
                double down = Math.Clamp(best.DepthKm + (step * depthKm * pattern[i].Down), box.TopKm, box.BottomKm) - best.DepthKm;
                LocalPoint trial = box.Clamp(
                    new(
                        best.EastKm + (along * sin) + (across * cos) + (down * eastPerDepth),
                        best.NorthKm + (along * cos) - (across * sin) + (down * northPerDepth),
                        best.DepthKm + down
                    )
                );
                east[i] = (float)trial.EastKm;
                north[i] = (float)trial.NorthKm;
                depth[i] = (float)trial.DepthKm;
            }

            posterior.Evaluate(east, north, depth, ln, Batch);
            int winner = 0;
            for (int i = 1; i < Batch; i++)
                winner = ln[i] > ln[winner] ? i : winner;
            if (ln[winner] > bestLn)
            {
                best = new(east[winner], north[winner], depth[winner]);
                bestLn = ln[winner];
            }
            else
            {
                step /= Shrinkage;
            }
        }

        return box.Clamp(best);
    }
}
