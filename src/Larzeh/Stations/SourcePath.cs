using Larzeh.Catalogs;
using Larzeh.Geodesy;

namespace Larzeh.Stations;

/// <summary>The way from an event to a station. As in the published scales, the station's height is not part of the distance.</summary>
internal readonly record struct SourcePath(double EpicentralKm, double DepthKm, GeoPoint? StationPosition)
{
    public double HypocentralKm => double.Hypot(EpicentralKm, DepthKm);

    /// <summary>From the station list, else from the distance that the bulletin states; null with the reason if neither serves.</summary>
    public static SourcePath? Of(SeismicEvent quake, ChannelId channel, StationIndex stations, StatedPath? stated, out string problem)
    {
        problem = "the event has no epicentre and depth";
        if (quake.Origin is not { Epicentre: GeoPoint epicentre, DepthKm: double depthKm } origin)
            return null;
        if (stations.Find(channel, origin.Time, out problem) is Station station)
            return new(Geodesic.Between(epicentre, station.Position).DistanceKm, depthKm, station.Position);

        problem += ", and the bulletin gives no distance to it";
        StatedPath? path =
            stated?.Epicentre == epicentre
                ? stated
                : origin
                    .Arrivals.Where(arrival => arrival.DistanceKm >= 0 && IsSameStation(arrival.Pick.Channel, channel))
                    .Select(arrival => new StatedPath(epicentre, arrival.DistanceKm!.Value, arrival.AzimuthDeg))
                    .FirstOrDefault();
        return path is null
            ? null
            : new(
                path.DistanceKm,
                depthKm,
                path.AzimuthDeg is double azimuthDeg
                    ? new LocalFrame(epicentre).ToGeographic(
                        path.DistanceKm * double.SinPi(azimuthDeg / 180),
                        path.DistanceKm * double.CosPi(azimuthDeg / 180)
                    )
                    : null
            );
    }

    public static bool IsSameStation(ChannelId one, ChannelId other) =>
        one.Station.Equals(other.Station, StringComparison.OrdinalIgnoreCase)
        && (one.Network.Length == 0 || other.Network.Length == 0 || one.Network == other.Network);
}
