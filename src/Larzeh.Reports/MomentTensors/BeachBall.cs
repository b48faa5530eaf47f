using Larzeh.Catalogs;
using Larzeh.MomentTensors;
using Larzeh.Reports.Figures;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.MomentTensors;

/// <summary>Draws the lower hemisphere in equal-area projection, with north up and the whole tensor's compressions filled.</summary>
internal sealed class BeachBall(Panel panel, (double X, double Y) centre, double radius)
{
    /// <summary>The grid of the radiation pattern reaches this many nodes beyond the rim, so that every contour closes.</summary>
    private const int MarginNodes = 2;

    /// <summary>A nodal plane is drawn through its slip directions, at this step of rake.</summary>
    private const int RakeStepDeg = 5;

    // A station's name takes about this many pixels.
    private const double NameWidth = 32;
    private const double NameHeight = 10;

    /// <summary>A station's name takes the first of these distances beyond the rim that is free.</summary>
    private static readonly double[] NameOffsets = [18, 29, 40];

    /// <summary>Makes a panel into one large ball.</summary>
    public static BeachBall Alone(Panel panel) =>
        new(
            panel.Axes("", new(0, 1), "", new(0, 1)).Bare(),
            (panel.Width / 2.0, (panel.Height / 2.0) + 10),
            0.36 * Math.Min(panel.Width, panel.Height)
        );

    public Panel Panel => panel;

    public BeachBall Fill(MomentTensor tensor, OxyColor colour)
    {
        // There is about a node for each pixel of a middling ball.
        int nodesPerRadius = (int)Math.Clamp(radius * 0.8, 16, 70);
        int side = (2 * (nodesPerRadius + MarginNodes)) + 1;
        double size = tensor.Elements.Max(Math.Abs);
        var lines = Contours.Trace(side, side, (column, row) => Polarity(Unit(column), -Unit(row)), 0);
        string path = string.Concat(
            lines.Select(line => Path(line.Select(point => (centre.X + (radius * Unit(point.X)), centre.Y + (radius * Unit(point.Y))))))
        );
        panel.Overlay(
            $"""<circle cx="{centre.X:0.#}" cy="{centre.Y:0.#}" r="{radius:0.#}" fill="white"/><path d="{path}" fill="{Marks.Hex(colour)}" fill-rule="evenodd"/>"""
        );
        panel.Overlay(
            $"""<circle cx="{centre.X:0.#}" cy="{centre.Y:0.#}" r="{radius:0.#}" fill="none" stroke="black" stroke-width="{(radius > 30 ? 1.2 : 0.7)}"/>"""
        );
        return this;

        double Unit(double node) => (node - nodesPerRadius - MarginNodes) / nodesPerRadius;

        // This is the P radiation of the ray that projects to a point. It is negative outside the rim, which closes contours along it.
        double Polarity(double east, double north)
        {
            double squared = (east * east) + (north * north);
            double stretch = Math.Sqrt(Math.Max(0, 2 - squared));
            double radiation = tensor.Radiation(north * stretch, east * stretch, 1 - squared) / size;
            return Math.Min(radiation, 3 * (1 - Math.Sqrt(squared)));
        }
    }

    public BeachBall Planes(IEnumerable<Decomposition> sources, OxyColor colour, double opacity = 1, double thickness = 1)
    {
        foreach (NodalPlane plane in sources.SelectMany(source => source.Planes))
        {
            var slips = Enumerable
                .Range(0, (180 / RakeStepDeg) + 1)
                .Select(i => (plane with { RakeDeg = -RakeStepDeg * i }).Vectors().Slip);
            string path = Path(slips.Select(slip => Project(slip[0], slip[1], slip[2])));
            panel.Overlay(
                $"""<path d="{path}" fill="none" stroke="{Marks.Hex(colour)}" stroke-opacity="{opacity}" stroke-width="{thickness}"/>"""
            );
        }

        return this;
    }

    public BeachBall Axes(Decomposition source)
    {
        foreach (var (letter, axis) in new[] { ("T", source.T), ("P", source.P) })
        {
            var (east, north) = double.SinCosPi(axis.AzimuthDeg / 180);
            var (down, level) = double.SinCosPi(axis.PlungeDeg / 180);
            var (x, y) = Project(level * north, level * east, down);
            panel.Overlay($"""<circle cx="{x:0.#}" cy="{y:0.#}" r="8" fill="white" stroke="black" stroke-width="0.7"/>""");
            panel.Write((x, y + 4), letter);
        }

        return this;
    }

    /// <summary>
    /// Marks stations round the rim by azimuth, since a long-period record has no one take-off angle. Names that would collide move
    /// outwards.
    /// </summary>
    public BeachBall Stations(IEnumerable<(string Code, double AzimuthDeg)> stations)
    {
        List<(double X, double Y)> taken = [];
        foreach (var (code, azimuthDeg) in stations.OrderBy(station => station.AzimuthDeg))
        {
            var (east, north) = double.SinCosPi(azimuthDeg / 180);
            var (x, y) = At(7);
            panel.Overlay($"""<path d="M{x:0.#},{y - 4:0.#}l4,7h-8z" fill="{Marks.Hex(Ink.Vermilion)}"/>""");
            foreach (double offset in NameOffsets)
            {
                (double X, double Y) place = At(offset);
                if (taken.Exists(other => Math.Abs(other.X - place.X) < NameWidth && Math.Abs(other.Y - place.Y) < NameHeight))
                    continue;
                taken.Add(place);
                panel.Write((place.X + (10 * east), place.Y + 3), code, size: 10);
                break;
            }

            (double X, double Y) At(double beyond) => (centre.X + ((radius + beyond) * east), centre.Y - ((radius + beyond) * north));
        }

        return this;
    }

    private static string Path(IEnumerable<(double X, double Y)> points) =>
        $"M{string.Join(' ', points.Select(p => Invariant($"{p.X:0.#},{p.Y:0.#}")))}";

    private (double X, double Y) Project(double north, double east, double down) =>
        (centre.X + (radius * east / Math.Sqrt(1 + down)), centre.Y - (radius * north / Math.Sqrt(1 + down)));
}
