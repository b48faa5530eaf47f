using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.MomentTensors;
using Larzeh.Reports.Figures;
using Larzeh.Stations;
using static System.FormattableString;

namespace Larzeh.Reports.MomentTensors;

/// <summary>Draws the figures of one event's inversion.</summary>
internal static class TensorReport
{
    /// <summary>The planes of more resamples than this would fill the ball.</summary>
    private const int MostResamplesDrawn = 200;

    /// <summary>A grid of epicentres that is wider than this has no room for numbers.</summary>
    private const int MostLabelledSide = 13;

    /// <summary>An implosion has no compressions, so its ball is only the outline.</summary>
    private static readonly MomentTensor Implosion = new(-1, -1, -1, 0, 0, 0);

    /// <summary>Adds an event's figures and tables. The prefix keeps the figures of a catalogue's events apart.</summary>
    public static void AddTo(Report report, EventTensor result, Decomposition? reference, string prefix)
    {
        TensorSolution solution = result.Solution!;
        report.Heading("Source").Figure(Source($"{prefix}source", solution, reference));
        report.Paragraph("The tensor in N m, with x north, y east and z down:");
        report.Table(
            ["Mxx", "Myy", "Mzz", "Mxy", "Mxz", "Myz"],
            [
                [.. solution.Best.Source.Tensor.Elements.Select(e => Invariant($"{e:0.000e0}"))],
            ]
        );
        report.Heading("Waveforms").Figure(TraceFigures.Fits($"{prefix}waveforms", solution));
        if (solution.Depths.Count > 1)
            report.Heading("Depth").Figure(Depths($"{prefix}depths", solution));
        report.Heading("Stations").Figure(Map($"{prefix}map", solution, result.Event.Origin!.Epicentre!.Value));
        report.Table(
            ["Station", "Shift, s", "VR, %", "Data over synthetics", "Without it: Kagan angle, Mw, depth"],
            solution.Stations.Select(match => StationRow(match, solution.Best.Source))
        );
        if (result.Scan.Count > 1)
            report.Heading("Epicentre").Figure(Scan($"{prefix}epicentres", result.Scan));
    }

    private static string[] StationRow(StationMatch match, Decomposition best)
    {
        string jackknife = match.DroppedFor is null ? "" : "dropped";
        if (match.Without is DepthFit fit)
            jackknife = Invariant($"{fit.Source.KaganDeg(best):0}°, {fit.Source.Mw:0.00}, {fit.DepthKm} km");
        return
        [
            match.Record.Channel.Station,
            Invariant($"{match.ShiftS:0.#}"),
            Invariant($"{match.VarianceReductionPercent:0}"),
            Invariant($"{match.AmplitudeRatio:0.00}"),
            jackknife,
        ];
    }

    private static Figure Source(string name, TensorSolution solution, Decomposition? reference)
    {
        Decomposition best = solution.Best.Source;
        BeachBall ball = BeachBall
            .Alone(new(380, 400, $"Grade {solution.Grade}"))
            .Fill(best.Tensor, SourceFigures.ColourOf(solution.Grade))
            .Planes([best], Ink.Black)
            .Axes(best);
        ball.Stations(solution.Used.Select(match => (match.Record.Channel.Station, match.Record.AzimuthDeg)));
        BeachBall spread = BeachBall
            .Alone(new(280, 400))
            .Fill(Implosion, Ink.Blue)
            .Planes(solution.Resamples.Take(MostResamplesDrawn).Select(fit => fit.Source), Ink.Blue, 0.12);
        spread.Planes([best], Ink.Black, 1, 1.5).Planes(reference is null ? [] : [reference], Ink.Vermilion, 1, 1.5);
        return Figure.Of(
            name,
            $"(a) {SourceFigures.Projection} Stations stand round it by azimuth. (b) The planes of the bootstrap's resamples"
                + (reference is null ? ". " : ", and in red the reference's. ")
                + "(c) The source type on the lune, with the resamples; a deviatoric tensor keeps to its equator.",
            ball.Panel,
            spread.Panel,
            SourceFigures.Lune(solution.Resamples.Select(fit => fit.Source), [best])
        );
    }

