using System.Collections.Concurrent;
using Larzeh.Findings;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.TravelTimes;

namespace Larzeh.Spectra;

/// <summary>One sensor's channels for an event. Without phase times, the record has no clock and its times count from its start.</summary>
internal sealed record SensorRecord(
    RecordSpectra Blank,
    List<Recording> Channels,
    Instant Zero,
    PhaseTimes? Times,
    (double? LowHz, double? HighHz) Band
);

/// <summary>From a sensor's channels to its spectra. It may be shared between threads.</summary>
internal sealed class RecordMeter(SpectrumOptions options)
{
    private const double LeastNoiseS = 2,
        LeastKappaSpanHz = 6;

    /// <summary>
    /// Kinoshita's end depends on how much quiet comes before the waves, so that is made the same for all records with a clock.
    /// </summary>
    private const double QuietS = 10;

    private readonly Deconvolver<AccelerationMS2> deconvolver = new(hz => -Statistics.Square(Math.Tau * hz));
    private readonly ConcurrentDictionary<(ChannelResponse, double RateHz, int Size), double[]> gains = [];

    /// <exception cref="NoResultException">The record gives no spectrum.</exception>
    public RecordSpectra Measure(SensorRecord record)
    {
        List<Recording> horizontals = record.Channels.FindAll(channel => !channel.IsVertical);
        Recording? vertical = record.Channels.Find(channel => channel.IsVertical);
        double rateHz = horizontals[0].Trace.RateHz;
        double firstS = horizontals.Max(c => c.Trace.Start.SecondsSince(record.Zero)),
            lastS = horizontals.Min(c => c.Trace.End.SecondsSince(record.Zero));
        var curves = new Lazy<RecordTraces>(() =>
            Curves(record, horizontals, Math.Max(firstS, (record.Times?.PS - QuietS) ?? firstS), lastS)
        );
        var (startS, endS, source) = Window(record.Times, curves, rateHz);
        if (startS < firstS - 0.5 || lastS < startS + (options.Window?.LengthS ?? (options.LeastLengthS / 2)))
        {
            throw new NoResultException(
                FindingCodes.WindowNotCovered,
                startS < firstS
                    ? "the record starts after the S wave, or has a gap there"
                    : "the record ends within the S window, or has a gap there"
            );
        }

        (startS, endS) = (Math.Max(startS, firstS), Math.Min(endS, lastS));

        Recording quietest = vertical ?? horizontals[0];
        double quietS = (record.Times?.PS - 1)
            ?? (
                firstS
                - 0.5
                + (
                    EnergyWindow.Onset(
                        quietest.Trace.Samples,
                        (int)((startS - firstS) * quietest.Trace.RateHz),
                        quietest.Step * quietest.Step / 6
                    ) / quietest.Trace.RateHz
                    ?? 0
                )
            );
        double lengthS = endS - startS,
            noiseS = Math.Min(lengthS, quietS - firstS) is var available and >= LeastNoiseS ? available : 0;
        var raw = horizontals.ConvertAll(Spectra);
        List<Recording> cleaned = options.Denoises ? horizontals.ConvertAll(Denoised) : horizontals;
        var signals = options.Denoises ? cleaned.ConvertAll(Spectra) : raw;
        double[] hz = options.FrequenciesHz,
            before = Smoothed(raw),
            after = options.Denoises ? Smoothed(signals) : before;
        double[] noise = Array.ConvertAll(hz, f => Geometric(raw.Select(c => c.Noise.NoiseAt(f, options))));
        bool[] usable = Usable(before, noise, lengthS, record.Band);
        if (!usable.Contains(true))
            throw new NoResultException(FindingCodes.SpectrumBelowNoise, "no frequency stands above the noise");

        // Denoising bends the very slope that kappa is, so that is read from the record as it came.
        (AmplitudeSpectrum Signal, AmplitudeSpectrum Noise)[] upright = vertical is not null && Holds(vertical) ? [Spectra(vertical)] : [];
        return record.Blank with
        {
            Horizontal = after,
            Noise = noise,
            IsUsable = usable,
            Vertical = upright is [var own] ? Masked(Smoothed(upright), Array.ConvertAll(hz, f => own.Noise.NoiseAt(f, options))) : null,
            Removed = options.Denoises ? [.. before.Zip(after, (whole, left) => 1 - (left / whole))] : null,
            RemovedEnergy = options.Denoises
                ? 1
                    - (
                        signals.Sum(c => Dense.Dot(c.Signal.Values, c.Signal.Values))
                        / raw.Sum(c => Dense.Dot(c.Signal.Values, c.Signal.Values))
                    )
                : null,
            Window = (startS, endS),
            WindowSource = source,
            NoiseLengthS = noiseS,
            Horizontals = horizontals.Count,
            KappaS = Kappa(raw, record.Band.HighHz),
            VerticalKappaS = upright.Length > 0 ? Kappa(upright, record.Band.HighHz) : null,
            Traces = !options.KeepsTraces
                ? null
                : curves.Value with
                {
                    Denoised = options.Denoises ? Curves(record, cleaned, curves.Value.StartS, lastS).Raw.Samples : null,
                },
        };

        bool Holds(Recording channel) =>
            channel.Trace.Between(record.Zero.PlusSeconds(startS + 0.5), record.Zero.PlusSeconds(endS - 0.5)) is not null;

        (AmplitudeSpectrum Signal, AmplitudeSpectrum Noise) Spectra(Recording channel)
        {
            AmplitudeSpectrum signal = Cut(startS, lengthS);
            return (signal, (noiseS > 0 ? Cut(quietS - noiseS, noiseS) : signal).AsNoise(noiseS, lengthS));

            AmplitudeSpectrum Cut(double fromS, double spanS) =>
                channel.Spectrum(record.Zero.PlusSeconds(fromS), (int)Math.Round(spanS * channel.Trace.RateHz), options, Gains);
        }

        Recording Denoised(Recording channel) =>
            channel with
            {
                Trace = channel.Trace with
                {
                    Samples = Wavelets.Denoised(
                        channel.Trace.Samples,
                        (int)((quietS - channel.Trace.Start.SecondsSince(record.Zero)) * channel.Trace.RateHz)
                    ),
                },
            };

        double[] Masked(double[] signal, double[] floor) =>
            [.. signal.Zip(Usable(signal, floor, lengthS, record.Band), (v, ok) => ok ? v : double.NaN)];
    }

