namespace Larzeh.Numerics;

/// <summary>
/// A vector of floats. Kernels are written once against this interface, and the JIT compiles them for the widest
/// implementation that the processor accelerates.
/// </summary>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T Of(float value);

    static abstract T Load(float* source);

    void Store(float* target);

    /// <summary>Stores the lanes truncated to integers.</summary>
    void StoreIntegers(int* target);

    /// <summary>The sum of the lanes, as a float.</summary>
    float Total();

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    /// <summary>a b + c.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>c - a b.</summary>
    static abstract T SubtractProduct(T a, T b, T c);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Sqrt(T a);

    /// <summary>1 / sqrt(a), to a relative error of 2^-14 or better.</summary>
    static abstract T InverseSqrt(T a);

    /// <summary>1 / a, to a relative error of 2^-14 or better.</summary>
    static abstract T Reciprocal(T a);

    /// <summary>a - floor(a).</summary>
    static abstract T Fraction(T a);

    /// <summary>a 2^floor(power), for a result that is a normal float.</summary>
    static abstract T ScaleByPowerOfTwo(T a, T power);

    /// <summary>log2(a) at powers of two and straight lines between them: the bits of a positive float read as a number.</summary>
    static abstract T PiecewiseLog2(T a);

    /// <summary>a &lt; b ? then : otherwise.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    static abstract bool AnyLess(T a, T b);

    /// <summary>For each lane, the four floats that start at <c>table + offsets[lane]</c>.</summary>
    static abstract void Gather(float* table, int* offsets, out T first, out T second, out T third, out T fourth);
}
