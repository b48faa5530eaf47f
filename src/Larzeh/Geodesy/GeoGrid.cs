namespace Larzeh.Geodesy;

/// <summary>Nodes at even steps of longitude and latitude, by rows from the south-west corner of a region.</summary>
internal sealed class GeoGrid
{
    private const double MostNodes = 4e6;

    /// <exception cref="InvalidOptionException">The step gives too few nodes for a map, or too many.</exception>
    public GeoGrid(GeoRegion region, double stepDeg)
    {
        double columns = Math.Floor((region.WidthDeg / stepDeg) + 1e-6) + 1,
            rows = Math.Floor(((region.NorthDeg - region.SouthDeg) / stepDeg) + 1e-6) + 1;
        (Region, StepDeg, Columns, Rows) = columns * rows is >= 1 and <= MostNodes
            ? (region, stepDeg, (int)columns, (int)rows)
            : throw new InvalidOptionException(
                FormattableString.Invariant($"A step of {stepDeg}° gives {columns * rows:N0} nodes; up to {MostNodes:N0} are possible.")
            );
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
        double[] east = [.. points.Select(point => middleDeg + Geodesic.WrapDeg(point.LongitudeDeg - middleDeg))],
            north = [.. points.Select(point => point.LatitudeDeg)];
        double roomDeg = Math.Max(0.05, share * Math.Max(east.Max() - east.Min(), north.Max() - north.Min())),
            roundDeg = double.Exp10(Math.Floor(Math.Log10(roomDeg)));
        return new(
            Down(east.Min() - roomDeg),
            -Down(-east.Max() - roomDeg),
            Math.Max(-90, Down(north.Min() - roomDeg)),
            Math.Min(90, -Down(-north.Max() - roomDeg))
        );

        double Down(double deg) => Math.Round(roundDeg * Math.Floor(deg / roundDeg), 9);
    }

    /// <summary>At a place that may lie between nodes. Its longitude is within ±180°.</summary>
    public GeoPoint At(double column, double row) =>
        new(
            Math.Min(90, Region.SouthDeg + (row * StepDeg)),
            Region.WestDeg + (column * StepDeg) is var deg && Math.Abs(deg) <= 180 ? deg : Geodesic.WrapDeg(deg)
        );

    /// <summary>The place of the nearest node; null outside the region.</summary>
    public int? Nearest(GeoPoint point)
    {
        double eastDeg = Geodesic.WrapDeg(point.LongitudeDeg - Region.WestDeg - (Region.WidthDeg / 2)) + (Region.WidthDeg / 2);
        return Region.Contains(point) ? (Columns * Round(point.LatitudeDeg - Region.SouthDeg, Rows)) + Round(eastDeg, Columns) : null;

        int Round(double deg, int count) => Math.Clamp((int)Math.Round(deg / StepDeg), 0, count - 1);
    }
}
