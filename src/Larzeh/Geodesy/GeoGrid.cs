namespace Larzeh.Geodesy;

/// <summary>Nodes at even steps of longitude and latitude, by rows from the south-west corner of a region.</summary>
internal sealed class GeoGrid
{
    /// <summary>A map of 2,000 by 2,000 nodes. More is taken for a mistaken step.</summary>
    private const double MostNodes = 4e6;

    /// <summary>Keeps the last node where the region is a whole number of steps wide but the division falls just short.</summary>
    private const double RoundingSlack = 1e-6;

    /// <summary>About 5 km, so that a single point still gets a region.</summary>
    private const double LeastMarginDeg = 0.05;

    /// <exception cref="InvalidOptionException">The step gives too few nodes for a map, or too many.</exception>
    public GeoGrid(GeoRegion region, double stepDeg)
    {
        double columns = Math.Floor((region.WidthDeg / stepDeg) + RoundingSlack) + 1;
        double rows = Math.Floor(((region.NorthDeg - region.SouthDeg) / stepDeg) + RoundingSlack) + 1;
        if (columns * rows is not (>= 1 and <= MostNodes))
        {
            throw new InvalidOptionException(
                FormattableString.Invariant($"A step of {stepDeg}° gives {columns * rows:N0} nodes; up to {MostNodes:N0} are possible.")
            );
        }

        Region = region;
        StepDeg = stepDeg;
        Columns = (int)columns;
        Rows = (int)rows;
    }

    public GeoRegion Region { get; }

    public double StepDeg { get; }

    public int Columns { get; }

    public int Rows { get; }

    public int Count => Columns * Rows;

    public IEnumerable<GeoPoint> Nodes => Enumerable.Range(0, Count).Select(i => At(i % Columns, i / Columns));

    /// <summary>
    /// The region that holds some points, with a share of its size to spare on each side, and its edges on round degrees.
    /// </summary>
    public static GeoRegion Around(IReadOnlyList<GeoPoint> points, double share)
    {
        double middleDeg = LocalFrame.CentreOf(points).LongitudeDeg;
        double[] east = [.. points.Select(point => middleDeg + Geodesic.WrapDeg(point.LongitudeDeg - middleDeg))];
        double[] north = [.. points.Select(point => point.LatitudeDeg)];
        double marginDeg = Math.Max(LeastMarginDeg, share * Math.Max(east.Max() - east.Min(), north.Max() - north.Min()));
        double roundDeg = double.Exp10(Math.Floor(Math.Log10(marginDeg)));
        return new(
            Down(east.Min() - marginDeg),
            Up(east.Max() + marginDeg),
            Math.Max(-90, Down(north.Min() - marginDeg)),
            Math.Min(90, Up(north.Max() + marginDeg))
        );

        double Down(double deg) => Math.Round(roundDeg * Math.Floor(deg / roundDeg), 9);

        double Up(double deg) => -Down(-deg);
    }

    /// <summary>The position of a column and a row, which may lie between nodes. Its longitude is within ±180°.</summary>
    public GeoPoint At(double column, double row)
    {
        double latitudeDeg = Math.Min(90, Region.SouthDeg + (row * StepDeg));
        double longitudeDeg = Region.WestDeg + (column * StepDeg);
        return new(latitudeDeg, Math.Abs(longitudeDeg) <= 180 ? longitudeDeg : Geodesic.WrapDeg(longitudeDeg));
    }

    /// <summary>The index of the nearest node; null outside the region.</summary>
    public int? Nearest(GeoPoint point)
    {
        if (!Region.Contains(point))
            return null;
        double eastDeg = Geodesic.WrapDeg(point.LongitudeDeg - Region.WestDeg - (Region.WidthDeg / 2)) + (Region.WidthDeg / 2);
        return (Columns * Round(point.LatitudeDeg - Region.SouthDeg, Rows)) + Round(eastDeg, Columns);

        int Round(double deg, int count) => Math.Clamp((int)Math.Round(deg / StepDeg), 0, count - 1);
    }
}
