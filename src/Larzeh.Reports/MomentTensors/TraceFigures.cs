using Larzeh.MomentTensors;
using Larzeh.Reports.Figures;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.MomentTensors;

/// <summary>Draws seismograms in rows, with a panel for each component.</summary>
internal static class TraceFigures
{
    /// <summary>More stations than this would make the figure several screens high.</summary>
    private const int MostRows = 40;
    private const int RowPixels = 58;

    /// <summary>A trace of zeros is scaled as if it had this peak, and not divided by zero.</summary>
    private const double LeastPeak = 1e-300;

    private static readonly string[] Titles = ["Vertical", "Radial", "Transverse"];

    public static Figure Fits(string name, TensorSolution solution) =>
        Figure.Unlettered(
            name,
            "Observed displacement in black, moved back by its shift, and the synthetics in red. A station's traces share one scale, whose "
                + "peak is given. Dropped stations are grey, and take no part in the solution.",
            Rows([.. solution.Stations.Select(RowOf)])
        );

    public static Figure Seismograms(IEnumerable<(string[] Label, Motion Motion)> stations) =>
        Figure.Unlettered(
            "seismograms",
            "Synthetic displacement. A station's traces share one scale, whose peak is given.",
            Rows([.. stations.Select(s => new Row(s.Label, [(s.Motion, Ink.Blue)]))])
        );

    public static Figure Functions(double depthKm, IReadOnlyList<(double DistanceKm, GreensSeries Series)> sets) =>
        Figure.Unlettered(
            "functions",
            Invariant($"The ten functions for a depth of {depthKm} km, each trace on its own scale."),
            [.. Enumerable.Range(0, GreensSeries.Count).Select(function => FunctionPanel(function, sets))]
        );

    private static Row RowOf(StationMatch match)
    {
        bool isUsed = match.DroppedFor is null;
        string[] label =
        [
            match.Record.Channel.Station + (isUsed ? "" : " (dropped)"),
            Invariant($"{match.Record.DistanceKm:0} km, {match.Record.AzimuthDeg:0}°"),
            Invariant($"{match.ShiftS:+0.#;−0.#;0} s, VR {Math.Max(-999, match.VarianceReductionPercent):0} %"),
        ];
        return new(label, [(match.Observed, isUsed ? Ink.Black : Ink.Grey), (match.Synthetic, isUsed ? Ink.Vermilion : Ink.Orange)]);
    }

    /// <summary>Draws one of the ten functions at each distance. Rows lie one unit apart, downwards from zero.</summary>
    private static Panel FunctionPanel(int function, IReadOnlyList<(double DistanceKm, GreensSeries Series)> sets)
    {
        GreensSeries first = sets[0].Series;
        var times = new Extent(first.StartS, first.StartS + (first.Functions[0].Count * first.IntervalS));
        var panel = new Panel(480, 90 + (26 * sets.Count), GreensSeries.Names[function]);
        panel.Axes("Time after the origin (s)", times, "", new(-sets.Count + 0.4, 0.6)).Bare(keepsX: true);
        foreach (var (row, (km, series)) in sets.Index())
        {
            IReadOnlyList<double> samples = series.Functions[function];
            double scale = 0.55 / Math.Max(LeastPeak, samples.Max(Math.Abs));
            panel.Wiggle(series.StartS, series.IntervalS, [.. samples.Select(value => (scale * value) - row)], Ink.Blue, 0.9);
            panel.Write((panel.Pixel(first.StartS, -row).X - 6, panel.Pixel(0, -row).Y + 4), Invariant($"{km:0.#} km"), "end");
        }

        return panel;
    }

    private static Panel[] Rows(IReadOnlyList<Row> all)
    {
        Row[] rows = [.. all.Take(MostRows)];
        var times = new Extent(rows.Min(row => row.Traces[0].Motion.StartS), rows.Max(row => row.Traces[0].Motion.EndS));
        return [.. Enumerable.Range(0, Titles.Length).Select(component => ComponentPanel(component, rows, times))];
    }

    /// <summary>Draws one component of every row. The first panel is wider, since it also holds the labels.</summary>
    private static Panel ComponentPanel(int component, Row[] rows, Extent times)
    {
        bool hasLabels = component == 0;
        var panel = new Panel(hasLabels ? 396 : 282, 76 + (RowPixels * rows.Length)) { SharesAxis = !hasLabels };
        OxyThickness margins = panel.Model.PlotMargins;
        panel.Model.PlotMargins = new(hasLabels ? 122 : 8, margins.Top, 10, margins.Bottom);
        panel.Axes("Time after the origin (s)", times, "", new(0.5 - rows.Length, 0.5)).Bare(keepsX: true);
        panel.Write((panel.Pixel(times.Middle, 0).X, 18), Titles[component], size: 13);
        foreach (var (index, row) in rows.Index())
        {
            double peakM = row.Traces.Max(trace => trace.Motion.Components.Max(own => trace.Motion[own]!.Max(Math.Abs)));
            foreach (var (motion, colour) in row.Traces.Where(trace => trace.Motion[component] is not null))
            {
                double[] heights = [.. motion[component]!.Select(metres => (0.47 * metres / Math.Max(peakM, LeastPeak)) - index)];
                panel.Wiggle(motion.StartS, motion.IntervalS, heights, colour, 1.1);
            }

            if (hasLabels)
                Label(panel, index, [.. row.Label, Invariant($"{peakM:0.0e0} m")]);
        }

        return panel;
    }

    private static void Label(Panel panel, int row, string[] lines)
    {
        foreach (var (line, text) in lines.Index())
            panel.Write((4, panel.Pixel(0, -row).Y - 14 + (12 * line)), text, "start", line == 0 ? 12 : 10);
    }

    private sealed record Row(string[] Label, (Motion Motion, OxyColor Colour)[] Traces);
}