    private static double Geometric(IEnumerable<double> values) => Math.Exp(values.Average(value => Math.Log(value)));

    private double[] Smoothed(IReadOnlyList<(AmplitudeSpectrum Signal, AmplitudeSpectrum Noise)> channels) =>
        Array.ConvertAll(options.FrequenciesHz, hz => Geometric(channels.Select(channel => channel.Signal.Smoothed(hz, options))));

    /// <summary>Counts for one m/s², at each frequency of a transform that is usable.</summary>
    private double[] Gains(ChannelResponse response, double rateHz, int size) => gains.GetOrAdd((response, rateHz, size), _ =>
        {
            Func<double, System.Numerics.Complex> perMetre = response.RequireGroundMotion(response.Id);
            return
            [
                .. Enumerable
                    .Range(0, (int)(Recording.UsableShare * size) + 2)
                    .Select(i => i * rateHz / size)
                    .Select(hz => hz == 0 ? double.PositiveInfinity : perMetre(hz).Magnitude / Statistics.Square(Math.Tau * hz)),
            ];
        });

    private RecordTraces Curves(SensorRecord record, List<Recording> horizontals, double fromS, double toS)
    {
        // An accelerogram needs no deconvolution, whose tapers would dull the ends of a triggered record.
        double lowHz = Math.Min(0.1, options.FrequenciesHz[0] / 2);
        Trace<AccelerationMS2>[] traces =
        [
            .. horizontals
                .Select(c =>
                    c.Response is { InputUnit: "M/S**2", Stages: [{ Shape: null } flat] }
                        ? new(c.Trace.Id, c.Trace.Start, c.Trace.RateHz, Array.ConvertAll(c.Trace.Samples, value => value / flat.Factor))
                        : deconvolver.Apply(
                            c.Trace,
                            c.Response,
                            PassBand.Usual(c.Trace.RateHz) with
                            {
                                LowStopHz = lowHz / 2,
                                LowHz = lowHz,
                            }
                        )
                )
                .Select(trace =>
                    trace.Between(record.Zero.PlusSeconds(fromS), record.Zero.PlusSeconds(toS))
                    ?? throw new NoResultException(FindingCodes.WindowNotCovered, "the horizontals share no samples")
                ),
        ];
        return new(fromS, traces[0], null, new([.. traces.Select(trace => trace.Samples)]));
    }

