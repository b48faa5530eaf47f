namespace Larzeh.Earth;

/// <summary>A flat layer of constant velocity. It reaches down to the top of the next.</summary>
public sealed record Layer
{
    /// <summary>Makes a layer from its top, in km below sea level, and its velocities.</summary>
    public Layer(double topKm, double vpKmS, double vsKmS) => (TopKm, VpKmS, VsKmS) = (topKm, vpKmS, vsKmS);

    /// <summary>Below sea level.</summary>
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
    internal string? Fault(Layer? above) =>
        !(VpKmS is >= 0.1 and <= 15) ? FormattableString.Invariant($"Vp is {VpKmS}; give it in km/s, between 0.1 and 15")
        : !(VsKmS >= 0.03) ? FormattableString.Invariant($"Vs is {VsKmS}; give it in km/s, and leave out water layers")
        : !(VsKmS < VpKmS) ? FormattableString.Invariant($"Vs ({VsKmS}) is not less than Vp ({VpKmS}); check the order of the columns")
        : !(TopKm is >= -100 and <= 3000) ? FormattableString.Invariant($"the top is at {TopKm}; give it in km below sea level")
        : !double.IsFinite((DensityGCm3 ?? 0) + (Qp ?? 0) + (Qs ?? 0)) ? "the density or Q is not a finite number"
        : above is not null && !(TopKm > above.TopKm)
            ? FormattableString.Invariant(
                $"the top ({TopKm} km) is not below the one before ({above.TopKm} km); list layers downwards, each once"
            )
        : null;
}
