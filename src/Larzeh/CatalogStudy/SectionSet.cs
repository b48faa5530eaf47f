using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.CatalogStudy;

/// <summary>The layout of the sections. The defaults are those of Soltani Moghaddam, Shomali and Hatami.</summary>
internal sealed record SectionOptions
{
    /// <summary>Null for the long axis of the epicentres.</summary>
    public double? TrendDeg { get; init; }

    /// <summary>Null for the middle of the events.</summary>
    public GeoPoint? Centre { get; init; }

    public int Count { get; init; } = 5;

    public double LengthKm { get; init; } = 50;

    public double WidthKm { get; init; } = 10;

    public double BottomKm { get; init; } = 30;

    /// <summary>Between the sections that cross the trend, and between those that follow it.</summary>
    public (double AcrossKm, double AlongKm) Spacing { get; init; } = (10, 5);

    public long Seed { get; init; } = 1;
}

/// <summary>An event by its distance along the trend and to the right of it.</summary>
internal sealed record PlacedEvent(string Id, GeoPoint Epicentre, double AlongKm, double AcrossKm, double DepthKm, QualityClass Class);

/// <summary>A vertical slab, <paramref name="OffsetKm"/> from the centre: along the trend if it crosses it, else to its right.</summary>
internal sealed record Section(string Name, bool CrossesTrend, double OffsetKm, List<PlacedEvent> Events)
{
    /// <summary>Where an event lies along the section's own length.</summary>
    public double PositionKm(PlacedEvent quake) => CrossesTrend ? quake.AcrossKm : quake.AlongKm;
}

/// <summary>Depth sections across and along a trend, and the plane that the best-located events fit.</summary>
internal sealed class SectionSet
{
    private const int LeastOfClass = 20;

    /// <summary>Scattered epicentres within one seismogenic layer fit a plane that dips less than this; few faults do.</summary>
    private const double LevelDipDeg = 15;

    private readonly LocalFrame frame;

    /// <exception cref="NoResultException">There is nothing to draw, or no trend to draw it along.</exception>
    public SectionSet(IReadOnlyList<SeismicEvent> located, SectionOptions options, CancellationToken cancellation)
    {
        Options = options;
        if (located.Count == 0)
            throw new NoResultException("No event has a hypocentre; locate the picks first.");
        var points = located.Select(quake => (quake.Id, Point: quake.Origin!.Hypocentre!.Value, quake.Origin.Class)).ToList();
        var rough = new LocalFrame(options.Centre ?? LocalFrame.CentreOf(points.Select(quake => quake.Point.Position)));
        var local = points.ConvertAll(quake => rough.ToLocal(quake.Point.Position));
        frame = options.Centre is null
            ? new(rough.ToGeographic(Statistics.Median(local.Select(p => p.EastKm)), Statistics.Median(local.Select(p => p.NorthKm))))
            : rough;
        local = points.ConvertAll(quake => frame.ToLocal(quake.Point.Position));

        // Only events within reach of the sections shape the plane, and only classed ones where there are enough.
        int[] near =
        [
            .. Enumerable.Range(0, points.Count).Where(i => double.Hypot(local[i].EastKm, local[i].NorthKm) <= 0.75 * options.LengthKm),
        ];
        int[] classed = Array.FindAll(near, i => points[i].Class != QualityClass.None),
            fitted = classed.Length >= LeastOfClass ? classed : near;
        EventsFitted = fitted.Length;
        if (fitted.Length >= FaultPlane.LeastEvents)
        {
            Plane = FaultPlane.Fit(
                [.. fitted.Select(i => new LocalPoint(local[i].EastKm, local[i].NorthKm, points[i].Point.DepthKm))],
                new(options.Seed),
                cancellation
            );
        }

        TrendDeg = options.TrendDeg
            ?? Plane?.TrendDeg
            ?? throw new NoResultException(
                $"Only {near.Length} events lie near the centre, too few to fit a trend; give --trend, --centre or a greater --length."
            );

        var (sin, cos) = Math.SinCos(double.DegreesToRadians(TrendDeg));
        Events =
        [
            .. points.Zip(local, (quake, at) =>
                new PlacedEvent(
                    quake.Id,
                    quake.Point.Position,
                    (at.EastKm * sin) + (at.NorthKm * cos),
                    (at.EastKm * cos) - (at.NorthKm * sin),
                    quake.Point.DepthKm,
                    quake.Class
                )
            ),
        ];
        Sections = [.. Cut("X", crosses: true, options.Spacing.AcrossKm), .. Cut("L", crosses: false, options.Spacing.AlongKm)];
        SectionsByEvent = Sections
            .SelectMany(section => section.Events.Select(quake => (quake.Id, section.Name)))
            .ToLookup(pair => pair.Id, pair => pair.Name);
    }

    public SectionOptions Options { get; }

    public GeoPoint Centre => frame.Centre;

    public double TrendDeg { get; }

    /// <summary>Null for too few events.</summary>
    public FaultPlane? Plane { get; }

    public int EventsFitted { get; }

    public List<PlacedEvent> Events { get; }

    public List<Section> Sections { get; }

    /// <summary>The names of the sections that hold each event, by its id. An event that lies in none is absent.</summary>
    public ILookup<string, string> SectionsByEvent { get; }

    /// <summary>The reason, if there is one, to doubt that the fitted plane is a fault.</summary>
    public IReadOnlyList<Finding> Findings =>
        Plane switch
        {
            { IsPlanar: false } =>
            [
                FindingCodes.HypocentresNotPlanar.With("the events do not lie near one plane, so its strike and dip mean little"),
            ],
            { DipDeg: < LevelDipDeg } =>
            [
                FindingCodes.FittedPlaneLevel.With(
                    "the plane is nearly level, so it may be the layer that holds the events; select the events of one fault first"
                ),
            ],
            _ => [],
        };

    /// <summary>The point at a position along a section's middle line.</summary>
    public GeoPoint At(Section section, double positionKm)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(TrendDeg));
        var (alongKm, acrossKm) = section.CrossesTrend ? (section.OffsetKm, positionKm) : (positionKm, section.OffsetKm);
        return frame.ToGeographic((alongKm * sin) + (acrossKm * cos), (alongKm * cos) - (acrossKm * sin));
    }

    private IEnumerable<Section> Cut(string letter, bool crosses, double spacingKm) =>
        Enumerable
            .Range(0, Options.Count)
            .Select(i =>
            {
                var section = new Section($"{letter}{i + 1}", crosses, (i - ((Options.Count - 1) / 2.0)) * spacingKm, []);
                section.Events.AddRange(
                    Events.Where(quake =>
                        Math.Abs(section.PositionKm(quake)) <= Options.LengthKm / 2
                        && quake.DepthKm <= Options.BottomKm
                        && Math.Abs((crosses ? quake.AlongKm : quake.AcrossKm) - section.OffsetKm) <= Options.WidthKm / 2
                    )
                );
                return section;
            });
}
