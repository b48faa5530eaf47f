using System.Runtime.CompilerServices;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.NetworkDesign;

/// <summary>Predicts whether a station reads a source, and what its picks would tell of the location.</summary>
internal sealed class StationDetectionModel
{
    private readonly DesignOptions options;
    private readonly TravelTimeSource rays;
    private readonly SurfaceFrame frame;

    /// <summary>The station's part of its detection threshold, from <see cref="Sensitivity.NoiseTermOf"/>.</summary>
    private readonly double noiseTerm;

    private StationDetectionModel(Station station, TravelTimeSource rays, DesignOptions options, LocalFrame plane)
    {
        this.rays = rays;
        this.options = options;
        frame = new(station.Position);
        noiseTerm = options.Recording?.Sensitivity.NoiseTermOf(station) ?? 0;
        Station = station;
        PlaceKm = plane.ToLocal(station.Position);
    }

    public Station Station { get; }

    /// <summary>The station's place in a plane that the whole network shares.</summary>
    public (double X, double Y) PlaceKm { get; }

    public static StationDetectionModel[] Of(IReadOnlyCollection<Station> stations, TravelTimeSource rays, DesignOptions options)
    {
        var plane = new LocalFrame(LocalFrame.CentreOf(stations.Select(station => station.Position)));
        return [.. stations.Select(station => new StationDetectionModel(station, rays, options, plane))];
    }

    /// <summary>
    /// Gives the rows of P and S, and the direction to the station; all zero if it does not read the source. The tangents carry a
    /// ray's solution over to the next source.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public (PickRow P, PickRow S, double East, double North) Read(in SurfaceFrame at, EarthPoint source, ref (double P, double S) tangents)
    {
        var (distanceKm, east, north) = at.To(frame);
        if (distanceKm > options.MaxDistanceKm || IsBelowNoise(distanceKm, source.DepthKm))
            return default;

        double growth = 1 + (options.GrowthPer100Km * distanceKm / 100);
        PickRow p = Row(Wave.P, options.PErrorS, ref tangents.P);
        PickRow s = options.UsesS ? Row(Wave.S, options.SErrorS, ref tangents.S) : default;
        return (p, s, east, north);

        PickRow Row(Wave wave, double errorS, ref double tangent)
        {
            var gradient = rays.Trace(Station, wave, source, (distanceKm, east, north), ref tangent).Gradient(east, north);
            return new((float)gradient.East, (float)gradient.North, (float)gradient.Down, (float)(1 / Statistics.Square(errorS * growth)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBelowNoise(double distanceKm, double depthKm) =>
        options.Recording is { } recording
        && recording.Sensitivity.ThresholdAt(noiseTerm, double.Hypot(distanceKm, depthKm)) > recording.Magnitude;
}
