using static System.FormattableString;

namespace Larzeh.Earth;

/// <summary>A flat layer of constant velocity. It reaches down to the top of the next.</summary>
public sealed record Layer
{
    // From soft soil to the base of the mantle. Values outside these limits are nearly always in the wrong unit or column.
    internal const double LeastVpKmS = 0.1;
    internal const double MostVpKmS = 15;
    internal const double LeastVsKmS = 0.03;
    private const double HighestTopKm = -100;
    private const double DeepestTopKm = 3000;

    /// <summary>Makes a layer from its top, in km below sea level, and its velocities.</summary>
    public Layer(double topKm, double vpKmS, double vsKmS)
    {
        TopKm = topKm;
        VpKmS = vpKmS;
        VsKmS = vsKmS;
    }

    /// <summary>The depth of the top below sea level.</summary>
    public double TopKm { get; init; }

    /// <summary>The velocity of P.</summary>
    public double VpKmS { get; init; }

    /// <summary>The velocity of S.</summary>
    public double VsKmS { get; init; }

    /// <summary>The density, if known.</summary>
    public double? DensityGCm3 { get; init; }

    /// <summary>The quality factor of P, if known.</summary>
    public double? Qp { get; init; }

    /// <summary>The quality factor of S, if known.</summary>
    public double? Qs { get; init; }

    internal double VelocityKmS(Wave wave) => wave == Wave.P ? VpKmS : VsKmS;

    /// <summary>What is wrong with this layer beneath <paramref name="above"/>, or null.</summary>
    internal string? Fault(Layer? above)
    {
        // Each test is written so that NaN fails it.
        if (VpKmS is not (>= LeastVpKmS and <= MostVpKmS))
            return Invariant($"Vp is {VpKmS}; give it in km/s, between {LeastVpKmS} and {MostVpKmS}");
        if (!(VsKmS >= LeastVsKmS))
            return Invariant($"Vs is {VsKmS}; give it in km/s, and leave out water layers");
        if (!(VsKmS < VpKmS))
            return Invariant($"Vs ({VsKmS}) is not less than Vp ({VpKmS}); check the order of the columns");
        if (TopKm is not (>= HighestTopKm and <= DeepestTopKm))
            return Invariant($"the top is at {TopKm}; give it in km below sea level");
        if (!double.IsFinite((DensityGCm3 ?? 0) + (Qp ?? 0) + (Qs ?? 0)))
            return "the density or Q is not a finite number";
        if (above is not null && !(TopKm > above.TopKm))
            return Invariant($"the top ({TopKm} km) is not below the one before ({above.TopKm} km); list layers downwards, each once");
        return null;
    }
}
