using Larzeh.Numerics;
using Larzeh.Reports.Figures;
using Larzeh.VelocityInversion;

namespace Larzeh.Reports.Velocity;

internal static class WadatiFigure
{
    public static Figure Of(WadatiResult result)
    {
        var points = Panel.Thin([.. result.Points], 4000).ToLookup(point => point.IsOutlier);
        var times = new Extent(0, Math.Max(0.1, 1.1 * Statistics.Quantile(result.Points.Select(point => point.PTravelTimeS), 0.995)));
        double slope = result.VpVs - 1,
            limitS = Math.Max(0.01, 8 * Statistics.RobustDeviation(result.Points.Select(point => point.ResidualS)));
        Panel diagram = new Panel(480, 400, FormattableString.Invariant($"Vp/Vs = {result.VpVs:0.000} ± {result.Error:0.000}")).Axes(
            "P travel time (s)",
            times,
            "S − P time (s)",
            new(0, 1.1 * slope * times.Most)
        );
        Panel residuals = new Panel(480, 400).Axes("P travel time (s)", times, "Residual (s)", new(-limitS, limitS));
        foreach (
            var (isOutlier, colour, label) in new[] { (false, Ink.Blue.Faint(0.4), "used"), (true, Ink.Vermilion.Faint(0.8), "outlier") }
        )
        {
            diagram.Points(points[isOutlier].Select(point => (point.PTravelTimeS, point.SMinusPS)), colour, 1.7);
            residuals.Points(points[isOutlier].Select(point => (point.PTravelTimeS, point.ResidualS)), colour, 1.7, label);
        }

        diagram.Line([(0, 0), (times.Most, slope * times.Most)], Ink.Black, 1);
        residuals.Line([(0, 0), (times.Most, 0)], Ink.Black, 1);
        return Figure.Of(
            "wadati",
            "(a) The Wadati diagram of all events, each with the origin time that its own line gives; "
                + "the slope is Vp/Vs − 1. (b) Residuals from "
                + "the line, of which the largest lie off the panel. A bend means that the ratio changes with depth. "
                + "At most 4,000 pairs are drawn.",
            diagram,
            residuals
        );
    }
}
