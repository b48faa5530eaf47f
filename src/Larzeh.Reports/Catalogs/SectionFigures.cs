using Larzeh.CatalogStudy;
using Larzeh.Geodesy;
using Larzeh.Reports.Figures;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Catalogs;

/// <summary>Draws depth sections, and the map that shows where they lie.</summary>
internal static class SectionFigures
{
    /// <summary>More points would only make the page heavy.</summary>
    private const int MostPoints = 3000;

    // A section's name stands, and the map reaches, this many half lengths from its middle: just beyond its left end.
    private const double NameOffset = 1.07;
    private const double MapReach = 1.08;

    // Two sections, each with its histogram, fill the width of the page.
    private const int SectionWidth = 350;
    private const int HistogramWidth = (Figure.PageWidth / 2) - SectionWidth;

    // A section is drawn at true scale unless that would make it lower or taller than these, in pixels.
    private const double LeastPlotHeight = 110;
    private const double GreatestPlotHeight = 520;

    /// <summary>Maps the events and the middle line of each section.</summary>
    public static Figure Locator(SectionSet set)
    {
        double halfKm = set.Options.LengthKm / 2;
        List<GeoPoint> ends =
        [
            .. set.Sections.SelectMany(section => new[] { set.At(section, -MapReach * halfKm), set.At(section, halfKm) }),
        ];
        var map = new Map(new Panel(640, 560), ends);
        DrawByClass(map.Panel, set.Events, quake => map.Place(quake.Epicentre), withKey: true);
        foreach (Section section in set.Sections)
        {
            LineStyle style = section.CrossesTrend ? LineStyle.Solid : LineStyle.Dash;
            map.Panel.Line([map.Place(set.At(section, -halfKm)), map.Place(set.At(section, halfKm))], Ink.Black, thickness: 0.8, style);
            var (x, y) = map.Place(set.At(section, -NameOffset * halfKm));
            map.Panel.Label(x, y, section.Name, fontSize: 12, risePixels: -7);
        }

        string caption =
            Invariant($"The middle lines of the sections, each {set.Options.WidthKm:0.#} km wide and named at its left end: ")
            + Invariant($"X across the trend of {set.TrendDeg:0}°, L along it.");
        return Figure.Of("locator", caption, map.Panel);
    }

    /// <summary>Draws the sections of one direction, each with a histogram of its depths.</summary>
    public static Figure Sections(SectionSet set, bool across)
    {
        SectionOptions options = set.Options;
        var depths = new Extent(Math.Min(0, Math.Floor(set.Events.Min(quake => quake.DepthKm))), options.BottomKm);
        var positions = new Extent(-options.LengthKm / 2, options.LengthKm / 2);
        double azimuthDeg = (set.TrendDeg + (across ? 90 : 0)) % 360;
        double trueHeight = (SectionWidth - Panel.SideMargins) * depths.Size / positions.Size;
        double plotHeight = Math.Clamp(trueHeight, LeastPlotHeight, GreatestPlotHeight);
        int height = (int)Math.Round(plotHeight + Panel.TopAndBottomMargins);

        Section[] sections = [.. set.Sections.Where(section => section.CrossesTrend == across)];
        var histograms = Array.ConvertAll(sections, section => new Histogram(
            section.Events.Select(quake => quake.DepthKm),
            depths,
            aboutBins: 16
        ));
        var panels = new List<Panel>();
        foreach (var (section, histogram) in sections.Zip(histograms))
        {
            var panel = new Panel(SectionWidth, height, $"{section.Name}: {section.Events.Count} events");
            panel.Axes(Invariant($"Distance towards {azimuthDeg:0}° (km)"), positions, "Depth (km)", depths, yDownwards: true);
            DrawByClass(panel, section.Events, quake => (section.PositionKm(quake), quake.DepthKm), withKey: panels.Count == 0);

            Extent commonCounts = histograms.Select(other => other.Counts).MaxBy(span => span.Most);
            Panel counts = Panel.Beside(panel, HistogramWidth).Axes("Events", commonCounts, "", depths, yDownwards: true);
            counts.X.MajorStep = Extent.RoundStep(counts.X.Maximum / 2);
            counts.Bars(histogram.Bars.Select(bar => (bar.Count, bar.Bin)), Ink.Grey);
            panels.AddRange([panel, counts]);
        }

        string direction = across ? "across" : "along";
        string scale =
            plotHeight == trueHeight ? "at true scale" : Invariant($"with a vertical exaggeration of {plotHeight / trueHeight:0.0#}");
        return Figure.Unlettered(
            $"sections-{direction}",
            $"Sections {direction} the trend, {scale}, coloured by class, each with its events by depth.",
            panels
        );
    }

    private static void DrawByClass(Panel panel, List<PlacedEvent> events, Func<PlacedEvent, (double, double)> place, bool withKey)
    {
        List<PlacedEvent> drawn = Panel.Thin(events, MostPoints);
        foreach (var (quality, colour, label) in Ink.Classes)
            panel.Points(drawn.Where(quake => quake.Class == quality).Select(place), colour.Faint(0.8), 1.9, withKey ? label : null);
    }
}
