using Larzeh.CatalogStudy;
using Larzeh.Geodesy;
using Larzeh.Reports.Figures;
using static System.FormattableString;

namespace Larzeh.Reports.Catalogs;

/// <summary>Depth sections, and the map that shows where they lie.</summary>
internal static class SectionFigures
{
    private const int MostPoints = 3000;

    public static Figure Locator(SectionSet set)
    {
        double halfKm = set.Options.LengthKm / 2;
        List<GeoPoint> ends = [.. set.Sections.SelectMany(section => new[] { set.At(section, -1.08 * halfKm), set.At(section, halfKm) })];
        var map = new Map(new Panel(640, 560), ends);
        ByClass(map.Panel, set.Events, quake => map.Place(quake.Epicentre), withKey: true);
        foreach (Section section in set.Sections)
        {
            map.Panel.Line(
                [map.Place(set.At(section, -halfKm)), map.Place(set.At(section, halfKm))],
                Ink.Black,
                0.8,
                section.CrossesTrend ? OxyPlot.LineStyle.Solid : OxyPlot.LineStyle.Dash
            );
            var (x, y) = map.Place(set.At(section, -1.07 * halfKm));
            map.Panel.Label(x, y, section.Name, 12, -7);
        }

        return Figure.Of(
            "locator",
            Invariant(
                $"The middle lines of the sections, each {set.Options.WidthKm:0.#} km wide and named at its left end: X across the trend of {set.TrendDeg:0}°, L along it."
            ),
            map.Panel
        );
    }

    public static Figure Sections(SectionSet set, bool across)
    {
        SectionOptions options = set.Options;
        var depths = new Extent(Math.Min(0, Math.Floor(set.Events.Min(quake => quake.DepthKm))), options.BottomKm);
        var positions = new Extent(-options.LengthKm / 2, options.LengthKm / 2);
        double azimuthDeg = (set.TrendDeg + (across ? 90 : 0)) % 360;
        Section[] sections = [.. set.Sections.Where(section => section.CrossesTrend == across)];
        var bare = new Panel(350, 0);
        double trueHeight = bare.PlotWidth * depths.Size / positions.Size,
            plotHeight = Math.Clamp(trueHeight, 110, 520);
        int height = (int)Math.Round(plotHeight - bare.PlotHeight);
        var histograms = Array.ConvertAll(sections, section => new Histogram(section.Events.Select(quake => quake.DepthKm), depths, 16));
        var panels = new List<Panel>();
        foreach (var (section, histogram) in sections.Zip(histograms))
        {
            Panel panel = new Panel(bare.Width, height, $"{section.Name}: {section.Events.Count} events").Axes(
                Invariant($"Distance towards {azimuthDeg:0}° (km)"),
                positions,
                "Depth (km)",
                depths,
                yDownwards: true
            );
            ByClass(panel, section.Events, quake => (section.PositionKm(quake), quake.DepthKm), withKey: panels.Count == 0);
            Panel counts = Panel
                .Beside(panel, 130)
                .Axes("Events", histograms.MaxBy(other => other.Counts.Most)!.Counts, "", depths, yDownwards: true);
            counts.X.MajorStep = Extent.RoundStep(counts.X.Maximum / 2);
            counts.Bars(histogram.Bars.Select(bar => (bar.Count, bar.Bin)), Ink.Grey);
            panels.AddRange([panel, counts]);
        }

        string scale =
            plotHeight == trueHeight ? "at true scale" : Invariant($"with a vertical exaggeration of {plotHeight / trueHeight:0.0#}");
        return Figure.Unlettered(
            across ? "sections-across" : "sections-along",
            $"Sections {(across ? "across" : "along")} the trend, {scale}, coloured by class, each with its events by depth.",
            panels
        );
    }

    private static void ByClass(Panel panel, List<PlacedEvent> events, Func<PlacedEvent, (double, double)> place, bool withKey)
    {
        List<PlacedEvent> drawn = Panel.Thin(events, MostPoints);
        foreach (var (quality, colour, label) in Ink.Classes)
            panel.Points(drawn.Where(quake => quake.Class == quality).Select(place), colour.Faint(0.8), 1.9, withKey ? label : null);
    }
}
