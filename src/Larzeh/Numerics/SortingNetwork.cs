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
        var steps = new List<int>();
        int top = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)count) / 2;
        for (int p = top; p > 0; p /= 2)
        {
            for (int q = top, r = 0, d = p; d > 0; d = q - p, q /= 2, r = p)
            {
                for (int i = 0; i + d < count; i++)
                {
                    if ((i & p) == r)
                        steps.AddRange([i, i + d]);
                }
            }
        }

        bool[] matters = new bool[count];
        matters[(count - 1) / 2] = matters[count / 2] = true;
        var kept = new List<int>();
        for (int s = steps.Count - 2; s >= 0; s -= 2)
        {
            if (!matters[steps[s]] && !matters[steps[s + 1]])
                continue;
            matters[steps[s]] = matters[steps[s + 1]] = true;
            kept.AddRange([steps[s + 1], steps[s]]);
        }

        kept.Reverse();
        return [.. kept];
    }
}
