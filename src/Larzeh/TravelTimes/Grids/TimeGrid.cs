using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>
/// One station's travel times of one wave, held as time over straight distance. That is smooth enough to interpolate beside the
/// station, and beyond the grid its value at the edge still gives a fair time.
/// </summary>
/// <param name="Shape">The nodes.</param>
/// <param name="Station">The station's place in the grid's plane.</param>
/// <param name="Means">The mean slowness from each node to the station, in s/km.</param>
/// <param name="Scale">What the means are multiplied by, so that S can use the grid of P.</param>
internal sealed unsafe record TimeGrid(GridShape Shape, LocalPoint Station, FloatBlock Means, double Scale = 1)
{
    /// <summary>A vector load may read this far beyond the last node.</summary>
    public const int Slack = 4;

    /// <summary>A node within this share of a step of the station is on it: its time over its distance would be mostly rounding.</summary>
    private const double OnStationShare = 0.05;

    /// <summary>Interpolates values at the nodes linearly along each axis.</summary>
    public static double Interpolate(GridShape shape, float* values, LocalPoint at)
    {
        var (i, u) = shape.X.Place(at.EastKm);
        var (j, v) = shape.Y.Place(at.NorthKm);
        var (k, w) = shape.Z.Place(at.DepthKm);
        return shape.IsRadial ? Face(0) : double.Lerp(Face(i), Face(i + 1), u);

        double Face(int x)
        {
            float* near = values + ((((long)x * shape.Y.Count) + j) * shape.Z.Count) + k;
            float* far = near + shape.Z.Count;
            return double.Lerp(double.Lerp(near[0], near[1], w), double.Lerp(far[0], far[1], w), v);
        }
    }

    /// <summary>
    /// Makes a grid from times in s, which it overwrites. The array must be pinned, and have <see cref="Slack"/> values to spare.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public static TimeGrid OfTimes(GridShape shape, LocalPoint station, float[] timesS)
    {
        int onStation = -1;
        for (int column = 0, at = 0; column < shape.X.Count * shape.Y.Count; column++)
        {
            double y = shape.Y.At(column % shape.Y.Count);
            double epicentralKm = shape.IsRadial
                ? y
                : double.Hypot(shape.X.At(column / shape.Y.Count) - station.EastKm, y - station.NorthKm);
            for (int k = 0; k < shape.Z.Count; k++, at++)
            {
                double z = shape.Z.At(k) - station.DepthKm;
                double km = Math.Sqrt((epicentralKm * epicentralKm) + (z * z));
                timesS[at] = (float)(timesS[at] / km);
                if (km < OnStationShare * shape.Z.StepKm)
                    onStation = at;
            }
        }

        // A node on the station has no mean of its own, so it takes that of its neighbour in depth.
        if (onStation >= 0)
        {
            bool isAtBottom = onStation % shape.Z.Count == shape.Z.Count - 1;
            timesS[onStation] = timesS[isAtBottom ? onStation - 1 : onStation + 1];
        }

        return new(shape, station, new(timesS));
    }

    public bool Covers(LocalPoint source) =>
        Shape.Z.Holds(source.DepthKm)
        && (Shape.IsRadial ? Shape.Y.Holds(EpicentralKm(source)) : Shape.X.Holds(source.EastKm) && Shape.Y.Holds(source.NorthKm));

    public double TimeS(LocalPoint source)
    {
        double epicentralKm = EpicentralKm(source);
        double straightKm = double.Hypot(epicentralKm, source.DepthKm - Station.DepthKm);
        LocalPoint inGrid = Shape.IsRadial ? new(0, epicentralKm, source.DepthKm) : source;
        return Scale * straightKm * Interpolate(Shape, Means.Values, inGrid);
    }

    private double EpicentralKm(LocalPoint source) => double.Hypot(source.EastKm - Station.EastKm, source.NorthKm - Station.NorthKm);
}

/// <summary>Floats that do not move: a pinned array, or a mapped file that its owner keeps open.</summary>
internal sealed unsafe class FloatBlock(float* values, object owner)
{
    public FloatBlock(float[] pinned)
        : this((float*)Unsafe.AsPointer(ref pinned[0]), pinned) { }

    public float* Values { get; } = values;

    public object Owner { get; } = owner;
}
