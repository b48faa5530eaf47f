using System.Globalization;
using System.Text;
using Larzeh.Geodesy;
using Larzeh.Stations;
using OxyPlot;

namespace Larzeh.Reports.Figures;

/// <summary>Draws maps of values on a grid, with contours, a colour bar, stations and outlines. NaN is grey.</summary>
internal sealed record FieldMaps(GeoGrid Grid, IReadOnlyList<Outline> Outlines)
{
    private const int Width = Figure.PageWidth / 2;

    /// <summary>The colours are sampled this many times each way, which is about every two pixels, whatever the grid.</summary>
    private const int SamplesPerSide = 160;

    // A map has the shape of its region, but is neither a thin strip nor taller than a screen.
    private const int LeastPlotHeight = 160;
    private const int GreatestPlotHeight = 460;

    /// <summary>Near a pole a degree of longitude is reckoned as no shorter than this share of one of latitude.</summary>
    private const double LeastLongitudeScale = 0.2;

    /// <summary>Parallels are curved on a polar map, so there a run of one colour is cut into pieces of this many samples.</summary>
    private const int LongestPolarRun = 4;

    /// <summary>With more stations than this, their codes would hide the map.</summary>
    private const int MostNamedStations = 40;

    /// <summary>A line of fewer points is drawn even if none lies in the region, since a long segment may cross it.</summary>
    private const int SmallOutlinePoints = 1000;

    // The label of a contour keeps these shares of the map's size from its frame and from other labels.
    private const double LabelMarginShare = 0.06;
    private const double LabelSpacingShare = 0.07;

    private static readonly OxyColor Unresolved = OxyColor.FromRgb(205, 205, 205);

    /// <summary>Draws a field on a scale that is made from its own values.</summary>
    public Panel Draw(string title, double[] values, Func<double[], ColourScale> scaleOf, IReadOnlyList<Station> stations) =>
        Draw(title, values, scaleOf(values), stations).Panel;

    /// <summary>Draws a field whose values are in the order of the grid's nodes.</summary>
    public Map Draw(string title, double[] values, ColourScale scale, IReadOnlyList<Station> stations)
    {
        Map map = EmptyMap(title);
        Fill(map, values, scale);
        DrawContours(map, values, scale);
        DrawOutlines(map);
        bool isCrowded = stations.Count > MostNamedStations;
        map.DrawStations(stations, markerSize: isCrowded ? 3 : 4.5, hasLabels: !isCrowded);
        DrawColourBar(map.Panel, scale, hasUnresolved: Array.Exists(values, double.IsNaN));
        return map;
    }

    private static void DrawColourBar(Panel panel, ColourScale scale, bool hasUnresolved)
    {
        const int UnitHeight = 14;
        var (left, top) = panel.Pixel(panel.X.Maximum, panel.Y.Maximum);
        double boxHeight = (panel.PlotHeight - UnitHeight) / scale.Colours.Count;
        double bottom = top + panel.PlotHeight;
        panel.Write((left + 10, top + 8), scale.Unit, "start", size: 12);
        foreach (var (i, colour) in scale.Colours.Index())
        {
            string upperLevel = i < scale.Levels.Length ? ColourScale.Label(scale.Levels[i]) : "";
            Box(bottom - ((i + 1) * boxHeight), boxHeight, colour, upperLevel, labelDrop: 4);
        }

        if (hasUnresolved)
            Box(bottom + 26, height: 10, Unresolved, "unresolved", labelDrop: 9);

        void Box(double y, double height, OxyColor colour, string label, double labelDrop)
        {
            const string Frame = "stroke=\"#444\" stroke-width=\"0.4\"";
            panel.Overlay(
                $"""<rect x="{left + 10:0.#}" y="{y:0.#}" width="12" height="{height:0.#}" fill="{Marks.Hex(colour)}" {Frame}/>"""
            );
            panel.Write((left + 26, y + labelDrop), label, "start", size: 10.5);
        }
    }

    private Map EmptyMap(string title)
    {
        GeoRegion region = Grid.Region;
        double longitudeScale = Math.Max(LeastLongitudeScale, double.CosPi((region.NorthDeg + region.SouthDeg) / 360));
        double heightPerWidth = (region.NorthDeg - region.SouthDeg) / (region.WidthDeg * longitudeScale);
        double plotWidth = Width - Panel.SideMargins - Panel.ColourBarWidth;
        int plotHeight = (int)Math.Clamp(heightPerWidth * plotWidth, LeastPlotHeight, GreatestPlotHeight);
        Panel panel = new Panel(Width, plotHeight + Panel.TopAndBottomMargins, title).WithMargin();

        // The corners alone would not frame a region that is very wide or near a pole.
        const int EdgeParts = 8;
        List<GeoPoint> edges = [];
        for (int part = 0; part <= EdgeParts; part++)
        {
            double column = part * (Grid.Columns - 1) / (double)EdgeParts;
            edges.Add(Grid.At(column, 0));
            edges.Add(Grid.At(column, Grid.Rows - 1));
        }

        var map = new Map(panel, edges, room: 0.02);
        panel.X.MajorGridlineStyle = LineStyle.None;
        panel.Y.MajorGridlineStyle = LineStyle.None;
        return map;
    }

