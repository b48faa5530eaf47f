using Larzeh.Numerics;
using OxyPlot;

namespace Larzeh.Reports.Figures;

/// <summary>Counts in bins of a round width. Values beyond the span are counted in the outermost bins.</summary>
internal sealed class Histogram
{
    private readonly double first;
    private readonly int[] counts;

    public Histogram(IEnumerable<double> values, Extent span, int aboutBins = 24)
    {
        BinWidth = Extent.RoundStep(Math.Max(span.Size, 1e-3) / aboutBins);
        first = Math.Floor(span.Least / BinWidth) * BinWidth;
        counts = new int[Math.Max(1, (int)Math.Ceiling((span.Most - first) / BinWidth))];

        // A bulletin's rounded values lie on the edges of bins, and rounding must not send some of them to the bin below.
        foreach (double value in values)
            counts[(int)Math.Clamp(((value - first) / BinWidth) + 1e-9, 0, counts.Length - 1)]++;
    }

    public double BinWidth { get; }

    public Extent Span => new(first, first + (counts.Length * BinWidth));

    /// <summary>From zero to a little above the tallest bar, and far enough for whole-number ticks.</summary>
    public Extent Counts => new(0, Math.Max(8, 1.08 * counts.Max()));

    public IEnumerable<(Extent Bin, Extent Count)> Bars =>
        counts
            .Select((count, i) => (new Extent(first + (i * BinWidth), first + ((i + 1) * BinWidth)), new Extent(0, count)))
            .Where(bar => bar.Item2.Most > 0);

    /// <summary>A span for a positive quantity with a long tail.</summary>
    public static Extent FromZero(IReadOnlyList<double> values) =>
        new(
            0,
            values.Count == 0 ? 1 : Math.Max(0.01, Math.Min(1.3 * Statistics.Quantile(values, 0.98), 3 * Statistics.Quantile(values, 0.8)))
        );

    /// <summary>Several samples in the same bins, as outlines in per cent of each. An empty sample is not drawn.</summary>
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
            var histogram = new Histogram(values, span, 30);
            var steps = histogram
                .counts.SelectMany((count, i) => new[] { (i, count), (i + 1, count) })
                .Prepend((0, 0))
                .Append((histogram.counts.Length, 0));
            panel.Line(
                steps.Select(step => (histogram.first + (step.Item1 * histogram.BinWidth), 100.0 * step.Item2 / values.Length)),
                colour,
                1.8,
                label: label
            );
            tallest = Math.Max(tallest, 100.0 * histogram.counts.Max() / values.Length);
        }

        return panel.Axes(quantity, new Histogram([], span, 30).Span, "Events (%)", new(0, 1.08 * tallest));
    }

    /// <summary>Draws the bars upright, with dashed lines at the limits that fall within the span.</summary>
    public Panel Draw(Panel panel, string quantity, string counted, params double[] limits)
    {
        panel.Axes(quantity, Span, counted, Counts).Bars(Bars, Ink.Blue);
        foreach (double limit in limits.Where(Span.Holds))
            panel.Line([(limit, 0), (limit, Counts.Most)], Ink.Black, 1, LineStyle.Dash);
        return panel;
    }
}
