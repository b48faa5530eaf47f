namespace Larzeh.Geodesy;

/// <summary>The area between two meridians and two parallels. It runs eastwards from its western edge, across 180° if need be.</summary>
public sealed record GeoRegion
{
    /// <summary>Keeps a point on a meridian edge inside, despite rounding in the wrap-around.</summary>
    private const double EdgeToleranceDeg = 1e-12;

    /// <summary>Makes a region; <c>170, -170</c> and <c>170, 190</c> are the same twenty degrees.</summary>
    /// <exception cref="InvalidOptionException">The edges enclose no area.</exception>
    public GeoRegion(double westDeg, double eastDeg, double southDeg, double northDeg)
    {
        if (!(southDeg >= -90 && southDeg < northDeg && northDeg <= 90))
            throw new InvalidOptionException("A region's south must be less than its north, and both within ±90°.");
        WestDeg = westDeg;
        EastDeg = eastDeg;
        SouthDeg = southDeg;
        NorthDeg = northDeg;
        if (!(Math.Abs(westDeg) <= 360 && Math.Abs(eastDeg) <= 360 && westDeg != eastDeg && WidthDeg is > 0 and <= 360))
            throw new InvalidOptionException("A region's west and east must differ, by no more than 360°.");
    }

    /// <summary>The western edge.</summary>
    public double WestDeg { get; }

    /// <summary>The eastern edge.</summary>
    public double EastDeg { get; }

    /// <summary>The southern edge.</summary>
    public double SouthDeg { get; }

    /// <summary>The northern edge.</summary>
    public double NorthDeg { get; }

    internal double WidthDeg => EastDeg > WestDeg ? EastDeg - WestDeg : EastDeg - WestDeg + 360;

    internal bool Contains(GeoPoint point) =>
        point.LatitudeDeg >= SouthDeg
        && point.LatitudeDeg <= NorthDeg
        && Math.Abs(Geodesic.WrapDeg(point.LongitudeDeg - WestDeg - (WidthDeg / 2))) <= (WidthDeg / 2) + EdgeToleranceDeg;

    /// <summary>The point itself if it is inside, else the point with each coordinate moved to the nearer edge.</summary>
    internal GeoPoint Clamp(GeoPoint point)
    {
        double middle = WestDeg + (WidthDeg / 2);
        double offset = Math.Clamp(Geodesic.WrapDeg(point.LongitudeDeg - middle), -WidthDeg / 2, WidthDeg / 2);
        return new(Math.Clamp(point.LatitudeDeg, SouthDeg, NorthDeg), Geodesic.WrapDeg(middle + offset));
    }
}
