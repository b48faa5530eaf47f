using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Larzeh.Numerics;

/// <summary>
/// The inner loops of dense linear algebra. They go four values at a time on every processor, so that their sums do not depend on it.
/// </summary>
internal static class Dense
{
    /// <summary>The dot product, over the length of the first vector.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector256<double>> x = Fours(a);
        ReadOnlySpan<Vector256<double>> y = Fours(b[..a.Length]);
        Vector256<double> sums = Vector256<double>.Zero;
        for (int i = 0; i < x.Length; i++)
            sums += x[i] * y[i];
        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (int i = 4 * x.Length; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Adds a multiple of the source to the target, over the length of the source.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        Span<Vector256<double>> y = MemoryMarshal.Cast<double, Vector256<double>>(target[..source.Length]);
        ReadOnlySpan<Vector256<double>> x = Fours(source);
        for (int i = 0; i < x.Length; i++)
            y[i] += factor * x[i];
        for (int i = 4 * x.Length; i < source.Length; i++)
            target[i] += factor * source[i];
    }

    /// <summary>A square matrix, by rows, times a vector.</summary>
    public static double[] Product(double[] matrix, double[] vector)
    {
        double[] product = new double[vector.Length];
        for (int i = 0; i < product.Length; i++)
            product[i] = Dot(vector, matrix.AsSpan(i * vector.Length));
        return product;
    }

    private static ReadOnlySpan<Vector256<double>> Fours(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);
}
