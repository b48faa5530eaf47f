using Larzeh.Numerics;
using Larzeh.Reports.Figures;
using Larzeh.VelocityInversion;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.Velocity;

/// <summary>Draws the Wadati diagram of all events, and its residuals.</summary>
internal static class WadatiFigure
{
    public const string Title = "Vp/Vs from Wadati diagrams";

    /// <summary>More points would only make the page heavy.</summary>
    private const int MostPoints = 4000;

    /// <summary>The axis of time holds this share of the pairs, so that a few blunders do not set the scale.</summary>
    private const double ShownShare = 0.995;

    /// <summary>The axis of the residuals reaches this many robust standard deviations, which shows the nearer outliers.</summary>
    private const double ShownDeviations = 8;

    /// <summary>Gives the result in a few lines, for the top of a page or the terminal.</summary>
    public static (string Name, string Value)[] Headline(WadatiResult result)
    {
        int events = result.EventsUsed + result.UnusedEvents.Count;
        int outliers = result.Points.Count(point => point.IsOutlier);
        return
        [
            ("Vp/Vs", Invariant($"{result.VpVs:0.000} ± {result.Error:0.000}")),
            ("Pairs", Invariant($"{result.Points.Count:N0} from {result.EventsUsed:N0} of {events:N0} events; {outliers:N0} are outliers")),
        ];
    }

    public static Figure Of(WadatiResult result)
    {
        double slope = result.VpVs - 1;
        var times = new Extent(0, Math.Max(0.1, 1.1 * Statistics.Quantile(result.Points.Select(point => point.PTravelTimeS), ShownShare)));
        double limitS = Math.Max(0.01, ShownDeviations * Statistics.RobustDeviation(result.Points.Select(point => point.ResidualS)));
        var diagram = new Panel(480, 400, Invariant($"Vp/Vs = {result.VpVs:0.000} ± {result.Error:0.000}"));
        diagram.Axes("P travel time (s)", times, "S − P time (s)", new(0, 1.1 * slope * times.Most));
        Panel residuals = new Panel(480, 400).Axes("P travel time (s)", times, "Residual (s)", new(-limitS, limitS));

        var byIsOutlier = Panel.Thin([.. result.Points], MostPoints).ToLookup(point => point.IsOutlier);
        Draw(byIsOutlier[false], Ink.Blue.Faint(0.4), "used");
        Draw(byIsOutlier[true], Ink.Vermilion.Faint(0.8), "outlier");
        diagram.Line([(0, 0), (times.Most, slope * times.Most)], Ink.Black, thickness: 1);
        residuals.Line([(0, 0), (times.Most, 0)], Ink.Black, thickness: 1);

        string caption =
            "(a) The Wadati diagram of all events, each with the origin time that its own line gives; the slope is Vp/Vs − 1. "
            + "(b) Residuals from the line, of which the largest lie off the panel. A bend means that the ratio changes with depth. "
            + Invariant($"At most {MostPoints:N0} pairs are drawn.");
        return Figure.Of("wadati", caption, diagram, residuals);

        void Draw(IEnumerable<WadatiPoint> points, OxyColor colour, string label)
        {
            diagram.Points(points.Select(point => (point.PTravelTimeS, point.SMinusPS)), colour, size: 1.7);
            residuals.Points(points.Select(point => (point.PTravelTimeS, point.ResidualS)), colour, size: 1.7, label);
        }
    }
}
