using Larzeh.Catalogs;
using Larzeh.MomentTensors;
using Larzeh.Reports.Figures;
using OxyPlot;
using static System.FormattableString;

namespace Larzeh.Reports.MomentTensors;

/// <summary>Draws and words moment tensors in themselves, whatever they came from.</summary>
internal static class SourceFigures
{
    public const string Projection =
        "Lower hemisphere, equal area, north up; compressions of the whole tensor are filled, and the lines are the planes of its "
        + "double couple.";

    // More beach balls than these would make a page too long, or a map unreadable.
    private const int MostBalls = 36;
    private const int MostMapped = 300;

    /// <summary>The map's projection is a local one, which does not serve beyond this distance.</summary>
    private const double MostMappedKm = 5000;

    /// <summary>A small panel has room for this many letters. Names mostly differ at their ends, so those are kept.</summary>
    private const int MostNameLetters = 22;

    /// <summary>Each label of the lune has its place in degrees, and is moved from there by some pixels.</summary>
    private static readonly (string Name, int Longitude, int Latitude, int Across, int Down)[] LuneLabels =
    [
        ("explosion", 0, 90, 0, -5),
        ("implosion", 0, -90, 0, 13),
        ("+CLVD", -30, 0, -24, 4),
        ("−CLVD", 30, 0, 24, 4),
        ("DC", 0, 0, 0, 18),
    ];

    /// <summary>Words a plane as strike/dip/rake. Adding 0.0 turns −0 into 0.</summary>
    public static string Text(NodalPlane plane) =>
        Invariant($"{Math.Round(plane.StrikeDeg) % 360:0}/{plane.DipDeg:0}/{Math.Round(plane.RakeDeg) + 0.0:0}");

    public static IEnumerable<(string Name, string Value)> Facts(Decomposition source) =>
        [
            ("Planes", $"{Text(source.Planes[0])} and {Text(source.Planes[1])} (strike/dip/rake)"),
            (
                "Axes",
                Invariant(
                    $"T {source.T.AzimuthDeg:0}/{source.T.PlungeDeg:0}, P {source.P.AzimuthDeg:0}/{source.P.PlungeDeg:0} (azimuth/plunge)"
                )
            ),
            ("Parts", Invariant($"DC {source.DcPercent:0} %, CLVD {source.ClvdPercent:0} %, ISO {source.IsoPercent:0} %")),
        ];

    public static Figure Balls(IReadOnlyList<(string Name, Decomposition Source)> sources) =>
        Figure.Unlettered(
            "beach-balls",
            Projection + (sources.Count > MostBalls ? Invariant($" The first {MostBalls} are drawn.") : ""),
            [.. sources.Take(MostBalls).Select(one => TitledBall(one.Name, one.Source, isAlone: sources.Count == 1))]
        );

    public static Figure SourceTypes(IReadOnlyList<Decomposition> sources) =>
        Figure.Of(
            "source-types",
            "The source type on the lune: double couples lie at the centre, explosions at the top, and pure CLVDs at the two sides.",
            Lune([], sources)
        );

    /// <summary>Draws Tape and Tape's lune in Hammer's equal-area projection.</summary>
    public static Panel Lune(IEnumerable<Decomposition> faint, IEnumerable<Decomposition> bold)
    {
        Panel panel = new Panel(300, 400).TrueAxes("", new(-0.6, 0.6), "", new(-1.5, 1.5)).Bare();
        foreach (int longitude in (int[])[-30, -15, 0, 15, 30])
            panel.Line(Enumerable.Range(-30, 61).Select(i => Place(longitude, 3 * i)), Math.Abs(longitude) == 30 ? Ink.Black : Ink.Grid, 1);
        foreach (int latitude in (int[])[-60, -30, 0, 30, 60])
            panel.Line(Enumerable.Range(-6, 13).Select(i => Place(5 * i, latitude)), Ink.Grid, 1);
        panel.Points(faint.Select(source => Place(source.LuneLongitudeDeg, source.LuneLatitudeDeg)), Ink.Blue.Faint(0.25), 2);
        panel.Points(bold.Select(source => Place(source.LuneLongitudeDeg, source.LuneLatitudeDeg)), Ink.Vermilion.Faint(0.8), 3.5);
        foreach (var (name, longitude, latitude, across, down) in LuneLabels)
        {
            var (x, y) = panel.Pixel(Place(longitude, latitude));
            panel.Write((x + across, y + down), name);
        }

        return panel;

        static (double X, double Y) Place(double longitudeDeg, double latitudeDeg)
        {
            var (sin, cos) = double.SinCosPi(latitudeDeg / 180);
            var (sinHalf, cosHalf) = double.SinCosPi(longitudeDeg / 360);
            double scale = Math.Sqrt(2 / (1 + (cos * cosHalf)));
            return (2 * scale * cos * sinHalf, scale * sin);
        }
    }

    /// <summary>Maps the mechanisms; returns null unless there are several, and they lie in one region.</summary>
    public static Figure? Map(IEnumerable<SeismicEvent> events)
    {
        SeismicEvent[] placed = [.. events.Where(quake => quake is { Mechanisms.Count: > 0, Origin.Epicentre: not null }).Take(MostMapped)];
        var points = Array.ConvertAll(placed, quake => quake.Origin!.Epicentre!.Value);
        if (placed.Length < 2 || points.Any(point => Geodesy.Geodesic.Between(points[0], point).DistanceKm > MostMappedKm))
            return null;
        var map = new Map(new(720, 540), points);
        foreach (var (quake, point) in placed.Zip(points.Select(map.Place)))
            new BeachBall(map.Panel, map.Panel.Pixel(point), 12).Fill(quake.Mechanisms[0].Tensor, Ink.Blue);
        return Figure.Of("mechanisms", "The mechanisms at their epicentres.", map.Panel);
    }

    public static OxyColor ColourOf(TensorGrade grade) => grade == TensorGrade.D ? Ink.Grey : Ink.Blue;

    private static Panel TitledBall(string name, Decomposition source, bool isAlone)
    {
        BeachBall ball = BeachBall.Alone(isAlone ? new(360, 360) : new(160, 180));
        ball.Fill(source.Tensor, Ink.Blue).Planes([source], Ink.Black).Axes(source);
        double middle = ball.Panel.Width / 2.0;
        ball.Panel.Write((middle, 14), name[^Math.Min(MostNameLetters, name.Length)..]);
        ball.Panel.Write((middle, 28), Invariant($"Mw {source.Mw:0.0}, {Text(source.Planes[0])}"));
        return ball.Panel;
    }
}
