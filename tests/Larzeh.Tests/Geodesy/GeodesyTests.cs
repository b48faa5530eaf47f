using CsCheck;
using Larzeh.Catalogs;
using Larzeh.Geodesy;

namespace Larzeh.Tests.Geodesy;

public class GeodesyTests
{
    /// <summary>Geoscience Australia's worked example, Flinders Peak to Buninyong.</summary>
    [Fact]
    public void A_published_geodesic_is_reproduced()
    {
        GeoPoint from = new(-(37 + (57 / 60.0) + (3.72030 / 3600)), 144 + (25 / 60.0) + (29.52440 / 3600));
        GeoPoint to = new(-(37 + (39 / 60.0) + (10.15610 / 3600)), 143 + (55 / 60.0) + (35.38390 / 3600));
        var (distanceKm, azimuthDeg) = Geodesic.Between(from, to);
        Assert.Equal(54.972271, distanceKm, 2e-6);
        Assert.Equal(306 + (52 / 60.0) + (5.37 / 3600), azimuthDeg, 1e-5);
    }

    [Fact]
    public void The_equator_and_a_meridian_have_their_wgs84_lengths()
    {
        Assert.Equal(6378.137 * Math.PI / 180, Geodesic.Between(new(0, 179.5), new(0, -179.5)).DistanceKm, 1e-6);
        Assert.Equal(10_001.965729, Geodesic.Between(new(0, 20), new(90, 0)).DistanceKm, 1e-5);
    }

    [Fact]
    public void Going_somewhere_and_measuring_the_way_agree() =>
        Gen.Select(Property.Uniform(-90, 90), Property.Uniform(-180, 180), Property.Uniform(0.01, 5000), Property.Uniform(0, 360))
            .Holds(500, (trip) =>
            {
                var from = new GeoPoint(trip.Item1, trip.Item2);
                var (distanceKm, azimuthDeg) = Geodesic.Between(from, Geodesic.Destination(from, trip.Item3, trip.Item4));
                Assert.Equal(trip.Item3, distanceKm, 1e-6);
                Assert.Equal(0, Geodesic.WrapDeg(azimuthDeg - trip.Item4), 1e-5);
            });

    [Fact]
    public void Gaps_wrap_round_north()
    {
        Assert.Equal((150, 250), AzimuthalGap.Of([100, 10, 200, 350]));
        Assert.Equal((270, 360), AzimuthalGap.Of([0, 90]));
    }

    [Fact]
    public void An_ellipsoid_has_the_axes_that_its_covariance_was_built_from()
    {
        // Variances of 9 along an axis that plunges 30° to the east, 4 northwards, and 1 across both.
        double c = Math.Sqrt(3) / 2,
            s = 0.5;
        var covariance = new SpatialCovariance((9 * c * c) + (s * s), 0, 8 * s * c, 4, 0, (9 * s * s) + (c * c));
        IReadOnlyList<ErrorAxis> axes = covariance.Ellipsoid();
        Assert.Equal([3, 2, 1], axes.Select(axis => Math.Round(axis.LengthKm / Math.Sqrt(3.53), 9)));
        Assert.Equal((90, 30), (Math.Round(axes[0].AzimuthDeg, 6), Math.Round(axes[0].PlungeDeg, 6)));
        Assert.Equal((270, 60), (Math.Round(axes[2].AzimuthDeg, 6), Math.Round(axes[2].PlungeDeg, 6)));
        Assert.Equal((Math.Sqrt(2.3 * 3), Math.Sqrt(2.3), 135), new SpatialCovariance(2, -1, 0, 2, 0, 1).EpicentralEllipse());
    }
}
