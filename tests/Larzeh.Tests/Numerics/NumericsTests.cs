using CsCheck;
using Larzeh.Numerics;

namespace Larzeh.Tests.Numerics;

public class NumericsTests
{
    [Theory]
    [MemberData(nameof(Widths.Bits), MemberType = typeof(Widths))]
    public void Vector_functions_keep_their_stated_bounds(int bits) => Widths.Run(bits, new Bounds());

    [Fact]
    public void The_median_network_finds_the_middle_items() =>
        Gen.Int[-20, 20]
            .Array[1, 150]
            .Holds(400, items =>
            {
                int[] sorted = [.. items.Order()];
                foreach (int[] step in SortingNetwork.ForMedian(items.Length).Chunk(2))
                    (items[step[0]], items[step[1]]) = (Math.Min(items[step[0]], items[step[1]]), Math.Max(items[step[0]], items[step[1]]));
                Assert.Equal(
                    (sorted[(items.Length - 1) / 2], sorted[items.Length / 2]),
                    (items[(items.Length - 1) / 2], items[items.Length / 2])
                );
            });

    [Fact]
    public void The_heap_gives_keys_in_falling_order() =>
        Property
            .Uniform(-50, 50)
            .Select(key => (float)key)
            .Array[1, 200]
            .Holds(100, keys =>
            {
                var heap = new MaxHeap();
                heap.Reset(keys.Length);
                for (int i = 0; i < keys.Length; i++)
                    heap.Push(keys[i], i);
                keys[heap.TopItem] = float.NegativeInfinity;
                heap.LowerTop(float.NegativeInfinity);
                var taken = new List<float>();
                for (; heap.Count > 0; heap.Pop())
                    taken.Add(keys[heap.TopItem]);
                Assert.Equal(keys.OrderDescending(), taken);
            });

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_parallel_map_keeps_the_order_and_reads_only_a_little_ahead(int threads)
    {
        int read = 0;
        IEnumerable<int> endless = Enumerable.Range(0, int.MaxValue).Select(_ => read++);
        int[] squares =
        [
            .. OrderedParallel.Map<int, int>(endless, threads, () => i => i * i, TestContext.Current.CancellationToken).Take(1000),
        ];
        Assert.Equal(Enumerable.Range(0, 1000).Select(i => i * i), squares);
        Assert.InRange(read, 1000, 1200);
    }

    [Fact]
    public void A_parallel_map_passes_on_a_failure() =>
        Assert.Throws<DivideByZeroException>(() =>
            OrderedParallel.Map<int, int>(Enumerable.Range(-500, 1000), 3, () => i => 1 / i, TestContext.Current.CancellationToken).ToList()
        );

    [Fact]
    public void A_reservoir_samples_the_whole_stream_evenly()
    {
        var reservoir = new Reservoir<double>(2000);
        for (int i = 0; i < 100_000; i++)
            reservoir.Add(i);
        Assert.Equal(2000, reservoir.Items.Count);
        Assert.Equal(50_000, Statistics.Median(reservoir.Items), 3500.0);
    }

    private sealed class Bounds : IKernelCheck
    {
        public void Run<T>()
            where T : unmanaged, ILanes<T> =>
            Property
                .Uniform(-59, 40)
                .Holds(3000, power =>
                {
                    float x = (float)power,
                        y = MathF.Pow(2, x);
                    Assert.Equal(1, Lanes.Sum(Lanes.Exp2(T.Of(x))) / T.Count / Math.Pow(2, x), 1.1e-4);
                    Assert.Equal(Math.Log(y), Lanes.Sum(Lanes.Log(T.Of(y))) / T.Count, 2e-7 * (1 + Math.Abs(Math.Log(y))));
                    Assert.Equal(1, Lanes.Sum(T.InverseSqrt(T.Of(y))) / T.Count * Math.Sqrt(y), Math.Pow(2, -14));
                });
    }
}
