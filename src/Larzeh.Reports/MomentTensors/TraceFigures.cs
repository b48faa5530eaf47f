using Larzeh.MomentTensors;
using Larzeh.Reports.Figures;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.MomentTensors;

/// <summary>Seismograms in rows, a panel for each component.</summary>
internal static class TraceFigures
{
    private const int MostRows = 40,
        RowPixels = 58;

    private static readonly string[] Titles = ["Vertical", "Radial", "Transverse"];

    public static Figure Fits(string name, TensorSolution solution) =>
        Figure.Unlettered(
            name,
            "Observed displacement in black, moved back by its shift, and the synthetics in red. A station's traces share one scale, whose "
                + "peak is given. Dropped stations are grey, and take no part in the solution.",
            Rows([
                .. solution.Stations.Select(m => new Row(
                    [
                        m.Record.Channel.Station + (m.DroppedFor is null ? "" : " (dropped)"),
                        Invariant($"{m.Record.DistanceKm:0} km, {m.Record.AzimuthDeg:0}°"),
                        Invariant($"{m.ShiftS:+0.#;−0.#;0} s, VR {Math.Max(-999, m.VarianceReductionPercent):0} %"),
                    ],
                    m.DroppedFor is null
                        ? [(m.Observed, Ink.Black), (m.Synthetic, Ink.Vermilion)]
                        : [(m.Observed, Ink.Grey), (m.Synthetic, Ink.Orange)]
                )),
            ])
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
            [
                .. GreensSeries.Names.Select(
                    (name, function) =>
                    {
                        GreensSeries first = sets[0].Series;
                        Panel panel = new Panel(480, 90 + (26 * sets.Count), name)
                            .Axes(
                                "Time after the origin (s)",
                                new(first.StartS, first.StartS + (first.Functions[0].Count * first.IntervalS)),
                                "",
                                new(-sets.Count + 0.4, 0.6)
                            )
                            .Bare(keepsX: true);
                        foreach (var (row, (km, series)) in sets.Index())
                        {
                            double scale = 0.55 / Math.Max(1e-300, series.Functions[function].Max(Math.Abs));
                            panel.Wiggle(
                                series.StartS,
                                series.IntervalS,
                                [.. series.Functions[function].Select(value => (scale * value) - row)],
                                Ink.Blue,
                                0.9
                            );
                            panel.Write(
                                (panel.Pixel(first.StartS, -row).X - 6, panel.Pixel(0, -row).Y + 4),
                                Invariant($"{km:0.#} km"),
                                "end"
                            );
                        }

                        return panel;
                    }
                ),
            ]
        );

    private static Panel[] Rows(IReadOnlyList<Row> all)
    {
        Row[] rows = [.. all.Take(MostRows)];
        var times = new Extent(rows.Min(row => row.Traces[0].Motion.StartS), rows.Max(row => row.Traces[0].Motion.EndS));
        return
        [
            .. Titles.Select(
                (title, component) =>
                {
                    var panel = new Panel(component == 0 ? 396 : 282, 76 + (RowPixels * rows.Length)) { SharesAxis = component > 0 };
                    panel.Model.PlotMargins = new(
                        component == 0 ? 122 : 8,
                        panel.Model.PlotMargins.Top,
                        10,
                        panel.Model.PlotMargins.Bottom
                    );
                    panel.Axes("Time after the origin (s)", times, "", new(0.5 - rows.Length, 0.5)).Bare(keepsX: true);
                    panel.Write((panel.Pixel(times.Middle, 0).X, 18), title, size: 13);
                    foreach (var (place, row) in rows.Index())
                        Draw(panel, row, place, component);
                    return panel;
                }
            ),
        ];
    }

    private static void Draw(Panel panel, Row row, int place, int component)
    {
        double peakM = row.Traces.Max(trace => trace.Motion.Components.Max(own => trace.Motion[own]!.Max(Math.Abs)));
        foreach (var (motion, colour) in row.Traces.Where(trace => trace.Motion[component] is not null))
        {
            panel.Wiggle(
                motion.StartS,
                motion.IntervalS,
                [.. motion[component]!.Select(m => (0.47 * m / Math.Max(peakM, 1e-300)) - place)],
                colour,
                1.1
            );
        }

        foreach (var (line, text) in row.Label.Append(Invariant($"{peakM:0.0e0} m")).Index().Where(_ => component == 0))
            panel.Write((4, panel.Pixel(0, -place).Y - 14 + (12 * line)), text, "start", line == 0 ? 12 : 10);
    }

    private sealed record Row(string[] Label, (Motion Motion, OxyColor Colour)[] Traces);
}
