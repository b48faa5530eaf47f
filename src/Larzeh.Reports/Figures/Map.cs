using System.Globalization;
using Larzeh.Geodesy;
using Larzeh.Stations;
using OxyPlot;

namespace Larzeh.Reports.Figures;

/// <summary>
/// A panel in longitude and latitude, true to scale at its centre, with a scale bar. Longitudes run on across the 180th
/// meridian. Near a pole, where that projection fails, the axes are km from the centre.
/// </summary>
internal sealed class Map
{
    private const double PolarLatitudeDeg = 80;

    private readonly LocalFrame frame;

    /// <summary>Frames the points, less a share of strays on each side, with a share of their span as room around them.</summary>
    public Map(Panel panel, IReadOnlyList<GeoPoint> points, double trim = 0, double room = 0.08)
    {
        (Panel, frame) = (panel, new(LocalFrame.CentreOf(points)));
        var placed = points.Select(Place).ToList();
        double leastSize = IsPolar ? 4 : 0.04;
        Extent x = Extent.Of(placed.Select(p => p.X), trim).Padded(room, leastSize),
            y = Extent.Of(placed.Select(p => p.Y), trim).Padded(room, leastSize);
        if (IsPolar)
        {
            panel.TrueAxes(
                FormattableString.Invariant($"East of {frame.Centre.LatitudeDeg:0.00}°, {frame.Centre.LongitudeDeg:0.00}° (km)"),
                x,
                "North (km)",
                y
            );
            return;
        }

        double kmPerDegreeEast = Geodesic.Between(new(y.Middle, 0), new(y.Middle, 0.01)).DistanceKm * 100;
        double kmPerDegreeNorth = Geodesic.Between(new(y.Middle, 0), new(y.Middle + 0.01, 0)).DistanceKm * 100;
        panel.TrueAxes("Longitude", x, "Latitude", y, xPerY: kmPerDegreeNorth / kmPerDegreeEast);
        panel.X.MajorStep = Extent.RoundStep((panel.X.Maximum - panel.X.Minimum) * 68 / panel.PlotWidth);
        panel.Y.MajorStep = Extent.RoundStep((panel.Y.Maximum - panel.Y.Minimum) * 52 / panel.PlotHeight);
        panel.X.LabelFormatter = value => Degrees(Geodesic.WrapDeg(Math.Round(value, 6)), "E", "W");
        panel.Y.LabelFormatter = value => Degrees(value, "N", "S");
        panel.Y.Title = null;
        DrawScaleBar(kmPerDegreeEast);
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

    public (double X, double Y) Place(GeoPoint point) =>
        IsPolar
            ? frame.ToLocal(point)
            : (frame.Centre.LongitudeDeg + Geodesic.WrapDeg(point.LongitudeDeg - frame.Centre.LongitudeDeg), point.LatitudeDeg);

    /// <summary>Triangles, unless their size is 0, with a code wherever it would neither cover another nor be cut by the frame.</summary>
    public void DrawStations(IEnumerable<Station> stations, double markerSize = 4.5, bool hasLabels = true)
    {
        var shown = stations
            .Select(station => (station.Code, At: Place(station.Position)))
            .Where(s => X.Holds(s.At.X) && Y.Holds(s.At.Y))
            .ToList();
        var series = Panel.Points(
            shown.Where(_ => markerSize > 0).Select(station => station.At),
            OxyColors.White,
            markerSize,
            marker: MarkerType.Triangle
        );
        (series.MarkerStroke, series.MarkerStrokeThickness) = (Ink.Black, 1.1);

        // The boxes that are taken, by their centres and half-widths in pixels; all are about ten high.
        var taken = shown.ConvertAll(s =>
            (X: (s.At.X - X.Least) / X.Size * Panel.PlotWidth, Y: (s.At.Y - Y.Least) / Y.Size * Panel.PlotHeight, Half: 4.0)
        );
        for (int i = 0; hasLabels && i < shown.Count; i++)
        {
            double x = taken[i].X,
                y = taken[i].Y + 12,
                half = (3.2 * shown[i].Code.Length) + 1;
            bool fits = x > half && x < Panel.PlotWidth - half && y < Panel.PlotHeight - 6;
            if (!fits || taken.Exists(other => Math.Abs(other.X - x) < other.Half + half && Math.Abs(other.Y - y) < 10))
                continue;
            taken.Add((x, y, half));
            Panel.Label(shown[i].At.X, shown[i].At.Y, shown[i].Code);
        }
    }

    private static string Degrees(double value, string positive, string negative) =>
        Math.Abs(value).ToString("0.###°", CultureInfo.InvariantCulture)
        + (
            Math.Abs(value) is < 1e-9 or 180 ? ""
            : value > 0 ? positive
            : negative
        );

    private void DrawScaleBar(double kmPerDegreeEast)
    {
        double km = Extent.RoundStep(X.Size * kmPerDegreeEast / 8),
            start = X.Least + (0.05 * X.Size),
            end = start + (km / kmPerDegreeEast);
        double y = Y.Least + (0.04 * Y.Size);
        Panel.Line([(start, y), (end, y)], OxyColors.White, 5);
        Panel.Line([(start, y), (end, y)], Ink.Black, 3);
        Panel.Label((start + end) / 2, y, FormattableString.Invariant($"{km:0.##} km"), risePixels: 4);
    }
}
