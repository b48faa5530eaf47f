namespace Larzeh.Geodesy;

/// <summary>
/// A point of the ellipsoid with its east and north, for the ways to many others without trigonometry. Within 2,000 km they differ
/// from <see cref="Geodesic"/>'s by under 0.01 % and 0.01°.
/// </summary>
internal readonly struct SurfaceFrame
{
    private const double Eccentricity2 = Geodesic.Flattening * (2 - Geodesic.Flattening),
        MeanRadiusKm = 6371;

    private readonly double x,
        y,
        z,
        sinLatitude,
        cosLatitude,
        sinLongitude,
        cosLongitude;

    public SurfaceFrame(GeoPoint point)
    {
        (sinLatitude, cosLatitude) = double.SinCosPi(point.LatitudeDeg / 180);
        (sinLongitude, cosLongitude) = double.SinCosPi(point.LongitudeDeg / 180);
        double normalKm = Geodesic.EquatorialRadiusKm / Math.Sqrt(1 - (Eccentricity2 * sinLatitude * sinLatitude));
        (x, y, z) = (
            normalKm * cosLatitude * cosLongitude,
            normalKm * cosLatitude * sinLongitude,
            normalKm * (1 - Eccentricity2) * sinLatitude
        );
    }

    /// <summary>The distance, and the sine and cosine of the azimuth; both are zero at the point itself.</summary>
    public (double DistanceKm, double East, double North) To(in SurfaceFrame other)
    {
        double dx = other.x - x,
            dy = other.y - y,
            dz = other.z - z,
            chord2 = (dx * dx) + (dy * dy) + (dz * dz);
        double east = (cosLongitude * dy) - (sinLongitude * dx),
            north = (cosLatitude * dz) - (sinLatitude * ((cosLongitude * dx) + (sinLongitude * dy)));
        double level = Math.Sqrt((east * east) + (north * north)),
            half2 = chord2 / (4 * MeanRadiusKm * MeanRadiusKm),
            unit = level < 1e-6 ? 0 : 1 / level;
        return (Math.Sqrt(chord2) * (1 + (half2 * ((1.0 / 6) + (0.075 * half2)))), east * unit, north * unit);
    }
}
