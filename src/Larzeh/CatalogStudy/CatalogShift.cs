using Larzeh.Catalogs;
using Larzeh.Geodesy;

namespace Larzeh.CatalogStudy;

/// <summary>Says how far an event of one catalogue lies from the same event of the reference.</summary>
internal sealed record CatalogShift(string ReferenceId, string EventId, double EastKm, double NorthKm, double? DownKm, double TimeS)
{
    public double HorizontalKm => double.Hypot(EastKm, NorthKm);

    /// <summary>Events are the same if their ids are and their times lie within the window; the rest are matched as in a merge.</summary>
    public static List<CatalogShift> Between(
        IReadOnlyList<SeismicEvent> reference,
        IReadOnlyList<SeismicEvent> other,
        double windowS,
        CancellationToken cancellation
    )
    {
        var unpairedById = other.Where(IsLocated).ToDictionary(quake => quake.Id);
        List<SeismicEvent> unpairedReference = [];
        List<(SeismicEvent From, SeismicEvent To)> pairs = [];
        foreach (SeismicEvent quake in reference.Where(IsLocated))
        {
            SeismicEvent? namesake = unpairedById.GetValueOrDefault(quake.Id);
            if (namesake is not null && Math.Abs((namesake.Time - quake.Time)!.Value.TotalSeconds) <= windowS)
            {
                pairs.Add((quake, namesake));
                unpairedById.Remove(quake.Id);
            }
            else
            {
                unpairedReference.Add(quake);
            }
        }

        SeismicEvent[] unpairedOther = [.. unpairedById.Values];
        Matching matching = EventMatcher.Match([unpairedReference, unpairedOther], windowS, EventMatcher.UsualDistanceKm, cancellation);
        pairs.AddRange(matching.Accepted.Select(pair => (unpairedReference[pair.First.Index], unpairedOther[pair.Second.Index])));
        return [.. pairs.OrderBy(pair => pair.From.Time).Select(pair => Of(pair.From, pair.To))];
    }

    private static bool IsLocated(SeismicEvent quake) => quake.Origin?.Epicentre is not null;

    private static CatalogShift Of(SeismicEvent reference, SeismicEvent other)
    {
        Origin from = reference.Origin!;
        Origin to = other.Origin!;
        var (eastKm, northKm) = new LocalFrame(from.Epicentre!.Value).ToLocal(to.Epicentre!.Value);
        return new(reference.Id, other.Id, eastKm, northKm, to.DepthKm - from.DepthKm, (to.Time - from.Time).TotalSeconds);
    }
}
