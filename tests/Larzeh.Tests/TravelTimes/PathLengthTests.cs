using CsCheck;
using Larzeh.Earth;
using Larzeh.TravelTimes;

namespace Larzeh.Tests.TravelTimes;

public class PathLengthTests
{
    [Fact]
    public void The_length_in_a_layer_is_the_derivative_of_the_time_by_its_slowness() =>
        Gen.Select(Property.Models, Property.Uniform(0, 200), Property.Uniform(0, 50), Property.Uniform(-2, 3))
            .Holds(300, given =>
            {
                const double Step = 1e-8;
                var (model, distanceKm, sourceKm, receiverKm) = given;
                double tangent = 0;
                double[] lengthsKm = new double[model.Layers.Count];
                Ray ray = FirstArrival.Trace(
                    new RayTracer(model).Profile(Wave.P),
                    distanceKm,
                    sourceKm,
                    receiverKm,
                    Branch.First,
                    ref tangent,
                    lengthsKm
                );
                Assert.Equal(ray.TimeS, lengthsKm.Zip(model.Layers, (km, layer) => km / layer.VpKmS).Sum(), 1e-4);
                for (int i = 0; i < lengthsKm.Length; i++)
                {
                    // Equal velocities make the derivative one-sided.
                    if (model.Layers.Count(layer => layer.VpKmS == model.Layers[i].VpKmS) > 1)
                        continue;
                    var slower = new LayeredModel(
                        model.Layers.Select((l, k) => k == i ? l with { VpKmS = 1 / ((1 / l.VpKmS) + Step) } : l)
                    );
                    Assert.Equal(
                        lengthsKm[i],
                        (new RayTracer(slower).Trace(Wave.P, distanceKm, sourceKm, receiverKm).TimeS - ray.TimeS) / Step,
                        0.02
                    );
                }
            });
}
