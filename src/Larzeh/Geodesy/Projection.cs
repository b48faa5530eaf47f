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

    /// <summary>SIMPLE: degrees of a sphere, with longitude scaled by the cosine of each point's latitude.</summary>
    Simple,

    /// <summary>SDC, the short-distance conversion: the ellipsoid's radii of curvature at the origin.</summary>
    ShortDistance,

    /// <summary>Lambert's conformal conic, with two standard parallels.</summary>
    Lambert,

    /// <summary>Transverse Mercator about the origin's meridian, at a scale of one.</summary>
    TransverseMercator,
}

/// <summary>A plane with x and y in km from an origin, turned so that x = E cos a − N sin a and y = N cos a + E sin a.</summary>
internal sealed record Projection(ProjectionKind Kind, GeoPoint Origin, double AngleDeg = 0)
{
    /// <summary>Slopes are differences over 10 m: short beside the earth's curvature, and long beside rounding.</summary>
    private const double SlopeStepKm = 0.01;

    /// <summary>The inverse ends within 0.1 mm, which takes a few iterations wherever the projection is of use.</summary>
    private const double InverseToleranceKm = 1e-7;
    private const int MostIterations = 30;

    public (double RadiusKm, double Flattening) Ellipsoid { get; init; } = (Geodesic.EquatorialRadiusKm, Geodesic.Flattening);

    /// <summary>The standard parallels of Lambert's cone.</summary>
    public (double FirstDeg, double SecondDeg) Parallels { get; init; }

    /// <summary>Whether x changes its sign after the rotation.</summary>
    public bool IsMirrored { get; init; }

    private double Eccentricity2 => Ellipsoid.Flattening * (2 - Ellipsoid.Flattening);

    public (double X, double Y) ToPlane(GeoPoint point)
    {
        var (east, north) = Unrotated(point);
        var (sin, cos) = double.SinCosPi(AngleDeg / 180);
        double x = (east * cos) - (north * sin);
        double y = (north * cos) + (east * sin);
        return (IsMirrored ? -x : x, y);
    }

    /// <summary>How x and y change for a km east and a km north.</summary>
    public (double XEast, double XNorth, double YEast, double YNorth) Slopes(GeoPoint point)
    {
        const double PerKm = 1 / SlopeStepKm;
        var here = ToPlane(point);
        var east = ToPlane(Geodesic.Destination(point, SlopeStepKm, 90));
        var north = ToPlane(Geodesic.Destination(point, SlopeStepKm, 0));
        return (PerKm * (east.X - here.X), PerKm * (north.X - here.X), PerKm * (east.Y - here.Y), PerKm * (north.Y - here.Y));
    }

    /// <summary>Inverts the projection by Newton's method, so that each kind needs only its forward form.</summary>
    public GeoPoint ToEarth(double x, double y)
    {
        GeoPoint point = Origin;
        for (int i = 0; i < MostIterations; i++)
        {
            var (ownX, ownY) = ToPlane(point);
            var (xEast, xNorth, yEast, yNorth) = Slopes(point);
            double inverseDeterminant = 1 / ((xEast * yNorth) - (xNorth * yEast));
            double eastKm = inverseDeterminant * ((yNorth * (x - ownX)) - (xNorth * (y - ownY)));
            double northKm = inverseDeterminant * ((xEast * (y - ownY)) - (yEast * (x - ownX)));
            if (!(double.Hypot(eastKm, northKm) > InverseToleranceKm))
                break;
            point = new LocalFrame(point).ToGeographic(eastKm, northKm);
        }

        return point;
    }

    /// <summary>
    /// Projects a point, before any rotation. Below, φ is its latitude and λ its longitude from the origin's, in radians.
    /// </summary>
    private (double East, double North) Unrotated(GeoPoint point)
    {
        double eastDeg = Geodesic.WrapDeg(point.LongitudeDeg - Origin.LongitudeDeg);
        double lambda = double.DegreesToRadians(eastDeg);
        double phi = double.DegreesToRadians(point.LatitudeDeg);
        double phi0 = double.DegreesToRadians(Origin.LatitudeDeg);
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

    /// <summary>The radius of curvature in the prime vertical.</summary>
    private double NormalKm(double phi) => Ellipsoid.RadiusKm / Math.Sqrt(1 - (Eccentricity2 * Math.Sin(phi) * Math.Sin(phi)));

    /// <summary>The radius of curvature along the meridian.</summary>
    private double MeridianKm(double phi) => (1 - Eccentricity2) * Math.Pow(NormalKm(phi), 3) / (Ellipsoid.RadiusKm * Ellipsoid.RadiusKm);

    private (double, double) Spherical(double phi, double phi0, double lambda)
    {
        double east = Math.Cos(phi) * Math.Sin(lambda);
        double north = (Math.Cos(phi0) * Math.Sin(phi)) - (Math.Sin(phi0) * Math.Cos(phi) * Math.Cos(lambda));
        double sin = double.Hypot(east, north);
        double arc = Math.Atan2(sin, (Math.Sin(phi0) * Math.Sin(phi)) + (Math.Cos(phi0) * Math.Cos(phi) * Math.Cos(lambda)));
        return sin == 0 ? (0, 0) : (Ellipsoid.RadiusKm * arc * east / sin, Ellipsoid.RadiusKm * arc * north / sin);
    }

    /// <summary>The cone's radius falls exponentially with the isometric latitude, and is true on both parallels.</summary>
    private (double, double) Conic(double phi, double phi0, double lambda)
    {
        double one = double.DegreesToRadians(Parallels.FirstDeg);
        double other = double.DegreesToRadians(Parallels.SecondDeg);
        double e = Math.Sqrt(Eccentricity2);
        double n =
            one == other ? Math.Sin(one) : Math.Log(ParallelRadiusKm(one) / ParallelRadiusKm(other)) / (Isometric(other) - Isometric(one));
        return (Radius(phi) * Math.Sin(n * lambda), Radius(phi0) - (Radius(phi) * Math.Cos(n * lambda)));

        double ParallelRadiusKm(double at) => NormalKm(at) * Math.Cos(at);

        double Isometric(double at) => Math.Atanh(Math.Sin(at)) - (e * Math.Atanh(e * Math.Sin(at)));

        double Radius(double at) => ParallelRadiusKm(one) / n * Math.Exp(n * (Isometric(one) - Isometric(at)));
    }

    /// <summary>
    /// Transverse Mercator by its series to the fourth power of the longitude, with the meridian's length by Simpson's rule. It is good to
    /// metres within 500 km.
    /// </summary>
    private (double, double) Transverse(double phi, double phi0, double lambda)
    {
        double a = lambda * Math.Cos(phi);
        double t = Math.Tan(phi);
        double c = Eccentricity2 / (1 - Eccentricity2) * Math.Cos(phi) * Math.Cos(phi);
        double meridianKm = (phi - phi0) * (MeridianKm(phi0) + (4 * MeridianKm((phi + phi0) / 2)) + MeridianKm(phi)) / 6;
        return (
            NormalKm(phi) * a * (1 + ((1 - (t * t) + c) * a * a / 6)),
            meridianKm + (NormalKm(phi) * t * a * a * (0.5 + ((5 - (t * t) + (9 * c)) * a * a / 24)))
        );
    }
}
