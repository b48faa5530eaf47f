namespace Larzeh.Geodesy;

/// <summary>The ways that grids are laid on the earth. All but the first two are as NonLinLoc defines them.</summary>
internal enum ProjectionKind
{
    /// <summary>Azimuthal equidistant on WGS84.</summary>
    Equidistant,

    /// <summary>x is the longitude from the origin's and y the latitude, in degrees.</summary>
    Degrees,

    /// <summary>Azimuthal equidistant on a sphere of the equatorial radius.</summary>
    SphericalEquidistant,
    Simple,
    ShortDistance,
    Lambert,
    TransverseMercator,
}

/// <summary>A plane with x and y in km from an origin, turned so that x = E cos a − N sin a and y = N cos a + E sin a.</summary>
internal sealed record Projection(ProjectionKind Kind, GeoPoint Origin, double AngleDeg = 0)
{
    public (double RadiusKm, double Flattening) Ellipsoid { get; init; } = (Geodesic.EquatorialRadiusKm, Geodesic.Flattening);

    /// <summary>Of Lambert's cone.</summary>
    public (double FirstDeg, double SecondDeg) Parallels { get; init; }

    /// <summary>Whether x then changes its sign.</summary>
    public bool IsMirrored { get; init; }

    private double Eccentricity2 => Ellipsoid.Flattening * (2 - Ellipsoid.Flattening);

    public (double X, double Y) ToPlane(GeoPoint point)
    {
        var (east, north) = Unturned(point);
        var (sin, cos) = double.SinCosPi(AngleDeg / 180);
        return ((IsMirrored ? -1 : 1) * ((east * cos) - (north * sin)), (north * cos) + (east * sin));
    }

    /// <summary>How x and y change for a km east and a km north.</summary>
    public (double XEast, double XNorth, double YEast, double YNorth) Slopes(GeoPoint point)
    {
        var (here, east, north) = (
            ToPlane(point),
            ToPlane(Geodesic.Destination(point, 0.01, 90)),
            ToPlane(Geodesic.Destination(point, 0.01, 0))
        );
        return (100 * (east.X - here.X), 100 * (north.X - here.X), 100 * (east.Y - here.Y), 100 * (north.Y - here.Y));
    }

    /// <summary>By Newton's method, so that each projection needs only its forward form.</summary>
    public GeoPoint ToEarth(double x, double y)
    {
        GeoPoint point = Origin;
        for (int i = 0; i < 30; i++)
        {
            var ((ownX, ownY), (a, b, c, d)) = (ToPlane(point), Slopes(point));
            double scale = 1 / ((a * d) - (b * c)),
                east = scale * ((d * (x - ownX)) - (b * (y - ownY))),
                north = scale * ((a * (y - ownY)) - (c * (x - ownX)));
            if (!(double.Hypot(east, north) > 1e-7))
                break;
            point = new LocalFrame(point).ToGeographic(east, north);
        }

        return point;
    }

    private (double East, double North) Unturned(GeoPoint point)
    {
        double eastDeg = Geodesic.WrapDeg(point.LongitudeDeg - Origin.LongitudeDeg),
            lambda = double.DegreesToRadians(eastDeg);
        double phi = double.DegreesToRadians(point.LatitudeDeg),
            phi0 = double.DegreesToRadians(Origin.LatitudeDeg);
        return Kind switch
        {
            ProjectionKind.Equidistant => new LocalFrame(Origin).ToLocal(point),
            ProjectionKind.Degrees => (eastDeg, point.LatitudeDeg),
            ProjectionKind.Simple => (
                Geodesic.KmPerDegree * eastDeg * Math.Cos(phi),
                Geodesic.KmPerDegree * (point.LatitudeDeg - Origin.LatitudeDeg)
            ),
            ProjectionKind.ShortDistance => (lambda * NormalKm(phi0) * Math.Cos((phi + phi0) / 2), (phi - phi0) * MeridianKm(phi0)),
            ProjectionKind.Lambert => Conic(phi, phi0, lambda),
            ProjectionKind.TransverseMercator => Transverse(phi, phi0, lambda),
            _ => Spherical(phi, phi0, lambda),
        };
    }

    private double NormalKm(double phi) => Ellipsoid.RadiusKm / Math.Sqrt(1 - (Eccentricity2 * Math.Sin(phi) * Math.Sin(phi)));

    private double MeridianKm(double phi) => (1 - Eccentricity2) * Math.Pow(NormalKm(phi), 3) / (Ellipsoid.RadiusKm * Ellipsoid.RadiusKm);

    private (double, double) Spherical(double phi, double phi0, double lambda)
    {
        double east = Math.Cos(phi) * Math.Sin(lambda),
            north = (Math.Cos(phi0) * Math.Sin(phi)) - (Math.Sin(phi0) * Math.Cos(phi) * Math.Cos(lambda));
        double sin = double.Hypot(east, north),
            arc = Math.Atan2(sin, (Math.Sin(phi0) * Math.Sin(phi)) + (Math.Cos(phi0) * Math.Cos(phi) * Math.Cos(lambda)));
        return sin == 0 ? (0, 0) : (Ellipsoid.RadiusKm * arc * east / sin, Ellipsoid.RadiusKm * arc * north / sin);
    }

    /// <summary>The cone's radius falls exponentially with the isometric latitude, and is true on both parallels.</summary>
    private (double, double) Conic(double phi, double phi0, double lambda)
    {
        double one = double.DegreesToRadians(Parallels.FirstDeg),
            other = double.DegreesToRadians(Parallels.SecondDeg),
            e = Math.Sqrt(Eccentricity2);
        double n = one == other ? Math.Sin(one) : Math.Log(Ring(one) / Ring(other)) / (Isometric(other) - Isometric(one));
        return (Radius(phi) * Math.Sin(n * lambda), Radius(phi0) - (Radius(phi) * Math.Cos(n * lambda)));

        double Ring(double at) => NormalKm(at) * Math.Cos(at);

        double Isometric(double at) => Math.Atanh(Math.Sin(at)) - (e * Math.Atanh(e * Math.Sin(at)));

        double Radius(double at) => Ring(one) / n * Math.Exp(n * (Isometric(one) - Isometric(at)));
    }

    /// <summary>
    /// The series to the fourth power of the longitude, with the meridian's length by Simpson's rule: metres within 500 km.
    /// </summary>
    private (double, double) Transverse(double phi, double phi0, double lambda)
    {
        double a = lambda * Math.Cos(phi),
            t = Math.Tan(phi),
            c = Eccentricity2 / (1 - Eccentricity2) * Math.Cos(phi) * Math.Cos(phi);
        double meridianKm = (phi - phi0) * (MeridianKm(phi0) + (4 * MeridianKm((phi + phi0) / 2)) + MeridianKm(phi)) / 6;
        return (
            NormalKm(phi) * a * (1 + ((1 - (t * t) + c) * a * a / 6)),
            meridianKm + (NormalKm(phi) * t * a * a * (0.5 + ((5 - (t * t) + (9 * c)) * a * a / 24)))
        );
    }
}
