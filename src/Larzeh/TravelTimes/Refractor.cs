using System.Runtime.CompilerServices;

namespace Larzeh.TravelTimes;

/// <summary>
/// An interface along whose fast side a head wave runs. Its time is p x plus the delays of two legs, one from the source and one
/// from the receiver, and it exists beyond the sum of their offsets. Both are linear in depth within a layer.
/// </summary>
internal sealed class Refractor
{
    private readonly SlownessProfile profile;

    /// <summary>The refractor between layers <paramref name="lower"/> - 1 and <paramref name="lower"/>.</summary>
    public Refractor(SlownessProfile profile, int lower)
    {
        this.profile = profile;
        double[] slowness = profile.SlownessSKm;
        DepthKm = profile.BoundsKm[lower];
        IsBelow = slowness[lower] < slowness[lower - 1];
        FastLayer = IsBelow ? lower : lower - 1;
        SlownessSKm = slowness[FastLayer];
        Legs = new LegInLayer?[slowness.Length];

        // Walk away from the interface until a layer is as fast as the refractor: no leg crosses that.
        double delayS = 0;
        double offsetKm = 0;
        int sign = IsBelow ? -1 : 1;
        int firstSlowLayer = IsBelow ? lower - 1 : lower;
        for (int layer = firstSlowLayer; layer >= 0 && layer < slowness.Length && slowness[layer] > SlownessSKm; layer += sign)
        {
            double vertical = Math.Sqrt((slowness[layer] * slowness[layer]) - (SlownessSKm * SlownessSKm));
            double tangent = SlownessSKm / vertical;
            double entryKm = profile.BoundsKm[IsBelow ? layer + 1 : layer];
            double thicknessKm = profile.BoundsKm[layer + 1] - profile.BoundsKm[layer];
            Legs[layer] = new(entryKm, delayS, sign * vertical, offsetKm, sign * tangent);
            delayS += vertical * thicknessKm;
            offsetKm += tangent * thicknessKm;
        }
    }

    public double DepthKm { get; }

    public double SlownessSKm { get; }

    /// <summary>True if the fast side is the lower one. Otherwise the wave runs under a fast lid, between two ends beneath it.</summary>
    public bool IsBelow { get; }

    /// <summary>The leg that starts in each layer; null where no leg can start.</summary>
    public LegInLayer?[] Legs { get; }

    /// <summary>Whether a leg from the top layer reaches the interface.</summary>
    public bool IsOpenFromSurface => Legs[0] is not null;

    /// <summary>The layer that the wave runs in.</summary>
    public int FastLayer { get; }

    /// <summary>The leg from a depth to the interface, or null if there is none.</summary>
    public (double DelayS, double OffsetKm)? Leg(double depthKm) =>
        Start(depthKm, profile.LayerAt(depthKm)) is LegInLayer leg ? (leg.DelayAtS(depthKm), leg.OffsetAtKm(depthKm)) : null;

    /// <summary>The leg of a depth's layer. A depth on the top of a layer that has none may start in the layer above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegInLayer? Start(double depthKm, int layer) =>
        Legs[layer] ?? (layer > 0 && depthKm == profile.BoundsKm[layer] ? Legs[layer - 1] : null);

    /// <summary>A leg's delay and offset at the layer's bound nearest the refractor, and their derivatives by depth.</summary>
    internal sealed record LegInLayer(double EntryKm, double DelayS, double DelaySlopeSKm, double OffsetKm, double OffsetSlope)
    {
        public double DelayAtS(double depthKm) => DelayS + (DelaySlopeSKm * (depthKm - EntryKm));

        public double OffsetAtKm(double depthKm) => OffsetKm + (OffsetSlope * (depthKm - EntryKm));
    }
}
