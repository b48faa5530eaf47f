using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Trials;

/// <summary>
/// A synthetic medium whose velocity rises linearly along a tilted direction. Its rays are arcs, and its times have a closed form.
/// </summary>
internal static class TiltedMedium
{
    public const double VpVs = 1.75;

    private const double East = 0.02,
        North = -0.012,
        Down = 0.07;

    public static LocalFrame Frame { get; } = new(new(36, 52));

    public static Station[] Stations { get; } =
    [
        .. Enumerable
            .Range(0, 12)
            .Select(i => new Station
            {
                Code = $"S{i}",
                Position = Geodesic.Destination(Frame.Centre, 6.3 + (7.1 * (i % 4)), 97 * i),
                ElevationM = 137 * i,
            }),
    ];

    public static VelocityVolume Model { get; } =
        new(
            new(ProjectionKind.Equidistant, Frame.Centre),
            [-60, 60],
            [-60, 60],
            [-5, 60],
            [.. from x in (double[])[-60, 60] from y in (double[])[-60, 60] from z in (double[])[-5, 60] select (float)VpKmS(new(x, y, z))],
            null,
            VpVs
        );

    public static double VpKmS(LocalPoint at) => 5 + (East * at.EastKm) + (North * at.NorthKm) + (Down * at.DepthKm);

    public static double TimeS(LocalPoint from, LocalPoint to)
    {
        double gradient2 = (East * East) + (North * North) + (Down * Down);
        double km2 =
            Statistics.Square(from.EastKm - to.EastKm)
            + Statistics.Square(from.NorthKm - to.NorthKm)
            + Statistics.Square(from.DepthKm - to.DepthKm);
        return Math.Acosh(1 + (gradient2 * km2 / (2 * VpKmS(from) * VpKmS(to)))) / Math.Sqrt(gradient2);
    }

    public static LocalPoint PlaceOf(Station station) =>
        Frame.ToLocal(station.Position) is var (east, north) ? new(east, north, station.DepthKm) : default;

    public static LocalPoint AnyPoint(RandomStream random) => new(random.Uniform(-18, 18), random.Uniform(-18, 18), random.Uniform(1, 16));

    /// <summary>With P and S at every station, and the truth as the origin.</summary>
    public static SeismicEvent[] Events(int count, double noiseS)
    {
        var random = new RandomStream(1);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => (Time: DateTime.UnixEpoch.AddHours(i), At: AnyPoint(random)))
                .Select(
                    (quake, i) =>
                        new SeismicEvent
                        {
                            Id = $"synthetic-{i}",
                            Origins =
                            [
                                new()
                                {
                                    Time = quake.Time,
                                    Epicentre = Frame.ToGeographic(quake.At.EastKm, quake.At.NorthKm),
                                    DepthKm = quake.At.DepthKm,
                                },
                            ],
                            Picks =
                            [
                                .. from station in Stations
                                from phase in (string[])["P", "S"]
                                select new Pick
                                {
                                    Channel = new(station.Code),
                                    Phase = phase,
                                    Time = quake.Time.AddSeconds(
                                        ((phase == "P" ? 1 : VpVs) * TimeS(quake.At, PlaceOf(station))) + (noiseS * random.Normal())
                                    ),
                                },
                            ],
                        }
                ),
        ];
    }

    public static GridTimes Grids(VelocityVolume model, IEnumerable<Station> stations, GridRequest request) =>
        new GridPlan(model, stations.SelectMany(station => new[] { (station, Wave.P), (station, Wave.S) }), request).Build(
            (_, compute) => new(compute()),
            2,
            null,
            default
        );

    /// <summary>The sizes of the errors of P times from 500 points to each of some stations.</summary>
    public static double[] ErrorsS(IEnumerable<Station> stations, Func<Station, LocalPoint, double> timeS)
    {
        var random = new RandomStream(2);
        return
        [
            .. from station in stations
            from at in Enumerable.Range(0, 500).Select(_ => AnyPoint(random))
            select Math.Abs(timeS(station, at) - TimeS(at, PlaceOf(station))),
        ];
    }
}
