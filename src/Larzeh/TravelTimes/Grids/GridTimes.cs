using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Stations;

namespace Larzeh.TravelTimes;

/// <summary>Travel times from a grid for each station and wave. A station is known by its place, whatever its name.</summary>
internal sealed class GridTimes(Projection plane) : TravelTimeSource, IDisposable
{
    /// <summary>
    /// Derivatives are central differences over a twentieth of a step to each side, which seldom reach into another cell.
    /// </summary>
    private const double DifferencesPerStep = 20;

    private static readonly Finding WithoutGrid = FindingCodes.StationWithoutTimeGrid.With(
        "the station has no travel-time grid for this wave"
    );

    private readonly Dictionary<(GeoPoint, double, Wave), TimeGrid> grids = [];
    private readonly Dictionary<(GeoPoint, double, Wave), Finding> lacks = [];

    public Projection Plane => plane;

    /// <summary>The shape that all three-dimensional grids share; null if there are none.</summary>
    public GridShape? Volume { get; private set; }

    /// <summary>The shape of one of the grids, to describe them by; null if there are none.</summary>
    public GridShape? Shape => Volume ?? grids.Values.FirstOrDefault()?.Shape;

    public void Add(Station station, Wave wave, TimeGrid grid)
    {
        if (!grid.Shape.IsRadial)
            Volume ??= grid.Shape;
        grids[KeyOf(station, wave)] = grid;
    }

    /// <summary>Records why a station gets no grid, for <see cref="Lack"/> to give.</summary>
    public void Refuse(Station station, Wave wave, Finding reason) => lacks[KeyOf(station, wave)] = reason;

    public TimeGrid GridOf(Station station, Wave wave) => grids[KeyOf(station, wave)];

    public override Finding? Lack(Station station, Wave wave) =>
        grids.ContainsKey(KeyOf(station, wave)) ? null : lacks.GetValueOrDefault(KeyOf(station, wave), WithoutGrid);

    public override bool Covers(EarthPoint source)
    {
        LocalPoint inPlane = InPlane(source);
        return grids.Values.Any(grid => grid.Covers(inPlane));
    }

    public override Ray[] TraceAll(ReadOnlySpan<Receiver> receivers, LocalFrame frame, LocalPoint source)
    {
        // Projecting the source costs several geodesics, so it is done once for all its rays.
        var onEarth = new EarthPoint(frame.ToGeographic(source.EastKm, source.NorthKm), source.DepthKm);
        LocalPoint inPlane = InPlane(onEarth);
        var slopes = plane.Slopes(onEarth.Position);

        var rays = new Ray[receivers.Length];
        for (int i = 0; i < rays.Length; i++)
        {
            double east = receivers[i].EastKm - source.EastKm;
            double north = receivers[i].NorthKm - source.NorthKm;
            double km = double.Hypot(east, north);
            var direction = km > 0 ? (east / km, north / km) : (0, 0);
            rays[i] = RayIn(GridOf(receivers[i].Station!, receivers[i].Wave), inPlane, slopes, direction);
        }

        return rays;
    }

    public override Ray Trace(
        Station station,
        Wave wave,
        EarthPoint source,
        (double Km, double East, double North) way,
        ref double tangent
    ) => RayIn(GridOf(station, wave), InPlane(source), plane.Slopes(source.Position), (way.East, way.North));

    public override IRayBundle NewBundle<T>() => new GridBundle<T>(this);

    /// <summary>Unmaps the files; no time may be asked for afterwards.</summary>
    public void Dispose()
    {
        foreach (IDisposable owner in grids.Values.Select(grid => grid.Means.Owner).OfType<IDisposable>().Distinct())
            owner.Dispose();
        grids.Clear();
    }

    private static (GeoPoint, double, Wave) KeyOf(Station station, Wave wave) => (station.Position, station.ElevationM, wave);

    /// <summary>Gives the time at a source, and its derivatives along and across the direction to the station and downwards.</summary>
    private static Ray RayIn(
        TimeGrid grid,
        LocalPoint source,
        (double XEast, double XNorth, double YEast, double YNorth) slopes,
        (double East, double North) direction
    )
    {
        double east = Derivative(grid, source, slopes.XEast, slopes.YEast, 0);
        double north = Derivative(grid, source, slopes.XNorth, slopes.YNorth, 0);
        return new()
        {
            TimeS = grid.TimeS(source),
            SlownessSKm = -((east * direction.East) + (north * direction.North)),
            SidewaysSKm = (east * direction.North) - (north * direction.East),
            DepthDerivativeSKm = Derivative(grid, source, 0, 0, 1),
        };
    }

    private static double Derivative(TimeGrid grid, LocalPoint at, double dx, double dy, double dz)
    {
        double h = grid.Shape.Z.StepKm / DifferencesPerStep;
        double aheadS = grid.TimeS(new(at.EastKm + (h * dx), at.NorthKm + (h * dy), at.DepthKm + (h * dz)));
        double behindS = grid.TimeS(new(at.EastKm - (h * dx), at.NorthKm - (h * dy), at.DepthKm - (h * dz)));
        return (aheadS - behindS) / (2 * h);
    }

    private LocalPoint InPlane(EarthPoint point)
    {
        var (x, y) = plane.ToPlane(point.Position);
        return new(x, y, point.DepthKm);
    }
}
