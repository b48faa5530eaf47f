using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>
/// One station's travel times of one wave, held as time over straight distance. That is smooth enough to interpolate beside the
/// station, and beyond the grid its value at the edge still gives a fair time.
/// </summary>
/// <param name="Shape">The nodes.</param>
/// <param name="Station">In the grid's plane.</param>
/// <param name="Means">In s/km.</param>
/// <param name="Scale">What they are multiplied by, so that S can use the grid of P.</param>
internal sealed unsafe record TimeGrid(GridShape Shape, LocalPoint Station, FloatBlock Means, double Scale = 1)
{
    /// <summary>A vector load may read this far beyond the last node.</summary>
    public const int Slack = 4;

    public static double Interpolate(GridShape shape, float* values, LocalPoint at)
    {
        var ((i, u), (j, v), (k, w)) = (shape.X.Place(at.EastKm), shape.Y.Place(at.NorthKm), shape.Z.Place(at.DepthKm));
        return shape.IsRadial ? Face(0) : double.Lerp(Face(i), Face(i + 1), u);

        double Face(int x)
        {
            float* near = values + ((((long)x * shape.Y.Count) + j) * shape.Z.Count) + k,
                far = near + shape.Z.Count;
            return double.Lerp(double.Lerp(near[0], near[1], w), double.Lerp(far[0], far[1], w), v);
        }
    }

    /// <summary>From times in s, which it overwrites. The array must be pinned, and have <see cref="Slack"/> values to spare.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static TimeGrid OfTimes(GridShape shape, LocalPoint station, float[] timesS)
    {
        int nearest = -1;
        for (int column = 0, at = 0; column < shape.X.Count * shape.Y.Count; column++)
        {
            double y = shape.Y.At(column % shape.Y.Count);
            double levelKm = shape.IsRadial ? y : double.Hypot(shape.X.At(column / shape.Y.Count) - station.EastKm, y - station.NorthKm);
            for (int k = 0; k < shape.Z.Count; k++, at++)
            {
                double z = shape.Z.At(k) - station.DepthKm,
                    km = Math.Sqrt((levelKm * levelKm) + (z * z));
                (timesS[at], nearest) = ((float)(timesS[at] / km), km < 0.05 * shape.Z.StepKm ? at : nearest);
            }
        }

        // A node on the station has no mean of its own.
        if (nearest >= 0)
            timesS[nearest] = timesS[nearest % shape.Z.Count == shape.Z.Count - 1 ? nearest - 1 : nearest + 1];
        return new(shape, station, new(timesS));
    }

    public bool Covers(LocalPoint source) =>
        Shape.Z.Holds(source.DepthKm)
        && (Shape.IsRadial ? Shape.Y.Holds(Across(source)) : Shape.X.Holds(source.EastKm) && Shape.Y.Holds(source.NorthKm));

    public double TimeS(LocalPoint source) =>
        Scale
        * double.Hypot(Across(source), source.DepthKm - Station.DepthKm)
        * Interpolate(Shape, Means.Values, Shape.IsRadial ? new(0, Across(source), source.DepthKm) : source);

    private double Across(LocalPoint source) => double.Hypot(source.EastKm - Station.EastKm, source.NorthKm - Station.NorthKm);
}

/// <summary>Floats that do not move: a pinned array, or a mapped file that its owner keeps open.</summary>
internal sealed unsafe class FloatBlock(float* values, object owner)
{
    public FloatBlock(float[] pinned)
        : this((float*)Unsafe.AsPointer(ref pinned[0]), pinned) { }

    public float* Values { get; } = values;

    public object Owner { get; } = owner;
}
