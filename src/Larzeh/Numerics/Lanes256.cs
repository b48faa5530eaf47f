using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Larzeh.Numerics;

/// <summary>Eight lanes. Needs AVX2 and FMA.</summary>
internal readonly unsafe struct Lanes256(Vector256<float> value) : ILanes<Lanes256>
{
    /// <summary>These shuffles take the first two, or the last two, of every four floats of both operands.</summary>
    private const byte LowPairs = 0x44;
    private const byte HighPairs = 0xEE;

    private readonly Vector256<float> v = value;

    public static bool IsSupported => Avx2.IsSupported && Fma.IsSupported;

    public static int Count => 8;

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Of(float value) => new(Vector256.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Load(float* source) => new(Vector256.Load(source));

    [MethodImpl(Lanes.Inline)]
    public void Store(float* target) => v.Store(target);

    [MethodImpl(Lanes.Inline)]
    public void StoreIntegers(int* target) => Vector256.ConvertToInt32Native(v).Store(target);

    [MethodImpl(Lanes.Inline)]
    public float Total() => Vector256.Sum(v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.v + b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.v - b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.v * b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.v / b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) => new(Fma.MultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 SubtractProduct(Lanes256 a, Lanes256 b, Lanes256 c) => new(Fma.MultiplyAddNegated(a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 InverseSqrt(Lanes256 a) => new(Vector256<float>.One / Vector256.Sqrt(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Reciprocal(Lanes256 a) => new(Vector256<float>.One / a.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Fraction(Lanes256 a) => new(a.v - Vector256.Floor(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 ScaleByPowerOfTwo(Lanes256 a, Lanes256 power) =>
        new((a.v.AsInt32() + (Vector256.ConvertToInt32Native(Vector256.Floor(power.v)) << 23)).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 PiecewiseLog2(Lanes256 a) =>
        new(Vector256.ConvertToSingle(a.v.AsInt32() - Vector256.Create(Lanes.BitsOfOne)) * Lanes.MantissaStep);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 IfLess(Lanes256 a, Lanes256 b, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Lanes.Inline)]
    public static bool AnyLess(Lanes256 a, Lanes256 b) => Vector256.LessThanAny(a.v, b.v);

    [MethodImpl(Lanes.Inline)]
    public static void Gather(float* table, int* offsets, out Lanes256 first, out Lanes256 second, out Lanes256 third, out Lanes256 fourth)
    {
        // Plain 128-bit loads and a 4 x 4 transposition beat the gather instructions.
        Vector256<float> a = Quads(table, offsets);
        Vector256<float> b = Quads(table, offsets + 1);
        Vector256<float> c = Quads(table, offsets + 2);
        Vector256<float> d = Quads(table, offsets + 3);
        Vector256<float> lowAb = Avx.UnpackLow(a, b);
        Vector256<float> highAb = Avx.UnpackHigh(a, b);
        Vector256<float> lowCd = Avx.UnpackLow(c, d);
        Vector256<float> highCd = Avx.UnpackHigh(c, d);
        first = new(Avx.Shuffle(lowAb, lowCd, LowPairs));
        second = new(Avx.Shuffle(lowAb, lowCd, HighPairs));
        third = new(Avx.Shuffle(highAb, highCd, LowPairs));
        fourth = new(Avx.Shuffle(highAb, highCd, HighPairs));
    }

    [MethodImpl(Lanes.Inline)]
    private static Vector256<float> Quads(float* table, int* offsets)
    {
        Vector256<float> quads = Vector128.Load(table + (uint)offsets[0]).ToVector256Unsafe();
        return Avx.InsertVector128(quads, Vector128.Load(table + (uint)offsets[4]), 1);
    }
}
