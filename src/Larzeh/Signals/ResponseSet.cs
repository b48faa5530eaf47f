using System.Numerics;
using Larzeh.Catalogs;
using Larzeh.Findings;
using static System.FormattableString;

namespace Larzeh.Signals;

/// <summary>The instrument responses of many channels and epochs, among which a method finds the one that holds for each trace.</summary>
/// <remarks><c>SeismicFiles.ReadResponses</c> in Larzeh.Formats reads one.</remarks>
public sealed class ResponseSet
{
    /// <summary>Two responses that differ by less than this share are copies, rounded differently by their formats.</summary>
    private const double CopyTolerance = 1e-3;

    /// <summary>Copies are compared at these frequencies, which span the band of local and regional records.</summary>
    private static readonly double[] ComparedHz = [0.1, 1, 3];

    private readonly ILookup<(string, string), ChannelResponse> byChannel;

    internal ResponseSet(IEnumerable<ChannelResponse> responses)
    {
        byChannel = responses.ToLookup(response => KeyOf(response.Id));
        Channels = [.. byChannel.SelectMany(epochs => epochs).Select(epoch => epoch.Id).Distinct()];
    }

    /// <summary>The channels that have a response, each once.</summary>
    public IReadOnlyList<ChannelId> Channels { get; }

    internal bool IsEmpty => byChannel.Count == 0;

    /// <summary>Evaluates a channel's response to ground displacement, for motion that goes as exp(+iωt).</summary>
    /// <param name="channel">The codes of a trace.</param>
    /// <param name="time">The UTC time, which chooses the epoch.</param>
    /// <param name="frequencyHz">The frequency, above zero.</param>
    /// <exception cref="NoResultException">There is no one usable response then; its code says why.</exception>
    public Complex CountsPerMetre(ChannelId channel, DateTime time, double frequencyHz)
    {
        ArgumentNullException.ThrowIfNull(channel);
        return Match(channel, time, time).Response.RequireGroundMotion(channel)(frequencyHz);
    }

    /// <summary>
    /// Finds the one response that holds for a trace. An empty network or location code matches any, but only where no response has
    /// the trace's own codes. Copies of one response from several files count as one.
    /// </summary>
    /// <returns>The response, and what was assumed to match it, if anything.</returns>
    /// <exception cref="NoResultException">There is none for the whole span, or there are several that differ.</exception>
    internal (ChannelResponse Response, Finding? Assumption) Match(ChannelId id, DateTime from, DateTime to)
    {
        ChannelResponse[] epochs = [.. EpochsOf(id)];
        if (epochs.Length == 0)
            throw new NoResultException(FindingCodes.NoResponse, $"There is no response for {id}.");

        ChannelResponse[] covering = Array.FindAll(epochs, epoch => Covers(epoch, from, to));
        if (covering.Length == 0)
        {
            throw new NoResultException(
                FindingCodes.NoResponseEpoch,
                Invariant($"None of the {epochs.Length} response epochs of {id} covers {from:s} to {to:s}.")
            );
        }

        ChannelResponse[] best = [.. covering.GroupBy(epoch => Mismatch(epoch, id)).MinBy(group => group.Key)!];
        if (!best.Skip(1).All(other => AreAlike(best[0], other)))
        {
            throw new NoResultException(
                FindingCodes.AmbiguousResponse,
                Invariant($"{best.Length} different responses fit {id} at {from:s}; remove the wrong ones.")
            );
        }

        return (best[0], AssumptionIn(best[0], id));
    }

    /// <summary>Finds any response that fits, for a first look at a channel's orientation.</summary>
    internal ChannelResponse? Guess(ChannelId id, DateTime time) =>
        EpochsOf(id).FirstOrDefault(epoch => !(epoch.Start > time) && !(epoch.End < time));

    private IEnumerable<ChannelResponse> EpochsOf(ChannelId id) =>
        byChannel[KeyOf(id)].Where(epoch => Fits(epoch.Id.Network, id.Network) && Fits(epoch.Id.Location, id.Location));

    /// <summary>Whether an epoch holds throughout a span. One without a start or an end is open on that side.</summary>
    private static bool Covers(ChannelResponse epoch, DateTime from, DateTime to)
    {
        bool startsLate = epoch.Start > from;
        bool endsEarly = epoch.End < to && !EndsAtItsStart(epoch);
        return !startsLate && !endsEarly;
    }

    /// <summary>Such an epoch would hold for no time at all, so it is taken as open.</summary>
    private static bool EndsAtItsStart(ChannelResponse epoch) => epoch.End is not null && epoch.End == epoch.Start;

    /// <summary>Ranks an epoch by what must be assumed to use it. An exact match sorts first.</summary>
    private static (bool Dates, bool Network, bool Location) Mismatch(ChannelResponse epoch, ChannelId id) =>
        (EndsAtItsStart(epoch), epoch.Id.Network != id.Network, epoch.Id.Location != id.Location);

    private static Finding? AssumptionIn(ChannelResponse found, ChannelId id)
    {
        List<string> assumptions = [];
        if (found.Id != id)
            assumptions.Add($"the response of {found.Id} is used for {id}");
        if (EndsAtItsStart(found))
            assumptions.Add($"an epoch of {found.Id} ends when it starts, and is taken as open");
        return assumptions.Count > 0 ? FindingCodes.AssumedResponse.With(string.Join("; ", assumptions)) : null;
    }

    /// <summary>Keys a response by its station and channel, without blanks: SEISAN spells BHE as "BH E".</summary>
    private static (string, string) KeyOf(ChannelId id) =>
        (id.Station.ToUpperInvariant(), id.Channel.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant());

    private static bool Fits(string code, string other) => code.Length == 0 || other.Length == 0 || code == other;

    private static bool AreAlike(ChannelResponse one, ChannelResponse other)
    {
        if (one.Fault is not null || other.Fault is not null)
            return false;
        return Array.TrueForAll(ComparedHz, hz => ((one.PerMetre(hz) / other.PerMetre(hz)) - 1)?.Magnitude < CopyTolerance);
    }
}
