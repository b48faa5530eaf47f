using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Tests.CatalogStudy;

public class SectionTests
{
    private static readonly GeoPoint Centre = new(38.4, 179.95);

    [Theory]
    [InlineData(10, 30)]
    [InlineData(95, 85)]
    [InlineData(200, 60)]
    [InlineData(359, 45)]
    public void A_plane_is_found_through_strays_and_dips_to_the_right_of_its_strike(double strikeDeg, double dipDeg)
    {
        var random = new RandomStream(4);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(dipDeg));
        SeismicEvent[] events =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(i =>
                {
                    double downDipKm = random.Uniform(-7, 7),
                        offKm = (i % 10 == 0 ? 6 : 0.3) * random.Normal();
                    GeoPoint along = Geodesic.Destination(Centre, random.Uniform(0, 15), strikeDeg + (i % 2 * 180));
                    double rightKm = (downDipKm * cos) + (offKm * sin);
                    return At(
                        i,
                        Geodesic.Destination(along, Math.Abs(rightKm), strikeDeg + (rightKm < 0 ? 270 : 90)),
                        12 + (downDipKm * sin) - (offKm * cos)
                    );
                }),
        ];
        FaultPlane plane = new SectionSet(events, new(), TestContext.Current.CancellationToken).Plane!;
        Assert.Equal(0, Math.IEEERemainder(plane.StrikeDeg - strikeDeg, 360), 1.0);
        Assert.Equal(dipDeg, plane.DipDeg, 1.0);
        Assert.InRange(plane.DipErrorDeg, 0.1, 1);
        Assert.True(plane.IsPlanar);
    }

    [Fact]
    public void An_event_lies_in_the_sections_that_pass_within_half_a_width_of_it()
    {
        SeismicEvent quake = At(0, new LocalFrame(Centre).ToGeographic(12, -3), 8);
        var set = new SectionSet([quake], new() { TrendDeg = 90, Centre = Centre }, TestContext.Current.CancellationToken);
        Assert.Equal((12, 3), (Math.Round(set.Events[0].AlongKm, 3), Math.Round(set.Events[0].AcrossKm, 3)));
        Assert.Equal(["X4", "L3", "L4"], set.Sections.Where(section => section.Events.Count > 0).Select(section => section.Name));
        Assert.Null(set.Plane);
    }

    [Theory]
    [InlineData(5, "hypocentres-not-planar")]
    [InlineData(0.3, "fitted-plane-level")]
    public void A_ball_or_a_level_layer_of_events_makes_the_plane_doubtful(double depthScatterKm, string code)
    {
        var random = new RandomStream(4);
        var frame = new LocalFrame(Centre);
        var events = new SeismicEvent[200];
        for (int i = 0; i < events.Length; i++)
            events[i] = At(i, frame.ToGeographic(5 * random.Normal(), 5 * random.Normal()), 15 + (depthScatterKm * random.Normal()));
        Finding doubt = Assert.Single(new SectionSet(events, new(), TestContext.Current.CancellationToken).Findings);
        Assert.Equal(code, doubt.Code.Name);
        Assert.Equal(Severity.Doubt, doubt.Code.Severity);
    }

    private static SeismicEvent At(int number, GeoPoint position, double depthKm) =>
        new()
        {
            Id = $"{number}",
            Origins =
            [
                new()
                {
                    Time = DateTime.UnixEpoch,
                    Epicentre = position,
                    DepthKm = depthKm,
                },
            ],
        };
}
