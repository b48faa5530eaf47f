using System.Runtime.CompilerServices;

namespace Larzeh.Numerics;

/// <summary>The vector widths that kernels are compiled for.</summary>
internal enum LaneWidth
{
    Bits128,
    Bits256,
    Bits512,
}

/// <summary>Functions on any <see cref="ILanes{T}"/>, and the choice of width.</summary>
internal static class Lanes
{
    /// <summary>Kernels take trial points in batches of this many at every width, so that a search visits the same points.</summary>
    public const int Batch = 16;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For hot loops: compile once, optimised, instead of running unoptimised until the method is promoted.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    /// <summary>The bits of 1f.</summary>
    public const int BitsOfOne = 0x3F80_0000;

    /// <summary>The value of the last of a float's 23 bits of mantissa.</summary>
    public const float MantissaStep = 1f / (1 << 23);

    public const float LnOf2 = 0.69314718f;

    public const float Log2OfE = 1.44269504f;

    /// <summary><see cref="Exp2"/> holds its power at this or above. The product of two such values is still a normal float.</summary>
    public const float LeastPower = -60;

    /// <summary>The widest vectors that this processor accelerates.</summary>
    public static LaneWidth Widest { get; } = FindWidest();

    /// <summary>The Gaussian bell in base two, 2^(-u²).</summary>
    [MethodImpl(Inline)]
    public static T Bell<T>(T u)
        where T : unmanaged, ILanes<T> => Exp2(T.SubtractProduct(u, u, T.Of(0)));

    /// <summary>
    /// 2^power to a relative error of 1.1e-4, held at 2^-60 and above so that products never become subnormal.
    /// The cubic is exact at whole powers, so the function is continuous.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Exp2<T>(T power)
        where T : unmanaged, ILanes<T>
    {
        power = T.Max(power, T.Of(LeastPower));
        T f = T.Fraction(power);
        T cubic = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(f, T.Of(0.07826795f), T.Of(0.22630771f)), f, T.Of(0.69542435f)), f, T.Of(1));
        return T.ScaleByPowerOfTwo(cubic, power);
    }

    /// <summary>The natural logarithm of a positive normal float, to an absolute error of 2e-7 (1 + |result|).</summary>
    [MethodImpl(Inline)]
    public static T Log<T>(T a)
        where T : unmanaged, ILanes<T>
    {
        // With a = m 2^e and m near 1, ln a = e ln 2 + 2 atanh(s), where s = (m - 1) / (m + 1) is small enough for four terms.
        T rough = T.PiecewiseLog2(a) + T.Of(0.5f);
        T exponent = rough - T.Fraction(rough);
        T mantissa = T.ScaleByPowerOfTwo(a, T.Of(0.5f) - exponent);
        T s = (mantissa - T.Of(1)) / (mantissa + T.Of(1));
        T s2 = s * s;
        T series = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(s2, T.Of(2f / 7), T.Of(2f / 5)), s2, T.Of(2f / 3)), s2, T.Of(2));
        return T.MultiplyAdd(exponent, T.Of(LnOf2), s * series);
    }

    /// <summary>Adds the lanes in double precision.</summary>
    public static unsafe double Sum<T>(T a)
        where T : unmanaged, ILanes<T>
    {
        float* lanes = stackalloc float[Batch];
        a.Store(lanes);
        double sum = 0;
        for (int i = 0; i < T.Count; i++)
            sum += lanes[i];
        return sum;
    }

    /// <summary>The least multiple of <see cref="Batch"/> that is not below <paramref name="count"/>.</summary>
    public static int RoundUp(int count) => (count + Batch - 1) & -Batch;

    /// <summary>The inverse of <see cref="ILanes{T}.PiecewiseLog2"/>.</summary>
    public static double PiecewiseExp2(double power) => Math.ScaleB(1 + power - Math.Floor(power), (int)Math.Floor(power));

    private static LaneWidth FindWidest()
    {
        if (Lanes512.IsSupported)
            return LaneWidth.Bits512;
        return Lanes256.IsSupported ? LaneWidth.Bits256 : LaneWidth.Bits128;
    }
}
