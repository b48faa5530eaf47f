using System.Numerics;
using System.Runtime.CompilerServices;

namespace Larzeh.Numerics;

/// <summary>A complex number in each lane. Its functions are right to a few units in the last place of a float.</summary>
internal readonly struct ComplexLanes<T>(T real, T imaginary)
    where T : unmanaged, ILanes<T>
{
    private const float TurnsPerRadian = 0.159154943f;

    public readonly T Real = real;
    public readonly T Imaginary = imaginary;

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes<T> Of(float real, float imaginary = 0) => new(T.Of(real), T.Of(imaginary));

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes<T> Of(Complex value) => Of((float)value.Real, (float)value.Imaginary);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> a, T b) => new(a.Real + b, a.Imaginary);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> a) => new(T.Of(0) - a.Real, T.Of(0) - a.Imaginary);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, T b) => new(a.Real * b, a.Imaginary * b);

    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(T.SubtractProduct(a.Imaginary, b.Imaginary, a.Real * b.Real), T.MultiplyAdd(a.Imaginary, b.Real, a.Real * b.Imaginary));

    /// <summary>a b + c.</summary>
    [MethodImpl(Lanes.Inline)]
    public static ComplexLanes<T> MultiplyAdd(ComplexLanes<T> a, ComplexLanes<T> b, ComplexLanes<T> c) =>
        new(
            T.SubtractProduct(a.Imaginary, b.Imaginary, T.MultiplyAdd(a.Real, b.Real, c.Real)),
            T.MultiplyAdd(a.Imaginary, b.Real, T.MultiplyAdd(a.Real, b.Imaginary, c.Imaginary))
        );

    [MethodImpl(Lanes.Inline)]
    public T SquaredMagnitude() => T.MultiplyAdd(Real, Real, Imaginary * Imaginary);

    [MethodImpl(Lanes.Inline)]
    public ComplexLanes<T> Reciprocal()
    {
        T scale = T.Of(1) / SquaredMagnitude();
        return new(Real * scale, T.SubtractProduct(Imaginary, scale, T.Of(0)));
    }

    /// <summary>For a number in the upper half-plane, the root in the first quadrant.</summary>
    [MethodImpl(Lanes.Kernel)]
    public ComplexLanes<T> Sqrt()
    {
        T zero = T.Of(0);
        T larger = T.Sqrt(T.Of(0.5f) * (T.Sqrt(SquaredMagnitude()) + T.Max(Real, zero - Real)));
        T smaller = T.Of(0.5f) * Imaginary / larger;
        return new(T.IfLess(Real, zero, smaller, larger), T.IfLess(Real, zero, larger, smaller));
    }

    /// <summary>exp(−this × length). Below 2⁻²⁴ it is zero, so that products of such factors never become subnormal and slow.</summary>
    [MethodImpl(Lanes.Kernel)]
    public ComplexLanes<T> Decay(float length)
    {
        T size = Exp2OrZero(Real * T.Of(-Lanes.Log2OfE * length));

        // Half the angle lies within a quarter of a turn. Taking off whole turns only keeps a small angle's relative precision.
        T turns = Imaginary * T.Of(-TurnsPerRadian * length);
        T above = turns + T.Of(0.5f);
        T half = T.Of(0.5f) * (turns - (above - T.Fraction(above)));
        T u = half * half;

        // Polynomials for sin(2π half) and cos(2π half), by Horner's rule in u.
        T sine = T.MultiplyAdd(u, T.Of(39.7607221f), T.Of(-76.5812846f));
        sine = T.MultiplyAdd(sine, u, T.Of(81.6024807f));
        sine = T.MultiplyAdd(sine, u, T.Of(-41.3416807f));
        sine = half * T.MultiplyAdd(sine, u, T.Of(6.28318528f));
        T cosine = T.MultiplyAdd(u, T.Of(57.0267679f), T.Of(-85.3322219f));
        cosine = T.MultiplyAdd(cosine, u, T.Of(64.9378434f));
        cosine = T.MultiplyAdd(cosine, u, T.Of(-19.7392058f));
        cosine = T.MultiplyAdd(cosine, u, T.Of(1));

        // The double-angle formulas give the whole angle.
        return new(size * T.SubtractProduct(sine + sine, sine, T.Of(1)), size * (sine + sine) * cosine);
    }

    /// <summary>2^power by a polynomial of the sixth degree in the power's fraction, and zero below 2⁻²⁴.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Exp2OrZero(T power)
    {
        const float LeastPower = -24;
        power = T.Max(power, T.Of(LeastPower - 1));
        T f = T.Fraction(power);
        T sum = T.MultiplyAdd(f, T.Of(0.000208291941f), T.Of(0.00126893518f));
        sum = T.MultiplyAdd(sum, f, T.Of(0.00965244069f));
        sum = T.MultiplyAdd(sum, f, T.Of(0.0554959361f));
        sum = T.MultiplyAdd(sum, f, T.Of(0.240227215f));
        sum = T.MultiplyAdd(sum, f, T.Of(0.693147171f));
        sum = T.MultiplyAdd(sum, f, T.Of(1));
        return T.IfLess(power, T.Of(LeastPower), T.Of(0), T.ScaleByPowerOfTwo(sum, power));
    }
}
