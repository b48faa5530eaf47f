using System.Collections.Concurrent;
using Larzeh.Findings;
using Larzeh.Signals;
using Larzeh.TravelTimes;

namespace Larzeh.Spectra;

/// <summary>
/// Makes one channel ready for its spectrum: it joins the pieces, checks them, finds the response and removes the baseline. It may be
/// shared between threads.
/// </summary>
internal sealed class ChannelLoader(ResponseSet responses, SpectrumOptions options)
{
    /// <summary>A gap within this time after S is in the window, unless the user has given the window's length.</summary>
    private const double UsualWindowS = 20;

    /// <summary>A shorter trace is a scrap, on which the checks for clipping and spikes mean nothing.</summary>
    private const int LeastSamples = 32;

    /// <summary>A channel that dips more than this is nearer to the vertical than to the horizontal.</summary>
    private const double VerticalDipDeg = 45;

    /// <summary>These are the SI units of displacement and of its first and second derivative.</summary>
    private static readonly string[] UnitOfDerivative = ["M", "M/S", "M/S**2"];

    /// <summary>Traces in one unit share a response, so that its values are computed once.</summary>
    private readonly ConcurrentDictionary<(double Factor, int Derivative), ChannelResponse> flatResponses = [];

    /// <param name="pieces">The traces of one channel.</param>
    /// <param name="origin">The origin time of the event.</param>
    /// <param name="times">The times of P and S; null if the record has no clock.</param>
    /// <param name="assumptions">Receives what was assumed to find the response.</param>
    /// <exception cref="NoResultException">The channel cannot be used.</exception>
    public Recording Load(StoredTrace[] pieces, Instant origin, PhaseTimes? times, List<Finding> assumptions)
    {
        Instant sTime = origin.PlusSeconds(times?.SS ?? 0);
        StoredTrace stored = PieceAt(pieces, times is null ? null : sTime);
        Trace<Counts> counts = stored.AsCounts();
        Instant windowEnd = sTime.PlusSeconds(options.Window?.LengthS ?? UsualWindowS);
        bool isAccelerogram = stored.Header?.UnitMS2 is not null;
        if (!isAccelerogram && pieces.Any(other => other.Start > counts.End && other.Start < windowEnd))
            throw new NoResultException(FindingCodes.TraceGap, "the S window has a gap");
        if (counts.Samples.Length < LeastSamples)
            throw new NoResultException(FindingCodes.WindowNotCovered, "the record is too short");
        if (TraceFaults.Check(counts, options.ClipCounts) is Finding fault)
            throw new NoResultException(fault.Code, fault.Message);

        ChannelResponse response = ResponseOf(stored, sTime, assumptions);
        double dipDeg = response.DipDeg ?? stored.Header?.Direction?.DipDeg ?? 0;
        bool isVertical = Math.Abs(dipDeg) > VerticalDipDeg || stored.Id.Channel is [.., 'Z' or 'z'];
        return new(Recording.WithoutBaseline(counts, options.BaselineOrder), response, TraceFaults.Step(counts.Samples), isVertical);
    }

    /// <summary>Joins the pieces, and returns the one that holds the S time, or the only one if that time is not known.</summary>
    private static StoredTrace PieceAt(StoredTrace[] pieces, Instant? sTime)
    {
        List<StoredTrace> joined = [.. Splicing.Join(pieces)];
        if (sTime is Instant time)
            joined = joined.FindAll(piece => piece.Start < time.PlusSeconds(1) && piece.AsCounts().End > time);
        if (joined.Count == 0)
            throw new NoResultException(FindingCodes.WindowNotCovered, "there are no samples at the S time");
        if (joined.Count > 1)
            throw new NoResultException(FindingCodes.ConflictingRecords, "the channel has overlapping records that differ");
        return joined[0];
    }

    /// <summary>The unit that the file states comes first, then the one that the user gave, and last the response files.</summary>
    private ChannelResponse ResponseOf(StoredTrace trace, Instant time, List<Finding> assumptions)
    {
        (double Factor, int Derivative) unit = trace.Header?.UnitMS2 is double stated ? (stated, 2) : options.Unit ?? default;
        if (unit.Factor > 0)
            return flatResponses.GetOrAdd(unit, FlatResponse);
        if (responses.IsEmpty)
        {
            throw new NoResultException(
                FindingCodes.UnknownTraceUnit,
                "the unit of the trace is unknown: it needs its response, or its unit stated"
            );
        }

        var (response, assumption) = responses.Match(trace.Id, time.ToDateTime(), time.ToDateTime());
        if (assumption is not null)
            assumptions.Add(assumption);
        return response;
    }

    private static ChannelResponse FlatResponse((double Factor, int Derivative) unit) =>
        new()
        {
            Id = new(""),
            InputUnit = UnitOfDerivative[unit.Derivative],
            Stages = [new(1 / unit.Factor)],
        };
}
