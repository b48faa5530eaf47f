using Larzeh.Catalogs;

namespace Larzeh.Signals;

/// <summary>Finds the one response that holds for a trace.</summary>
internal sealed class ResponseSet(IEnumerable<ChannelResponse> responses)
{
    private readonly ILookup<(string, string), ChannelResponse> byChannel = responses.ToLookup(response => KeyOf(response.Id));

    public bool IsEmpty => byChannel.Count == 0;

    /// <summary>
    /// An empty network or location code matches any, but only where no response has the trace's own codes. Copies of one response
    /// from several files count as one.
    /// </summary>
    /// <returns>The response, and what was assumed to match it, if anything.</returns>
    /// <exception cref="NoResultException">There is none for the whole span, or there are several that differ.</exception>
    public (ChannelResponse Response, string? Assumption) Find(ChannelId id, DateTime from, DateTime to)
    {
        ChannelResponse[] named = [.. byChannel[KeyOf(id)].Where(r => Fits(r.Id.Network, id.Network) && Fits(r.Id.Location, id.Location))];
        if (named.Length == 0)
            throw new NoResultException($"There is no response for {id}.");
        ChannelResponse[] best =
        [
            .. named
                .Where(r => !(r.Start > from) && (!(r.End < to) || r.End == r.Start))
                .GroupBy(r => (r.End is not null && r.End == r.Start, r.Id.Network != id.Network, r.Id.Location != id.Location))
                .MinBy(group => group.Key)
                ?? throw new NoResultException(
                    FormattableString.Invariant($"None of the {named.Length} response epochs of {id} covers {from:s} to {to:s}.")
                ),
        ];
        if (!best.Skip(1).All(other => AreAlike(best[0], other)))
        {
            throw new NoResultException(
                FormattableString.Invariant($"{best.Length} different responses fit {id} at {from:s}; remove the wrong ones.")
            );
        }

        ChannelResponse found = best[0];
        string[] assumptions =
        [
            .. found.Id == id ? Array.Empty<string>() : [$"the response of {found.Id} is used for {id}"],
            .. found.End is not null && found.End == found.Start
                ? [$"an epoch of {found.Id} ends when it starts, and is taken as open"]
                : Array.Empty<string>(),
        ];
        return (found, assumptions.Length > 0 ? string.Join("; ", assumptions) : null);
    }

    /// <summary>Any response that fits, for a first look at a channel's orientation.</summary>
    public ChannelResponse? Guess(ChannelId id, DateTime time) =>
        byChannel[KeyOf(id)]
            .FirstOrDefault(r =>
                Fits(r.Id.Network, id.Network) && Fits(r.Id.Location, id.Location) && !(r.Start > time) && !(r.End < time)
            );

    /// <summary>SEISAN spells BHE as "BH E".</summary>
    private static (string, string) KeyOf(ChannelId id) =>
        (id.Station.ToUpperInvariant(), id.Channel.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant());

    private static bool Fits(string code, string other) => code.Length == 0 || other.Length == 0 || code == other;

    private static bool AreAlike(ChannelResponse a, ChannelResponse b) =>
        a.Fault is null
        && b.Fault is null
        && Array.TrueForAll([0.1, 1, 3], hz => (a.PerMetre(hz) / b.PerMetre(hz)) - 1 is { Magnitude: < 1e-3 });
}
