using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// Tells which points of a local frame lie in a region. A point's vertical is built from a short series and compared with the planes of the
/// two meridians and the sines of the two parallels: no trigonometry for each point, and good to 10 m within 100 km of the centre.
/// </summary>
internal sealed class RegionMask
{
    /// <summary>An edge at a pole gets a sine beyond any that rounding can give, so that it excludes nothing.</summary>
    private const double BeyondPole = 2;

    private readonly GeoRegion region;
    private readonly LocalFrame frame;
    private readonly double sinLatitude;
    private readonly double cosLatitude;
    private readonly double eastRadPerKm;
    private readonly double northRadPerKm;
    private readonly double sinSouth;
    private readonly double sinNorth;
    private readonly double sinWest;
    private readonly double cosWest;
    private readonly double sinEast;
    private readonly double cosEast;
    private readonly double widthDeg;

    private RegionMask(GeoRegion region, LocalFrame frame)
    {
        this.region = region;
        this.frame = frame;
        widthDeg = region.WidthDeg;
        (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(frame.Centre.LatitudeDeg));
        double e2 = Geodesic.Flattening * (2 - Geodesic.Flattening);
        double w = Math.Sqrt(1 - (e2 * sinLatitude * sinLatitude));
        eastRadPerKm = w / Geodesic.EquatorialRadiusKm;
        northRadPerKm = w * w * w / (Geodesic.EquatorialRadiusKm * (1 - e2));
        sinSouth = region.SouthDeg == -90 ? -BeyondPole : Math.Sin(double.DegreesToRadians(region.SouthDeg));
        sinNorth = region.NorthDeg == 90 ? BeyondPole : Math.Sin(double.DegreesToRadians(region.NorthDeg));
        (sinWest, cosWest) = Math.SinCos(double.DegreesToRadians(region.WestDeg - frame.Centre.LongitudeDeg));
        (sinEast, cosEast) = Math.SinCos(double.DegreesToRadians(region.EastDeg - frame.Centre.LongitudeDeg));
    }

    public static RegionMask? For(GeoRegion? region, LocalFrame frame) => region is null ? null : new(region, frame);

    [MethodImpl(Lanes.Inline)]
    public bool Contains(double eastKm, double northKm)
    {
        double a = eastKm * eastRadPerKm;
        double b = northKm * northRadPerKm;
        double arc2 = (a * a) + (b * b);

        // The cosine of the arc from the centre, and its sine over the arc, turn the centre's vertical into the point's.
        double cos = 1 - (arc2 * (0.5 - (arc2 * (1.0 / 24))));
        double sinc = 1 - (arc2 * ((1.0 / 6) - (arc2 * (1.0 / 120))));
        double x = (cosLatitude * cos) - (sinLatitude * b * sinc);
        double y = a * sinc;
        double z = (sinLatitude * cos) + (cosLatitude * b * sinc);
        bool pastWest = (y * cosWest) >= (x * sinWest);
        bool beforeEast = (y * cosEast) <= (x * sinEast);
        bool isBetweenMeridians = widthDeg <= 180 ? pastWest && beforeEast : pastWest || beforeEast || widthDeg == 360;
        return z >= sinSouth && z <= sinNorth && isBetweenMeridians;
    }

    /// <summary>Whether a move of this length to the west, east, south or north would leave the region.</summary>
    public bool IsNearEdge(LocalPoint point, double withinKm) =>
        !(
            Contains(point.EastKm - withinKm, point.NorthKm)
            && Contains(point.EastKm + withinKm, point.NorthKm)
            && Contains(point.EastKm, point.NorthKm - withinKm)
            && Contains(point.EastKm, point.NorthKm + withinKm)
        );

    /// <summary>Gives the points outside a likelihood of zero.</summary>
    [MethodImpl(Lanes.Kernel)]
    public unsafe void Exclude(float* east, float* north, float* ln, int points)
    {
        for (int i = 0; i < points; i++)
        {
            if (!Contains(east[i], north[i]))
                ln[i] = float.NegativeInfinity;
        }
    }

    /// <summary>The part of a box that the region's bounding rectangle covers, so that a small region gets small cells.</summary>
    public SearchBox Trim(SearchBox box)
    {
        // No search box reaches this far in latitude. The edges are curves in the frame, so each is followed in steps.
        const double WindowDeg = 30;
        const int Steps = 12;
        GeoPoint centre = frame.Centre;
        double south = Math.Max(region.SouthDeg, centre.LatitudeDeg - WindowDeg);
        double north = Math.Min(region.NorthDeg, centre.LatitudeDeg + WindowDeg);
        double middle = Geodesic.WrapDeg(region.WestDeg + (widthDeg / 2) - centre.LongitudeDeg);
        var (west, east) = widthDeg > 180 ? (-180, 180) : (middle - (widthDeg / 2), middle + (widthDeg / 2));
        double minEast = 0;
        double maxEast = 0;
        double minNorth = 0;
        double maxNorth = 0;
        for (int i = 0; i <= Steps; i++)
        {
            double latitude = south + ((north - south) * i / Steps);
            double longitude = west + ((east - west) * i / Steps);
            Cover(south, longitude);
            Cover(north, longitude);
            Cover(latitude, Math.Max(west, -90));
            Cover(latitude, Math.Min(east, 90));
        }

        // A parallel comes nearest on the centre's own meridian.
        Cover(south, 0);
        Cover(north, 0);
        return box with
        {
            WestKm = Math.Max(box.WestKm, minEast),
            EastKm = Math.Min(box.EastKm, maxEast),
            SouthKm = Math.Max(box.SouthKm, minNorth),
            NorthKm = Math.Min(box.NorthKm, maxNorth),
        };

        void Cover(double latitudeDeg, double eastOfCentreDeg)
        {
            var (x, y) = frame.ToLocal(new(latitudeDeg, centre.LongitudeDeg + eastOfCentreDeg));
            minEast = Math.Min(minEast, x);
            maxEast = Math.Max(maxEast, x);
            minNorth = Math.Min(minNorth, y);
            maxNorth = Math.Max(maxNorth, y);
        }
    }
}
