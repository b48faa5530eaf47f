using Larzeh.Numerics;

namespace Larzeh.Spectra;

/// <summary>Holds the unsmoothed Fourier amplitudes of a window, and smooths them.</summary>
/// <param name="StepHz">The step between frequencies, which start at zero.</param>
/// <param name="Values">The amplitudes, as far as they are usable.</param>
/// <param name="Floor">The digitiser's noise at the same frequencies, for a window of one second.</param>
internal sealed record AmplitudeSpectrum(double StepHz, double[] Values, double[] Floor)
{
    public double HighestHz => StepHz * (Values.Length - 1);

    /// <summary>
    /// Scales noise to a window of another length, with the root of which it grows. A window of no length leaves only the floor.
    /// </summary>
    public AmplitudeSpectrum AsNoise(double ownLengthS, double lengthS) =>
        this with
        {
            Values = [.. Values.Select(value => ownLengthS > 0 ? value * Math.Sqrt(lengthS / ownLengthS) : 0)],
            Floor = [.. Floor.Select(value => value * Math.Sqrt(lengthS))],
        };

    /// <summary>Returns the smoothed amplitude; NaN beyond the usable frequencies.</summary>
    public double Smoothed(double hz, SpectrumOptions options) => Smoothed(Values, hz, options);

    /// <summary>Returns the smoothed amplitude, or the digitiser's noise if that is more.</summary>
    public double NoiseAt(double hz, SpectrumOptions options) => Math.Max(Smoothed(Values, hz, options), Smoothed(Floor, hz, options));

    public double Mean(double fromHz, double toHz) => WeightedMean(Values, fromHz, toHz, _ => 1);

    public double NoiseMean(double fromHz, double toHz) => Math.Max(Mean(fromHz, toHz), WeightedMean(Floor, fromHz, toHz, _ => 1));

    /// <summary>Konno and Ohmachi's weight is (sin x / x)⁴, with x = b log10(f / centre).</summary>
    private static double KonnoOhmachiWeight(double x) => x == 0 ? 1 : Statistics.Square(Statistics.Square(Math.Sin(x) / x));

    private double Smoothed(double[] values, double hz, SpectrumOptions options)
    {
        if (hz > HighestHz)
            return double.NaN;
        if (options.KonnoOhmachi is not double b)
            return WeightedMean(values, hz / options.AverageFactor, hz * options.AverageFactor, _ => 1);

        // The window is cut at its first zeros, so that its side lobes bring no noise from far outside the band.
        double fromHz = hz * double.Exp10(-Math.PI / b);
        double toHz = hz * double.Exp10(Math.PI / b);
        return WeightedMean(values, fromHz, toHz, own => KonnoOhmachiWeight(b * Math.Log10(own / hz)));
    }

    /// <summary>Averages over a band. One that is too narrow to hold a frequency takes the next above it.</summary>
    private double WeightedMean(double[] values, double fromHz, double toHz, Func<double, double> weightAt)
    {
        double sum = 0;
        double weights = 0;
        int first = Math.Max(1, (int)Math.Ceiling(fromHz / StepHz));
        for (int i = first; i < values.Length && (i == first || i * StepHz <= toHz); i++)
        {
            double weight = weightAt(i * StepHz);
            sum += weight * values[i];
            weights += weight;
        }

        return sum / weights;
    }
}
