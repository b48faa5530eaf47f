using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>
/// Interpolates grids for a batch of sources. An event's frame is taken as flat in the grids' plane, which is exact at its centre, where
/// the search ends. The scalar twin is <see cref="TimeGrid.TimeS"/>.
/// </summary>
internal sealed unsafe class GridBundle<T>(GridTimes source) : IRayBundle
    where T : unmanaged, ILanes<T>
{
    private TimeGrid[] grids = [];
    private (double X, double Y) centre;
    private (double XEast, double XNorth, double YEast, double YNorth) map;

    public void Aim(ReadOnlySpan<Receiver> receivers, double bottomKm, LocalFrame frame)
    {
        grids = Array.ConvertAll(receivers.ToArray(), receiver => source.GridOf(receiver.Station!, receiver.Wave));
        centre = source.Plane.ToPlane(frame.Centre);
        map = source.Plane.Slopes(frame.Centre);
    }

    [MethodImpl(Lanes.Kernel)]
    public void Times(float* east, float* north, float* depth, float* times)
    {
        // The offsets of the cells that all 3-D grids share, those in one radial grid, and scratch space.
        int* shared = stackalloc int[3 * Lanes.Batch];
        int* own = shared + Lanes.Batch;
        int* scratch = own + Lanes.Batch;
        for (int lane = 0; lane < Lanes.Batch; lane += T.Count)
        {
            T e = T.Load(east + lane);
            T n = T.Load(north + lane);
            T z = T.Load(depth + lane);
            T u = default;
            T v = default;
            T w = default;
            T x = T.MultiplyAdd(e, T.Of((float)map.XEast), T.MultiplyAdd(n, T.Of((float)map.XNorth), T.Of((float)centre.X)));
            T y = T.MultiplyAdd(e, T.Of((float)map.YEast), T.MultiplyAdd(n, T.Of((float)map.YNorth), T.Of((float)centre.Y)));
            if (source.Volume is GridShape volume)
            {
                new Span<int>(shared, T.Count).Clear();
                u = Place(volume.X, x, shared, scratch);
                v = Place(volume.Y, y, shared, scratch);
                w = Place(volume.Z, z, shared, scratch);
            }

            for (int i = 0; i < grids.Length; i++)
            {
                TimeGrid grid = grids[i];
                GridShape shape = grid.Shape;
                T dx = x - T.Of((float)grid.Station.EastKm);
                T dy = y - T.Of((float)grid.Station.NorthKm);
                T dz = z - T.Of((float)grid.Station.DepthKm);
                T squared = T.MultiplyAdd(dx, dx, dy * dy);
                T mean;
                if (shape.IsRadial)
                {
                    new Span<int>(own, T.Count).Clear();
                    T outwards = Place(shape.Y, T.Sqrt(squared), own, scratch);
                    T down = Place(shape.Z, z, own, scratch);
                    mean = Face(grid.Means.Values, own, shape.Z.Count, outwards, down);
                }
                else
                {
                    T western = Face(grid.Means.Values, shared, shape.Z.Count, v, w);
                    T eastern = Face(grid.Means.Values + (shape.Y.Count * shape.Z.Count), shared, shape.Z.Count, v, w);
                    mean = Lerp(western, eastern, u);
                }

                T time = mean * T.Of((float)grid.Scale) * T.Sqrt(T.MultiplyAdd(dz, dz, squared));
                time.Store(times + (i * Lanes.Batch) + lane);
            }
        }
    }

    /// <summary>Adds an axis to the offsets, as their fastest so far, and returns the shares of its step.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Place(GridAxis axis, T km, int* offsets, int* nodes)
    {
        T steps = (km - T.Of((float)axis.FirstKm)) * T.Of((float)(1 / axis.StepKm));
        steps = T.Min(T.Max(steps, T.Of(0)), T.Of(MathF.BitDecrement(axis.Count - 1)));
        steps.StoreIntegers(nodes);

        // The bounds keep a NaN from reading outside the grid.
        for (int i = 0; i < T.Count; i++)
            offsets[i] = (offsets[i] * axis.Count) + (int)Math.Min((uint)nodes[i], (uint)axis.Count - 2);
        return T.Fraction(steps);
    }

    /// <summary>Interpolates bilinearly in y and depth.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Face(float* values, int* offsets, int stride, T across, T down)
    {
        T.Gather(values, offsets, out T near, out T nearBelow, out _, out _);
        T.Gather(values + stride, offsets, out T far, out T farBelow, out _, out _);
        return Lerp(Lerp(near, nearBelow, down), Lerp(far, farBelow, down), across);
    }

    [MethodImpl(Lanes.Inline)]
    private static T Lerp(T from, T to, T share) => T.MultiplyAdd(to - from, share, from);
}
