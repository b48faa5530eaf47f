using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>NonLinLoc's map projections, as its TRANS statement and the TRANSFORM line of its files give them.</summary>
internal static class Transform
{
    private static readonly Dictionary<string, (double RadiusKm, double Flattening)> Ellipsoids = new()
    {
        ["WGS-84"] = (Geodesic.EquatorialRadiusKm, Geodesic.Flattening),
        ["GRS-80"] = (6378.137, 1 / 298.257222101),
        ["WGS-72"] = (6378.135, 1 / 298.26),
        ["Australian"] = (6378.160, 1 / 298.25),
        ["Krasovsky"] = (6378.245, 1 / 298.3),
        ["International"] = (6378.388, 1 / 297.0),
        ["Hayford-1909"] = (6378.388, 1 / 297.0),
        ["Clarke-1880"] = (6378.249145, 1 / 293.465),
        ["Clarke-1866"] = (6378.2064, 1 / 294.9786982),
        ["Airy"] = (6377.563396, 1 / 299.3249646),
        ["Bessel"] = (6377.397155, 1 / 299.1528128),
        ["Sphere"] = (6371.0087714, 0),
    };

    /// <summary>From the words after the keyword.</summary>
    /// <exception cref="FormatException">It is not a projection that is supported.</exception>
    public static Projection Read(string[] words)
    {
        double[] n = [.. words.Select(word => Numbers.TryParse(word)).OfType<double>()];
        var (kind, count) = words.FirstOrDefault() switch
        {
            "SIMPLE" => (ProjectionKind.Simple, 3),
            "SDC" => (ProjectionKind.ShortDistance, 3),
            "AZIMUTHAL_EQUIDIST" => (ProjectionKind.SphericalEquidistant, 3),
            "TRANS_MERC" => (ProjectionKind.TransverseMercator, 3),
            "LAMBERT" => (ProjectionKind.Lambert, 5),
            var other => throw new FormatException(
                $"the transformation {other} is not supported; SIMPLE, SDC, LAMBERT, TRANS_MERC and AZIMUTHAL_EQUIDIST are"
            ),
        };
        if (n.Length < count || (kind == ProjectionKind.TransverseMercator && n is [_, _, _, not 0, ..] or [_, _, _, _, _, not 1, ..]))
        {
            throw new FormatException(
                n.Length < count ? $"{words[0]} needs {count} numbers" : "a false easting or a scale factor is not supported"
            );
        }

        string? name = kind is ProjectionKind.Simple or ProjectionKind.ShortDistance
            ? "WGS-84"
            : words.Skip(1).FirstOrDefault(word => word != "RefEllipsoid");
        return new(kind, Numbers.Position(n[0], n[1]), -n[count - 1])
        {
            Ellipsoid = Ellipsoids.TryGetValue(name ?? "", out var ellipsoid)
                ? ellipsoid
                : throw new FormatException($"the ellipsoid {name} is not known"),
            Parallels = count == 5 ? (n[2], n[3]) : default,
        };
    }

    /// <summary>The TRANSFORM line.</summary>
    public static string Line(Projection plane)
    {
        string name = plane.Kind switch
        {
            ProjectionKind.Simple => "SIMPLE",
            ProjectionKind.ShortDistance => "SDC",
            ProjectionKind.Lambert => "LAMBERT",
            ProjectionKind.TransverseMercator => "TRANS_MERC",
            _ => "AZIMUTHAL_EQUIDIST",
        };
        return $"TRANSFORM  {name} "
            + (name is "SIMPLE" or "SDC" ? "" : $"RefEllipsoid {Ellipsoids.First(known => known.Value == plane.Ellipsoid).Key}  ")
            + FormattableString.Invariant($"LatOrig {plane.Origin.LatitudeDeg:0.000000}  LongOrig {plane.Origin.LongitudeDeg:0.000000}  ")
            + (
                name == "LAMBERT"
                    ? FormattableString.Invariant($"FirstStdParal {plane.Parallels.FirstDeg}  SecondStdParal {plane.Parallels.SecondDeg}  ")
                    : ""
            )
            + FormattableString.Invariant($"RotCW {0 - plane.AngleDeg:0.000000}");
    }
}
