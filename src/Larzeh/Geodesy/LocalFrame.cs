namespace Larzeh.Geodesy;

/// <summary>
/// The azimuthal equidistant plane around a point. Distances and azimuths from the centre are those of WGS84, so a frame
/// centred on an event needs no special case for the poles or the 180th meridian.
/// </summary>
internal readonly record struct LocalFrame(GeoPoint Centre)
{
    public (double EastKm, double NorthKm) ToLocal(GeoPoint point)
    {
        var (distanceKm, azimuthDeg) = Geodesic.Between(Centre, point);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(azimuthDeg));
        return (distanceKm * sin, distanceKm * cos);
    }

    public GeoPoint ToGeographic(double eastKm, double northKm) =>
        Geodesic.Destination(Centre, double.Hypot(eastKm, northKm), Geodesic.AzimuthDeg(eastKm, northKm));
}
