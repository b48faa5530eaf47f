using Larzeh.Catalogs;

namespace Larzeh.Spectra;

/// <summary>The rock at the source.</summary>
/// <param name="BetaKmS">The S velocity, which also serves along the path.</param>
/// <param name="DensityKgM3">The density.</param>
public readonly record struct SourceRock(double BetaKmS, double DensityKgM3)
{
    /// <summary>The values of Aram and Khazaie Moghaddam: 3.5 km/s and 2,800 kg/m³.</summary>
    public static SourceRock Usual => new(3.5, 2800);

    internal double BetaMS => 1000 * BetaKmS;

    internal double RigidityPa => DensityKgM3 * BetaMS * BetaMS;

    /// <summary>C: the radiation pattern 0.55, the free surface 2 and one of two components, over 4π ρ β³ at 1 km.</summary>
    internal double Constant => 0.55 * 2 / Math.Sqrt(2) / (4 * Math.PI * RigidityPa * BetaMS * 1000);

    /// <summary>ln of what turns the moment rate in N m into acceleration at 1 km in m/s: C (2πf)².</summary>
    internal double LnRadiated(double hz) => Math.Log(Constant * Math.Tau * hz * Math.Tau * hz);
}

/// <summary>Brune's source: E(f) = C (2πf)² M0 / (1 + (f/fc)²).</summary>
/// <param name="MomentNm">The seismic moment M0.</param>
/// <param name="CornerHz">The corner frequency fc.</param>
/// <param name="Rock">The rock at the source.</param>
public readonly record struct BruneSource(double MomentNm, double CornerHz, SourceRock Rock)
{
    /// <summary>The moment magnitude, 2/3 (log10 M0 − 9.1).</summary>
    public double Mw => MomentMagnitude.Of(MomentNm);

    /// <summary>The source radius, 2.34 β / (2π fc).</summary>
    public double RadiusM => 2.34 * Rock.BetaMS / (Math.Tau * CornerHz);

    /// <summary>The stress drop, 7 M0 / (16 r³).</summary>
    public double StressDropPa => 7 * MomentNm / (16 * Math.Pow(RadiusM, 3));

    /// <summary>The energy of the S waves at all frequencies, π² M0² fc³ / (5 ρ β⁵).</summary>
    public double EnergyJ => EnergyFactor * MomentNm * MomentNm * Math.PI * Math.Pow(CornerHz, 3) / 4;

    /// <summary>The energy is this times the integral of f² times the squared moment rate.</summary>
    internal double EnergyFactor => 4 * Math.PI / (5 * Rock.DensityKgM3 * Math.Pow(Rock.BetaMS, 5));

    /// <summary>The source of a moment and a stress drop.</summary>
    public static BruneSource OfStressDrop(double momentNm, double stressDropPa, SourceRock rock) =>
        new(momentNm, Math.Cbrt(stressDropPa / new BruneSource(momentNm, 1, rock).StressDropPa), rock);

    /// <summary>The spectrum of the moment rate.</summary>
    public double MomentRateNm(double hz) => MomentNm / (1 + (hz * hz / (CornerHz * CornerHz)));
}
