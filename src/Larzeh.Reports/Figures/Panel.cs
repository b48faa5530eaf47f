using System.Globalization;
using System.Text;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Larzeh.Reports.Figures;

/// <summary>
/// Draws one pair of axes with OxyPlot, in the style of all figures. Its margins are fixed, so that the scale of its data is known and
/// can be made true.
/// </summary>
internal sealed class Panel
{
    public const int ColourBarWidth = 66;
    public const int SideMargins = Left + Right;
    public const int TopAndBottomMargins = Top + Bottom;

    // The margins, in pixels, hold the labels of the axes and, at the top, the title and the key.
    private const int Left = 66;
    private const int Top = 28;
    private const int Right = 16;
    private const int Bottom = 48;

    /// <summary>Labels among the data have this font size, by which <see cref="Render"/> knows them.</summary>
    private const int LabelSize = 9;

    // Ticks are at least this far apart, to leave room for their labels. On a short vertical axis they come closer.
    private const double XTickPixels = 52;
    private const double YTickPixels = 36;
    private const double GreatestYTickShare = 0.2;

    private readonly string title;

    /// <summary>The key, as SVG text. It stands in the top margin, where it hides nothing.</summary>
    private string key = "";

    /// <summary>This SVG, which OxyPlot cannot draw, goes on top of the rest.</summary>
    private readonly StringBuilder overlay = new();

    /// <summary>This SVG goes under the rest.</summary>
    private readonly StringBuilder underlay = new();

    public Panel(int width, int height, string title = "")
    {
        Width = width;
        Height = height;
        this.title = title;
        Model = new()
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 12,
            TextColor = Ink.Black,
            Padding = new(0),
            PlotMargins = new(Left, Top, Right, Bottom),
            PlotAreaBorderColor = Ink.Black,
        };
        X = NewAxis<LinearAxis>(AxisPosition.Bottom, LinearLabel);
        Y = NewAxis<LinearAxis>(AxisPosition.Left, LinearLabel);
        Model.Axes.Add(X);
        Model.Axes.Add(Y);
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Whether it is read by the labels of the panel on its left, from which a narrow page must not part it.</summary>
    public bool SharesAxis { get; init; }

    public PlotModel Model { get; }

    public Axis X { get; private set; }

    public Axis Y { get; private set; }

    public double PlotWidth => Width - Model.PlotMargins.Left - Model.PlotMargins.Right;

    public double PlotHeight => Height - Top - Model.PlotMargins.Bottom;

    /// <summary>Makes a narrow panel that shares the vertical axis of the one on its left.</summary>
    public static Panel Beside(Panel left, int width)
    {
        var panel = new Panel(width, left.Height) { SharesAxis = true };
        panel.Model.PlotMargins = new(6, Top, 3 * Right, Bottom);
        panel.Y.LabelFormatter = _ => "";
        return panel;
    }

    /// <summary>Finds where a point lies in the panel, once its linear axes are set.</summary>
    public (double X, double Y) Pixel(double x, double y)
    {
        double fromLeft = (x - X.Minimum) / (X.Maximum - X.Minimum) * PlotWidth;
        double belowTop = Y.StartPosition == 0 ? Y.Maximum - y : y - Y.Minimum;
        return (Model.PlotMargins.Left + fromLeft, Top + (PlotHeight * belowTop / (Y.Maximum - Y.Minimum)));
    }

    public (double X, double Y) Pixel((double X, double Y) point) => Pixel(point.X, point.Y);

    public void Overlay(FormattableString svg) => overlay.Append(Invariant(svg)).Append('\n');

    public void Underlay(string svg) => underlay.Append(svg).Append('\n');

    /// <summary>Keeps room on the right, for a key that the caller draws; call it before setting the axes.</summary>
    public Panel WithMargin()
    {
        Model.PlotMargins = new(Left, Top, Right + ColourBarWidth, Bottom);
        return this;
    }

    /// <summary>Hides the frame and the vertical axis, and unless it is kept the horizontal one.</summary>
    public Panel Bare(bool keepsX = false)
    {
        Model.PlotAreaBorderThickness = new(0, 0, 0, keepsX ? 1 : 0);
        X.IsAxisVisible = keepsX;
        Y.IsAxisVisible = false;
        return this;
    }

    /// <summary>Makes the horizontal axis logarithmic; call it before setting the axes.</summary>
    public Panel LogX()
    {
        X = NewAxis<DecadeAxis>(AxisPosition.Bottom, DecadeAxis.Label);
        Model.Axes[0] = X;
        return this;
    }

