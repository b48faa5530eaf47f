using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>
/// The ten terms of the wavenumber integrals, named for the Bessel function that each goes with. U and W are the horizontal and
/// downward displacements of P-SV at the surface and V that of SH, for a unit jump at the source in displacement (u, w, v) or in
/// horizontal traction (s, t).
/// </summary>
internal enum Term
{
    /// <summary>W of an explosion, and of a 45° dip-slip.</summary>
    ExplosionJ0,
    DipJ0,

    /// <summary>(Uu + Vv) / 2μ.</summary>
    ShearJ0,

    /// <summary>U of the same two.</summary>
    ExplosionJ1,
    DipJ1,

    /// <summary>Wu / μ.</summary>
    ShearJ1,

    /// <summary>k (Us + Vt) / 2.</summary>
    StrikeJ1,

    /// <summary>k Ws.</summary>
    StrikeJ2,

    /// <summary>(Uu − Vv) / 2μ.</summary>
    ShearJ2,

    /// <summary>k (Us − Vt) / 2.</summary>
    StrikeJ3,
}

/// <summary>
/// The surface's response to buried sources, for a vector of wavenumbers. One pass down and one pass up the stack serve all depths:
/// what is left for a depth is to carry its waves to the two faces of its own layer.
/// </summary>
internal sealed unsafe class StackKernel<T>(int layerCount)
    where T : unmanaged, ILanes<T>
{
    public const int Terms = 10;

    /// <summary>What lies this many nepers below the deepest source sends back less than a float can hold.</summary>
    private const double NegligibleNepers = 9;

    private readonly AlignedBuffer<Slot> slots = new(layerCount);
    private readonly AlignedBuffer<Scratch> scratch = new(1);

    /// <summary>Writes a real and an imaginary row for each term and depth, all times <paramref name="weight"/>.</summary>
    /// <param name="media">The layers at this frequency.</param>
    /// <param name="depthsKm">The depths of the sources, which rise.</param>
    /// <param name="k">The wavenumbers.</param>
    /// <param name="leastK">The wavenumber of the first lane.</param>
    /// <param name="weight">The weight of each wavenumber in the integral.</param>
    /// <param name="target">Where the first row's values go.</param>
    /// <param name="stride">The distance from one row to the next.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Evaluate(Medium[] media, ReadOnlySpan<double> depthsKm, T k, double leastK, T weight, float* target, int stride)
    {
        int deepest = 0;
        while (depthsKm[^1] >= media[deepest].BottomKm)
            deepest++;
        int last = LastLayerNeeded(media, deepest, leastK);

        // The impedance of all that lies below is carried up from the last layer.
        Slot* slot = slots.Pointer;
        ref Scratch work = ref *scratch.Pointer;
        for (int i = 0; i <= last; i++)
            slot[i].Waves.Set(media[i], k);
        slot[last].Waves.Radiate(ref work.Face);
        slot[last].Down = default;
        for (int i = last - 1; i >= 0; i--)
            slot[i].Waves.Reflect(ref work.Face, ref slot[i].Down);

        // The free surface's impedance and response are carried down, past each source in turn.
        work.Face = default;
        work.Surface = default;
        work.ShSurface = ComplexLanes<T>.Of(1);
        work.Surface.A = work.ShSurface;
        work.Surface.D = work.ShSurface;
        int depth = 0;
        for (int i = 0; i <= deepest; i++)
        {
            Ascend(slot[i].Waves, ref work);
            if (depthsKm[depth] < media[i].BottomKm)
                Reverberate(slot[i], ref work);
            for (; depth < depthsKm.Length && depthsKm[depth] < media[i].BottomKm; depth++)
            {
                Radiate(slot[i].Waves, media[i], depthsKm[depth], ref work);
                Emit(media[i], k, weight, work, target + ((long)2 * Terms * depth * stride), stride);
            }
        }
    }

    /// <summary>
    /// Returns the layer that serves as the half-space: the first below the sources from whose bottom nothing would come back.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private static int LastLayerNeeded(Medium[] media, int deepestSourceLayer, double leastK)
    {
        int last = deepestSourceLayer;
        double nepers = 0;
        while (last + 1 < media.Length && nepers < NegligibleNepers)
        {
            if (last > deepestSourceLayer)
                nepers += (media[last].BottomKm - media[last].TopKm) * media[last].DecayPerKm(leastK);
            last++;
        }

        return last;
    }

    /// <summary>
    /// Moves the face and the surface's response down past a layer, in the mirror image in which the surface lies below. The
    /// half-space has no bottom, and only what concerns its top is used.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Ascend(in LayerWaves<T> waves, ref Scratch work)
    {
        waves.Reflect(ref work.Face, ref work.Up);
        work.Transfer.SetProduct(work.Surface, work.Up.Moved);
        work.First.SetProduct(work.Transfer, waves.Across);
        work.Surface.SetProduct(work.First, work.Up.Outgoing);
        work.ShTransfer = work.ShSurface * work.Up.ShMoved;
        work.ShSurface = work.ShTransfer * waves.ShAcross * work.Up.ShOutgoing;
    }

    /// <summary>
    /// Computes the surface's motion, with all multiples, for a wave that reaches the layer's top and for one that reaches its bottom.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Reverberate(in Slot slot, ref Scratch work)
    {
        // The inverse of (R − I) has the wrong sign, which the amplitudes in Radiate make good.
        work.Up.Far.Mirror();
        work.Transfer.Mirror();
        work.First.SetProduct(slot.Down.Near, work.Up.Far);
        work.First.InvertWith(-1);
        work.FromTop.SetProduct(work.Transfer, work.First);
        work.FromBottom.SetProduct(work.FromTop, slot.Down.Returned);
        work.ShFromTop = work.ShTransfer * ((slot.Down.ShNear * (work.Up.ShMoved + T.Of(-1))) + T.Of(-1)).Reciprocal();
        work.ShFromBottom = work.ShFromTop * slot.Down.ShReturned;
        SetAdmittances(slot.Waves, ref work);
    }

    [MethodImpl(Lanes.Kernel)]
    private static void SetAdmittances(in LayerWaves<T> waves, ref Scratch work)
    {
        work.Admittance = waves.Z11.Reciprocal() * T.Of(-0.5f);
        work.ShAdmittance = waves.ShZ.Reciprocal() * T.Of(-0.5f);
        work.Coupling = waves.Z12 * waves.Z22.Reciprocal() * T.Of(0.5f);
    }

    /// <summary>
    /// Computes the responses to the jumps. In a boundless layer each jump sends the same wave up and down, or opposite ones.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Radiate(in LayerWaves<T> waves, in Medium medium, double depthKm, ref Scratch work)
    {
        waves.Propagate((float)(depthKm - medium.TopKm), ref work.First, ref work.ShPart);
        work.First.Mirror();
        work.Upward.SetProduct(work.FromTop, work.First);
        ComplexLanes<T> up = work.ShFromTop * work.ShPart;
        if (double.IsFinite(medium.BottomKm))
            waves.Propagate((float)(medium.BottomKm - depthKm), ref work.First, ref work.ShPart);
        work.Downward.SetProduct(work.FromBottom, work.First);
        ComplexLanes<T> down = work.ShFromBottom * work.ShPart;
        work.Vt = (up + down) * work.ShAdmittance;
        work.Vv = (up - down) * T.Of(0.5f);
        Respond(work.Upward.A, work.Upward.B, work.Downward.A, work.Downward.B, waves, work, ref work.U);
        Respond(work.Upward.C, work.Upward.D, work.Downward.C, work.Downward.D, waves, work, ref work.W);
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Respond(
        in ComplexLanes<T> upOfU,
        in ComplexLanes<T> upOfW,
        in ComplexLanes<T> downOfU,
        in ComplexLanes<T> downOfW,
        in LayerWaves<T> waves,
        in Scratch work,
        ref Responses motion
    )
    {
        motion.ToS = (upOfU + downOfU) * work.Admittance;
        motion.ToU = ComplexLanes<T>.MultiplyAdd(upOfW + downOfW, work.Coupling, (upOfU - downOfU) * T.Of(0.5f));
        motion.ToW = ((upOfW - downOfW) * T.Of(0.5f)) - (motion.ToS * waves.Z12);
    }

    /// <summary>A moment tensor is the jumps w = Mzz / (λ + 2μ), u and v = Mhz / μ, and s and t = k (Mhh − Mzz λ / (λ + 2μ)).</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Emit(in Medium medium, T k, T weight, in Scratch work, float* target, int stride)
    {
        ComplexLanes<T> gamma = ComplexLanes<T>.Of(medium.Gamma);
        ComplexLanes<T> compliance = ComplexLanes<T>.Of(medium.Rigidity).Reciprocal() * weight;
        T wavenumber = k * weight;
        T half = T.Of(0.5f);
        ComplexLanes<T> ws = work.W.ToS * wavenumber;
        ComplexLanes<T> us = work.U.ToS * wavenumber;
        ComplexLanes<T> vt = work.Vt * wavenumber;
        Symmetric(work.W.ToW, ws, gamma, compliance, target + (2 * (int)Term.ExplosionJ0 * stride), stride);
        Symmetric(work.U.ToW, us, gamma, compliance, target + (2 * (int)Term.ExplosionJ1 * stride), stride);
        Store(Term.ShearJ0, (work.U.ToU + work.Vv) * compliance * half, target, stride);
        Store(Term.ShearJ2, (work.U.ToU - work.Vv) * compliance * half, target, stride);
        Store(Term.ShearJ1, work.W.ToU * compliance, target, stride);
        Store(Term.StrikeJ1, (us + vt) * half, target, stride);
        Store(Term.StrikeJ3, (us - vt) * half, target, stride);
        Store(Term.StrikeJ2, ws, target, stride);
    }

    /// <summary>Stores the term of the explosion, and after it the source (−1, −1, 2).</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Symmetric(
        in ComplexLanes<T> toW,
        in ComplexLanes<T> toS,
        in ComplexLanes<T> gamma,
        in ComplexLanes<T> compliance,
        float* target,
        int stride
    )
    {
        ComplexLanes<T> explosion = gamma * ComplexLanes<T>.MultiplyAdd(toW, compliance, toS + toS);
        Store(Term.ExplosionJ0, explosion, target, stride);
        Store(Term.DipJ0, explosion + explosion - (toS * T.Of(3)), target, stride);
    }

    [MethodImpl(Lanes.Inline)]
    private static void Store(Term term, ComplexLanes<T> value, float* target, int stride)
    {
        value.Real.Store(target + (2 * (int)term * stride));
        value.Imaginary.Store(target + (((2 * (int)term) + 1) * stride));
    }

    private struct Slot
    {
        public LayerWaves<T> Waves;
        public Reflection<T> Down;
    }

    private struct Responses
    {
        public ComplexLanes<T> ToU;
        public ComplexLanes<T> ToW;
        public ComplexLanes<T> ToS;
    }

    /// <summary>These working values are kept on the heap and aligned, since the stack would be cleared at each call.</summary>
    private struct Scratch
    {
        public Face<T> Face;
        public Reflection<T> Up;

        // These are the surface's displacement for that of the face, and for a wave that reaches the top of the layer.
        public Matrix2<T> Surface;
        public Matrix2<T> Transfer;
        public Matrix2<T> FromTop;
        public Matrix2<T> FromBottom;
        public Matrix2<T> Upward;
        public Matrix2<T> Downward;
        public Matrix2<T> First;
        public ComplexLanes<T> ShSurface;
        public ComplexLanes<T> ShTransfer;
        public ComplexLanes<T> ShFromTop;
        public ComplexLanes<T> ShFromBottom;
        public ComplexLanes<T> ShPart;
        public ComplexLanes<T> Admittance;
        public ComplexLanes<T> ShAdmittance;
        public ComplexLanes<T> Coupling;
        public ComplexLanes<T> Vv;
        public ComplexLanes<T> Vt;
        public Responses U;
        public Responses W;
    }
}
