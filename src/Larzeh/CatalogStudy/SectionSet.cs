using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.CatalogStudy;

/// <summary>Lays out the sections. The defaults are those of Soltani Moghaddam, Shomali and Hatami.</summary>
internal sealed record SectionOptions
{
    /// <summary>The azimuth of the trend; null for the long axis of the epicentres.</summary>
    public double? TrendDeg { get; init; }

    /// <summary>The middle of the sections; null for the median epicentre.</summary>
    public GeoPoint? Centre { get; init; }

    /// <summary>The number of sections in each direction.</summary>
    public int Count { get; init; } = 5;

    public double LengthKm { get; init; } = 50;

    public double WidthKm { get; init; } = 10;

    public double BottomKm { get; init; } = 30;

    /// <summary>The distance between the sections that cross the trend, and between those that follow it.</summary>
    public (double AcrossKm, double AlongKm) Spacing { get; init; } = (10, 5);

    public long Seed { get; init; } = 1;
}

/// <summary>Places an event by its distance along the trend and to the right of it.</summary>
internal sealed record PlacedEvent(string Id, GeoPoint Epicentre, double AlongKm, double AcrossKm, double DepthKm, QualityClass Class);

/// <summary>
/// Holds a vertical slab, <paramref name="OffsetKm"/> from the centre: along the trend if it crosses it, else to its right.
/// </summary>
internal sealed record Section(string Name, bool CrossesTrend, double OffsetKm, List<PlacedEvent> Events)
{
    /// <summary>Says where an event lies along the section's own length.</summary>
    public double PositionKm(PlacedEvent quake) => CrossesTrend ? quake.AcrossKm : quake.AlongKm;
}

/// <summary>Cuts depth sections across and along a trend, and fits a plane to the best-located events.</summary>
internal sealed class SectionSet
{
    /// <summary>With this many events of class A or B, the rest would only blur the plane.</summary>
    private const int LeastClassedEvents = 20;

    /// <summary>The plane is fitted within this share of a section's length from the centre, which takes in the corners.</summary>
    private const double FitRadiusShare = 0.75;

    /// <summary>Scattered epicentres within one seismogenic layer fit a plane that dips less than this; few faults do.</summary>
    private const double LevelDipDeg = 15;

    private readonly LocalFrame frame;

    /// <exception cref="NoResultException">There is nothing to draw, or no trend to draw it along.</exception>
    public SectionSet(IReadOnlyList<SeismicEvent> located, SectionOptions options, CancellationToken cancellation)
    {
        if (located.Count == 0)
            throw new NoResultException("No event has a hypocentre; locate the picks first.");
        Options = options;
        frame = new(options.Centre ?? MedianEpicentre(located));
        LocalPoint[] points = [.. located.Select(ToLocal)];

        int[] near = [.. Enumerable.Range(0, points.Length).Where(i => IsNearCentre(points[i]))];
        int[] classed = Array.FindAll(near, i => located[i].Origin!.Class != QualityClass.None);
        int[] fitted = classed.Length >= LeastClassedEvents ? classed : near;
        EventsFitted = fitted.Length;
        if (fitted.Length >= FaultPlane.LeastEvents)
            Plane = FaultPlane.Fit(Array.ConvertAll(fitted, i => points[i]), new RandomStream(options.Seed), cancellation);

        if (options.TrendDeg is null && Plane is null)
        {
            throw new NoResultException(
                $"Only {near.Length} events lie near the centre, too few to fit a trend; give --trend, --centre or a greater --length."
            );
        }

        TrendDeg = options.TrendDeg ?? Plane!.TrendDeg;
        Events = [.. located.Zip(points, Place)];
        Sections = [.. Cut("X", crossesTrend: true, options.Spacing.AcrossKm), .. Cut("L", crossesTrend: false, options.Spacing.AlongKm)];
        SectionsByEvent = Sections
            .SelectMany(section => section.Events.Select(quake => (quake.Id, section.Name)))
            .ToLookup(pair => pair.Id, pair => pair.Name);
    }

    public SectionOptions Options { get; }

    public GeoPoint Centre => frame.Centre;

    public double TrendDeg { get; }

    /// <summary>The plane through the events near the centre; null if they are too few.</summary>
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

    /// <summary>Finds the point at a position along a section's middle line.</summary>
    public GeoPoint At(Section section, double positionKm)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(TrendDeg));
        var (alongKm, acrossKm) = section.CrossesTrend ? (section.OffsetKm, positionKm) : (positionKm, section.OffsetKm);
        return frame.ToGeographic((alongKm * sin) + (acrossKm * cos), (alongKm * cos) - (acrossKm * sin));
    }

    /// <summary>The median is taken in a local frame, which also serves across the 180th meridian.</summary>
    private static GeoPoint MedianEpicentre(IReadOnlyList<SeismicEvent> located)
    {
        GeoPoint[] epicentres = [.. located.Select(quake => quake.Origin!.Epicentre!.Value)];
        var rough = new LocalFrame(LocalFrame.CentreOf(epicentres));
        var local = Array.ConvertAll(epicentres, rough.ToLocal);
        return rough.ToGeographic(Statistics.Median(local.Select(p => p.EastKm)), Statistics.Median(local.Select(p => p.NorthKm)));
    }

    private LocalPoint ToLocal(SeismicEvent quake)
    {
        EarthPoint hypocentre = quake.Origin!.Hypocentre!.Value;
        var (eastKm, northKm) = frame.ToLocal(hypocentre.Position);
        return new(eastKm, northKm, hypocentre.DepthKm);
    }

    private bool IsNearCentre(LocalPoint point) => double.Hypot(point.EastKm, point.NorthKm) <= FitRadiusShare * Options.LengthKm;

    private PlacedEvent Place(SeismicEvent quake, LocalPoint at)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(TrendDeg));
        double alongKm = (at.EastKm * sin) + (at.NorthKm * cos);
        double acrossKm = (at.EastKm * cos) - (at.NorthKm * sin);
        return new(quake.Id, quake.Origin!.Epicentre!.Value, alongKm, acrossKm, at.DepthKm, quake.Origin.Class);
    }

    /// <summary>Cuts parallel sections, evenly about the centre.</summary>
    private IEnumerable<Section> Cut(string letter, bool crossesTrend, double spacingKm)
    {
        for (int i = 0; i < Options.Count; i++)
        {
            double offsetKm = (i - ((Options.Count - 1) / 2.0)) * spacingKm;
            var section = new Section($"{letter}{i + 1}", crossesTrend, offsetKm, []);
            section.Events.AddRange(Events.Where(quake => Holds(section, quake)));
            yield return section;
        }
    }

    private bool Holds(Section section, PlacedEvent quake)
    {
        double offPlaneKm = (section.CrossesTrend ? quake.AlongKm : quake.AcrossKm) - section.OffsetKm;
        return Math.Abs(section.PositionKm(quake)) <= Options.LengthKm / 2
            && Math.Abs(offPlaneKm) <= Options.WidthKm / 2
            && quake.DepthKm <= Options.BottomKm;
    }
}
