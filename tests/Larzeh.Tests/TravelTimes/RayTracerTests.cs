using CsCheck;
using Larzeh.Earth;
using Larzeh.TravelTimes;

namespace Larzeh.Tests.TravelTimes;

public class RayTracerTests
{
    private static readonly RayTracer Crust = new(new([new(0, 6, 3.5), new(30, 8, 4.6)]));

    [Theory]
    [InlineData(0, 10, -2)]
    [InlineData(35, 10, -2)]
    [InlineData(12, 1, 4)]
    [InlineData(20, 3, 3)]
    public void Within_a_layer_rays_are_straight(double distanceKm, double sourceKm, double receiverKm)
    {
        Ray ray = Crust.Trace(Wave.S, distanceKm, sourceKm, receiverKm);
        Assert.Equal(double.Hypot(distanceKm, sourceKm - receiverKm) / 3.5, ray.TimeS, 1e-8);
        Assert.Equal(double.RadiansToDegrees(Math.Atan2(distanceKm, receiverKm - sourceKm)), ray.TakeoffDeg, 1e-4);
    }

    [Fact]
    public void The_head_wave_has_its_textbook_time_and_crossover()
    {
        double vertical = Math.Sqrt((1 / 36.0) - (1 / 64.0)),
            crossoverKm = 60 * Math.Sqrt((8.0 + 6) / (8 - 6));
        Ray pn = Crust.Trace(Wave.P, 300, 10, -1.5);
        Assert.Equal((300 / 8.0) + ((20 + 31.5) * vertical), pn.TimeS, 1e-9);
        Assert.Equal(double.RadiansToDegrees(Math.Asin(6 / 8.0)), pn.TakeoffDeg, 1e-9);
        Assert.Null(Crust.Trace(Wave.P, crossoverKm - 0.01, 0, 0).RefractorKm);
        Assert.Equal(30, Crust.Trace(Wave.P, crossoverKm + 0.01, 0, 0).RefractorKm);
    }

    [Fact]
    public void Named_branches_keep_to_their_own_paths()
    {
        Assert.Equal(double.Hypot(300, 10) / 6, Crust.Trace(Wave.P, 300, 10, 0, Branch.Crustal).TimeS, 1e-8);
        Assert.Equal((100 / 8.0) + (50 * Math.Sqrt((1 / 36.0) - (1 / 64.0))), Crust.Trace(Wave.P, 100, 10, 0, Branch.Mantle).TimeS, 1e-9);
        Assert.Equal(Crust.Trace(Wave.P, 100, 45, 0), Crust.Trace(Wave.P, 100, 45, 0, Branch.Mantle));
    }

    [Fact]
    public void Between_two_ends_in_a_slow_layer_the_wave_runs_under_the_lid()
    {
        Ray ray = new RayTracer(new([new(0, 6, 3.5), new(2, 4, 2.3)])).Trace(Wave.P, 50, 5, 3);
        Assert.Equal((50 / 6.0) + (4 * Math.Sqrt((1 / 16.0) - (1 / 36.0))), ray.TimeS, 1e-9);
    }

    /// <summary>
    /// Fermat's principle on a graph of points along the interfaces, which knows nothing of ray parameters or head waves.
    /// </summary>
    [Fact]
    public void Times_are_those_of_the_shortest_path() =>
        Paths(60)
            .Holds(25, path =>
            {
                var (model, distanceKm, sourceKm, receiverKm) = path;
                double exactS = new RayTracer(model).Trace(Wave.P, distanceKm, sourceKm, receiverKm).TimeS;
                Assert.InRange(ShortestPathS(model, distanceKm, sourceKm, receiverKm) - exactS, -1e-6, 0.002 + (0.001 * exactS));
            });

    [Fact]
    public void Source_and_receiver_can_change_places_and_the_derivatives_are_the_slopes() =>
        Paths(400)
            .Holds(2000, path =>
            {
                const double StepKm = 1e-5;
                var (model, x, z, receiverKm) = path;
                var rays = new RayTracer(model);
                Ray ray = rays.Trace(Wave.S, x, z, receiverKm);
                Assert.Equal(ray.TimeS, rays.Trace(Wave.S, x, receiverKm, z).TimeS, 1e-7);
                Assert.Equal(ray.SlownessSKm, (rays.Trace(Wave.S, x + StepKm, z, receiverKm).TimeS - ray.TimeS) / StepKm, 1e-3);
                Assert.Equal(ray.DepthDerivativeSKm, (rays.Trace(Wave.S, x, z + StepKm, receiverKm).TimeS - ray.TimeS) / StepKm, 1e-3);
            });

    [Fact]
    public void The_time_is_continuous_across_an_interface() =>
        Paths(300)
            .Holds(300, path =>
            {
                var (model, x, _, receiverKm) = path;
                var rays = new RayTracer(model);
                foreach (Layer layer in model.Layers)
                {
                    double on = rays.Trace(Wave.P, x, layer.TopKm, receiverKm).TimeS;
                    Assert.Equal(on, rays.Trace(Wave.P, x, layer.TopKm - 1e-6, receiverKm).TimeS, 1e-5);
                    Assert.Equal(on, rays.Trace(Wave.P, x, layer.TopKm + 1e-6, receiverKm).TimeS, 1e-5);
                }
            });

    private static Gen<(LayeredModel, double, double, double)> Paths(double farthestKm) =>
        Gen.Select(Property.Models, Property.Uniform(0.5, farthestKm), Property.Uniform(-2, 40), Property.Uniform(-3, 6));

    private static double ShortestPathS(LayeredModel model, double distanceKm, double sourceKm, double receiverKm)
    {
        const int Columns = 600;
        double[] depths = [.. model.Layers.Skip(1).Select(layer => layer.TopKm).Append(sourceKm).Append(receiverKm).Order()];
        double[][] times = [.. depths.Select(_ => Enumerable.Repeat(1e9, Columns + 1).ToArray())];
        times[Array.IndexOf(depths, sourceKm)][0] = 0;

        // A path goes right, and turns between down and up at most twice.
        int[] down = [.. Enumerable.Range(0, depths.Length - 1)];
        foreach (
            var (strip, downwards) in down.Select(i => (i, true))
                .Concat(Enumerable.Reverse(down).Select(i => (i, false)))
                .Concat(down.Select(i => (i, true)))
        )
        {
            double[] from = times[downwards ? strip : strip + 1],
                to = times[downwards ? strip + 1 : strip];
            double slowness = 1 / (model.Layers.LastOrDefault(layer => layer.TopKm <= depths[strip]) ?? model.Layers[0]).VpKmS,
                stepKm = distanceKm / Columns;
            double[] acrossS =
            [
                .. Enumerable.Range(0, Columns + 1).Select(j => slowness * double.Hypot(j * stepKm, depths[strip + 1] - depths[strip])),
            ];
            for (int i = 0; i <= Columns; i++)
            {
                from[i] = i == 0 ? from[i] : Math.Min(from[i], from[i - 1] + (slowness * stepKm));
                for (int j = i; j <= Columns; j++)
                    to[j] = Math.Min(to[j], from[i] + acrossS[j - i]);
            }
        }

        return times[Array.IndexOf(depths, receiverKm)][Columns];
    }
}
