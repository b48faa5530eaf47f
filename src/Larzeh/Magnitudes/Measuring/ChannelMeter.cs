using Larzeh.Catalogs;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.Magnitudes.Measuring;

/// <summary>One channel's record of one event, read but not yet processed. A later event's P wave may cut its window short.</summary>
internal sealed record ChannelTask(
    SeismicEvent Event,
    ChannelId Channel,
    SourcePath Path,
    SWindow Window,
    List<StoredTrace> Pieces,
    (string Id, Instant P)? Intruder
);

/// <summary>From raw counts to a Wood-Anderson reading. It may be shared between threads.</summary>
internal sealed class ChannelMeter(ResponseSet responses, MeasurementOptions options)
{
    /// <summary>A swing whose period the filter weakens more than this cannot be corrected for it with any confidence.</summary>
    private const double LeastGain = 0.25;
    private const double LeastRateHz = 10,
        LeastNoiseS = 2;

    private readonly Deconvolver<WoodAndersonMm> simulator = options.Instrument.Simulator();

    public Measurement Measure(ChannelTask task)
    {
        try
        {
            return Read(task);
        }
        catch (NoResultException refusal)
        {
            return new(task.Channel) { Problem = refusal.Reason };
        }
    }

    private Measurement Read(ChannelTask task)
    {
        var (counts, window) = Choose(task.Pieces, task.Window);
        if (counts.RateHz < LeastRateHz)
            throw new NoResultException("the channel has under 10 samples a second, too few for a Wood-Anderson trace");
        var (response, assumption) = responses.Find(task.Channel, window.From.ToDateTime(), window.To.ToDateTime());
        if (response.RateHz > 0 && Math.Abs((counts.RateHz / response.RateHz.Value) - 1) > 0.01)
        {
            assumption = FormattableString.Invariant(
                $"{task.Channel} has {counts.RateHz} samples a second, and its response is for {response.RateHz}"
            );
        }

        // A fault outside the window still rings into it, and the whole piece is transformed.
        if (
            (
                TraceFaults.Find(counts.Between(window.From, window.To)!, options.ClipCounts)
                ?? (Array.TrueForAll(counts.Samples, double.IsFinite) ? null : TraceFaults.Find(counts))
            )
            is string fault
        )
        {
            throw new NoResultException(fault);
        }

        Trace<WoodAndersonMm> trace = simulator.Apply(counts, response, PassBand.Usual(counts.RateHz));
        Butterworth? filter = options.Band is var (low, high) ? new(4, low, high < 0.45 * counts.RateHz ? high : null) : null;
        trace =
            filter is null ? trace
            : filter.LowHz < 0.4 * counts.RateHz ? filter.Apply(trace)
            : throw new NoResultException("the channel is sampled too slowly for the band");
        Peak peak = PeakIn(trace, window.From, window.To)
            ?? throw new NoResultException("the window has no swing, so the amplitude is zero");
        if (task.Intruder is var (id, arrival) && arrival < peak.Time)
        {
            window =
                arrival > window.LeastTo
                    ? window with
                    {
                        To = arrival,
                    }
                    : throw new NoResultException($"the waves of event {id} arrive in the window");
            peak = PeakIn(trace, window.From, window.To) ?? throw new NoResultException($"the waves of event {id} arrive in the window");
        }

        double gain = filter?.GainAt(Math.Min(1 / peak.PeriodS, 0.49 * counts.RateHz), counts.RateHz) ?? 1;
        return gain < LeastGain
            ? throw new NoResultException("the period of the largest swing lies outside the band")
            : new(task.Channel)
            {
                Reading = AmplitudeReading.Of(task.Path, task.Event, task.Channel, peak.Amplitude / gain) with
                {
                    Component = AmplitudeMeter.DirectionOf(task.Channel, response),
                    PeriodS = peak.PeriodS,
                    SignalToNoise = Noise(trace, task.Window) is > 0 and double noise ? peak.Amplitude / noise : null,
                },
                PeakTime = peak.Time,
                Window = window,
                Assumption = assumption,
                Trace = trace,
            };
    }

    /// <summary>The one piece that holds the window clear of its tapers. The window ends early only where the record does.</summary>
    private static (Trace<Counts> Counts, SWindow Window) Choose(List<StoredTrace> pieces, SWindow window)
    {
        Trace<Counts>[] within =
        [
            .. pieces.Select(piece => piece.AsCounts()).Where(piece => piece.Start < window.To && piece.End > window.From),
        ];
        if (within is not [var counts])
        {
            throw new NoResultException(
                within.Length == 0 ? "there are no samples in the S window"
                : within[1].Start < within[0].End ? "the S window has overlapping records that differ"
                : "the S window has a gap"
            );
        }

        var (first, last) = Untapered(counts);
        return first > window.From
                ? throw new NoResultException(
                    pieces[0].Start < counts.Start ? "the S window has a gap" : "the record starts too late for the S window"
                )
            : last < window.To && pieces[^1].Start > counts.Start ? throw new NoResultException("the S window has a gap")
            : last < window.LeastTo ? throw new NoResultException("the record ends too early for the S window")
            : (counts, last < window.To ? window with { To = last } : window);
    }

    private static (Instant First, Instant Last) Untapered<T>(Trace<T> trace)
        where T : struct, IQuantity =>
        (
            trace.TimeOf(Deconvolution.TaperShare * trace.Samples.Length),
            trace.TimeOf(((1 - Deconvolution.TaperShare) * trace.Samples.Length) - 1)
        );

    private Peak? PeakIn(Trace<WoodAndersonMm> trace, Instant from, Instant to) =>
        trace.Between(from, to) is not { } part ? null
        : options.ReadsHalfSwing ? Peak.HalfSwing(part)
        : Peak.Largest(part);

    private double? Noise(Trace<WoodAndersonMm> trace, SWindow window)
    {
        var ((from, to), first) = (window.Noise, Untapered(trace).First);
        from = from < first ? first : from;
        return to.SecondsSince(from) < LeastNoiseS ? null : PeakIn(trace, from, to)?.Amplitude;
    }
}
