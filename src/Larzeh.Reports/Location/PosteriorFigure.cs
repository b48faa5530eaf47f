using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Reports.Figures;
using OxyPlot;

namespace Larzeh.Reports.Location;

/// <summary>Draws one event's posterior as a cloud, seen from above, from the south and from the east.</summary>
internal static class PosteriorFigure
{
    private const int East = 0;
    private const int North = 1;
    private const int Down = 2;

    /// <summary>This share of the draws at each end may fall off a panel, so that long tails do not shrink the cloud.</summary>
    private const double TailShare = 0.005;

    /// <summary>The ellipse is drawn in steps of five degrees.</summary>
    private const int OutlineSteps = 72;

    public static Figure Of(int number, string kind, string eventId, Hypocentre h)
    {
        var frame = new LocalFrame(h.Maximum.Position);
        double[][] cloud = [.. h.Scatter.Select(Local)];
        double[] best = Local(h.Maximum);
        double[] mean = Local(h.Expectation);
        SpatialCovariance c = h.Covariance;
        double[,] covariance =
        {
            { c.EeKm2, c.EnKm2, c.EdKm2 },
            { c.EnKm2, c.NnKm2, c.NdKm2 },
            { c.EdKm2, c.NdKm2, c.DdKm2 },
        };
        Extent[] spans = [.. Enumerable.Range(0, 3).Select(Span)];
        double sideKm = Math.Max(0.01, 1.1 * spans.Max(span => span.Size));
        string[] titles = ["East (km)", "North (km)", "Depth (km)"];
        return Figure.Of(
            $"posterior-{number}",
            FormattableString.Invariant($"Event {eventId} ({kind}; {h.Picks.Count} picks, gap {h.GapDeg:0}°): {cloud.Length} draws ")
                + "from the posterior at true scale, its maximum (diamond), and the outline of the 68 % ellipsoid about its mean (cross). "
                + "Where the cloud is curved or split, the ellipsoid is a poor summary.",
            View("From above", East, North),
            View("From the south", East, Down),
            View("From the east", North, Down)
        );

        double[] Local(EarthPoint point)
        {
            var (east, north, down) = frame.PlaceOf(point);
            return [east, north, down];
        }

        Extent Span(int axis)
        {
            var (least, most) = Extent.Of(cloud.Select(point => point[axis]), TailShare);
            double reachKm = Math.Sqrt(SpatialCovariance.ChiSquare3 * covariance[axis, axis]);
            return Extent.Of([least, most, best[axis], mean[axis] - reachKm, mean[axis] + reachKm]);
        }

        Panel View(string title, int x, int y)
        {
            Panel panel = new Panel(320, 314, title).TrueAxes(
                titles[x],
                spans[x].Sized(sideKm),
                titles[y],
                spans[y].Sized(sideKm),
                yDownwards: y == Down
            );
            panel.Points(cloud.Select(point => (point[x], point[y])), Ink.Blue.Faint(0.4), 1.3);

            panel.Line(Shadow(mean, covariance, x, y), Ink.Black);
            var cross = panel.Points([(mean[x], mean[y])], Ink.Black, 5, marker: MarkerType.Plus);
            cross.MarkerStroke = Ink.Black;
            cross.MarkerStrokeThickness = 1.5;
            panel.Points([(best[x], best[y])], Ink.Vermilion, 4, marker: MarkerType.Diamond);
            return panel;
        }
    }

    /// <summary>The outline of the 68 % ellipsoid's shadow on the plane of two axes: a circle, mapped by their Cholesky factor.</summary>
    private static IEnumerable<(double X, double Y)> Shadow(double[] mean, double[,] covariance, int x, int y)
    {
        double along = Math.Sqrt(covariance[x, x]);
        double slope = along > 0 ? covariance[x, y] / along : 0;
        double across = Math.Sqrt(Math.Max(0, covariance[y, y] - (slope * slope)));
        double scale = Math.Sqrt(SpatialCovariance.ChiSquare3);
        for (int i = 0; i <= OutlineSteps; i++)
        {
            var (sin, cos) = Math.SinCos(i * Math.Tau / OutlineSteps);
            yield return (mean[x] + (scale * along * cos), mean[y] + (scale * ((slope * cos) + (across * sin))));
        }
    }
}
