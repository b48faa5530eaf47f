using System.Numerics;
using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Spectra;

/// <summary>
/// One channel as it was recorded, with its baseline off. Windows are cut from it in that form and the instrument is divided out of their
/// spectra, since a window cut from acceleration leaks its strong high frequencies into the weak low ones.
/// </summary>
/// <param name="Trace">In the recorder's own unit.</param>
/// <param name="Response">From ground motion to that unit.</param>
/// <param name="Step">One count.</param>
/// <param name="IsVertical">Else horizontal.</param>
internal sealed record Recording(Trace<Counts> Trace, ChannelResponse Response, double Step, bool IsVertical)
{
    /// <summary>Above this share of the rate, the recorder's own filter leaves too little.</summary>
    public const double UsableShare = 0.4;

    public static Trace<Counts> WithoutBaseline(Trace<Counts> trace, int order)
    {
        if (order == 1)
            return trace.Detrended();
        double[] times = [.. trace.Samples.Select((_, i) => (2.0 * i / trace.Samples.Length) - 1)];
        double[] polynomial = MathNet.Numerics.Fit.Polynomial(times, trace.Samples, order);
        return trace with
        {
            Samples = [.. trace.Samples.Select((value, i) => value - MathNet.Numerics.Polynomial.Evaluate(times[i], polynomial))],
        };
    }

    /// <summary>The amplitude of acceleration in m/s, for a window that the trace holds.</summary>
    public AmplitudeSpectrum Spectrum(Instant from, int count, SpectrumOptions options, Func<ChannelResponse, double, int, double[]> gains)
    {
        int first = Math.Clamp(
            (int)Math.Round(from.SecondsSince(Trace.Start) * Trace.RateHz),
            0,
            Math.Max(0, Trace.Samples.Length - count)
        );
        double[] window = Trace.Samples[first..Math.Min(Trace.Samples.Length, first + count)];
        double mean = window.Average();
        int size = Fourier.SizeFor(Math.Max(count, 24 * Trace.RateHz / options.FrequenciesHz[0]));
        Complex[] sums = Fourier.Forward(
            (Trace with { Samples = Array.ConvertAll(window, value => value - mean) }).Tapered(options.TaperShare).Samples,
            size
        );
        double[] gain = gains(Response, Trace.RateHz, size);
        return new(
            Trace.RateHz / size,
            [.. gain.Select((counts, i) => sums[i].Magnitude / Trace.RateHz / counts)],
            [.. gain.Select(counts => Floor / counts)]
        );
    }

    /// <summary>The mean amplitude, for one second of window, of the white noise that rounding to counts makes.</summary>
    private double Floor => Step * Math.Sqrt(Math.PI / 48 / Trace.RateHz);
}

/// <summary>Amplitudes at even steps from zero, as far as they are usable, with the digitiser's noise for each root second.</summary>
internal sealed record AmplitudeSpectrum(double StepHz, double[] Values, double[] Floor)
{
    /// <summary>As noise in a window of another length, and no less than the digitiser's.</summary>
    public AmplitudeSpectrum AsNoise(double ownLengthS, double lengthS) =>
        this with
        {
            Values = [.. Values.Select(value => ownLengthS > 0 ? value * Math.Sqrt(lengthS / ownLengthS) : 0)],
            Floor = [.. Floor.Select(value => value * Math.Sqrt(lengthS))],
        };

    /// <summary>NaN beyond the usable frequencies.</summary>
    public double Smoothed(double hz, SpectrumOptions options) => Smoothed(Values, hz, options);

    public double NoiseAt(double hz, SpectrumOptions options) => Math.Max(Smoothed(Values, hz, options), Smoothed(Floor, hz, options));

    public double Mean(double fromHz, double toHz) => Weighted(Values, fromHz, toHz, _ => 1);

    public double NoiseMean(double fromHz, double toHz) => Math.Max(Mean(fromHz, toHz), Weighted(Floor, fromHz, toHz, _ => 1));

    /// <summary>
    /// Konno and Ohmachi's window is cut at its first zeros, so that its side lobes bring no noise from far outside the band.
    /// </summary>
    private double Smoothed(double[] values, double hz, SpectrumOptions options) =>
        hz > StepHz * (values.Length - 1) ? double.NaN
        : options.KonnoOhmachi is double b
            ? Weighted(values, hz * double.Exp10(-Math.PI / b), hz * double.Exp10(Math.PI / b), own =>
                b * Math.Log10(own / hz) is var x and not 0 ? Statistics.Square(Statistics.Square(Math.Sin(x) / x)) : 1
            )
        : Weighted(values, hz / options.AverageFactor, hz * options.AverageFactor, _ => 1);

    private double Weighted(double[] values, double fromHz, double toHz, Func<double, double> weightAt)
    {
        double sum = 0,
            total = 0;
        int first = Math.Max(1, (int)Math.Ceiling(fromHz / StepHz));
        for (int i = first; i < values.Length && (i == first || i * StepHz <= toHz); i++)
        {
            double weight = weightAt(i * StepHz);
            (sum, total) = (sum + (weight * values[i]), total + weight);
        }

        return sum / total;
    }
}
