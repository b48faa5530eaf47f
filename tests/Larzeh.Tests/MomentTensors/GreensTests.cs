using System.Numerics;
using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.MomentTensors;
using Larzeh.Numerics;
using Larzeh.Trials;

namespace Larzeh.Tests.MomentTensors;

public class GreensTests
{
    private static readonly Layer Rock = new(0, 6, 3.5) { DensityGCm3 = 2.7 };
    private static readonly double RigidityPa = 2700 * 3500.0 * 3500,
        Poisson = (36 - (2 * 12.25)) / (2 * (36 - 12.25));

    [Theory]
    [InlineData(true, 0.005, 0.005)]
    [InlineData(false, 0.06, 0.03)]
    public void The_functions_are_those_of_CPS(bool isElastic, double longPeriodMisfit, double shortPeriodMisfit)
    {
        SharedData.Require();
        Assert.All(GreensReference.Pairs(isElastic), pair =>
            Assert.All(GreensReference.Bands.Zip([longPeriodMisfit, shortPeriodMisfit]), band =>
            {
                var (misfit, correlation) = GreensReference.Compare(pair.Reference, pair.Own, band.First);
                Assert.InRange(misfit, 0, band.Second);
                Assert.InRange(correlation, 0.999, 1);
            })
        );
    }

    [Theory]
    [MemberData(nameof(Widths.Bits), MemberType = typeof(Widths))]
    public void The_kernel_agrees_with_its_scalar_twin(int bits) => Widths.Run(bits, new KernelCheck());

    /// <summary>Mogi's closed form, which tests the near field, the units and the convergence for shallow sources.</summary>
    [Theory]
    [InlineData(0.05, 4)]
    [InlineData(2, 0)]
    [InlineData(2, 3)]
    [InlineData(10, 40)]
    public void An_explosion_leaves_the_static_displacement_of_a_half_space(double depthKm, double distanceKm)
    {
        Motion motion = Compute(new([Rock]), depthKm, distanceKm, 0.5, 512).Seismogram(new(1e15, 1e15, 1e15, 0, 0, 0), 20);
        double volumeM3 = 1e15 / (2700 * 6000.0 * 6000),
            rangeM = 1000 * double.Hypot(depthKm, distanceKm);
        double sizeM = (1 - Poisson) * volumeM3 / (Math.PI * rangeM * rangeM);
        Assert.Equal(sizeM * 1000 * depthKm / rangeM, motion.UpM![400], 0.005 * sizeM);
        Assert.Equal(sizeM * 1000 * distanceKm / rangeM, motion.RadialM![400], 0.005 * sizeM);
    }

    /// <summary>Okada's point source (1985) on a vertical fault along x; his y points west.</summary>
    [Fact]
    public void A_strike_slip_leaves_Okadas_displacement()
    {
        const double X = 4000,
            Y = -3000,
            D = 6000,
            MomentNm = 1e15;
        Motion motion = Compute(new([Rock]), 6, 5, 0.5, 512)
            .Seismogram(MomentTensor.OfFault(new(0, 90, 0), MomentNm), 180 * double.Atan2Pi(3, 4));
        double r = Math.Sqrt((X * X) + (Y * Y) + (D * D)),
            factor = -MomentNm / RigidityPa / Math.Tau,
            ratio = 1 - (2 * Poisson),
            far = Math.Pow(r, 5);
        double along =
            factor
            * ((3 * X * X * Y / far) + (ratio * Y * ((1 / (r * (r + D) * (r + D))) - (X * X * ((3 * r) + D) / Math.Pow(r * (r + D), 3)))));
        double up = factor * ((3 * D * X * Y / far) - (ratio * X * Y * ((2 * r) + D) / (r * r * r * (r + D) * (r + D))));
        Assert.Equal(1, ((0.8 * motion.RadialM![400]) - (0.6 * motion.TransverseM![400])) / along, 0.005);
        Assert.Equal(1, motion.UpM![400] / up, 0.005);
    }