    /// <summary>Makes the vertical axis logarithmic; call it before setting the axes.</summary>
    public Panel LogY()
    {
        Y = NewAxis<DecadeAxis>(AxisPosition.Left, DecadeAxis.Label);
        Model.Axes[1] = Y;
        return this;
    }

    /// <summary>Sets the titles and the spans of the axes, and gives linear ones round ticks.</summary>
    public Panel Axes(string xTitle, Extent x, string yTitle, Extent y, bool yDownwards = false)
    {
        SetAxis(X, xTitle, x);
        SetAxis(Y, yTitle, y);
        if (X is LinearAxis)
            X.MajorStep = Extent.RoundStep(x.Size * XTickPixels / PlotWidth);
        if (Y is LinearAxis)
            Y.MajorStep = Extent.RoundStep(y.Size * Math.Min(YTickPixels / PlotHeight, GreatestYTickShare));

        // OxyPlot takes a minus sign to have no width.
        if (y.Least < 0)
            Y.AxisTitleDistance = 20;
        if (yDownwards)
        {
            Y.StartPosition = 1;
            Y.EndPosition = 0;
        }

        return this;
    }

    /// <summary>
    /// Widens one extent until a unit of y is as long as <paramref name="xPerY"/> units of x. A depth axis grows only downwards.
    /// </summary>
    public Panel TrueAxes(string xTitle, Extent x, string yTitle, Extent y, bool yDownwards = false, double xPerY = 1)
    {
        double yPerPixel = Math.Max(x.Size / xPerY / PlotWidth, y.Size / PlotHeight);
        y = yDownwards ? y with { Most = y.Least + (yPerPixel * PlotHeight) } : y.Sized(yPerPixel * PlotHeight);
        return Axes(xTitle, x.Sized(yPerPixel * xPerY * PlotWidth), yTitle, y, yDownwards);
    }

    /// <summary>Adds a colour bar; call it before setting the axes, since it takes room from them. Unsigned values are depths.</summary>
    public Panel ColourBar(string barTitle, Extent values, bool isSigned = false)
    {
        WithMargin();
        OxyPalette palette = isSigned
            ? OxyPalette.Interpolate(25, Ink.Blue, OxyColors.White, Ink.Vermilion)
            : OxyPalettes.Viridis(24).Reverse();
        Model.Axes.Add(
            new LinearColorAxis
            {
                Key = "colour",
                Position = AxisPosition.Right,
                Title = barTitle,
                TitleFontSize = 13,
                Palette = palette,
                LowColor = palette.Colors[0],
                HighColor = palette.Colors[^1],
                Minimum = values.Least,
                Maximum = values.Most,
                StartPosition = isSigned ? 0 : 1,
                EndPosition = isSigned ? 1 : 0,
                LabelFormatter = X.LabelFormatter,
                AxisDistance = 8,
                AxisTitleDistance = 10,
                MinorTickSize = 0,
            }
        );
        return this;
    }

    /// <summary>Draws markers; with a label they get an entry in the key. They are a line series, which no colour bar claims.</summary>
    public LineSeries Points(
        IEnumerable<(double X, double Y)> points,
        OxyColor fill,
        double size,
        string? label = null,
        MarkerType marker = MarkerType.Circle
    )
    {
        var series = new LineSeries
        {
            LineStyle = LineStyle.None,
            MarkerType = marker,
            MarkerSize = size,
            MarkerFill = fill,
            MarkerStrokeThickness = 0,
        };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        Model.Series.Add(series);
        AddToKey(label, fill, marker == MarkerType.Square ? '■' : '●');
        return series;
    }

