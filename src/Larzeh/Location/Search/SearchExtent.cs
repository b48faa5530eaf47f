using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Location.Search;

/// <summary>The automatic search box of one event: its first size from the picks alone, and how it widens.</summary>
internal sealed class SearchExtent
{
    /// <summary>Beyond this a flat earth of layers has no meaning.</summary>
    public const double FarthestStationKm = TravelTimes.TravelTimeSource.ReachKm;

    private const double WidestHalfKm = 1200;

    /// <summary>The distance for each second of S - P time, on the generous side of crustal and mantle values.</summary>
    private const double KmPerSecondOfLag = 11;

    private readonly LocationOptions options;
    private double halfWidthKm;

    /// <summary>At a scale of 1, wide enough for most stations and for the distance that the S - P times at the nearest imply.</summary>
    public SearchExtent(PickGeometry geometry, LocationOptions options, double scale, double firstBottomKm)
    {
        this.options = options;
        var lagsS = new List<double>();
        double[] distancesKm = new double[geometry.Count];
        double highestKm = double.PositiveInfinity;
        for (int i = 0; i < geometry.Count; i++)
        {
            distancesKm[i] = geometry.DistanceKm(i, default);
            highestKm = Math.Min(highestKm, GroundKm(geometry.Observations[i].Station));
            int first = geometry.FirstAtStation(i);
            if (lagsS.Count < 3 && geometry.Receivers[i].Wave == Wave.S && geometry.Receivers[first].Wave == Wave.P)
                lagsS.Add(geometry.TimesS[i] - geometry.TimesS[first]);
        }

        double reachKm = distancesKm[0] + (lagsS.Count > 0 ? KmPerSecondOfLag * Statistics.Median(lagsS) : 0);
        halfWidthKm = Math.Clamp(scale * Math.Max(1.5 * Statistics.Quantile(distancesKm, 0.75), 1.2 * reachKm), 10, WidestHalfKm);
        TopKm = options.MinDepthKm ?? UnderGround(highestKm);
        BottomKm = options.MaxDepthKm ?? Math.Min(TableGrid.BottomKm, Math.Max(firstBottomKm, TopKm + (firstBottomKm / 2)));
    }

    public double TopKm { get; private set; }

    public double BottomKm { get; private set; }

    /// <summary>Of the first stations to record, the one nearest the others: a wrong early pick far away cannot drag it.</summary>
    public static GeoPoint Anchor(List<Observation> observations)
    {
        GeoPoint[] early =
        [
            .. observations.Select(o => o.Station).Distinct<Station>(ReferenceEqualityComparer.Instance).Take(5).Select(s => s.Position),
        ];
        return early.MinBy(candidate => early.Sum(other => Geodesic.Between(candidate, other).DistanceKm));
    }

    public SearchBox Box(RegionMask? region)
    {
        var box = new SearchBox(-halfWidthKm, halfWidthKm, -halfWidthKm, halfWidthKm, TopKm, BottomKm);
        return region?.Trim(box) ?? box;
    }

    /// <summary>
    /// Lowers the top from the highest station to the ground at the frame's centre, taken as the stations' ground levels weighted
    /// by inverse squared distance. In a network on land, a station below sea level is taken for a borehole.
    /// </summary>
    public void FollowGround(PickGeometry geometry)
    {
        if (options.MinDepthKm is not null)
            return;
        bool onLand = geometry.Observations.Exists(observation => GroundKm(observation.Station) <= 0);
        double sum = 0,
            total = 0;
        for (int i = 0; i < geometry.Count; i++)
        {
            double groundKm = GroundKm(geometry.Observations[i].Station),
                weight = 1 / (0.01 + Statistics.Square(geometry.DistanceKm(i, default)));
            (sum, total) = (sum + (weight * (onLand ? Math.Min(groundKm, 0) : groundKm)), total + weight);
        }

        TopKm = UnderGround(sum / total);
    }

    public bool ReachesSide(double eastKm, double northKm) => Math.Max(Math.Abs(eastKm), Math.Abs(northKm)) > 0.85 * halfWidthKm;

    public bool ReachesBottom(double depthKm) => options.MaxDepthKm is null && depthKm > BottomKm - (0.1 * (BottomKm - TopKm));

    /// <summary>Grows the box sideways, downwards or both; false if it could not grow.</summary>
    public bool Widen(bool sideways, bool downwards)
    {
        var before = (halfWidthKm, BottomKm);
        if (sideways)
            halfWidthKm = Math.Min(2.5 * halfWidthKm, WidestHalfKm);
        if (downwards && options.MaxDepthKm is null)
            BottomKm = Math.Min(2.5 * BottomKm, TableGrid.BottomKm);
        return before != (halfWidthKm, BottomKm);
    }

    private static double GroundKm(Station station) => -(station.ElevationM + station.BurialM) / 1000;

    private double UnderGround(double groundKm) =>
        Math.Max(TableGrid.TopKm, Math.Min(groundKm, (options.MaxDepthKm ?? TableGrid.BottomKm) - 0.01));
}
