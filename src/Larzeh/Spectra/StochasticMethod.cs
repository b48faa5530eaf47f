using System.Numerics;
using Larzeh.Catalogs;
using Larzeh.Numerics;
using Larzeh.Signals;

namespace Larzeh.Spectra;

/// <summary>An earthquake as one place feels it.</summary>
public sealed record Scenario
{
    /// <summary>2/3 (log10 M0 − 9.1).</summary>
    public required double Mw { get; init; }

    /// <summary>From the hypocentre.</summary>
    public required double DistanceKm { get; init; }

    /// <summary>Null for the model's.</summary>
    public double? StressDropPa { get; init; }

    /// <summary>One of the model's stations; null for ground that does not amplify.</summary>
    public string? Site { get; init; }

    /// <summary>Between samples.</summary>
    public double IntervalS { get; init; } = 0.005;
}

/// <summary>One horizontal component of synthetic ground motion.</summary>
public sealed class Accelerogram
{
    private readonly double[] samples;

    internal Accelerogram(double startS, double intervalS, double[] samples, double pgvMS) =>
        (StartS, IntervalS, this.samples, PgvMS) = (startS, intervalS, samples, pgvMS);

    /// <summary>The time of the first sample after the origin's.</summary>
    public double StartS { get; }

    /// <summary>Between samples.</summary>
    public double IntervalS { get; }

    /// <summary>The acceleration.</summary>
    public IReadOnlyList<double> SamplesMS2 => samples;

    /// <summary>The largest acceleration in size.</summary>
    public double PgaMS2 => samples.Max(Math.Abs);

    /// <summary>The largest velocity in size.</summary>
    public double PgvMS { get; }

    /// <summary>The response spectrum at a period, as pseudo-acceleration.</summary>
    /// <exception cref="InvalidOptionException">The period is not 0.001 to 100 s, or the damping not between 0 and 1.</exception>
    public double ResponseMS2(double periodS, double damping = 0.05) =>
        periodS is >= 0.001 and <= 100 && damping is >= 0 and < 1
            ? Oscillator.PseudoAcceleration(samples, IntervalS, periodS, damping)
            : throw new InvalidOptionException("A period must be 0.001 to 100 s, and the damping between 0 and 1.");
}

/// <summary>Boore's stochastic method for a point source: windowed Gaussian noise that is given a model's spectrum.</summary>
public sealed class StochasticMethod
{
    /// <summary>
    /// Saragoni and Hart's window peaks at this share of its length, and has fallen to that share of its peak at the end.
    /// </summary>
    private const double PeakShare = 0.2,
        EndShare = 0.05;

    /// <summary>The record starts this long before a P wave would come.</summary>
    private const double LeadS = 12;

    private readonly Scenario scenario;
    private readonly double[] window,
        targetMS;
    private readonly double startS;

    /// <summary>Prepares a scenario.</summary>
    /// <exception cref="InvalidOptionException">
    /// A value is out of range, or the model lacks the stress drop, the site or the path.
    /// </exception>
    public StochasticMethod(RegionalModel model, Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(scenario);
        var (km, intervalS) = ((this.scenario = scenario).DistanceKm, scenario.IntervalS);
        IReadOnlyList<double>? site = scenario.Site is null ? null : model.LnSites.GetValueOrDefault(scenario.Site);
        string? fault =
            scenario is not { Mw: >= 0 and <= 8.5, DistanceKm: >= 0.5 and <= 1500, IntervalS: >= 0.001 and <= 0.1 }
                ? "Mw must be 0 to 8.5, the distance 0.5 to 1,500 km, and the interval 0.001 to 0.1 s."
            : (scenario.StressDropPa ?? model.StressDropPa) is not (>= 1e4 and <= 1e9) ? "A stress drop of 0.01 to 1,000 MPa is needed."
            : scenario.Site is not null && site is null ? $"The model has no site {scenario.Site}."
            : double.IsNaN(model.LnPath(km, 1, true)) ? FormattableString.Invariant($"The model has no path at {km:0.#} km.")
            : null;
        Source = fault is null
            ? BruneSource.OfStressDrop(
                MomentMagnitude.MomentNm(scenario.Mw),
                (scenario.StressDropPa ?? model.StressDropPa)!.Value,
                model.Rock
            )
            : throw new InvalidOptionException(fault);
        DurationS = (1 / Source.CornerHz) + (0.05 * km);
        double onsetS = km / model.Rock.BetaKmS,
            power = -PeakShare * Math.Log(EndShare) / (1 + (PeakShare * (Math.Log(PeakShare) - 1)));
        startS = intervalS * Math.Floor(((km / 8) - LeadS - (1 / Source.CornerHz)) / intervalS);
        window = new double[(int)((onsetS + (3 * DurationS) + LeadS - startS) / intervalS)];
        for (int i = 0; i < window.Length; i++)
        {
            double x = (startS + (i * intervalS) - onsetS) / (2 * DurationS * PeakShare);
            window[i] = x > 0 ? Math.Pow(x * Math.Exp(1 - x), power) : 0;
        }

        // The model is smooth, so it is evaluated at few frequencies.
        int size = Fourier.SizeFor(window.Length);
        double[] knots = Array.ConvertAll(Knots.LogSpaced(0.9 / (size * intervalS), 0.55 / intervalS, 400), hz => Math.Log(hz));
        double[] ln =
        [
            .. knots
                .Select(Math.Exp)
                .Select(hz =>
                    model.Rock.LnRadiated(hz)
                    + Math.Log(Source.MomentRateNm(hz))
                    + model.LnPath(km, hz, true)
                    + (site is null ? 0 : model.Tabulated(site, hz, true))
                ),
        ];
        targetMS =
        [
            .. Enumerable
                .Range(0, (size / 2) + 1)
                .Select(i =>
                    Knots.Place(knots, Math.Log(i / (size * intervalS))) is var (below, share)
                        ? Math.Exp(double.Lerp(ln[below], ln[below + 1], share))
                        : 0
                ),
        ];
    }

    /// <summary>The scenario's source.</summary>
    public BruneSource Source { get; }

    /// <summary>1/fc plus 0.05 s for each km. The window is twice as long.</summary>
    public double DurationS { get; }

    /// <summary>The spectrum that the records have in the rms, without the one at zero frequency.</summary>
    internal IEnumerable<(double Hz, double AmplitudeMS)> Target => targetMS.Select((value, i) => (i * StepHz, value)).Skip(1);

    private double StepHz => 1 / (2 * (targetMS.Length - 1) * scenario.IntervalS);

    /// <summary>One record. The same seed and name always give the same one.</summary>
    public Accelerogram Simulate(long seed, string name)
    {
        var random = RandomStream.For(seed, name);
        double[] noise = Array.ConvertAll(window, weight => weight > 0 ? weight * random.Normal() : 0);
        double scale = 1 / (Math.Sqrt(Dense.Dot(noise, noise)) * scenario.IntervalS);
        Complex[] spectrum = [.. Fourier.Forward(noise, 2 * (targetMS.Length - 1)).Select((value, i) => value * scale * targetMS[i])];
        double[] velocity = Fourier.Inverse(
            [.. spectrum.Select((value, i) => i == 0 ? 0 : value / new Complex(0, Math.Tau * i * StepHz))],
            noise.Length
        );
        return new(startS, scenario.IntervalS, Fourier.Inverse(spectrum, noise.Length), velocity.Max(Math.Abs));
    }
}
