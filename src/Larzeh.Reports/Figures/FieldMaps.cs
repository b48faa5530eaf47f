using System.Globalization;
using System.Text;
using Larzeh.Geodesy;
using Larzeh.Stations;
using OxyPlot;

namespace Larzeh.Reports.Figures;

/// <summary>Maps of values on a grid, with contours, a colour bar, stations and outlines. NaN is grey.</summary>
internal sealed record FieldMaps(GeoGrid Grid, IReadOnlyList<Outline> Outlines)
{
    /// <summary>The colours are sampled about every two pixels, whatever the grid.</summary>
    private const int Fineness = 160,
        Width = Figure.PageWidth / 2;

    private static readonly OxyColor Unresolved = OxyColor.FromRgb(205, 205, 205);

    /// <summary>On a scale that is made from the values themselves.</summary>
    public Panel Draw(string title, double[] values, Func<double[], ColourScale> scaleOf, IReadOnlyList<Station> stations) =>
        Draw(title, values, scaleOf(values), stations).Panel;

    public Map Draw(string title, double[] values, ColourScale scale, IReadOnlyList<Station> stations)
    {
        GeoRegion region = Grid.Region;
        double shape =
            (region.NorthDeg - region.SouthDeg)
            / (region.WidthDeg * Math.Max(0.2, double.CosPi((region.NorthDeg + region.SouthDeg) / 360)));
        var panel = new Panel(Width, 76 + (int)Math.Clamp(shape * (Width - 148), 160, 460), title).WithMargin();
        var map = new Map(
            panel,
            [
                .. from column in Enumerable.Range(0, 9)
                from row in Enumerable.Range(0, 2)
                select Grid.At(column * (Grid.Columns - 1) / 8.0, row * (Grid.Rows - 1)),
            ],
            room: 0.02
        );
        panel.X.MajorGridlineStyle = panel.Y.MajorGridlineStyle = LineStyle.None;
        Fill(map, values, scale);
        DrawContours(map, values, scale);
        foreach (
            GeoPoint[] ring in Outlines.SelectMany(outline => outline.Rings).Where(ring => ring.Any(region.Contains) || ring.Length < 1000)
        )
        {
            panel.Line(
                ring.Select(map.Place)
                    .SelectMany(
                        IEnumerable<(double, double)> (at, i) =>
                            i > 0 && Math.Abs(at.X - map.Place(ring[i - 1]).X) > 180 && !map.IsPolar ? [(double.NaN, double.NaN), at] : [at]
                    ),
                Ink.Vermilion,
                1.3
            );
        }

        map.DrawStations(stations, stations.Count > 40 ? 3 : 4.5, hasLabels: stations.Count <= 40);
        DrawBar(panel, scale, Array.Exists(values, double.IsNaN));
        return map;
    }

    private static void DrawBar(Panel panel, ColourScale scale, bool hasUnresolved)
    {
        var (left, top) = panel.Pixel(panel.X.Maximum, panel.Y.Maximum);
        double height = (panel.PlotHeight - 14) / scale.Colours.Count,
            bottom = top + panel.PlotHeight;
        panel.Write((left + 10, top + 8), scale.Unit, "start", 12);
        foreach (var (i, colour) in scale.Colours.Index())
            Box(bottom - ((i + 1) * height), height, colour, i < scale.Levels.Length ? ColourScale.Label(scale.Levels[i]) : "", 4);
        if (hasUnresolved)
            Box(bottom + 26, 10, Unresolved, "unresolved", 9);

        void Box(double y, double size, OxyColor colour, string label, double drop)
        {
            panel.Overlay(
                $"""<rect x="{left + 10:0.#}" y="{y:0.#}" width="12" height="{size:0.#}" fill="{Marks.Hex(colour)}" stroke="#444" stroke-width="0.4"/>"""
            );
            panel.Write((left + 26, y + drop), label, "start", 10.5);
        }
    }

