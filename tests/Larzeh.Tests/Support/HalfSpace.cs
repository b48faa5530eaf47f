using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Stations;

namespace Larzeh.Tests.Support;

/// <summary>Synthetic networks and exact picks in a uniform earth, from Pythagoras alone and not from the ray tracer.</summary>
internal sealed class HalfSpace(GeoPoint centre, params (double EastKm, double NorthKm, double ElevationM)[] sites)
{
    public const double Vp = 6,
        Vs = 3.5;

    public static readonly DateTime Origin = new(2024, 3, 1, 23, 59, 58, DateTimeKind.Utc);

    private readonly LocalFrame frame = new(centre);

    public static LayeredModel Model { get; } = new([new(0, Vp, Vs)]);

    public static HalfSpace Default { get; } = Around(new(35.7, 51.4));

    public Station[] Stations { get; } =
    [
        .. sites.Select(
            (site, i) =>
                new Station
                {
                    Code = $"ST{i}",
                    Position = new LocalFrame(centre).ToGeographic(site.EastKm, site.NorthKm),
                    ElevationM = site.ElevationM,
                }
        ),
    ];

    public static HalfSpace Around(GeoPoint centre) =>
        new(
            centre,
            (2, 3, 1200),
            (-22, 15, 1800),
            (19, 21, 900),
            (27, -8, 1500),
            (6, -26, 700),
            (-18, -17, 1100),
            (-30, -1, 2100),
            (-3, 33, 1000)
        );

    public static double ApartKm(EarthPoint a, EarthPoint b) =>
        double.Hypot(Geodesic.Between(a.Position, b.Position).DistanceKm, a.DepthKm - b.DepthKm);

    public EarthPoint At(double eastKm, double northKm, double depthKm) => new(frame.ToGeographic(eastKm, northKm), depthKm);

    public SeismicEvent Record(EarthPoint source, string id = "synthetic") =>
        new()
        {
            Id = id,
            Picks =
            [
                .. Stations.SelectMany(station =>
                    new[] { ("P", Vp), ("S", Vs) }.Select(wave => new Pick
                    {
                        Channel = new(station.Code),
                        Phase = wave.Item1,
                        Time = Origin.AddSeconds(ApartKm(source, new(station.Position, -station.ElevationM / 1000)) / wave.Item2),
                        UncertaintyS = 0.05,
                    })
                ),
            ],
        };

    public EventLocation Attempt(SeismicEvent quake, LocationOptions? options = null) =>
        Locator.Locate([quake], Stations, Model, options).Events.Single();

    public Hypocentre Locate(SeismicEvent quake, LocationOptions? options = null)
    {
        EventLocation result = Attempt(quake, options);
        Assert.Null(result.Failure);
        return result.Hypocentre!;
    }
}
