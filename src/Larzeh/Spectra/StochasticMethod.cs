using System.Numerics;
using Larzeh.Catalogs;
using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Spectra;

/// <summary>An earthquake as one place feels it.</summary>
public sealed record Scenario
{
    /// <summary>The moment magnitude, 2/3 (log10 M0 − 9.1).</summary>
    public required double Mw { get; init; }

    /// <summary>The hypocentral distance.</summary>
    public required double DistanceKm { get; init; }

    /// <summary>The stress drop; null for the model's.</summary>
    public double? StressDropPa { get; init; }

    /// <summary>One of the model's stations; null for ground that does not amplify.</summary>
    public string? Site { get; init; }

    /// <summary>The sampling interval.</summary>
    public double IntervalS { get; init; } = 0.005;
}

/// <summary>One horizontal component of synthetic ground motion.</summary>
public sealed class Accelerogram
{
    private readonly double[] samples;

    internal Accelerogram(double startS, double intervalS, double[] samples, double pgvMS)
    {
        StartS = startS;
        IntervalS = intervalS;
        this.samples = samples;
        PgvMS = pgvMS;
    }

    /// <summary>The time of the first sample after the origin's.</summary>
    public double StartS { get; }

    /// <summary>The sampling interval.</summary>
    public double IntervalS { get; }

    /// <summary>The acceleration.</summary>
    public IReadOnlyList<double> SamplesMS2 => samples;

    /// <summary>The peak ground acceleration.</summary>
    public double PgaMS2 => samples.Max(Math.Abs);

    /// <summary>The peak ground velocity.</summary>
    public double PgvMS { get; }

    /// <summary>The response spectrum at a period, as pseudo-acceleration.</summary>
    /// <exception cref="InvalidOptionException">The period is not 0.001 to 100 s, or the damping not between 0 and 1.</exception>
    public double ResponseMS2(double periodS, double damping = 0.05)
    {
        if (periodS is not (>= 0.001 and <= 100) || damping is not (>= 0 and < 1))
            throw new InvalidOptionException("A period must be 0.001 to 100 s, and the damping between 0 and 1.");
        return Oscillator.PseudoAcceleration(samples, IntervalS, periodS, damping);
    }
}

/// <summary>Boore's stochastic method for a point source: windowed Gaussian noise that is given a model's spectrum.</summary>
public sealed class StochasticMethod
{
    // Saragoni and Hart's window peaks at this share of its length, and has fallen to that share of its peak at the end.
    private const double PeakShare = 0.2;
    private const double EndShare = 0.05;

    /// <summary>Scattering and dispersion along the path lengthen the motion by this much.</summary>
    private const double PathDurationSPerKm = 0.05;

    /// <summary>The record has this much quiet before a P wave would come, and after the window has died away.</summary>
    private const double QuietS = 12;

    /// <summary>No P wave at regional distances is much faster than this.</summary>
    private const double PnKmS = 8;

    /// <summary>The model is smooth, so it is evaluated at only this many frequencies and interpolated.</summary>
    private const int ModelFrequencies = 400;

    private readonly Scenario scenario;
    private readonly double[] window;
    private readonly double[] targetMS;
    private readonly double startS;

    /// <summary>Prepares a scenario.</summary>
    /// <exception cref="InvalidOptionException">
    /// A value is out of range, or the model lacks the stress drop, the site or the path.
    /// </exception>
    public StochasticMethod(RegionalModel model, Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(scenario);
        this.scenario = scenario;
        double km = scenario.DistanceKm;
        double? stressDropPa = scenario.StressDropPa ?? model.StressDropPa;
        IReadOnlyList<double>? lnSite = scenario.Site is null ? null : model.LnSites.GetValueOrDefault(scenario.Site);
        if (scenario is not { Mw: >= 0 and <= 8.5, DistanceKm: >= 0.5 and <= 1500, IntervalS: >= 0.001 and <= 0.1 })
            throw new InvalidOptionException("Mw must be 0 to 8.5, the distance 0.5 to 1,500 km, and the interval 0.001 to 0.1 s.");
        if (stressDropPa is not (>= 1e4 and <= 1e9))
            throw new InvalidOptionException("A stress drop of 0.01 to 1,000 MPa is needed.");
        if (scenario.Site is not null && lnSite is null)
            throw new InvalidOptionException($"The model has no site {scenario.Site}.");
        if (double.IsNaN(model.LnPath(km, hz: 1, isSmooth: true)))
            throw new InvalidOptionException(FormattableString.Invariant($"The model has no path at {km:0.#} km."));

        Source = BruneSource.OfStressDrop(MomentMagnitude.MomentNm(scenario.Mw), stressDropPa.Value, model.Rock);
        DurationS = (1 / Source.CornerHz) + (PathDurationSPerKm * km);
        startS = scenario.IntervalS * Math.Floor(((km / PnKmS) - QuietS - (1 / Source.CornerHz)) / scenario.IntervalS);
        window = SaragoniHartWindow(onsetS: km / model.Rock.BetaKmS);
        targetMS = TargetSpectrum(model, lnSite, Fourier.SizeFor(window.Length));
    }