    /// <summary>Interpolates between the four nodes about a place, or takes the nearest node's value where one of them has none.</summary>
    private double ValueAt(double[] values, double column, double row)
    {
        int west = (int)column;
        int south = (int)row;
        int east = Math.Min(west + 1, Grid.Columns - 1);
        int north = Math.Min(south + 1, Grid.Rows - 1);
        double bilinear = double.Lerp(Along(south), Along(north), row - south);
        return double.IsNaN(bilinear) ? values[((int)Math.Round(row) * Grid.Columns) + (int)Math.Round(column)] : bilinear;

        double Along(int line) => double.Lerp(values[(line * Grid.Columns) + west], values[(line * Grid.Columns) + east], column - west);
    }

    /// <summary>Draws one SVG path for each colour, made of the runs that it has in each row of samples.</summary>
    private void Fill(Map map, double[] values, ColourScale scale)
    {
        double columnStep = (Grid.Columns - 1.0) / SamplesPerSide;
        double rowStep = (Grid.Rows - 1.0) / SamplesPerSide;
        int longestRun = map.IsPolar ? LongestPolarRun : SamplesPerSide;

        // The first path is that of the unresolved class, whose index is -1.
        string[] colours = [.. scale.Colours.Prepend(Unresolved).Select(Marks.Hex)];
        StringBuilder[] paths = Array.ConvertAll(colours, _ => new StringBuilder());
        int[] classes = new int[SamplesPerSide];
        for (int row = 0; row < SamplesPerSide; row++)
        {
            for (int column = 0; column < SamplesPerSide; column++)
                classes[column] = scale.ClassOf(ValueAt(values, (column + 0.5) * columnStep, (row + 0.5) * rowStep));
            int first = 0;
            while (first < SamplesPerSide)
            {
                int end = first + 1;
                while (end < SamplesPerSide && classes[end] == classes[first] && end - first < longestRun)
                    end++;
                AppendRun(paths[classes[first] + 1], row, first, end);
                first = end;
            }
        }

        foreach (var (path, colour) in paths.Zip(colours))
        {
            if (path.Length > 0)
                map.Panel.Underlay($"""<path fill="{colour}" stroke="{colour}" stroke-width="0.6" d="{path}"/>""");
        }

        void AppendRun(StringBuilder path, int row, int first, int end)
        {
            var a = Pixel(first, row);
            var c = Pixel(end, row + 1);
            if (!map.IsPolar)
            {
                path.Append(CultureInfo.InvariantCulture, $"M{a.X:0.#} {a.Y:0.#}H{c.X:0.#}V{c.Y:0.#}H{a.X:0.#}z");
                return;
            }

            var b = Pixel(end, row);
            var d = Pixel(first, row + 1);
            path.Append(CultureInfo.InvariantCulture, $"M{a.X:0.#} {a.Y:0.#} {b.X:0.#} {b.Y:0.#} {c.X:0.#} {c.Y:0.#} {d.X:0.#} {d.Y:0.#}z");
        }

        (double X, double Y) Pixel(int column, int row) => map.Panel.Pixel(map.Place(Grid.At(column * columnStep, row * rowStep)));
    }

    /// <summary>Draws the contours of each level, and labels the longest where there is room.</summary>
    private void DrawContours(Map map, double[] values, ColourScale scale)
    {
        int columns = Math.Min(Grid.Columns, SamplesPerSide);
        int rows = Math.Min(Grid.Rows, SamplesPerSide);
        double columnStep = (Grid.Columns - 1.0) / Math.Max(1, columns - 1);
        double rowStep = (Grid.Rows - 1.0) / Math.Max(1, rows - 1);
        List<(double X, double Y)> labelled = [];
        foreach (double level in scale.Levels)
        {
            var lines = Contours
                .Trace(columns, rows, (column, row) => ValueAt(values, column * columnStep, row * rowStep), level)
                .ConvertAll(line => line.ConvertAll(point => map.Place(Grid.At(point.X * columnStep, point.Y * rowStep))));
            map.Panel.Line(lines.SelectMany(line => line.Append(Marks.Break)), Ink.Black.Faint(0.55), thickness: 0.6);

            // A short line would vanish under its label, and the start of a long one lies at the frame.
            var longest = lines.MaxBy(line => line.Count);
            if (longest is null || longest.Count <= columns / 4)
                continue;
            int spot = longest.FindIndex(longest.Count / 3, IsFree);
            if (spot < 0)
                continue;
            labelled.Add(longest[spot]);
            map.Panel.Label(longest[spot].X, longest[spot].Y, ColourScale.Label(level), risePixels: -5);
        }

        bool IsFree((double X, double Y) at) =>
            map.X.Padded(-LabelMarginShare, 0).Holds(at.X)
            && map.Y.Padded(-LabelMarginShare, 0).Holds(at.Y)
            && labelled.TrueForAll(other => double.Hypot((other.X - at.X) / map.X.Size, (other.Y - at.Y) / map.Y.Size) > LabelSpacingShare);
    }

    /// <summary>A line is broken where it crosses the meridian opposite the map, or it would run right across the panel.</summary>
    private void DrawOutlines(Map map)
    {
        foreach (GeoPoint[] ring in Outlines.SelectMany(outline => outline.Rings))
        {
            if (ring.Length >= SmallOutlinePoints && !ring.Any(Grid.Region.Contains))
                continue;
            List<(double X, double Y)> points = [];
            foreach (var at in ring.Select(map.Place))
            {
                if (!map.IsPolar && points.Count > 0 && Math.Abs(at.X - points[^1].X) > 180)
                    points.Add(Marks.Break);
                points.Add(at);
            }

            map.Panel.Line(points, Ink.Vermilion, thickness: 1.3);
        }
    }
}
