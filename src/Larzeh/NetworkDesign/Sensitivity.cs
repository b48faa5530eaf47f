using Larzeh.Magnitudes;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.NetworkDesign;

/// <summary>When a station records an event: its Wood-Anderson amplitude by a scale is some times the station's noise.</summary>
public sealed record Sensitivity
{
    /// <summary>With its station corrections.</summary>
    public required MagnitudeScale Scale { get; init; }

    /// <summary>A station's peak noise on a Wood-Anderson trace, in nm of ground motion as IAML has it.</summary>
    public required Func<Station, double> NoiseNm { get; init; }

    /// <summary>The ratio that a reading needs.</summary>
    public double SignalToNoise { get; init; } = 3;

    /// <summary>The least magnitude that a station records, less the curve's value at its distance.</summary>
    /// <exception cref="InvalidOptionException">The noise or the ratio is not positive.</exception>
    internal double LevelOf(Station station) =>
        Math.Log10(WoodAnderson.FromIamlNm(SignalToNoise * NoiseNm(station))) is var level && double.IsFinite(level)
            ? level + (Scale.CorrectionOf(new(station.Code, station.Network))?.Correction ?? 0)
            : throw new InvalidOptionException($"The noise of {station.Name} and the signal-to-noise ratio must be positive.");

    /// <summary>Nearer than the scale reaches, its nearest value holds. Infinite where the curve has none.</summary>
    internal double MagnitudeAt(double level, double hypocentralKm) =>
        level + Scale.Curve.MinusLogA0(Math.Max(hypocentralKm, Math.Max(1, Scale.MinDistanceKm))) is var size && double.IsNaN(size)
            ? double.PositiveInfinity
            : size;
}
