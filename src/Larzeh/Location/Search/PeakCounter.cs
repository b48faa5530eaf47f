using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// Counts the separate peaks of a sampled posterior by a watershed over the tree's families. A peak counts if the pass to any
/// higher one falls below a third of its height, and if it holds a tenth of the probability.
/// </summary>
internal sealed unsafe class PeakCounter
{
    private const float LeastDip = 1.0986f, LeastShare = 0.1f;

    /// <summary>Families this far below the best, in log-likelihood, are left out as empty ground.</summary>
    private const float Floor = 7;

    private readonly AlignedBuffer<Family> families = new();
    private readonly AlignedBuffer<(int A, int B)> links = new();
    private readonly MaxHeap passes = new();

    [MethodImpl(Lanes.Kernel)]
    public int Count(CellTree cells, float* mass, float highestLn)
    {
        int count = cells.FamilyOf(cells.Count), first = cells.FamilyOf(cells.FirstChild), size = cells.FamilySize, linkCount = 0;
        families.Reserve(count);
        links.Reserve(7 * count);
        Family* all = families.Pointer;
        float total = 0, floor = highestLn - Floor;
        for (int f = 0; f < count; f++)
        {
            int cell = f * size, heaviest = cell + Lanes128.IndexOfMax(cells.LnMass + cell, size);
            float sum = 0;
            for (int i = 0; i < size; i++)
                sum += mass[cell + i];
            all[f] = new() { Ln = f >= first && sum > 0 ? cells.Ln[heaviest] : float.NegativeInfinity, Mass = sum, Uphill = f };
            total += sum;
        }

        for (int f = first; f < count; f++)
        {
            if (all[f].Ln < floor)
                continue;
            int parent = cells.ParentOf(f * size);
            for (int face = 0; face <= cells.Faces; face++)
            {
                // After the faces, the parent's own family: its remaining leaves surround this one.
                int cell = face < cells.Faces ? cells.Neighbour(parent, face, split: false) : parent;
                if (cell < 0)
                    continue;
                int other = cells.FamilyOf(face < cells.Faces && cells.Children[cell] != 0 ? cells.Children[cell] : cell);
                if (all[other].Ln < floor)
                    continue;
                links.Pointer[linkCount++] = (f, other);
                if (IsAbove(all, other, all[f].Uphill))
                    all[f].Uphill = other;
                if (IsAbove(all, f, all[other].Uphill))
                    all[other].Uphill = f;
            }
        }

        JoinAcrossShallowPasses(linkCount);
        for (int f = first; f < count; f++)
            all[Summit(all, f)].Gathered += all[f].Mass;
        int peaks = 0;
        for (int f = first; f < count; f++)
            peaks += all[f].Ln >= floor && all[f].Gathered >= LeastShare * total ? 1 : 0;
        return Math.Max(1, peaks);
    }

    [MethodImpl(Lanes.Inline)]
    private static bool IsAbove(Family* all, int a, int b) => all[a].Ln > all[b].Ln || (all[a].Ln == all[b].Ln && a > b);

    [MethodImpl(Lanes.Inline)]
    private static int Summit(Family* all, int f)
    {
        while (all[f].Uphill != f)
            f = all[f].Uphill = all[all[f].Uphill].Uphill;
        return f;
    }

    /// <summary>Takes the passes between basins from the highest down, and merges a basin whose summit stands little above its pass.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void JoinAcrossShallowPasses(int linkCount)
    {
        Family* all = families.Pointer;
        passes.Reset(linkCount);
        for (int i = 0; i < linkCount; i++)
        {
            var (a, b) = links.Pointer[i];
            int one = Summit(all, a), other = Summit(all, b);
            float pass = float.MinNative(all[a].Ln, all[b].Ln);
            if (one != other && float.MinNative(all[one].Ln, all[other].Ln) - pass < LeastDip)
                passes.Push(pass, i);
        }

        for (; passes.Count > 0; passes.Pop())
        {
            var (a, b) = links.Pointer[passes.TopItem];
            int high = Summit(all, a), low = Summit(all, b);
            if (IsAbove(all, low, high))
                (high, low) = (low, high);
            if (all[low].Ln - float.MinNative(all[a].Ln, all[b].Ln) < LeastDip)
                all[low].Uphill = high;
        }
    }

    private struct Family
    {
        /// <summary>The highest log-likelihood of its leaves.</summary>
        public float Ln;
        public float Mass;

        /// <summary>For a summit, the mass of its basin.</summary>
        public float Gathered;
        public int Uphill;
    }
}
