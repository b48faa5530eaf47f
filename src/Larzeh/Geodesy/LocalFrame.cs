namespace Larzeh.Geodesy;

/// <summary>
/// The azimuthal equidistant plane around a point. Distances and azimuths from the centre are those of WGS84, so a frame
/// centred on an event needs no special case for the poles or the 180th meridian.
/// </summary>
internal readonly record struct LocalFrame(GeoPoint Centre)
{
    /// <summary>The direction of the points' mean vertical, which no meridian or pole upsets.</summary>
    public static GeoPoint CentreOf(IEnumerable<GeoPoint> points)
    {
        double x = 0;
        double y = 0;
        double z = 0;
        foreach (GeoPoint point in points)
        {
            var (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(point.LatitudeDeg));
            var (sinLongitude, cosLongitude) = Math.SinCos(double.DegreesToRadians(point.LongitudeDeg));
            x += cosLatitude * cosLongitude;
            y += cosLatitude * sinLongitude;
            z += sinLatitude;
        }

        return new(double.RadiansToDegrees(Math.Atan2(z, double.Hypot(x, y))), double.RadiansToDegrees(Math.Atan2(y, x)));
    }

    public (double EastKm, double NorthKm) ToLocal(GeoPoint point)
    {
        var (distanceKm, azimuthDeg) = Geodesic.Between(Centre, point);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(azimuthDeg));
        return (distanceKm * sin, distanceKm * cos);
    }

    public LocalPoint PlaceOf(EarthPoint point)
    {
        var (eastKm, northKm) = ToLocal(point.Position);
        return new(eastKm, northKm, point.DepthKm);
    }

    public GeoPoint ToGeographic(double eastKm, double northKm) =>
        Geodesic.Destination(Centre, double.Hypot(eastKm, northKm), Geodesic.AzimuthDeg(eastKm, northKm));
}
