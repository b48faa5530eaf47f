using System.Runtime.CompilerServices;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.NetworkDesign;

/// <summary>A station as a design sees it: what it would read of any source.</summary>
internal sealed class Listener
{
    private readonly DesignOptions options;
    private readonly TravelTimeSource rays;
    private readonly SurfaceFrame frame;
    private readonly double level;

    private Listener(Station station, TravelTimeSource rays, DesignOptions options, LocalFrame plane)
    {
        (Station, this.rays, this.options, frame, PlaceKm) = (
            station,
            rays,
            options,
            new(station.Position),
            plane.ToLocal(station.Position)
        );
        level = options.Recording?.Sensitivity.LevelOf(station) ?? 0;
    }

    public Station Station { get; }

    public (double X, double Y) PlaceKm { get; }

    public static Listener[] Of(IReadOnlyCollection<Station> stations, TravelTimeSource rays, DesignOptions options)
    {
        var plane = new LocalFrame(LocalFrame.CentreOf(stations.Select(station => station.Position)));
        return [.. stations.Select(station => new Listener(station, rays, options, plane))];
    }

    /// <summary>
    /// The rows of P and S, and the direction to the station. The tangents carry a ray's solution over to the next source.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public (PickRow P, PickRow S, double East, double North) Read(in SurfaceFrame at, EarthPoint source, ref (double P, double S) tangents)
    {
        var (km, east, north) = at.To(frame);
        if (
            km > options.MaxDistanceKm
            || (options.Recording is var (size, sensitivity) && sensitivity.MagnitudeAt(level, double.Hypot(km, source.DepthKm)) > size)
        )
        {
            return default;
        }

        double growth = 1 + (options.GrowthPer100Km * km / 100);
        return (
            Row(Wave.P, options.PErrorS, ref tangents.P),
            options.UsesS ? Row(Wave.S, options.SErrorS, ref tangents.S) : default,
            east,
            north
        );

        PickRow Row(Wave wave, double errorS, ref double tangent)
        {
            var slopes = rays.Trace(Station, wave, source, (km, east, north), ref tangent).Gradient(east, north);
            return new((float)slopes.East, (float)slopes.North, (float)slopes.Down, (float)(1 / Statistics.Square(errorS * growth)));
        }
    }
}
