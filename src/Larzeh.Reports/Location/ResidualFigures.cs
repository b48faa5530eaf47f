using Larzeh.Earth;
using Larzeh.Location;
using Larzeh.Numerics;
using Larzeh.Reports.Figures;
using OxyPlot;

namespace Larzeh.Reports.Location;

/// <summary>Whether the model and the stated errors fit the picks.</summary>
internal static class ResidualFigures
{
    private const int MostPoints = 2500,
        StationsInARow = 60,
        MostStations = 180;

    public static Figure ByDistance(LocationDigest digest)
    {
        var all = digest.Residuals.Items;
        double limitS = Math.Max(0.02, 1.3 * Statistics.Quantile(all.Select(pick => Math.Abs(pick.ResidualS)), 0.95));
        var distances = new Extent(0, Math.Max(1, 1.05 * Statistics.Quantile(all.Select(pick => pick.DistanceKm), 0.995)));
        return Figure.Of(
            "residuals-by-distance",
            "(a, b) Observed minus computed times, with their median in bins of distance; large outliers lie off the panels, and "
                + "of many picks a sample is drawn. A trend means that the velocities are wrong. (c) Residuals over their expected size, "
                + "corrected for the fitted parameters, against the unit Gaussian that they follow if the errors are right. "
                + "The outer bars count all larger values.",
            Draw(Wave.P, Ink.Blue),
            Draw(Wave.S, Ink.Vermilion),
            Normalised(digest)
        );

        Panel Draw(Wave wave, OxyColor colour)
        {
            var picks = all.FindAll(pick => pick.Wave == wave);
            Panel panel = new Panel(330, 320, $"{wave} picks").Axes("Distance (km)", distances, "Residual (s)", new(-limitS, limitS));
            panel.Line([(0, 0), (distances.Most, 0)], Ink.Grey, 1);
            panel.Points(
                Panel.Thin(picks, MostPoints).Select(pick => (pick.DistanceKm, pick.ResidualS)),
                colour.Faint(picks.Count > 300 ? 0.3 : 0.7),
                1.6
            );
            var bins = picks
                .GroupBy(pick => (int)(12 * pick.DistanceKm / distances.Most))
                .Where(bin => bin.Count() >= 10)
                .OrderBy(bin => bin.Key);
            panel.Line(
                bins.Select(bin => (Statistics.Median(bin.Select(p => p.DistanceKm)), Statistics.Median(bin.Select(p => p.ResidualS)))),
                Ink.Black,
                2
            );
            return panel;
        }
    }

    public static Figure ByStation(LocationDigest digest)
    {
        var all = digest
            .Stations.GroupBy(station => station.Station.Name)
            .Select(epochs =>
                (
                    Name: epochs.Key,
                    P: epochs.SelectMany(e => e.P.Items).ToList(),
                    S: epochs.SelectMany(e => e.S.Items).ToList(),
                    Picks: epochs.Sum(e => e.P.Seen + e.S.Seen)
                )
            )
            .ToList();
        var stations = all.OrderByDescending(station => station.Picks)
            .Take(MostStations)
            .OrderBy(station => station.Name, StringComparer.Ordinal)
            .ToList();
        var ends = stations.SelectMany(s => new[] { s.P, s.S }).Where(list => list.Count > 0).Select(list => Extent.Of(list, 0.16));
        double limitS = Math.Max(0.02, 1.25 * Statistics.Quantile(ends.Select(span => Math.Max(-span.Least, span.Most)), 0.95));
        int rows = ((stations.Count - 1) / StationsInARow) + 1,
            perRow = ((stations.Count - 1) / rows) + 1;
        int labelPixels = 24 + (7 * Math.Min(16, stations.Max(station => station.Name.Length)));
        var panels = new List<Panel>();
        foreach (var row in stations.Chunk(perRow))
        {
            var panel = new Panel(Figure.PageWidth, 240 + labelPixels);
            panel.Model.PlotMargins = panel.Model.PlotMargins.Include(new(0, 0, 0, labelPixels));
            panel.Axes("", new(-0.7, perRow - 0.3), "Residual (s)", new(-limitS, limitS));
            (panel.X.MajorStep, panel.X.Angle, panel.X.FontSize) = (1, -90, 10);
            panel.X.LabelFormatter = x =>
                (int)Math.Round(x) is var i && i >= 0 && i < row.Length ? Panel.Plain(row[i].Name[..Math.Min(16, row[i].Name.Length)]) : "";
            panel.Line([(-1, 0), (perRow, 0)], Ink.Grey, 1);
            Draw(panel, row.Select(station => station.P), -0.16, Ink.Blue, "P", MarkerType.Circle);
            Draw(panel, row.Select(station => station.S), 0.16, Ink.Vermilion, "S", MarkerType.Square);
            panels.Add(panel);
        }

        return Figure.Of(
            "residuals-by-station",
            "The median residual at each station, with a bar over the middle 68 %. A station that stands off zero needs a "
                + "station term, or has a wrong clock or position."
                + (all.Count > MostStations ? $" The {MostStations} stations with the most picks are drawn." : ""),
            panels
        );

        static void Draw(Panel panel, IEnumerable<List<double>> residuals, double shift, OxyColor colour, string label, MarkerType marker)
        {
            var known = residuals.Select((list, i) => (X: i + shift, List: list)).Where(station => station.List.Count > 0).ToList();
            var bars = known.Select(station => (station.X, Span: Extent.Of(station.List, 0.16)));
            panel.Spans(bars.Select(bar => (bar.X, bar.Span.Least, bar.Span.Most)), colour, 1.2);
            panel.Points(known.Select(station => (station.X, Statistics.Median(station.List))), colour, 2.6, label, marker);
        }
    }

    private static Panel Normalised(LocationDigest digest)
    {
        double[] values = [.. digest.Residuals.Items.Select(pick => pick.Normalised).Where(double.IsFinite)];
        var histogram = new Histogram(values, new(-5, 5), 40);
        Panel panel = histogram.Draw(new(300, 320, "All picks"), "Residual / expected error", "Picks");
        double peak = values.Length * histogram.BinWidth / Math.Sqrt(2 * Math.PI);
        panel.Axes(panel.X.Title, histogram.Span, panel.Y.Title, new(0, Math.Max(histogram.Counts.Most, 1.08 * peak)));
        panel.Line(Enumerable.Range(-50, 101).Select(i => (i / 10.0, peak * Math.Exp(-i * i / 200.0))), Ink.Black);
        return panel;
    }
}
