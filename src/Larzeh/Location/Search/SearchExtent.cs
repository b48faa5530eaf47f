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
    public const double FarthestStationKm = TravelTimeSource.ReachKm;

    /// <summary>At this half-width, the path from a corner to the farthest station still lies within the travel-time tables.</summary>
    private const double WidestHalfKm = 1200;

    /// <summary>A very small network still gets a box that holds events a little outside it.</summary>
    private const double NarrowestHalfKm = 10;

    /// <summary>
    /// The first box reaches this many times as far as three quarters of the stations, which a few far ones cannot inflate.
    /// </summary>
    private const double StationMargin = 1.5;
    private const double StationQuantile = 0.75;

    /// <summary>It also reaches this many times as far as the first S - P times imply. Their median survives one wrong pick.</summary>
    private const double LagMargin = 1.2;
    private const int LagsUsed = 3;

    /// <summary>The box is centred on one of so many first stations, among which two wrong ones are still a minority.</summary>
    private const int AnchorCandidates = 5;

    /// <summary>A point beyond this share of the half-width, or in this last share of the depth, is at the edge of the box.</summary>
    private const double SideShare = 0.85;
    private const double BottomShare = 0.1;

    /// <summary>A box grows by this factor, so that a few widenings reach its limits.</summary>
    private const double Growth = 2.5;

    /// <summary>Added to squared distances, it keeps the weight of a station at the centre finite.</summary>
    private const double WeightSofteningKm2 = 0.01;

    /// <summary>The top stays this far above the bottom, since a box without thickness would fix the depth.</summary>
    private const double LeastThicknessKm = 0.01;

    /// <summary>The distance for each second of S - P time, on the generous side of crustal and mantle values.</summary>
    private const double KmPerSecondOfLag = 11;

    private readonly LocationOptions options;
    private double halfWidthKm;

    /// <summary>
    /// Makes the first box. At a scale of 1 it is wide enough for most stations and for the distance that the S - P times at the nearest
    /// imply.
    /// </summary>
    public SearchExtent(PickGeometry geometry, LocationOptions options, double scale, double firstBottomKm)
    {
        this.options = options;
        var lagsS = new List<double>();
        double[] distancesKm = new double[geometry.Count];
        double highestKm = double.PositiveInfinity;
        for (int i = 0; i < geometry.Count; i++)
        {
            distancesKm[i] = geometry.DistanceFromCentreKm(i);
            highestKm = Math.Min(highestKm, GroundKm(geometry.Observations[i].Station));
            int first = geometry.FirstAtStation(i);
            if (lagsS.Count < LagsUsed && geometry.Receivers[i].Wave == Wave.S && geometry.Receivers[first].Wave == Wave.P)
                lagsS.Add(geometry.TimesS[i] - geometry.TimesS[first]);
        }

        double lagReachKm = distancesKm[0] + (lagsS.Count > 0 ? KmPerSecondOfLag * Statistics.Median(lagsS) : 0);
        double reachKm = Math.Max(StationMargin * Statistics.Quantile(distancesKm, StationQuantile), LagMargin * lagReachKm);
        halfWidthKm = Math.Clamp(scale * reachKm, NarrowestHalfKm, WidestHalfKm);
        TopKm = options.MinDepthKm ?? UnderGround(highestKm);
        BottomKm = options.MaxDepthKm ?? Math.Min(TableGrid.BottomKm, Math.Max(firstBottomKm, TopKm + (firstBottomKm / 2)));
    }

    public double TopKm { get; private set; }

    public double BottomKm { get; private set; }

    /// <summary>
    /// Centres the search on that of the first stations to record which is nearest the others: a wrong early pick far away cannot drag it.
    /// </summary>
    public static GeoPoint Anchor(List<Observation> observations)
    {
        GeoPoint[] early =
        [
            .. observations
                .Select(o => o.Station)
                .Distinct<Station>(ReferenceEqualityComparer.Instance)
                .Take(AnchorCandidates)
                .Select(s => s.Position),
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
        double sum = 0;
        double total = 0;
        for (int i = 0; i < geometry.Count; i++)
        {
            double groundKm = GroundKm(geometry.Observations[i].Station);
            double weight = 1 / (WeightSofteningKm2 + Statistics.Square(geometry.DistanceFromCentreKm(i)));
            sum += weight * (onLand ? Math.Min(groundKm, 0) : groundKm);
            total += weight;
        }

        TopKm = UnderGround(sum / total);
    }

    public bool ReachesSide(double eastKm, double northKm) => Math.Max(Math.Abs(eastKm), Math.Abs(northKm)) > SideShare * halfWidthKm;

    public bool ReachesBottom(double depthKm) => options.MaxDepthKm is null && depthKm > BottomKm - (BottomShare * (BottomKm - TopKm));

    /// <summary>Grows the box sideways, downwards or both; false if it could not grow.</summary>
    public bool Widen(bool sideways, bool downwards)
    {
        var before = (halfWidthKm, BottomKm);
        if (sideways)
            halfWidthKm = Math.Min(Growth * halfWidthKm, WidestHalfKm);
        if (downwards && options.MaxDepthKm is null)
            BottomKm = Math.Min(Growth * BottomKm, TableGrid.BottomKm);
        return before != (halfWidthKm, BottomKm);
    }

    private static double GroundKm(Station station) => -(station.ElevationM + station.BurialM) / 1000;

    private double UnderGround(double groundKm) =>
        Math.Max(TableGrid.TopKm, Math.Min(groundKm, (options.MaxDepthKm ?? TableGrid.BottomKm) - LeastThicknessKm));
}
