using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>
/// The complex matrix [A B; C D] in each lane, acting on horizontal and vertical displacement. Results are written in place, since
/// a copy of eight vectors costs as much as the arithmetic; they must not be one of the operands unless it says so.
/// </summary>
internal struct Matrix2<T>
    where T : unmanaged, ILanes<T>
{
    public ComplexLanes<T> A;
    public ComplexLanes<T> B;
    public ComplexLanes<T> C;
    public ComplexLanes<T> D;

    [MethodImpl(Lanes.Kernel)]
    public void SetProduct(in Matrix2<T> x, in Matrix2<T> y)
    {
        A = ComplexLanes<T>.MultiplyAdd(x.A, y.A, x.B * y.C);
        B = ComplexLanes<T>.MultiplyAdd(x.A, y.B, x.B * y.D);
        C = ComplexLanes<T>.MultiplyAdd(x.C, y.A, x.D * y.C);
        D = ComplexLanes<T>.MultiplyAdd(x.C, y.B, x.D * y.D);
    }

    /// <summary>Replaces the matrix by the inverse of itself plus a multiple of the identity.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void InvertWith(float diagonal)
    {
        ComplexLanes<T> a = A + T.Of(diagonal);
        ComplexLanes<T> d = D + T.Of(diagonal);
        ComplexLanes<T> scale = ((a * d) - (B * C)).Reciprocal();
        A = d * scale;
        D = a * scale;
        B *= -scale;
        C *= -scale;
    }

    /// <summary>The same operator with up and down exchanged.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Mirror()
    {
        B = -B;
        C = -C;
    }
}