    private (double StartS, double EndS, string Source) Window(PhaseTimes? known, Lazy<RecordTraces> curves, double rateHz)
    {
        PhaseTimes? times = options.StartsByEnergy ? null : known;
        double onsetS = times?.SS ?? (curves.Value.StartS + (curves.Value.Curves.Start / rateHz));
        string source = times?.Source ?? "Husid";
        if (options.Window is var (beforeS, lengthS))
            return (onsetS - beforeS, onsetS - beforeS + lengthS, source);
        double endS =
            curves.Value.StartS + (curves.Value.Curves.EndAfter(Math.Max(0, (int)((onsetS - curves.Value.StartS) * rateHz))) / rateHz);

        // From an S time the taper is kept off the onset, with a margin for a time that is only predicted.
        double startS = times is not PhaseTimes phases
            ? onsetS
            : onsetS
                - (options.TaperShare * (endS - onsetS))
                - (source == PhaseTimes.SPick ? 0.3 : Math.Max(0.5, 0.1 * (phases.SS - phases.PS)));
        return (startS, Math.Max(endS, startS + options.LeastLengthS), source);
    }

    /// <summary>
    /// The longest run of frequencies that stand above the noise, have two periods in the window, and lie inside any earlier filter.
    /// </summary>
    private bool[] Usable(double[] signal, double[] noise, double lengthS, (double? LowHz, double? HighHz) band)
    {
        (int First, int Count) best = default;
        for (int i = 0, run = 0; i < signal.Length; i++)
        {
            double hz = options.FrequenciesHz[i];
            run =
                signal[i] > 0
                && signal[i] >= options.MinSignalToNoise * noise[i]
                && hz * lengthS > 1.99
                && !(hz < 1.25 * band.LowHz || 1.25 * hz > band.HighHz)
                    ? run + 1
                    : 0;
            best = run > best.Count ? (i + 1 - run, run) : best;
        }

        return [.. signal.Select((_, i) => i >= best.First && i < best.First + best.Count)];
    }

    /// <summary>−1/π of the slope of ln amplitude against frequency, in bins of 1 Hz until the noise is reached.</summary>
    private double? Kappa(IReadOnlyList<(AmplitudeSpectrum Signal, AmplitudeSpectrum Noise)> channels, double? filterHz)
    {
        var (lowHz, highHz) = options.KappaBand;
        double topHz = Math.Min(
            Math.Min(highHz, filterHz / 1.25 ?? highHz),
            channels.Min(c => c.Signal.StepHz * (c.Signal.Values.Length - 1))
        );
        var bins = Enumerable
            .Range(0, Math.Max(0, (int)(topHz - lowHz)))
            .Select(i => lowHz + i)
            .Select(hz =>
                (
                    Hz: hz + 0.5,
                    Signal: Geometric(channels.Select(c => c.Signal.Mean(hz, hz + 1))),
                    Noise: Geometric(channels.Select(c => c.Noise.NoiseMean(hz, hz + 1)))
                )
            )
            .TakeWhile(bin => bin.Signal > 0 && bin.Signal >= options.MinSignalToNoise * bin.Noise)
            .ToList();
        return bins.Count >= Math.Min(LeastKappaSpanHz, (int)(highHz - lowHz))
            ? -StraightLine.Through(bins.Select(bin => (bin.Hz, Math.Log(bin.Signal))))?.Slope / Math.PI
            : null;
    }
}