    [Fact]
    public void Interfaces_without_contrast_change_nothing_even_under_the_source()
    {
        GreensSeries plain = Compute(new([Rock]), 8, 60, 0.1, 512),
            layered = Compute(new([.. ((double[])[-2, 0.01, 8, 9, 300]).Select(km => Rock with { TopKm = km })]), 8, 60, 0.1, 512);
        Assert.All(plain.Functions.Zip(layered.Functions), pair =>
            Assert.Equal(pair.First, pair.Second, (a, b) => Math.Abs(a - b) < 1e-3 * pair.First.Max(Math.Abs))
        );
    }

    [Fact]
    public void A_function_does_not_depend_on_what_else_is_computed_or_on_the_threads()
    {
        var model = new LayeredModel([new(0, 2.3, 1.1) { Qp = 60, Qs = 30 }, new(0.8, 5.8, 3.3), new(12, 5.5, 3.1), new(35, 8, 4.5)]);
        var wide = new GreensRequest([0.3, 5, 40], [2, 150, 151, 152, 900], 0.5, 1024);
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        GreensStore store = GreensFunctions.Compute(model, wide, 1, null, cancellation);
        Assert.Equal(store.Spectra, GreensFunctions.Compute(model, wide, 3, null, cancellation).Spectra);
        Assert.All(wide.DepthsKm, depthKm =>
            Assert.All(
                store.Series(depthKm, 150, SourceFunction.Gaussian(1), -8).Functions.Zip(Compute(model, depthKm, 150, 0.5, 512).Functions),
                pair =>
                    Assert.InRange(GreensReference.Compare([.. pair.First.Take(512)], [.. pair.Second], (0.02, 0.3), 2).Misfit, 0, 0.005)
            )
        );
    }

    private static GreensSeries Compute(LayeredModel model, double depthKm, double distanceKm, double intervalS, int samples) =>
        GreensFunctions
            .Compute(model, new([depthKm], [distanceKm], intervalS, samples), null, null, TestContext.Current.CancellationToken)
            .Series(depthKm, distanceKm, SourceFunction.Gaussian(2 * intervalS), -16 * intervalS);

    private sealed class KernelCheck : IKernelCheck
    {
        public unsafe void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            var random = new RandomStream(1);
            Property.Models.Holds(60, model =>
            {
                double omega = double.Exp10(random.Uniform(-1.5, 1)),
                    step = random.Uniform(0.01, 0.15) * omega / 2;
                Medium[] media = Medium.Of(
                    [.. GreensFunctions.Completed(model).Layers.Select(layer => layer with { Qs = 80 })],
                    new(omega, -0.02)
                );
                double[] depthsKm =
                [
                    .. ((double[])[random.Uniform(0.1, 3), Math.Max(0.5, media[^1].TopKm / 3), media[Math.Min(2, media.Length - 1)].TopKm])
                        .Where(km => km > 0)
                        .Order(),
                ];
                float[] wavenumbers = [.. Enumerable.Range(1, T.Count).Select(i => (float)(i * step))],
                    rows = new float[20 * depthsKm.Length * T.Count];
                fixed (
                    float* k = wavenumbers,
                        target = rows
                )
                {
                    new StackKernel<T>(media.Length).Evaluate(media, depthsKm, T.Load(k), step, T.Of(1), target, T.Count);
                }

                foreach (var (depth, km) in depthsKm.Index())
                {
                    Complex[][] twin = Array.ConvertAll(wavenumbers, k => GlobalMatrix.Terms(media, km, k));
                    double size = twin.SelectMany(terms => terms).Max(term => term.Magnitude);
                    for (int i = 0; i < 10 * T.Count; i++)
                    {
                        int row = 2 * ((10 * depth) + (i / T.Count)),
                            lane = i % T.Count;
                        var own = new Complex(rows[(row * T.Count) + lane], rows[((row + 1) * T.Count) + lane]);
                        Assert.InRange((own - twin[lane][i / T.Count]).Magnitude, 0, (5e-4 * size) + 1e-8);
                    }
                }
            });
        }
    }
}
