using System.Globalization;
using Larzeh.Geodesy;
using Larzeh.Stations;
using OxyPlot;
using OxyPlot.Series;
using static System.FormattableString;

namespace Larzeh.Reports.Figures;

/// <summary>
/// Draws in longitude and latitude, true to scale at the centre, with a scale bar. Longitudes run on across the 180th
/// meridian. Near a pole, where that projection fails, the axes are km from the centre.
/// </summary>
internal sealed class Map
{
    /// <summary>Beyond this latitude, the length of a degree of longitude changes too fast across a regional map.</summary>
    private const double PolarLatitudeDeg = 80;

    // A map of one point is still about four kilometres across.
    private const double LeastSizeKm = 4;
    private const double LeastSizeDeg = 0.04;

    // Ticks are at least this far apart, to leave room for their labels.
    private const double LongitudeTickPixels = 68;
    private const double LatitudeTickPixels = 52;

    // A station's code is centred this far above its marker. These sizes of the two, in pixels, keep them from overlapping.
    private const double CodeRise = 12;
    private const double CodeHeight = 10;
    private const double CodeHalfWidthPerLetter = 3.2;
    private const double MarkerHalfWidth = 4;

    private readonly LocalFrame frame;

    /// <summary>Frames the points, less a share of outliers on each side, with a share of their span as room around them.</summary>
    public Map(Panel panel, IReadOnlyList<GeoPoint> points, double trim = 0, double room = 0.08)
    {
        Panel = panel;
        frame = new(LocalFrame.CentreOf(points));
        var placed = points.Select(Place).ToList();
        double leastSize = IsPolar ? LeastSizeKm : LeastSizeDeg;
        Extent x = Extent.Of(placed.Select(p => p.X), trim).Padded(room, leastSize);
        Extent y = Extent.Of(placed.Select(p => p.Y), trim).Padded(room, leastSize);
        if (IsPolar)
            SetPolarAxes(x, y);
        else
            SetGeographicAxes(x, y);
    }

    /// <summary>Frames and draws the paths from epicentres to stations.</summary>
    public static Map OfPaths(Panel panel, IReadOnlyList<(GeoPoint From, GeoPoint To)> paths, OxyColor colour, double eventSize)
    {
        var map = new Map(panel, [.. paths.SelectMany(path => new[] { path.From, path.To })]);
        panel.Line(Marks.Segments(paths.Select(path => (map.Place(path.From), map.Place(path.To)))), colour, 0.6);
        panel.Points(paths.Select(path => path.From).Distinct().Select(map.Place), Ink.Vermilion, eventSize, "epicentres");
        return map;
    }

    public Panel Panel { get; }

    public Extent X => new(Panel.X.Minimum, Panel.X.Maximum);

    public Extent Y => new(Panel.Y.Minimum, Panel.Y.Maximum);

    public bool IsPolar => Math.Abs(frame.Centre.LatitudeDeg) > PolarLatitudeDeg;

    /// <summary>Gives a point in the units of the axes.</summary>
    public (double X, double Y) Place(GeoPoint point) =>
        IsPolar
            ? frame.ToLocal(point)
            : (frame.Centre.LongitudeDeg + Geodesic.WrapDeg(point.LongitudeDeg - frame.Centre.LongitudeDeg), point.LatitudeDeg);

    /// <summary>Draws the stations within the frame as triangles, unless their size is 0, and names them where there is room.</summary>
    public void DrawStations(IEnumerable<Station> stations, double markerSize = 4.5, bool hasLabels = true)
    {
        var shown = stations
            .Select(station => (station.Code, At: Place(station.Position)))
            .Where(station => X.Holds(station.At.X) && Y.Holds(station.At.Y))
            .ToList();
        IEnumerable<(double X, double Y)> markers = markerSize > 0 ? shown.Select(station => station.At) : [];
        LineSeries series = Panel.Points(markers, OxyColors.White, markerSize, marker: MarkerType.Triangle);
        series.MarkerStroke = Ink.Black;
        series.MarkerStrokeThickness = 1.1;
        if (hasLabels)
            NameStations(shown);
    }