    /// <summary>The scenario's source.</summary>
    public BruneSource Source { get; }

    /// <summary>The duration of the motion: 1/fc plus 0.05 s for each km. The window is twice as long.</summary>
    public double DurationS { get; }

    /// <summary>The spectrum that the records have in the rms, without the one at zero frequency.</summary>
    internal IEnumerable<(double Hz, double AmplitudeMS)> Target => targetMS.Select((value, i) => (i * StepHz, value)).Skip(1);

    private double StepHz => 1 / (2 * (targetMS.Length - 1) * scenario.IntervalS);

    /// <summary>Makes one accelerogram. The same seed and name always give the same one.</summary>
    public Accelerogram Simulate(long seed, string name)
    {
        var random = RandomStream.For(seed, name);
        double[] noise = Array.ConvertAll(window, weight => weight > 0 ? weight * random.Normal() : 0);
        double scale = 1 / (Math.Sqrt(Dense.Dot(noise, noise)) * scenario.IntervalS);
        Complex[] spectrum = [.. Fourier.Forward(noise, 2 * (targetMS.Length - 1)).Select((value, i) => value * scale * targetMS[i])];
        Complex[] integrated = [.. spectrum.Select((value, i) => i == 0 ? 0 : value / new Complex(0, Math.Tau * i * StepHz))];
        double[] velocity = Fourier.Inverse(integrated, noise.Length);
        return new(startS, scenario.IntervalS, Fourier.Inverse(spectrum, noise.Length), velocity.Max(Math.Abs));
    }

    /// <summary>
    /// Returns the envelope of the whole record, which is zero before the S wave. It runs on for one duration past the window.
    /// </summary>
    private double[] SaragoniHartWindow(double onsetS)
    {
        double power = -PeakShare * Math.Log(EndShare) / (1 + (PeakShare * (Math.Log(PeakShare) - 1)));
        double peakS = 2 * DurationS * PeakShare;
        double[] weights = new double[(int)((onsetS + (3 * DurationS) + QuietS - startS) / scenario.IntervalS)];
        for (int i = 0; i < weights.Length; i++)
        {
            double x = (startS + (i * scenario.IntervalS) - onsetS) / peakS;
            weights[i] = x > 0 ? Math.Pow(x * Math.Exp(1 - x), power) : 0;
        }

        return weights;
    }

    /// <summary>Returns the model's Fourier amplitude of acceleration at the frequencies of a transform. It is zero at 0 Hz.</summary>
    private double[] TargetSpectrum(RegionalModel model, IReadOnlyList<double>? lnSite, int size)
    {
        // The knots reach a tenth beyond the lowest frequency and the Nyquist frequency.
        double lengthS = size * scenario.IntervalS;
        double[] knots = Array.ConvertAll(Knots.LogSpaced(0.9 / lengthS, 0.55 / scenario.IntervalS, ModelFrequencies), hz => Math.Log(hz));
        double[] ln = Array.ConvertAll(knots, knot => LnAmplitude(Math.Exp(knot)));
        double[] amplitudes = new double[(size / 2) + 1];
        for (int i = 0; i < amplitudes.Length; i++)
        {
            if (Knots.Place(knots, Math.Log(i / lengthS)) is (int below, double share))
                amplitudes[i] = Math.Exp(double.Lerp(ln[below], ln[below + 1], share));
        }

        return amplitudes;

        double LnAmplitude(double hz) =>
            model.Rock.LnRadiated(hz)
            + Math.Log(Source.MomentRateNm(hz))
            + model.LnPath(scenario.DistanceKm, hz, isSmooth: true)
            + (lnSite is null ? 0 : model.Tabulated(lnSite, hz, holdsEnds: true));
    }
}