    /// <summary>Draws points in the colours of the <see cref="ColourBar"/>.</summary>
    public void ColouredPoints(IEnumerable<((double X, double Y) At, double Value)> points, double size)
    {
        var series = new ScatterSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = size,
            MarkerStroke = Ink.Black,
            MarkerStrokeThickness = 0.3,
            ColorAxisKey = "colour",
        };
        series.Points.AddRange(points.Select(point => new ScatterPoint(point.At.X, point.At.Y, value: point.Value)));
        Model.Series.Add(series);
    }

    /// <summary>Draws a line, which a point of NaN interrupts.</summary>
    public void Line(
        IEnumerable<(double X, double Y)> points,
        OxyColor colour,
        double thickness = 1.5,
        LineStyle style = LineStyle.Solid,
        string? label = null
    )
    {
        AddToKey(label, colour, '▬');
        var series = new LineSeries
        {
            Color = colour,
            StrokeThickness = thickness,
            LineStyle = style,
            MinimumSegmentLength = 0.5,
        };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        Model.Series.Add(series);
    }

    public void Bars(IEnumerable<(Extent X, Extent Y)> bars, OxyColor fill)
    {
        var series = new RectangleBarSeries
        {
            FillColor = fill,
            StrokeColor = OxyColors.White,
            StrokeThickness = 0.5,
            LabelFormatString = null,
        };
        foreach (var (x, y) in bars)
            series.Items.Add(new(x.Least, y.Least, x.Most, y.Most));
        Model.Series.Add(series);
    }

    /// <summary>Writes text centred above a point.</summary>
    public void Label(double x, double y, string text, double fontSize = LabelSize, double risePixels = 6) =>
        Model.Annotations.Add(
            new TextAnnotation
            {
                Text = Plain(text),
                TextPosition = new(x, y),
                Offset = new(0, -risePixels),
                FontSize = fontSize,
                StrokeThickness = 0,
                Padding = new(0),
            }
        );

    /// <summary>Keeps no more than a number of items, evenly spread through the list.</summary>
    public static List<T> Thin<T>(List<T> items, int most) =>
        items.Count <= most ? items : [.. Enumerable.Range(0, most).Select(i => items[(int)((long)i * items.Count / most)])];

    /// <summary>Does the same for a stream of known length, which need not be held in memory.</summary>
    public static List<T> Thin<T>(IEnumerable<T> items, int count, int most) => [.. items.Where((_, i) => (long)i * most % count < most)];

    /// <summary>Keeps text from input from being taken for OxyPlot's notation of sub- and superscripts.</summary>
    public static string Plain(string text) => Markup.Printable(text).Replace('{', '(').Replace('}', ')');

    /// <summary>Renders the panel as SVG elements. Ids get a prefix, since all figures of a page share one name space.</summary>
    public string Render(string idPrefix, string letter)
    {
        string plot = RootContent(SvgExporter.ExportToString(Model, Width, Height, isDocument: false))
            .Replace("<clipPath id=\"", $"<clipPath id=\"{idPrefix}", StringComparison.Ordinal)
            .Replace("clip-path=\"url(#", $"clip-path=\"url(#{idPrefix}", StringComparison.Ordinal)
            .ReplaceLineEndings("\n");

        // A white halo keeps the small labels readable over data.
        string labelFont = $" font-size=\"{LabelSize}\"";
        plot = plot.Replace(labelFont, $"{labelFont} stroke=\"white\" stroke-width=\"2\" paint-order=\"stroke\"", StringComparison.Ordinal);

        const int Baseline = Top - 9;
        string heading = $"""<text x="{Left}" y="{Baseline}"><tspan font-weight="bold">{letter}</tspan> {Markup.Escape(title)}</text>""";
        string legend = Invariant($"""<text x="{Left + PlotWidth - 10}" y="{Baseline}" text-anchor="end" font-size="12">{key}</text>""");
        return $"{underlay}{plot}<g font-family=\"{Model.DefaultFont}\" font-size=\"13\">{overlay}{heading}\n{legend}</g>";
    }

    /// <summary>Strips the root element from an SVG document.</summary>
    private static string RootContent(string svg)
    {
        int start = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        return svg[start..svg.LastIndexOf("</svg>", StringComparison.Ordinal)];
    }

    private static void SetAxis(Axis axis, string axisTitle, Extent span)
    {
        axis.Title = axisTitle;
        axis.Minimum = span.Least;
        axis.Maximum = span.Most;
    }

    /// <summary>Writes a tick with a true minus sign. Adding zero turns a negative zero into a plain one.</summary>
    private static string LinearLabel(double value) =>
        (Math.Round(value, 9) + 0.0).ToString("0.#####", CultureInfo.InvariantCulture).Replace('-', '−');

    private void AddToKey(string? label, OxyColor colour, char symbol)
    {
        if (label is not null)
            key += $"<tspan dx=\"10\" fill=\"{Marks.Hex(colour)}\">{symbol}</tspan> {Markup.Escape(label)}";
    }

    private static T NewAxis<T>(AxisPosition position, Func<double, string> label)
        where T : Axis, new() =>
        new()
        {
            Position = position,
            TitleFontSize = 13,
            AxisTitleDistance = position == AxisPosition.Left ? 15 : 9,
            MajorTickSize = 4,
            MinorTickSize = 0,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Ink.Grid,
            LabelFormatter = label,
        };
}
