using CsCheck;
using Larzeh.Earth;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.Tests.TravelTimes;

public class TableTests
{
    [Theory]
    [MemberData(nameof(Widths.Bits), MemberType = typeof(Widths))]
    public void Tabulated_times_keep_their_stated_bound(int bits) => Widths.Run(bits, new Bound());

    private sealed class Bound : IKernelCheck
    {
        public void Run<T>()
            where T : unmanaged, ILanes<T> =>
            Gen.Select(
                    Property.Models,
                    Property.Uniform(-3, 3).Array[1, 4],
                    Gen.Enum<Branch>(),
                    Gen.Bool.Select(deep => deep ? 800.0 : 60),
                    Gen.Long
                )
                .Holds(60, Check<T>);

        private static unsafe void Check<T>((LayeredModel, double[], Branch, double, long) sample)
            where T : unmanaged, ILanes<T>
        {
            const int Batch = Lanes.Batch;
            var (model, depthsKm, branch, bottomKm, seed) = sample;
            Receiver[] receivers =
            [
                .. depthsKm.SelectMany(km => new Receiver[] { new(3, -4, km, Wave.P, branch), new(3, -4, km, Wave.S, branch) }),
            ];
            var tables = new TravelTimeTables(model, depthsKm.Min(), depthsKm.Max());
            var bundle = new RayBundle<T>(tables);
            bundle.Aim(receivers, bottomKm);
            var random = new RandomStream(seed);
            float* east = stackalloc float[(3 + 8) * Batch];
            float* north = east + Batch,
                depth = north + Batch,
                times = depth + Batch;
            for (int round = 0; round < 40; round++)
            {
                for (int lane = 0; lane < Batch; lane++)
                {
                    (east[lane], north[lane]) = (3 + (float)Math.Exp(random.Uniform(-4, 8)), -4);
                    depth[lane] = lane == 0 ? (float)bottomKm : (float)(Math.Pow(bottomKm + 10, random.Uniform(0.4, 1)) - 10);
                }

                bundle.Times(east, north, depth, times);
                for (int i = 0; i < receivers.Length * Batch; i++)
                {
                    Receiver to = receivers[i / Batch];
                    double exactS = tables.Rays.Trace(to.Wave, east[i % Batch] - 3.0, depth[i % Batch], to.DepthKm, branch).TimeS;
                    Assert.Equal(exactS, times[i], TravelTimeTables.ErrorBoundS + (TravelTimeTables.ErrorBoundFraction * exactS));
                }
            }

            GC.KeepAlive(bundle);
        }
    }
}
