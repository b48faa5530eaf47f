using Larzeh.Findings;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.TravelTimes;

namespace Larzeh.Spectra;

/// <summary>
/// Holds the S window and the noise window of a record, in its own times. The noise has no length if too little comes before P.
/// </summary>
internal readonly record struct RecordWindows(double StartS, double EndS, string Source, double NoiseEndS, double NoiseLengthS)
{
    public double LengthS => EndS - StartS;
}

/// <summary>Chooses the S window and the noise window of a record. It may be shared between threads.</summary>
internal sealed class WindowPicker(SpectrumOptions options)
{
    /// <summary>A trace may miss this much of an end of the window, where the taper leaves little of it anyway.</summary>
    public const double ToleranceS = 0.5;

    /// <summary>Kinoshita's end depends on how much quiet comes before P, so that is made the same for all records with a clock.</summary>
    private const double QuietS = 10;

    /// <summary>A shorter noise window has too few periods of the low frequencies to give their level.</summary>
    private const double LeastNoiseS = 2;

    // The noise ends this long before the P time, or before an onset that is found in the record itself, since either may be late.
    private const double PTimeMarginS = 1;
    private const double OnsetMarginS = 0.5;

    // The window starts early by the likely error of the S time: a pick's, or else a share of the S-P time.
    private const double SPickMarginS = 0.3;
    private const double PredictedMarginS = 0.5;
    private const double PredictedMarginShare = 0.1;

    /// <summary>
    /// The deconvolution for the energy curves passes everything above this, or above half the lowest frequency if that is less.
    /// </summary>
    private const double HighPassHz = 0.1;

    private readonly Deconvolver<AccelerationMS2> deconvolver = new(hz => -Statistics.Square(Math.Tau * hz));

    /// <exception cref="NoResultException">The record does not cover the S window.</exception>
    public RecordWindows Pick(SensorRecord record, Lazy<RecordTraces> curves)
    {
        double firstS = record.FirstS;
        double lastS = record.LastS;
        var (startS, endS, source) = SWindow(record, curves);
        double leastLengthS = options.Window?.LengthS ?? (options.LeastLengthS / 2);
        if (startS < firstS - ToleranceS || lastS < startS + leastLengthS)
        {
            string fault = startS < firstS ? "starts after the S wave" : "ends within the S window";
            throw new NoResultException(FindingCodes.WindowNotCovered, $"the record {fault}, or has a gap there");
        }

        startS = Math.Max(startS, firstS);
        endS = Math.Min(endS, lastS);
        double noiseEndS = NoiseEndS(record, startS);
        double noiseLengthS = Math.Min(endS - startS, noiseEndS - firstS);
        return new(startS, endS, source, noiseEndS, noiseLengthS >= LeastNoiseS ? noiseLengthS : 0);
    }

    /// <summary>Computes the energy curves of the record's horizontals, or of their denoised twins.</summary>
    /// <exception cref="NoResultException">The horizontals do not overlap.</exception>
    public RecordTraces Curves(SensorRecord record, List<Recording> horizontals)
    {
        double fromS = record.Times is PhaseTimes times ? Math.Max(record.FirstS, times.PS - QuietS) : record.FirstS;
        List<Trace<AccelerationMS2>> traces = [];
        foreach (Recording channel in horizontals)
        {
            Trace<AccelerationMS2>? cut = Acceleration(channel)
                .Between(record.Zero.PlusSeconds(fromS), record.Zero.PlusSeconds(record.LastS));
            traces.Add(cut ?? throw new NoResultException(FindingCodes.WindowNotCovered, "the horizontals share no samples"));
        }

        return new(fromS, traces[0], null, new([.. traces.Select(trace => trace.Samples)]));
    }

    /// <summary>The noise ends before P. A record without a clock is searched for its P onset, on the vertical if it has one.</summary>
    private static double NoiseEndS(SensorRecord record, double windowStartS)
    {
        if (record.Times is PhaseTimes times)
            return times.PS - PTimeMarginS;

        Recording channel = record.Vertical ?? record.Horizontals[0];
        double rateHz = channel.Trace.RateHz;

        // Rounding to counts gives each sample a variance of step² / 12, and a difference of two samples twice that.
        double roundingVariance = channel.Step * channel.Step / 6;
        int onset = EnergyWindow.Onset(channel.Trace.Samples, (int)((windowStartS - record.FirstS) * rateHz), roundingVariance) ?? 0;
        return record.FirstS - OnsetMarginS + (onset / rateHz);
    }

    /// <summary>The window starts from the S time or by Husid's rule, and has a given length or ends by Kinoshita's rule.</summary>
    private (double StartS, double EndS, string Source) SWindow(SensorRecord record, Lazy<RecordTraces> lazyCurves)
    {
        double rateHz = record.Horizontals[0].Trace.RateHz;
        PhaseTimes? times = options.StartsByEnergy ? null : record.Times;
        double onsetS = times?.SS ?? (lazyCurves.Value.StartS + (lazyCurves.Value.Curves.Start / rateHz));
        string source = times?.Source ?? "Husid";
        if (options.Window is (double beforeS, double lengthS))
            return (onsetS - beforeS, onsetS - beforeS + lengthS, source);

        RecordTraces traces = lazyCurves.Value;
        int onset = Math.Max(0, (int)((onsetS - traces.StartS) * rateHz));
        double endS = traces.StartS + (traces.Curves.EndAfter(onset) / rateHz);
        double startS = onsetS;
        if (times is PhaseTimes phases)
        {
            // The taper is kept off the onset.
            double taperS = options.TaperShare * (endS - onsetS);
            double marginS =
                source == PhaseTimes.SPick ? SPickMarginS : Math.Max(PredictedMarginS, PredictedMarginShare * (phases.SS - phases.PS));
            startS = onsetS - taperS - marginS;
        }

        return (startS, Math.Max(endS, startS + options.LeastLengthS), source);
    }

    private Trace<AccelerationMS2> Acceleration(Recording channel)
    {
        // An accelerogram needs no deconvolution, whose tapers would dull the ends of a triggered record.
        Trace<Counts> trace = channel.Trace;
        if (channel.Response is { InputUnit: "M/S**2", Stages: [{ Shape: null } flat] })
            return new(trace.Id, trace.Start, trace.RateHz, Array.ConvertAll(trace.Samples, value => value / flat.Factor));

        double lowHz = Math.Min(HighPassHz, options.FrequenciesHz[0] / 2);
        PassBand band = PassBand.Usual(trace.RateHz) with { LowStopHz = lowHz / 2, LowHz = lowHz };
        return deconvolver.Apply(trace, channel.Response, band);
    }
}
