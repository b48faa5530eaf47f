using CsCheck;
using Larzeh.Location;
using Larzeh.Location.Likelihoods;
using Larzeh.Numerics;

namespace Larzeh.Tests.Location;

public class LikelihoodTests
{
    /// <summary>Origin times near 12 s with errors of 0.03 to 0.5 s; about one in eight is wrong by seconds.</summary>
    private static readonly Gen<(double[] R, double[] V)> Picks = Gen.Select(Gen.Int[4, 70], Gen.Long, (count, seed) =>
    {
        var random = new RandomStream(seed);
        double[] v = [.. Enumerable.Range(0, count).Select(_ => (double)(float)Statistics.Square(random.Uniform(0.03, 0.5)))];
        return (
            v.Select(
                    (variance, i) => (double)(float)(12 + (Math.Sqrt(variance) * random.Normal()) + (i % 8 == 7 ? random.Uniform(1, 5) : 0))
                )
                .ToArray(),
            v
        );
    });

    [Fact]
    public void The_formulas_give_the_values_worked_out_by_arithmetic()
    {
        double[] r = [0, 1, 3],
            v = [0.5, 0.5, 0.5];
        double p01 = Math.Exp(-0.5),
            p02 = Math.Exp(-4.5),
            p12 = Math.Exp(-2),
            share = p12 / (p01 + p02 + p12);
        Assert.Equal(-14.0 / 3, Likelihood.Ln(LocationMethod.Gaussian, r, v), 1e-12);
        Assert.Equal(3 * Math.Log(p01 + p02 + p12), Likelihood.Ln(LocationMethod.Edt, r, v), 1e-12);
        Assert.Equal((3 * Math.Log(p01 + p02 + p12)) - (share * (1 - share) / 0.5), Likelihood.Ln(LocationMethod.EdtOt, r, v), 1e-12);
    }

    [Fact]
    public void The_robust_likelihood_is_the_integral_over_the_origin_time() => Picks.Holds(150, picks =>
        {
            const double StepS = 0.002;
            var (r, v) = picks;
            double[] ln =
            [
                .. Enumerable
                    .Range(0, 3000)
                    .Select(k =>
                        r.Select(
                                (ri, i) =>
                                    Math.Log(
                                        (
                                            0.95
                                            * Math.Exp(-Statistics.Square(ri - 10 - (k * StepS)) / (2 * v[i]))
                                            / Math.Sqrt(2 * Math.PI * v[i])
                                        ) + 0.005
                                    )
                            )
                            .Sum()
                    ),
            ];
            double highest = ln.Max();
            Assert.Equal(
                highest + Math.Log(StepS * ln.Sum(value => Math.Exp(value - highest))),
                Likelihood.Ln(LocationMethod.Robust, r, v),
                0.35
            );
        });

    [Theory]
    [InlineData(LocationMethod.Robust)]
    [InlineData(LocationMethod.Edt)]
    public void A_pick_that_is_an_hour_out_gets_no_weight(LocationMethod method)
    {
        Assert.Equal(5, Likelihood.OriginTimeS(method, [4.9, 5, 3605, 5.1], [0.01, 0.01, 0.01, 0.01], out double[] weights), 1e-3);
        Assert.Equal(0, weights[2]);
    }

    [Theory]
    [MemberData(nameof(Widths.Bits), MemberType = typeof(Widths))]
    public void The_kernels_match_their_scalar_twins(int bits) => Widths.Run(bits, new Twins());

    private sealed class Twins : IKernelCheck
    {
        public void Run<T>()
            where T : unmanaged, ILanes<T> =>
            Gen.Select(Picks, Gen.Enum<LocationMethod>().Where(method => method != LocationMethod.Linear)).Holds(300, Check<T>);

        /// <summary>Each lane gets its own residuals, so that a mix-up of lanes shows.</summary>
        private static unsafe void Check<T>(((double[] R, double[] V) Picks, LocationMethod Method) sample)
            where T : unmanaged, ILanes<T>
        {
            var ((given, variances), method) = sample;
            int count = given.Length,
                size = count * Lanes.Batch;
            double[][] lanes =
            [
                .. Enumerable
                    .Range(0, Lanes.Batch)
                    .Select(lane => given.Select((ri, i) => (double)(float)(ri + (0.01 * lane * (i % 3)))).ToArray()),
            ];
            float* r = stackalloc float[(3 * size) + Lanes.Batch];
            float* v = r + size,
                scratch = v + size,
                ln = scratch + size;
            for (int i = 0; i < size; i++)
                (r[i], v[i]) = ((float)lanes[i % Lanes.Batch][i / Lanes.Batch], (float)variances[i / Lanes.Batch]);
            T value =
                method == LocationMethod.Robust ? LikelihoodKernels<T>.Robust(r, v, scratch, count, SortingNetwork.ForMedian(count))
                : method == LocationMethod.Gaussian ? LikelihoodKernels<T>.Gaussian(r, v, count)
                : LikelihoodKernels<T>.Edt(r, v, scratch, count, method == LocationMethod.EdtOt);
            value.Store(ln);
            for (int lane = 0; lane < T.Count; lane++)
            {
                double exact = Likelihood.Ln(method, lanes[lane], variances);
                Assert.Equal(exact, ln[lane], (2e-4 * count) + (1e-4 * Math.Abs(exact)));
            }
        }
    }
}
