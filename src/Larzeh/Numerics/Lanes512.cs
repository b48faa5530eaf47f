using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Larzeh.Numerics;

/// <summary>Sixteen lanes. Needs AVX-512 F and DQ.</summary>
internal readonly unsafe struct Lanes512(Vector512<float> value) : ILanes<Lanes512>
{
    /// <summary>These shuffles take the first two, or the last two, of every four floats of both operands.</summary>
    private const byte LowPairs = 0x44;
    private const byte HighPairs = 0xEE;

    private readonly Vector512<float> v = value;

    public static bool IsSupported => Avx512DQ.IsSupported;

    public static int Count => 16;

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Of(float value) => new(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(Lanes.Inline)]
    public void Store(float* target) => v.Store(target);

    [MethodImpl(Lanes.Inline)]
    public void StoreIntegers(int* target) => Vector512.ConvertToInt32Native(v).Store(target);

    [MethodImpl(Lanes.Inline)]
    public float Total() => Vector512.Sum(v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.v + b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.v - b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.v * b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.v / b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) => new(Avx512F.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 SubtractProduct(Lanes512 a, Lanes512 b, Lanes512 c) => new(Avx512F.FusedMultiplyAddNegated(a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 InverseSqrt(Lanes512 a) => new(Avx512F.ReciprocalSqrt14(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Reciprocal(Lanes512 a) => new(Avx512F.Reciprocal14(a.v));

    // Mode 9: round down, and raise no precision exception.
    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Fraction(Lanes512 a) => new(Avx512DQ.Reduce(a.v, 9));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 ScaleByPowerOfTwo(Lanes512 a, Lanes512 power) => new(Avx512F.Scale(a.v, power.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 PiecewiseLog2(Lanes512 a) =>
        new(Vector512.ConvertToSingle(a.v.AsInt32() - Vector512.Create(Lanes.BitsOfOne)) * Lanes.MantissaStep);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 IfLess(Lanes512 a, Lanes512 b, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Lanes.Inline)]
    public static bool AnyLess(Lanes512 a, Lanes512 b) => Vector512.LessThanAny(a.v, b.v);

    [MethodImpl(Lanes.Inline)]
    public static void Gather(float* table, int* offsets, out Lanes512 first, out Lanes512 second, out Lanes512 third, out Lanes512 fourth)
    {
        // Plain 128-bit loads and a 4 x 4 transposition beat the gather instructions.
        Vector512<float> a = Quads(table, offsets);
        Vector512<float> b = Quads(table, offsets + 1);
        Vector512<float> c = Quads(table, offsets + 2);
        Vector512<float> d = Quads(table, offsets + 3);
        Vector512<float> lowAb = Avx512F.UnpackLow(a, b);
        Vector512<float> highAb = Avx512F.UnpackHigh(a, b);
        Vector512<float> lowCd = Avx512F.UnpackLow(c, d);
        Vector512<float> highCd = Avx512F.UnpackHigh(c, d);
        first = new(Avx512F.Shuffle(lowAb, lowCd, LowPairs));
        second = new(Avx512F.Shuffle(lowAb, lowCd, HighPairs));
        third = new(Avx512F.Shuffle(highAb, highCd, LowPairs));
        fourth = new(Avx512F.Shuffle(highAb, highCd, HighPairs));
    }

    [MethodImpl(Lanes.Inline)]
    private static Vector512<float> Quads(float* table, int* offsets)
    {
        Vector512<float> quads = Vector128.Load(table + (uint)offsets[0]).ToVector256Unsafe().ToVector512Unsafe();
        quads = Avx512F.InsertVector128(quads, Vector128.Load(table + (uint)offsets[4]), 1);
        quads = Avx512F.InsertVector128(quads, Vector128.Load(table + (uint)offsets[8]), 2);
        return Avx512F.InsertVector128(quads, Vector128.Load(table + (uint)offsets[12]), 3);
    }
}
