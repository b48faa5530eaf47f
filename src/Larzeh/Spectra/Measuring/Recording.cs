using System.Numerics;
using Larzeh.Signals;

namespace Larzeh.Spectra;

/// <summary>
/// Holds one channel as it was recorded, but for its baseline. Windows are cut in that form and the response is divided out of their
/// spectra, since a window cut from acceleration leaks its strong high frequencies into the weak low ones.
/// </summary>
/// <param name="Trace">The samples, in the recorder's own unit.</param>
/// <param name="Response">The response from ground motion to that unit.</param>
/// <param name="Step">The size of one count in that unit.</param>
/// <param name="IsVertical">Whether the channel is vertical; else it is horizontal.</param>
internal sealed record Recording(Trace<Counts> Trace, ChannelResponse Response, double Step, bool IsVertical)
{
    /// <summary>Above this share of the rate, the recorder's own filter leaves too little.</summary>
    public const double UsableShare = 0.4;

    /// <summary>
    /// Windows are padded with zeros to this many periods of the lowest frequency, so that smoothing there has several bins.
    /// </summary>
    private const double PaddedPeriods = 24;

    /// <summary>The mean amplitude, for one second of window, of the white noise that rounding to counts makes.</summary>
    private double QuantisationNoise => Step * Math.Sqrt(Math.PI / 48 / Trace.RateHz);

    /// <summary>Subtracts the best-fitting polynomial of an order.</summary>
    public static Trace<Counts> WithoutBaseline(Trace<Counts> trace, int order)
    {
        if (order == 1)
            return trace.Detrended();

        // Time runs from −1 to 1, which keeps the fit well conditioned.
        double[] times = [.. trace.Samples.Select((_, i) => (2.0 * i / trace.Samples.Length) - 1)];
        double[] polynomial = MathNet.Numerics.Fit.Polynomial(times, trace.Samples, order);
        return trace with
        {
            Samples = [.. trace.Samples.Select((value, i) => value - MathNet.Numerics.Polynomial.Evaluate(times[i], polynomial))],
        };
    }

    /// <summary>Thresholds the wavelet coefficients against the noise of the trace's start, which lasts until a time after zero.</summary>
    public Recording Denoised(Instant zero, double noiseEndS)
    {
        int noiseCount = (int)((noiseEndS - Trace.Start.SecondsSince(zero)) * Trace.RateHz);
        return this with { Trace = Trace with { Samples = Wavelets.Denoised(Trace.Samples, noiseCount) } };
    }

    /// <summary>Returns the Fourier amplitude of acceleration in m/s, for a window that the trace holds.</summary>
    public AmplitudeSpectrum Spectrum(Instant from, int count, SpectrumOptions options, Func<ChannelResponse, double, int, double[]> gains)
    {
        int wantedFirst = (int)Math.Round(from.SecondsSince(Trace.Start) * Trace.RateHz);
        int first = Math.Clamp(wantedFirst, 0, Math.Max(0, Trace.Samples.Length - count));
        double[] window = Trace.Samples[first..Math.Min(Trace.Samples.Length, first + count)];
        double mean = window.Average();
        Trace<Counts> demeaned = Trace with { Samples = Array.ConvertAll(window, value => value - mean) };

        int size = Fourier.SizeFor(Math.Max(count, PaddedPeriods * Trace.RateHz / options.FrequenciesHz[0]));
        Complex[] transform = Fourier.Forward(demeaned.Tapered(options.TaperShare).Samples, size);
        double[] gain = gains(Response, Trace.RateHz, size);
        double[] amplitudes = [.. gain.Select((counts, i) => transform[i].Magnitude / Trace.RateHz / counts)];
        double[] floor = [.. gain.Select(counts => QuantisationNoise / counts)];
        return new(Trace.RateHz / size, amplitudes, floor);
    }
}
