namespace Larzeh.Geodesy;

/// <summary>
/// A point of the ellipsoid with its east and north, which gives distances and azimuths to many others without trigonometry. Within 2,000
/// km they differ from <see cref="Geodesic"/>'s by under 0.01 % and 0.01°.
/// </summary>
internal readonly struct SurfaceFrame
{
    private const double Eccentricity2 = Geodesic.Flattening * (2 - Geodesic.Flattening);
    private const double MeanRadiusKm = 6371;

    /// <summary>Points within a millimetre of each other have no azimuth.</summary>
    private const double CoincidentKm = 1e-6;

    private readonly double x;
    private readonly double y;
    private readonly double z;
    private readonly double sinLatitude;
    private readonly double cosLatitude;
    private readonly double sinLongitude;
    private readonly double cosLongitude;

    public SurfaceFrame(GeoPoint point)
    {
        (sinLatitude, cosLatitude) = double.SinCosPi(point.LatitudeDeg / 180);
        (sinLongitude, cosLongitude) = double.SinCosPi(point.LongitudeDeg / 180);
        double normalKm = Geodesic.EquatorialRadiusKm / Math.Sqrt(1 - (Eccentricity2 * sinLatitude * sinLatitude));
        x = normalKm * cosLatitude * cosLongitude;
        y = normalKm * cosLatitude * sinLongitude;
        z = normalKm * (1 - Eccentricity2) * sinLatitude;
    }

    /// <summary>The distance, and the sine and cosine of the azimuth; both are zero at the point itself.</summary>
    public (double DistanceKm, double East, double North) To(in SurfaceFrame other)
    {
        double dx = other.x - x;
        double dy = other.y - y;
        double dz = other.z - z;
        double chord2 = (dx * dx) + (dy * dy) + (dz * dz);
        double east = (cosLongitude * dy) - (sinLongitude * dx);
        double north = (cosLatitude * dz) - (sinLatitude * ((cosLongitude * dx) + (sinLongitude * dy)));
        double horizontalKm = Math.Sqrt((east * east) + (north * north));
        double half2 = chord2 / (4 * MeanRadiusKm * MeanRadiusKm);
        double unit = horizontalKm < CoincidentKm ? 0 : 1 / horizontalKm;

        // An arc is longer than its chord by asin(h) / h = 1 + h² / 6 + 3 h⁴ / 40, where h is half the chord over the radius.
        double arcKm = Math.Sqrt(chord2) * (1 + (half2 * ((1.0 / 6) + (0.075 * half2))));
        return (arcKm, east * unit, north * unit);
    }
}
