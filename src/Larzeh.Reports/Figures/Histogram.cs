using Larzeh.Numerics;
using OxyPlot;

namespace Larzeh.Reports.Figures;

/// <summary>Counts values in bins of a round width. Values beyond the span are counted in the outermost bins.</summary>
internal sealed class Histogram
{
    /// <summary>A sample of equal values still gets bins over a span of this size.</summary>
    private const double LeastSpan = 1e-3;

    /// <summary>A bulletin's rounded values lie on the edges of bins, and rounding must not send some of them to the bin below.</summary>
    private const double EdgeTolerance = 1e-9;

    /// <summary>Outlines take less room than bars, and can be a little finer.</summary>
    private const int OverlayBins = 30;

    /// <summary>An axis ends this many times as high as its tallest bar.</summary>
    private const double Headroom = 1.08;

    private readonly double first;
    private readonly int[] counts;

    public Histogram(IEnumerable<double> values, Extent span, int aboutBins = 24)
    {
        BinWidth = Extent.RoundStep(Math.Max(span.Size, LeastSpan) / aboutBins);
        first = Math.Floor(span.Least / BinWidth) * BinWidth;
        counts = new int[Math.Max(1, (int)Math.Ceiling((span.Most - first) / BinWidth))];
        foreach (double value in values)
            counts[(int)Math.Clamp(((value - first) / BinWidth) + EdgeTolerance, 0, counts.Length - 1)]++;
    }

    public double BinWidth { get; }

    public Extent Span => new(first, Edge(counts.Length));

    /// <summary>The axis of the counts runs to a little above the tallest bar, and far enough for whole-number ticks.</summary>
    public Extent Counts => new(0, Math.Max(8, Headroom * counts.Max()));

    /// <summary>The bins that are not empty.</summary>
    public IEnumerable<(Extent Bin, Extent Count)> Bars =>
        counts
            .Index()
            .Where(bin => bin.Item > 0)
            .Select(bin => (new Extent(Edge(bin.Index), Edge(bin.Index + 1)), new Extent(0, bin.Item)));

    /// <summary>Finds a span for a positive quantity. It shows nearly all values, unless a long tail would squeeze the bulk.</summary>
    public static Extent FromZero(IReadOnlyList<double> values)
    {
        if (values.Count == 0)
            return new(0, 1);
        double beyondNearlyAll = 1.3 * Statistics.Quantile(values, 0.98);
        double thriceTheBulk = 3 * Statistics.Quantile(values, 0.8);
        return new(0, Math.Max(0.01, Math.Min(beyondNearlyAll, thriceTheBulk)));
    }

    /// <summary>Draws several samples in the same bins, as outlines in per cent of each. An empty sample is not drawn.</summary>
    public static Panel Overlay(
        Panel panel,
        string quantity,
        Extent span,
        IEnumerable<(string? Label, OxyColor Colour, double[] Values)> samples
    )
    {
        double tallest = 1;
        foreach (var (label, colour, values) in samples.Where(sample => sample.Values.Length > 0))
        {
            var histogram = new Histogram(values, span, OverlayBins);
            panel.Line(
                histogram.Outline().Select(corner => (corner.X, 100.0 * corner.Count / values.Length)),
                colour,
                thickness: 1.8,
                label: label
            );
            tallest = Math.Max(tallest, 100.0 * histogram.counts.Max() / values.Length);
        }

        return panel.Axes(quantity, new Histogram([], span, OverlayBins).Span, "Events (%)", new(0, Headroom * tallest));
    }

    /// <summary>Draws the bars upright, with dashed lines at the limits that fall within the span.</summary>
    public Panel Draw(Panel panel, string quantity, string counted, params double[] limits)
    {
        panel.Axes(quantity, Span, counted, Counts).Bars(Bars, Ink.Blue);
        foreach (double limit in limits.Where(Span.Holds))
            panel.Line([(limit, 0), (limit, Counts.Most)], Ink.Black, 1, LineStyle.Dash);
        return panel;
    }

    private double Edge(int bin) => first + (bin * BinWidth);

    /// <summary>Lists the corners of the line along the tops of the bars, from zero to zero.</summary>
    private IEnumerable<(double X, int Count)> Outline()
    {
        yield return (Edge(0), 0);
        for (int bin = 0; bin < counts.Length; bin++)
        {
            yield return (Edge(bin), counts[bin]);
            yield return (Edge(bin + 1), counts[bin]);
        }

        yield return (Edge(counts.Length), 0);
    }
}
