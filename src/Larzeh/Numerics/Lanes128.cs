using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Larzeh.Numerics;

/// <summary>Four lanes, on any processor.</summary>
internal readonly unsafe struct Lanes128(Vector128<float> value) : ILanes<Lanes128>
{
    private readonly Vector128<float> v = value;

    public static int Count => 4;

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Of(float value) => new(Vector128.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Load(float* source) => new(Vector128.Load(source));

    [MethodImpl(Lanes.Inline)]
    public void Store(float* target) => v.Store(target);

    [MethodImpl(Lanes.Inline)]
    public void StoreIntegers(int* target) => Vector128.ConvertToInt32Native(v).Store(target);

    [MethodImpl(Lanes.Inline)]
    public float Total() => Vector128.Sum(v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.v + b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.v - b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.v * b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.v / b.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 SubtractProduct(Lanes128 a, Lanes128 b, Lanes128 c) => new(c.v - (a.v * b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 InverseSqrt(Lanes128 a) => new(Vector128<float>.One / Vector128.Sqrt(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Reciprocal(Lanes128 a) => new(Vector128<float>.One / a.v);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Fraction(Lanes128 a) => new(a.v - Vector128.Floor(a.v));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 ScaleByPowerOfTwo(Lanes128 a, Lanes128 power) =>
        new((a.v.AsInt32() + (Vector128.ConvertToInt32Native(Vector128.Floor(power.v)) << 23)).AsSingle());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 PiecewiseLog2(Lanes128 a) =>
        new(Vector128.ConvertToSingle(a.v.AsInt32() - Vector128.Create(Lanes.BitsOfOne)) * Lanes.MantissaStep);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 IfLess(Lanes128 a, Lanes128 b, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Lanes.Inline)]
    public static bool AnyLess(Lanes128 a, Lanes128 b) => Vector128.LessThanAny(a.v, b.v);

    [MethodImpl(Lanes.Inline)]
    public static void Gather(float* table, int* offsets, out Lanes128 first, out Lanes128 second, out Lanes128 third, out Lanes128 fourth)
    {
        float* a = table + offsets[0];
        float* b = table + offsets[1];
        float* c = table + offsets[2];
        float* d = table + offsets[3];
        first = new(Vector128.Create(a[0], b[0], c[0], d[0]));
        second = new(Vector128.Create(a[1], b[1], c[1], d[1]));
        third = new(Vector128.Create(a[2], b[2], c[2], d[2]));
        fourth = new(Vector128.Create(a[3], b[3], c[3], d[3]));
    }

    /// <summary>The index of the first greatest of four or eight floats, none of them NaN, found without a branch.</summary>
    [MethodImpl(Lanes.Inline)]
    public static int IndexOfMax(float* values, int count)
    {
        Vector128<float> low = Vector128.Load(values);
        Vector128<float> high = Vector128.Load(values + count - 4);
        Vector128<float> max = Vector128.MaxNative(low, high);
        max = Vector128.MaxNative(max, Vector128.Shuffle(max, Vector128.Create(2, 3, 0, 1)));
        max = Vector128.MaxNative(max, Vector128.Shuffle(max, Vector128.Create(1, 0, 3, 2)));
        uint equal =
            Vector128.Equals(low, max).ExtractMostSignificantBits() | (Vector128.Equals(high, max).ExtractMostSignificantBits() << 4);
        return System.Numerics.BitOperations.TrailingZeroCount(equal) & (count - 1);
    }
}