    /// <summary>The equator, the prime meridian and the 180th belong to no hemisphere.</summary>
    private static string Degrees(double value, string positive, string negative)
    {
        string size = Math.Abs(value).ToString("0.###°", CultureInfo.InvariantCulture);
        if (Math.Abs(value) is < 1e-9 or 180)
            return size;
        return size + (value > 0 ? positive : negative);
    }

    private void SetPolarAxes(Extent eastKm, Extent northKm)
    {
        string eastTitle = Invariant($"East of {frame.Centre.LatitudeDeg:0.00}°, {frame.Centre.LongitudeDeg:0.00}° (km)");
        Panel.TrueAxes(eastTitle, eastKm, "North (km)", northKm);
    }

    private void SetGeographicAxes(Extent longitudes, Extent latitudes)
    {
        // A degree is measured as a hundred short steps, since a long geodesic would leave the parallel.
        var middle = new GeoPoint(latitudes.Middle, 0);
        double kmPerDegreeEast = Geodesic.Between(middle, new(latitudes.Middle, 0.01)).DistanceKm * 100;
        double kmPerDegreeNorth = Geodesic.Between(middle, new(latitudes.Middle + 0.01, 0)).DistanceKm * 100;
        Panel.TrueAxes("Longitude", longitudes, "Latitude", latitudes, xPerY: kmPerDegreeNorth / kmPerDegreeEast);
        Panel.X.MajorStep = Extent.RoundStep(X.Size * LongitudeTickPixels / Panel.PlotWidth);
        Panel.Y.MajorStep = Extent.RoundStep(Y.Size * LatitudeTickPixels / Panel.PlotHeight);
        Panel.X.LabelFormatter = value => Degrees(Geodesic.WrapDeg(Math.Round(value, 6)), "E", "W");
        Panel.Y.LabelFormatter = value => Degrees(value, "N", "S");
        Panel.Y.Title = null;
        DrawScaleBar(kmPerDegreeEast);
    }

    /// <summary>Writes each code that would neither cover a marker or an earlier code, nor be cut by the frame.</summary>
    private void NameStations(List<(string Code, (double X, double Y) At)> stations)
    {
        List<PixelBox> taken = stations.ConvertAll(station => MarkerBox(station.At));
        foreach (var (code, at) in stations)
        {
            PixelBox marker = MarkerBox(at);
            var box = new PixelBox(marker.X, marker.Y + CodeRise, (CodeHalfWidthPerLetter * code.Length) + 1);
            bool isInFrame = box.X > box.HalfWidth && box.X < Panel.PlotWidth - box.HalfWidth && box.Y < Panel.PlotHeight - (CodeRise / 2);
            if (!isInFrame || taken.Exists(box.Overlaps))
                continue;
            taken.Add(box);
            Panel.Label(at.X, at.Y, code);
        }
    }

    private PixelBox MarkerBox((double X, double Y) at) =>
        new((at.X - X.Least) / X.Size * Panel.PlotWidth, (at.Y - Y.Least) / Y.Size * Panel.PlotHeight, MarkerHalfWidth);

    /// <summary>Draws a bar of a round length, at least an eighth of the map's width, in the lower left corner.</summary>
    private void DrawScaleBar(double kmPerDegreeEast)
    {
        double lengthKm = Extent.RoundStep(X.Size * kmPerDegreeEast / 8);
        double start = X.Least + (0.05 * X.Size);
        double end = start + (lengthKm / kmPerDegreeEast);
        double y = Y.Least + (0.04 * Y.Size);
        Panel.Line([(start, y), (end, y)], OxyColors.White, thickness: 5);
        Panel.Line([(start, y), (end, y)], Ink.Black, thickness: 3);
        Panel.Label((start + end) / 2, y, Invariant($"{lengthKm:0.##} km"), risePixels: 4);
    }

    /// <summary>Holds the room that a marker or a code takes, by its centre in pixels from the lower left corner of the frame.</summary>
    private readonly record struct PixelBox(double X, double Y, double HalfWidth)
    {
        public bool Overlaps(PixelBox other) => Math.Abs(other.X - X) < other.HalfWidth + HalfWidth && Math.Abs(other.Y - Y) < CodeHeight;
    }
}
