namespace Larzeh.Geodesy;

/// <summary>
/// Shortest paths on the WGS84 ellipsoid by Vincenty's (1975) series, good to a millimetre except between nearly
/// antipodal points. Azimuths are clockwise from north.
/// </summary>
public static class Geodesic
{
    internal const double EquatorialRadiusKm = 6378.137;
    internal const double Flattening = 1 / 298.257223563;

    /// <summary>The length of a degree on the sphere of radius 6371 km, by which bulletins state distances in degrees.</summary>
    internal const double KmPerDegree = 111.19492664455873;

    private const double PolarRadiusKm = EquatorialRadiusKm * (1 - Flattening);

    /// <summary>The iterations end at this change of angle, which is 0.006 mm on the ground.</summary>
    private const double ToleranceRad = 1e-12;

    /// <summary>A few iterations are enough, except between nearly antipodal points, where they may never converge.</summary>
    private const int MostIterations = 50;

    /// <summary>A path whose cos² α is below this runs along the equator, where the formula for its midpoint is 0 / 0.</summary>
    private const double EquatorialCos2Alpha = 1e-15;

    /// <summary>The length of the shortest path, and its azimuth at <paramref name="from"/> in [0°, 360°).</summary>
    public static (double DistanceKm, double AzimuthDeg) Between(GeoPoint from, GeoPoint to)
    {
        var (sin1, cos1) = ReducedLatitude(from);
        var (sin2, cos2) = ReducedLatitude(to);
        double difference = double.DegreesToRadians(WrapDeg(to.LongitudeDeg - from.LongitudeDeg));

        // λ is the difference of longitude on the auxiliary sphere, and α the azimuth at which the path crosses the equator.
        double lambda = difference;
        for (int i = 0; ; i++)
        {
            var (sinLambda, cosLambda) = Math.SinCos(lambda);
            double east = cos2 * sinLambda;
            double north = (cos1 * sin2) - (sin1 * cos2 * cosLambda);
            double sinArc = Math.Sqrt((east * east) + (north * north));
            double cosArc = (sin1 * sin2) + (cos1 * cos2 * cosLambda);
            if (sinArc == 0)
                return (cosArc > 0 ? 0 : Math.PI * PolarRadiusKm, 0);
            double sinAlpha = cos1 * east / sinArc;
            double cos2Alpha = 1 - (sinAlpha * sinAlpha);
            double cosMid = cos2Alpha < EquatorialCos2Alpha ? 0 : cosArc - (2 * sin1 * sin2 / cos2Alpha);
            var arc = new Arc(Math.Atan2(sinArc, cosArc), sinArc, cosArc, cosMid);
            double next = difference + arc.LongitudeExcessRad(sinAlpha);
            if (Math.Abs(next - lambda) < ToleranceRad || i == MostIterations)
            {
                var (a, b) = SeriesCoefficients(cos2Alpha);
                return (PolarRadiusKm * a * (arc.Rad - arc.ExcessRad(b)), AzimuthDeg(east, north));
            }

            lambda = next;
        }
    }

    /// <summary>The point reached by leaving <paramref name="from"/> at an azimuth. Its longitude is within ±180°.</summary>
    public static GeoPoint Destination(GeoPoint from, double distanceKm, double azimuthDeg)
    {
        var (sin1, cos1) = ReducedLatitude(from);
        var (sinAzimuth, cosAzimuth) = Math.SinCos(double.DegreesToRadians(azimuthDeg));
        double fromEquator = Math.Atan2(sin1, cos1 * cosAzimuth);
        double sinAlpha = cos1 * sinAzimuth;
        var (a, b) = SeriesCoefficients(1 - (sinAlpha * sinAlpha));
        double spherical = distanceKm / (PolarRadiusKm * a);
        Arc arc = At(spherical);
        for (int i = 0; i < MostIterations && Math.Abs(spherical + arc.ExcessRad(b) - arc.Rad) > ToleranceRad; i++)
            arc = At(spherical + arc.ExcessRad(b));

        double across = (sin1 * arc.Sin) - (cos1 * arc.Cos * cosAzimuth);
        double latitude = Math.Atan2((sin1 * arc.Cos) + (cos1 * arc.Sin * cosAzimuth), (1 - Flattening) * double.Hypot(sinAlpha, across));
        double lambda = Math.Atan2(arc.Sin * sinAzimuth, (cos1 * arc.Cos) - (sin1 * arc.Sin * cosAzimuth));
        double eastDeg = double.RadiansToDegrees(lambda - arc.LongitudeExcessRad(sinAlpha));
        return new(double.RadiansToDegrees(latitude), WrapDeg(from.LongitudeDeg + eastDeg));

        Arc At(double rad) => new(rad, Math.Sin(rad), Math.Cos(rad), Math.Cos((2 * fromEquator) + rad));
    }

    /// <summary>The same angle in [-180°, 180°).</summary>
    internal static double WrapDeg(double angleDeg) => angleDeg - (360 * Math.Floor((angleDeg + 180) / 360));

    /// <summary>The azimuth of a direction, in [0°, 360°).</summary>
    internal static double AzimuthDeg(double east, double north) => (double.RadiansToDegrees(Math.Atan2(east, north)) + 360) % 360;

    private static (double Sin, double Cos) ReducedLatitude(GeoPoint point)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(point.LatitudeDeg));
        sin *= 1 - Flattening;
        double length = Math.Sqrt((sin * sin) + (cos * cos));
        return (sin / length, cos / length);
    }

    /// <summary>Vincenty's A and B, which turn an arc on the auxiliary sphere into a length on the ellipsoid.</summary>
    private static (double A, double B) SeriesCoefficients(double cos2Alpha)
    {
        double u2 = cos2Alpha * ((1 / ((1 - Flattening) * (1 - Flattening))) - 1);
        return (
            1 + (u2 / 16384 * (4096 + (u2 * (-768 + (u2 * (320 - (175 * u2))))))),
            u2 / 1024 * (256 + (u2 * (-128 + (u2 * (74 - (47 * u2))))))
        );
    }

    /// <summary>An arc on the auxiliary sphere, with the cosine of twice the arc from the equator to its midpoint.</summary>
    private readonly record struct Arc(double Rad, double Sin, double Cos, double CosMid)
    {
        public double ExcessRad(double b)
        {
            double third = b / 6 * CosMid * ((4 * Sin * Sin) - 3) * ((4 * CosMid * CosMid) - 3);
            return b * Sin * (CosMid + (b / 4 * ((Cos * ((2 * CosMid * CosMid) - 1)) - third)));
        }

        public double LongitudeExcessRad(double sinAlpha)
        {
            double cos2Alpha = 1 - (sinAlpha * sinAlpha);
            double c = Flattening / 16 * cos2Alpha * (4 + (Flattening * (4 - (3 * cos2Alpha))));
            return (1 - c) * Flattening * sinAlpha * (Rad + (c * Sin * (CosMid + (c * Cos * ((2 * CosMid * CosMid) - 1)))));
        }
    }
}
