using Larzeh.Earth;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using Larzeh.Trials;

namespace Larzeh.Tests.TravelTimes;

public sealed class GridTests
{
    private static readonly GridRequest Around = new() { Sources = new(51.75, 52.25, 35.8, 36.2) };

    [Fact]
    public void A_tilted_gradient_has_the_times_of_its_closed_form()
    {
        Station[] few = TiltedMedium.Stations[2..4];
        GridTimes grids = TiltedMedium.Grids(TiltedMedium.Model, few, Around with { StepKm = 0.5 });
        Assert.InRange(TiltedMedium.ErrorsS(few, (station, at) => grids.GridOf(station, Wave.P).TimeS(at)).Max(), 0, 0.001);
        Assert.InRange(
            TiltedMedium.ErrorsS(few, (station, at) => grids.GridOf(station, Wave.S).TimeS(at) / TiltedMedium.VpVs).Max(),
            0,
            0.001
        );
    }

    [Fact]
    public void A_profile_has_the_head_waves_of_its_layers()
    {
        var (rays, station) = (new RayTracer(new([new(0, 3.5, 2), new(2.03, 6, 3.5), new(20, 8, 4.5)])), TiltedMedium.Stations[3]);
        GridTimes grids = TiltedMedium.Grids(
            new(null, [0], [0], [2.03, 2.03, 20, 20], [3.5f, 6, 6, 8], null, 1.7),
            [station],
            new() { StepKm = 0.1, Sources = new(51, 53, 35, 37) }
        );
        TimeGrid grid = grids.GridOf(station, Wave.P);
        for (double km = 0.3; km < 200; km *= 1.3)
        {
            Assert.Equal(
                rays.Trace(Wave.P, km, 9, station.DepthKm).TimeS,
                grid.TimeS(grid.Station with { EastKm = grid.Station.EastKm + km, DepthKm = 9 }),
                0.02
            );
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Vector_times_are_those_of_their_scalar_twin(bool isProfile)
    {
        VelocityVolume model = isProfile ? new(null, [0], [0], [0, 30], [5, 7], [3, 4], 1.7) : TiltedMedium.Model;
        GridTimes grids = TiltedMedium.Grids(model, TiltedMedium.Stations[..2], Around with { StepKm = 2 });
        Assert.All(
            [
                grids.NewBundle<Lanes128>(),
                grids.NewBundle<Lanes256>(),
                .. Lanes.Widest == LaneWidth.Bits512 ? [grids.NewBundle<Lanes512>()] : Array.Empty<IRayBundle>(),
            ],
            bundle => Compare(grids, bundle)
        );
    }

    /// <summary>The places are NonLinLoc's own for a station at 37.3° N, 54.1° E.</summary>
    [Theory]
    [InlineData("SIMPLE 36 52 20", 223.9889, 72.3055)]
    [InlineData("SDC 36 52 0", 187.7844, 144.2626)]
    [InlineData("AZIMUTHAL_EQUIDIST WGS-84 36 52 -35", 68.1629, 226.8641)]
    [InlineData("LAMBERT Clarke-1880 36 52 33 39 10", 208.5132, 111.5637)]
    [InlineData("TRANS_MERC WGS-84 36 52 0", 186.1988, 146.3308)]
    public void Projections_are_those_of_NonLinLoc(string statement, double x, double y)
    {
        Projection plane = Transform.Read(statement.Split(' '));
        var own = plane.ToPlane(new(37.3, 54.1));
        Assert.InRange(double.Hypot(own.X - x, own.Y - y), 0, statement.StartsWith("SDC", StringComparison.Ordinal) ? 0.05 : 0.002);
        Assert.InRange(Geodesic.Between(plane.ToEarth(own.X, own.Y), new(37.3, 54.1)).DistanceKm, 0, 1e-5);
        Assert.Equal(plane, Transform.Read(Transform.Line(plane).Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]));
    }

    private static unsafe void Compare(GridTimes grids, IRayBundle bundle)
    {
        var (frame, random) = (new LocalFrame(new(36.05, 52.1)), new RandomStream(1));
        Receiver[] receivers =
        [
            new(0, 0, 0, Wave.P, Branch.First, TiltedMedium.Stations[0]),
            new(0, 0, 0, Wave.S, Branch.First, TiltedMedium.Stations[1]),
        ];
        float[] points = [.. Enumerable.Range(0, 3 * Lanes.Batch).Select(_ => (float)random.Uniform(-45, 45))],
            times = new float[2 * Lanes.Batch];
        bundle.Aim(receivers, 60, frame);
        fixed (
            float* at = points,
                found = times
        )
        {
            bundle.Times(at, at + Lanes.Batch, at + (2 * Lanes.Batch), found);
        }

        for (int i = 0; i < times.Length; i++)
        {
            int lane = i % Lanes.Batch;
            var source = new LocalPoint(points[lane], points[Lanes.Batch + lane], points[(2 * Lanes.Batch) + lane]);
            Assert.Equal(grids.TraceAll(receivers, frame, source)[i / Lanes.Batch].TimeS, times[i], 1e-3);
        }
    }
}
