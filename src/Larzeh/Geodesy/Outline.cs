namespace Larzeh.Geodesy;

/// <summary>
/// A line on a map, or an area whose first ring is its edge and whose others are holes. Sides are straight in longitude and latitude.
/// </summary>
internal sealed record Outline(GeoPoint[][] Rings, bool IsArea)
{
    public bool Contains(GeoPoint point) => IsArea && Encloses(Rings[0], point) && !Rings.Skip(1).Any(hole => Encloses(hole, point));

    /// <summary>Counts the sides that cross the meridian north of the point. Each side takes the short way round.</summary>
    private static bool Encloses(GeoPoint[] ring, GeoPoint point)
    {
        bool inside = false;
        for (int i = 0; i < ring.Length; i++)
        {
            GeoPoint from = ring[i];
            GeoPoint to = ring[(i + 1) % ring.Length];
            double fromEastDeg = Geodesic.WrapDeg(from.LongitudeDeg - point.LongitudeDeg);
            double toEastDeg = Geodesic.WrapDeg(to.LongitudeDeg - point.LongitudeDeg);
            bool crossesMeridian = (fromEastDeg > 0) != (toEastDeg > 0) && Math.Abs(fromEastDeg - toEastDeg) < 180;
            if (!crossesMeridian)
                continue;
            double crossingDeg = double.Lerp(from.LatitudeDeg, to.LatitudeDeg, fromEastDeg / (fromEastDeg - toEastDeg));
            if (crossingDeg > point.LatitudeDeg)
                inside = !inside;
        }

        return inside;
    }
}
