using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Stations;

namespace Larzeh.TravelTimes;

/// <summary>Travel times from a grid for each station and wave. A station is known by its place, whatever its name.</summary>
internal sealed class GridTimes(Projection plane) : TravelTimeSource, IDisposable
{
    private readonly Dictionary<(GeoPoint, double, Wave), TimeGrid> grids = [];
    private readonly Dictionary<(GeoPoint, double, Wave), string> lacks = [];

    public Projection Plane => plane;

    /// <summary>That of the grids in three dimensions, which all share it; null if there are none.</summary>
    public GridShape? Volume { get; private set; }

    /// <summary>That of one grid; null if there is none.</summary>
    public GridShape? Shape => Volume ?? grids.Values.FirstOrDefault()?.Shape;

    public void Add(Station station, Wave wave, TimeGrid grid)
    {
        Volume ??= grid.Shape.IsRadial ? null : grid.Shape;
        grids[(station.Position, station.ElevationM, wave)] = grid;
    }

    public void Refuse(Station station, Wave wave, string reason) => lacks[(station.Position, station.ElevationM, wave)] = reason;

    public TimeGrid GridOf(Station station, Wave wave) => grids[(station.Position, station.ElevationM, wave)];

    public override string? Lack(Station station, Wave wave) =>
        grids.ContainsKey((station.Position, station.ElevationM, wave))
            ? null
            : lacks.GetValueOrDefault((station.Position, station.ElevationM, wave), "the station has no travel-time grid for this wave");

    public override bool Covers(EarthPoint source) =>
        plane.ToPlane(source.Position) is var (x, y) && grids.Values.Any(grid => grid.Covers(new(x, y, source.DepthKm)));

    public override Ray Trace(in Receiver receiver, LocalFrame frame, LocalPoint source)
    {
        double east = receiver.EastKm - source.EastKm,
            north = receiver.NorthKm - source.NorthKm,
            km = double.Hypot(east, north),
            tangent = 0;
        return Trace(
            receiver.Station!,
            receiver.Wave,
            new(frame.ToGeographic(source.EastKm, source.NorthKm), source.DepthKm),
            (km, km > 0 ? east / km : 0, km > 0 ? north / km : 0),
            ref tangent
        );
    }

    /// <summary>The slopes are differences over a tenth of a step.</summary>
    public override Ray Trace(Station station, Wave wave, EarthPoint source, (double Km, double East, double North) way, ref double tangent)
    {
        TimeGrid grid = GridOf(station, wave);
        var ((x, y), map) = (plane.ToPlane(source.Position), plane.Slopes(source.Position));
        double stepKm = grid.Shape.Z.StepKm / 20,
            east = Slope(map.XEast, map.YEast, 0),
            north = Slope(map.XNorth, map.YNorth, 0);
        return new()
        {
            TimeS = grid.TimeS(new(x, y, source.DepthKm)),
            SlownessSKm = -((east * way.East) + (north * way.North)),
            SidewaysSKm = (east * way.North) - (north * way.East),
            DepthDerivativeSKm = Slope(0, 0, 1),
        };

        double Slope(double dx, double dy, double dz) =>
            (
                grid.TimeS(new(x + (stepKm * dx), y + (stepKm * dy), source.DepthKm + (stepKm * dz)))
                - grid.TimeS(new(x - (stepKm * dx), y - (stepKm * dy), source.DepthKm - (stepKm * dz)))
            ) / (2 * stepKm);
    }

    public override IRayBundle NewBundle<T>() => new GridBundle<T>(this);

    /// <summary>Unmaps the files; no time may be asked for afterwards.</summary>
    public void Dispose()
    {
        foreach (IDisposable owner in grids.Values.Select(grid => grid.Means.Owner).OfType<IDisposable>().Distinct())
            owner.Dispose();
        grids.Clear();
    }
}
