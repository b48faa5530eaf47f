using System.Collections.Concurrent;

namespace Larzeh.Numerics;

/// <summary>Fixed sequences of compare-and-swap steps, which find the median of many vector lanes at once without a branch.</summary>
internal static class SortingNetwork
{
    private static readonly ConcurrentDictionary<int, int[]> Known = new();

    /// <summary>
    /// Pairs of indices (low, high, low, high, …) after whose swaps the one or two middle items stand in their sorted places:
    /// Batcher's merge exchange, less the steps that cannot reach the middle.
    /// </summary>
    public static int[] ForMedian(int count) => Known.GetOrAdd(count, Build);

    private static int[] Build(int count)
    {
        bool[] matters = new bool[count];
        matters[(count - 1) / 2] = true;
        matters[count / 2] = true;

        // Going backwards, a step matters if it touches an item that matters, and then both of its items do.
        var kept = new Stack<int>();
        foreach (var (low, high) in MergeExchange(count).Reverse())
        {
            if (!matters[low] && !matters[high])
                continue;
            matters[low] = true;
            matters[high] = true;
            kept.Push(high);
            kept.Push(low);
        }

        return [.. kept];
    }

    /// <summary>The steps of a whole sort. The letters are those of Algorithm 5.2.2M in Knuth's The Art of Computer Programming.</summary>
    private static IEnumerable<(int Low, int High)> MergeExchange(int count)
    {
        int top = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)count) / 2;
        for (int p = top; p > 0; p /= 2)
        {
            int q = top;
            int r = 0;
            int d = p;
            while (d > 0)
            {
                for (int i = 0; i + d < count; i++)
                {
                    if ((i & p) == r)
                        yield return (i, i + d);
                }

                d = q - p;
                q /= 2;
                r = p;
            }
        }
    }
}