    /// <summary>Straight between the four nodes about a place; the nearest node's value where one of them has none.</summary>
    private double At(double[] values, double column, double row)
    {
        int west = (int)column,
            south = (int)row,
            east = Math.Min(west + 1, Grid.Columns - 1),
            north = Math.Min(south + 1, Grid.Rows - 1);
        double between = double.Lerp(Along(south), Along(north), row - south);
        return double.IsNaN(between) ? values[((int)Math.Round(row) * Grid.Columns) + (int)Math.Round(column)] : between;

        double Along(int line) => double.Lerp(values[(line * Grid.Columns) + west], values[(line * Grid.Columns) + east], column - west);
    }

    /// <summary>A path for each colour, of the runs that it has in each fine row.</summary>
    private void Fill(Map map, double[] values, ColourScale scale)
    {
        double across = (Grid.Columns - 1.0) / Fineness,
            up = (Grid.Rows - 1.0) / Fineness;
        StringBuilder[] paths = [.. Enumerable.Range(0, scale.Colours.Count + 1).Select(_ => new StringBuilder())];
        for (int row = 0; row < Fineness; row++)
        {
            int[] classes =
            [
                .. Enumerable.Range(0, Fineness).Select(column => scale.ClassOf(At(values, (column + 0.5) * across, (row + 0.5) * up))),
            ];
            for (int first = 0, end = 1; first < Fineness; first = end++)
            {
                while (end < Fineness && classes[end] == classes[first] && !(map.IsPolar && end - first > 3))
                    end++;
                var (a, b, c, d) = (Pixel(first, row), Pixel(end, row), Pixel(end, row + 1), Pixel(first, row + 1));
                paths[classes[first] + 1]
                    .Append(
                        map.IsPolar
                            ? string.Create(
                                CultureInfo.InvariantCulture,
                                $"M{a.X:0.#} {a.Y:0.#} {b.X:0.#} {b.Y:0.#} {c.X:0.#} {c.Y:0.#} {d.X:0.#} {d.Y:0.#}z"
                            )
                            : string.Create(CultureInfo.InvariantCulture, $"M{a.X:0.#} {a.Y:0.#}H{c.X:0.#}V{c.Y:0.#}H{a.X:0.#}z")
                    );
            }
        }

        foreach (var (path, colour) in paths.Zip(scale.Colours.Prepend(Unresolved).Select(Marks.Hex)).Where(own => own.First.Length > 0))
            map.Panel.Underlay($"""<path fill="{colour}" stroke="{colour}" stroke-width="0.6" d="{path}"/>""");

        (double X, double Y) Pixel(int column, int row) => map.Panel.Pixel(map.Place(Grid.At(column * across, row * up)));
    }

    private void DrawContours(Map map, double[] values, ColourScale scale)
    {
        int columns = Math.Min(Grid.Columns, Fineness),
            rows = Math.Min(Grid.Rows, Fineness);
        double across = (Grid.Columns - 1.0) / Math.Max(1, columns - 1),
            up = (Grid.Rows - 1.0) / Math.Max(1, rows - 1);
        List<(double X, double Y)> labelled = [];
        foreach (double level in scale.Levels)
        {
            var lines = Contours
                .Trace(columns, rows, (column, row) => At(values, column * across, row * up), level)
                .ConvertAll(line => line.ConvertAll(point => map.Place(Grid.At(point.X * across, point.Y * up))));
            map.Panel.Line(lines.SelectMany(line => line.Append((double.NaN, double.NaN))), Ink.Black.Faint(0.55), 0.6);
            if (
                lines.MaxBy(line => line.Count) is { } longest
                && longest.Count > columns / 4
                && longest.Skip(longest.Count / 3).Where(IsFree).Take(1).ToArray() is [var spot]
            )
            {
                labelled.Add(spot);
                map.Panel.Label(spot.X, spot.Y, ColourScale.Label(level), risePixels: -5);
            }
        }

        bool IsFree((double X, double Y) at) =>
            map.X.Padded(-0.06, 0).Holds(at.X)
            && map.Y.Padded(-0.06, 0).Holds(at.Y)
            && labelled.TrueForAll(other => double.Hypot((other.X - at.X) / map.X.Size, (other.Y - at.Y) / map.Y.Size) > 0.07);
    }
}
