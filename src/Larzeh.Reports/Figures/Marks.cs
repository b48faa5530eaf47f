using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace Larzeh.Reports.Figures;

/// <summary>Draws on a panel what is more than points and lines. The axes must have been set.</summary>
internal static class Marks
{
    /// <summary>This point interrupts a line.</summary>
    public static readonly (double X, double Y) Break = (double.NaN, double.NaN);

    /// <summary>Draws a thin line across the panel.</summary>
    public static Panel Level(this Panel panel, double y)
    {
        panel.Line([(panel.X.Minimum, y), (panel.X.Maximum, y)], Ink.Black, 0.8);
        return panel;
    }

    /// <summary>Names the places 0, 1, 2… of the horizontal axis. They stand on end where they would not fit.</summary>
    public static Panel Categories(this Panel panel, string[] names)
    {
        const int PixelsPerLetter = 10;
        panel.X.MajorStep = 1;
        panel.X.MajorGridlineStyle = LineStyle.None;
        panel.X.LabelFormatter = value => Panel.Plain(names.ElementAtOrDefault((int)Math.Round(value)) ?? "");
        if (PixelsPerLetter * names.Max(name => name.Length) * names.Length > panel.PlotWidth)
        {
            panel.X.Angle = -90;
            panel.X.FontSize = 10;
        }

        return panel;
    }

    /// <summary>Draws error bars that reach equally far up and down.</summary>
    public static void Whiskers(this Panel panel, IEnumerable<(double X, double Y, double Reach)> bars, OxyColor colour) =>
        panel.Spans(bars.Select(bar => (bar.X, bar.Y - bar.Reach, bar.Y + bar.Reach)), colour);

    /// <summary>Draws upright bars, each between two values.</summary>
    public static void Spans(
        this Panel panel,
        IEnumerable<(double X, double Low, double High)> bars,
        OxyColor colour,
        double thickness = 1
    ) => panel.Line(Segments(bars.Select(bar => ((bar.X, bar.Low), (bar.X, bar.High)))), colour, thickness);

    /// <summary>Gives separate strokes as the points of one line.</summary>
    public static IEnumerable<(double X, double Y)> Segments(IEnumerable<((double X, double Y) From, (double X, double Y) To)> strokes) =>
        strokes.SelectMany(stroke => new[] { stroke.From, stroke.To, Break });

    /// <summary>Writes text at a place in pixels, which may lie in the margins. The anchor is start, middle or end.</summary>
    public static void Write(
        this Panel panel,
        (double X, double Y) pixel,
        string text,
        string anchor = "middle",
        double size = 11,
        OxyColor? colour = null
    )
    {
        string style = FormattableString.Invariant($"text-anchor=\"{anchor}\" font-size=\"{size}\" fill=\"{Hex(colour ?? Ink.Black)}\"");
        panel.Overlay($"""<text x="{pixel.X:0.#}" y="{pixel.Y:0.#}" {style}>{Markup.Escape(text)}</text>""");
    }

    public static string Hex(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    /// <summary>Fills the area between two lines.</summary>
    public static void Band(this Panel panel, IEnumerable<(double X, double Y)> low, IEnumerable<(double X, double Y)> high, OxyColor fill)
    {
        var series = new AreaSeries
        {
            Fill = fill,
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            StrokeThickness = 0,
        };
        series.Points.AddRange(low.Select(point => new DataPoint(point.X, point.Y)));
        series.Points2.AddRange(high.Select(point => new DataPoint(point.X, point.Y)));
        panel.Model.Series.Add(series);
    }

    /// <summary>Shades a stretch of the horizontal axis, behind the data.</summary>
    public static void Shade(this Panel panel, Extent x, OxyColor colour) =>
        panel.Model.Annotations.Add(
            new RectangleAnnotation
            {
                MinimumX = x.Least,
                MaximumX = x.Most,
                Fill = colour.Faint(0.18),
                Layer = AnnotationLayer.BelowSeries,
            }
        );

    /// <summary>Draws evenly spaced samples. Where a pixel holds several, their extremes are drawn, so that no peak is lost.</summary>
    public static void Wiggle(
        this Panel panel,
        double firstX,
        double stepX,
        double[] samples,
        OxyColor colour,
        double thickness = 0.7,
        string? label = null
    )
    {
        int first = (int)Math.Clamp((panel.X.Minimum - firstX) / stepX, 0, samples.Length);
        int end = (int)Math.Clamp(((panel.X.Maximum - firstX) / stepX) + 2, first, samples.Length);
        int samplesPerPixel = Math.Max(1, (int)((panel.X.Maximum - panel.X.Minimum) / stepX / panel.PlotWidth));
        IEnumerable<int> drawn = Enumerable.Range(first, end - first).Chunk(samplesPerPixel).SelectMany(Extremes);
        panel.Line(drawn.Select(i => (firstX + (i * stepX), samples[i])), colour, thickness, label: label);

        IEnumerable<int> Extremes(int[] pixel) => new[] { pixel.MinBy(i => samples[i]), pixel.MaxBy(i => samples[i]) }.Distinct().Order();
    }
}
