using Larzeh.Magnitudes;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.NetworkDesign;

/// <summary>Says when a station records an event: its Wood-Anderson amplitude, by a scale, is a multiple of its noise.</summary>
public sealed record Sensitivity
{
    /// <summary>A distance correction goes with the logarithm of the distance, and has no value at the source.</summary>
    private const double LeastDistanceKm = 1;

    /// <summary>The ML scale that predicts the amplitudes, with its station corrections.</summary>
    public required MagnitudeScale Scale { get; init; }

    /// <summary>A station's peak noise on a Wood-Anderson trace, in nm of ground motion as IAML has it.</summary>
    public required Func<Station, double> NoiseNm { get; init; }

    /// <summary>The signal-to-noise ratio that a reading needs.</summary>
    public double SignalToNoise { get; init; } = 3;

    /// <summary>Gives the least magnitude that a station records, without the distance correction.</summary>
    /// <exception cref="InvalidOptionException">The noise or the ratio is not positive.</exception>
    internal double NoiseTermOf(Station station)
    {
        double logAmplitudeMm = Math.Log10(WoodAnderson.FromIamlNm(SignalToNoise * NoiseNm(station)));
        if (!double.IsFinite(logAmplitudeMm))
            throw new InvalidOptionException($"The noise of {station.Name} and the signal-to-noise ratio must be positive.");
        return logAmplitudeMm + (Scale.CorrectionOf(new(station.Code, station.Network))?.Correction ?? 0);
    }

    /// <summary>
    /// Gives the least magnitude that is recorded at a distance. Nearer than the scale reaches, its nearest value holds; where its
    /// curve has none, the threshold is infinite.
    /// </summary>
    internal double ThresholdAt(double noiseTerm, double hypocentralKm)
    {
        double nearestKm = Math.Max(LeastDistanceKm, Scale.MinDistanceKm);
        double magnitude = noiseTerm + Scale.Curve.MinusLogA0(Math.Max(hypocentralKm, nearestKm));
        return double.IsNaN(magnitude) ? double.PositiveInfinity : magnitude;
    }
}
