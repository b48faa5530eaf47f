using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>
/// The waves of one layer, for a vector of wavenumbers k at one frequency. With a and b the vertical wavenumbers of P and S, and z
/// down, a wave that goes down has tractions Z × displacement, and over a depth h its displacement is multiplied by E:
/// <code>
/// Z = μ [−a/q, k(2 − 1/q); k(2 − 1/q), −b/q]        q = (k² − ab) / kβ²
/// E = exp(−bh) I + (exp(−ah) − exp(−bh)) / kβ² × [k², kb; −ak, −ab] / q
/// </code>
/// SH has Z = −μb and E = exp(−bh). Working on displacements, and not on amplitudes of P and SV, keeps floats precise where the
/// two become alike, at low frequencies. Only decaying exponentials occur, so no thickness can overflow.
/// </summary>
internal struct LayerWaves<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Below this |x|², five terms of the series of (exp(x) − 1) / x are more precise in floats than the subtraction.</summary>
    private const float SeriesLimit = 0.06f;

    // These are the elements of the P-SV impedance, which is symmetric, and the SH impedance.
    public ComplexLanes<T> Z11;
    public ComplexLanes<T> Z22;
    public ComplexLanes<T> Z12;
    public ComplexLanes<T> ShZ;

    // These are the propagator E over the whole layer, for P-SV and for SH.
    public Matrix2<T> Across;
    public ComplexLanes<T> ShAcross;

    // These are the vertical wavenumbers of P and S, and kβ².
    private ComplexLanes<T> a;
    private ComplexLanes<T> b;
    private ComplexLanes<T> squaredS;

    /// <summary>This is (b − a) / kβ², found without the subtraction.</summary>
    private ComplexLanes<T> split;
    private Matrix2<T> projector;

    [MethodImpl(Lanes.Kernel)]
    public void Set(in Medium medium, T k)
    {
        ComplexLanes<T> gamma = ComplexLanes<T>.Of(medium.Gamma);
        ComplexLanes<T> rigidity = ComplexLanes<T>.Of(medium.Rigidity);
        squaredS = ComplexLanes<T>.Of(medium.SquaredS);
        a = (-(squaredS * gamma) + (k * k)).Sqrt();
        b = (-squaredS + (k * k)).Sqrt();
        split = (gamma + T.Of(-1)) * (a + b).Reciprocal();
        ComplexLanes<T> overQ = ComplexLanes<T>.MultiplyAdd(squaredS * split, split, gamma + T.Of(1)).Reciprocal() * T.Of(2);
        SetImpedance(k, rigidity, overQ);
        if (double.IsFinite(medium.BottomKm))
            Propagate((float)(medium.BottomKm - medium.TopKm), ref Across, ref ShAcross);
    }

    /// <summary>Computes the propagator E over a part of the layer.</summary>
    [MethodImpl(Lanes.Kernel)]
    public readonly void Propagate(float km, ref Matrix2<T> psv, ref ComplexLanes<T> sh)
    {
        sh = b.Decay(km);
        ComplexLanes<T> weight = Difference(km, sh, a.Decay(km));
        psv.A = ComplexLanes<T>.MultiplyAdd(weight, projector.A, sh);
        psv.B = weight * projector.B;
        psv.C = weight * projector.C;
        psv.D = ComplexLanes<T>.MultiplyAdd(weight, projector.D, sh);
    }

    /// <summary>
    /// Takes the impedance of all that lies beyond one face of the layer to the other face. Waves that come up see the mirror image of
    /// the same problem, so this serves for both directions.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public readonly void Reflect(ref Face<T> face, ref Reflection<T> result)
    {
        // What comes back has the impedance [−Z11, Z12; Z12, −Z22]; the two waves must add up to the face's.
        ref Matrix2<T> moved = ref result.Moved;
        moved.A = face.Psv.A + Z11;
        moved.B = face.Psv.B - Z12;
        moved.C = face.Psv.C - Z12;
        moved.D = face.Psv.D + Z22;
        moved.InvertWith(0);
        ScaleColumns(ref moved);
        result.Far = moved;
        result.Far.A += T.Of(-1);
        result.Far.D += T.Of(-1);
        Matrix2<T> back = Across;
        back.Mirror();
        result.Returned.SetProduct(back, result.Far);
        result.Near.SetProduct(result.Returned, Across);
        result.Outgoing = result.Near;
        result.Outgoing.InvertWith(1);
        SetFace(ref face.Psv, result.Outgoing);
        ReflectSh(ref face.Sh, ref result);
    }

    /// <summary>Sets the impedance at the face of a layer from whose far side nothing comes back.</summary>
    [MethodImpl(Lanes.Kernel)]
    public readonly void Radiate(ref Face<T> face)
    {
        face.Psv.A = Z11;
        face.Psv.B = Z12;
        face.Psv.C = Z12;
        face.Psv.D = Z22;
        face.Sh = ShZ;
    }

    [MethodImpl(Lanes.Kernel)]
    private void SetImpedance(T k, in ComplexLanes<T> rigidity, in ComplexLanes<T> overQ)
    {
        ComplexLanes<T> aOverQ = -(a * overQ);
        ComplexLanes<T> bOverQ = b * overQ;
        Z11 = rigidity * aOverQ;
        Z22 = -(rigidity * bOverQ);
        Z12 = rigidity * (-overQ + T.Of(2)) * k;
        ShZ = -(rigidity * b);
        projector.A = overQ * (k * k);
        projector.B = bOverQ * k;
        projector.C = aOverQ * k;
        projector.D = aOverQ * b;
    }

    /// <summary>Returns (exp(−ah) − exp(−bh)) / kβ², by a series where the two are near each other.</summary>
    [MethodImpl(Lanes.Kernel)]
    private readonly ComplexLanes<T> Difference(float km, in ComplexLanes<T> sDecay, in ComplexLanes<T> pDecay)
    {
        ComplexLanes<T> length = split * T.Of(km);
        ComplexLanes<T> x = squaredS * length;
        ComplexLanes<T> direct = (pDecay - sDecay) * squaredS.Reciprocal();
        T size = x.SquaredMagnitude();
        T limit = T.Of(SeriesLimit);
        if (!T.AnyLess(size, limit))
            return direct;
        ComplexLanes<T> series = (x * ((x * T.Of(1f / 120)) + T.Of(1f / 24))) + T.Of(1f / 6);
        series = ((x * ((x * series) + T.Of(0.5f))) + T.Of(1)) * length * sDecay;
        return new(T.IfLess(size, limit, series.Real, direct.Real), T.IfLess(size, limit, series.Imaginary, direct.Imaginary));
    }

    [MethodImpl(Lanes.Kernel)]
    private readonly void ScaleColumns(ref Matrix2<T> matrix)
    {
        ComplexLanes<T> first = Z11 + Z11;
        ComplexLanes<T> second = Z22 + Z22;
        matrix.A *= first;
        matrix.B *= second;
        matrix.C *= first;
        matrix.D *= second;
    }

    [MethodImpl(Lanes.Kernel)]
    private readonly void SetFace(ref Matrix2<T> face, in Matrix2<T> outgoing)
    {
        ComplexLanes<T> first = Z11 + Z11;
        ComplexLanes<T> second = Z22 + Z22;
        face.A = ComplexLanes<T>.MultiplyAdd(first, outgoing.A, -Z11);
        face.B = ComplexLanes<T>.MultiplyAdd(first, outgoing.B, Z12);
        face.C = ComplexLanes<T>.MultiplyAdd(second, outgoing.C, Z12);
        face.D = ComplexLanes<T>.MultiplyAdd(second, outgoing.D, -Z22);
    }

    [MethodImpl(Lanes.Kernel)]
    private readonly void ReflectSh(ref ComplexLanes<T> face, ref Reflection<T> result)
    {
        result.ShMoved = (ShZ + ShZ) * (face + ShZ).Reciprocal();
        result.ShReturned = ShAcross * (result.ShMoved + T.Of(-1));
        result.ShNear = result.ShReturned * ShAcross;
        result.ShOutgoing = (result.ShNear + T.Of(1)).Reciprocal();
        face = ComplexLanes<T>.MultiplyAdd(ShZ + ShZ, result.ShOutgoing, -ShZ);
    }
}

/// <summary>Tractions over displacements on a horizontal plane, as all that lies beyond it sets them. A free surface has zero.</summary>
internal struct Face<T>
    where T : unmanaged, ILanes<T>
{
    public Matrix2<T> Psv;
    public ComplexLanes<T> Sh;
}

/// <summary>What becomes of a wave that crosses a layer from its near face towards its far one.</summary>
internal struct Reflection<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The far face's displacement, for a unit wave that reaches it.</summary>
    public Matrix2<T> Moved;

    /// <summary>The reflection coefficient at the far face.</summary>
    public Matrix2<T> Far;

    /// <summary>The reflected wave when it is back at the near face.</summary>
    public Matrix2<T> Returned;

    /// <summary>The reflection coefficient at the near face: the wave that comes back over the one that sets out.</summary>
    public Matrix2<T> Near;

    /// <summary>The wave that sets out, for a unit displacement of the near face.</summary>
    public Matrix2<T> Outgoing;

    // These are the same for SH.
    public ComplexLanes<T> ShMoved;
    public ComplexLanes<T> ShReturned;
    public ComplexLanes<T> ShNear;
    public ComplexLanes<T> ShOutgoing;
}
