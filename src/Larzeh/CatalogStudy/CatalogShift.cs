using Larzeh.Catalogs;
using Larzeh.Geodesy;

namespace Larzeh.CatalogStudy;

/// <summary>How far an event of one catalogue lies from the same event of the reference.</summary>
internal sealed record CatalogShift(string ReferenceId, string EventId, double EastKm, double NorthKm, double? DownKm, double TimeS)
{
    public double HorizontalKm => double.Hypot(EastKm, NorthKm);

    /// <summary>Events are the same if their names are and their times lie within the window; the rest are matched as in a merge.</summary>
    public static List<CatalogShift> Between(
        IReadOnlyList<SeismicEvent> reference,
        IReadOnlyList<SeismicEvent> other,
        double windowS,
        CancellationToken cancellation
    )
    {
        var byName = other.Where(IsLocated).ToDictionary(quake => quake.Id);
        var pairs = new List<(SeismicEvent From, SeismicEvent To)>();
        var unnamed = new List<SeismicEvent>();
        foreach (SeismicEvent quake in reference.Where(IsLocated))
        {
            if (
                byName.TryGetValue(quake.Id, out SeismicEvent? namesake)
                && Math.Abs((namesake.Time - quake.Time)!.Value.TotalSeconds) <= windowS
                && byName.Remove(quake.Id)
            )
            {
                pairs.Add((quake, namesake));
            }
            else
            {
                unnamed.Add(quake);
            }
        }

        SeismicEvent[] rest = [.. byName.Values];
        pairs.AddRange(
            EventMatcher
                .Match([unnamed, rest], windowS, EventMatcher.UsualDistanceKm, cancellation)
                .Accepted.Select(pair => (unnamed[pair.First.Index], rest[pair.Second.Index]))
        );
        return
        [
            .. pairs
                .OrderBy(pair => pair.From.Time)
                .Select(pair =>
                {
                    var (from, to) = (pair.From.Origin!, pair.To.Origin!);
                    var (east, north) = new LocalFrame(from.Epicentre!.Value).ToLocal(to.Epicentre!.Value);
                    return new CatalogShift(
                        pair.From.Id,
                        pair.To.Id,
                        east,
                        north,
                        to.DepthKm - from.DepthKm,
                        (to.Time - from.Time).TotalSeconds
                    );
                }),
        ];

        static bool IsLocated(SeismicEvent quake) => quake.Origin?.Epicentre is not null;
    }
}