    private static Figure Depths(string name, TensorSolution solution)
    {
        Extent depths = Extent.Of(solution.Depths.Select(fit => fit.DepthKm)).Padded(0.05, 2);
        Panel fits = new Panel(620, 340).Axes(
            "Depth (km)",
            depths,
            "Variance reduction (%)",
            Extent.Of(solution.Depths.Select(fit => fit.VarianceReductionPercent)).Padded(0.2, 5)
        );
        fits.Line(solution.Depths.Select(fit => (fit.DepthKm, fit.VarianceReductionPercent)), Ink.Grey, 1);
        foreach (DepthFit fit in solution.Depths)
        {
            var (x, y) = fits.Pixel(fit.DepthKm, fit.VarianceReductionPercent);
            new BeachBall(fits, (x, y), 11).Fill(
                fit.Source.Tensor,
                fit.DepthKm == solution.Best.DepthKm ? Ink.Vermilion : SourceFigures.ColourOf(solution.Grade)
            );
            fits.Write((x, y - 15), Invariant($"{fit.Source.Mw:0.00}"), size: 10);
        }

        const string Caption = "The best tensor at each depth, with its Mw. A flat curve means that the depth is not resolved.";
        if (solution.Resamples.Count == 0)
            return Figure.Of(name, Caption, fits);
        var counts = solution.Resamples.CountBy(fit => fit.DepthKm).ToList();
        Panel drawn = new Panel(340, 340).Axes("Depth (km)", depths, "Resamples", new(0, 1.1 * counts.Max(depth => depth.Value)));
        drawn.Bars(
            counts.Select(depth => (new Extent(depth.Key, depth.Key).Sized(depths.Size / 30), new Extent(0, depth.Value))),
            Ink.Blue
        );
        return Figure.Of(name, $"(a) {Caption} (b) The best depths of the bootstrap's resamples.", fits, drawn);
    }

    private static Figure Map(string name, TensorSolution solution, GeoPoint epicentre)
    {
        var map = new Map(new(640, 480), [epicentre, .. solution.Stations.Select(match => match.Record.Position!.Value)]);
        foreach (StationMatch match in solution.Stations)
        {
            map.Panel.Line(
                [map.Place(epicentre), map.Place(match.Record.Position!.Value)],
                match.DroppedFor is null ? Ink.Blue : Ink.Grey,
                1,
                match.DroppedFor is null ? OxyPlot.LineStyle.Solid : OxyPlot.LineStyle.Dash
            );
        }

        map.DrawStations(
            solution.Stations.Select(match => new Station { Code = match.Record.Channel.Station, Position = match.Record.Position!.Value })
        );
        new BeachBall(map.Panel, map.Panel.Pixel(map.Place(epicentre)), 17).Fill(
            solution.Best.Source.Tensor,
            SourceFigures.ColourOf(solution.Grade)
        );
        return Figure.Of(name, "The paths; those of dropped stations are dashed.", map.Panel);
    }

    private static Figure Scan(string name, List<ScanNode> nodes)
    {
        int side = (int)Math.Round(Math.Sqrt(nodes.Count));
        Extent span = Extent.Of(nodes.Select(node => node.EastKm)).Padded(0.7 / (side - 1), 1);
        Panel panel = new Panel(560, 500).TrueAxes("East of the epicentre (km)", span, "North (km)", span);
        ScanNode best = nodes.MaxBy(node => node.Fit.VarianceReductionPercent)!;
        double radius = Math.Min(16, 0.3 * panel.PlotHeight / side);
        foreach (ScanNode node in nodes)
        {
            var (x, y) = panel.Pixel(node.EastKm, node.NorthKm);
            new BeachBall(panel, (x, y), radius).Fill(node.Fit.Source.Tensor, node == best ? Ink.Vermilion : Ink.Blue);
            panel.Write(
                (x, y - radius - 3),
                side > MostLabelledSide ? "" : Invariant($"{node.Fit.VarianceReductionPercent:0}"),
                size: 10,
                colour: node == best ? Ink.Vermilion : null
            );
        }

        return Figure.Of(
            name,
            "The mechanism and variance reduction with the source moved, at the best depth and with one shift for all stations. "
                + "The best is red.",
            panel
        );
    }
}
