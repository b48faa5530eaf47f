using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// Counts the separate peaks of a sampled posterior by a watershed over the tree's families. A peak counts if the pass to any
/// higher one falls below a third of its height, and if it holds a tenth of the probability.
/// </summary>
internal sealed unsafe class PeakCounter
{
    /// <summary>A peak must stand this far above its pass in log-likelihood, which is ln 3.</summary>
    private const float LeastDip = 1.0986f;

    /// <summary>A peak must hold this share of the probability.</summary>
    private const float LeastShare = 0.1f;

    /// <summary>Families this far below the best, in log-likelihood, are left out as empty ground.</summary>
    private const float Floor = 6;

    /// <summary>A family borders on one other across each face, and on its parent's, whose remaining leaves surround it.</summary>
    private const int Borders = 7;

    private readonly AlignedBuffer<Family> families = new();
    private readonly MaxHeap passes = new();

    [MethodImpl(Lanes.Kernel)]
    public int Count(CellTree cells, float* mass, float highestLn)
    {
        int count = cells.FamilyOf(cells.Count);
        int first = cells.FamilyOf(cells.FirstChild);
        int size = cells.FamilySize;
        families.Reserve(count);
        Family* all = families.Pointer;
        float total = 0;
        for (int f = 0; f < count; f++)
        {
            int cell = f * size;
            float sum = Vector128.Sum(Vector128.Load(mass + cell)) + (size > 4 ? Vector128.Sum(Vector128.Load(mass + cell + 4)) : 0);
            float height = cells.Ln[cell + Lanes128.IndexOfMax(cells.LnMass + cell, size)] - highestLn + Floor;
            all[f].Height = f >= first && sum > 0 ? float.MaxNative(height, 0) : 0;
            all[f].Key = ((long)BitConverter.SingleToInt32Bits(all[f].Height) << 32) | (uint)f;
            all[f].Highest = all[f].Key;
            all[f].Mass = sum;
            all[f].Gathered = 0;
            total += sum;
        }

        // A last family of padding has no parent.
        for (int f = first; f < count && cells.Scale[f * size] > 0; f++)
            FindBorders(cells, f);
        JoinAcrossShallowPasses(first, count);
        for (int f = first; f < count; f++)
            all[Summit(all, f)].Gathered += all[f].Mass;
        int peaks = 0;
        for (int f = first; f < count; f++)
            peaks += all[f].Gathered >= LeastShare * total && all[f].Height > 0 ? 1 : 0;
        return Math.Max(1, peaks);
    }

    /// <summary>The greater of two keys, without a branch: which one it is cannot be predicted.</summary>
    [MethodImpl(Lanes.Inline)]
    private static long Greater(long a, long b) => a - ((a - b) & ((a - b) >> 63));

    /// <summary>Follows the links uphill to the summit of a family's basin, and halves the path on the way.</summary>
    [MethodImpl(Lanes.Inline)]
    private static int Summit(Family* all, int f)
    {
        while ((int)all[f].Highest != f)
        {
            long next = all[(int)all[f].Highest].Highest;
            all[f].Highest = next;
            f = (int)next;
        }

        return f;
    }

    /// <summary>
    /// Finds the families that one touches, and links each to its highest neighbour. Parents come before their children, so a family's
    /// neighbours follow from its parent's without a search.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private void FindBorders(CellTree cells, int f)
    {
        Family* all = families.Pointer;
        Family* own = all + f;
        int size = cells.FamilySize;
        int parent = cells.ParentOf(f * size);
        int above = cells.FamilyOf(parent);
        int* children = cells.Children;
        for (int axis = 0; 2 * axis < cells.Faces; axis++)
        {
            int bit = 1 << axis;
            int outer = (2 * axis) + ((parent >> axis) & 1);
            if (parent < cells.FirstChild)
            {
                own->Across[outer] = cells.Neighbour(parent, outer);
                own->Across[outer ^ 1] = cells.Neighbour(parent, outer ^ 1);
                continue;
            }

            int uncle = all[above].Across[outer];
            own->Across[outer] = uncle >= 0 && children[uncle] != 0 ? children[uncle] + ((parent & (size - 1)) ^ bit) : uncle;
            own->Across[outer ^ 1] = parent ^ bit;
        }

        if (own->Height == 0)
            return;
        long highest = own->Highest;
        for (int border = 0; border < Borders; border++)
        {
            // Children have higher numbers than their parent, and a leaf has 0 for them.
            int cell = border < cells.Faces ? own->Across[border] : -1;
            int other = cell < 0 ? above : cells.FamilyOf((int)Greater(children[cell], cell));
            own->Border[border] = other;
            highest = Greater(highest, all[other].Key);

            // The mask is all ones if the other has any height, so that empty ground climbs to nothing.
            long hasHeight = -(all[other].Key >> 32) >> 63;
            all[other].Highest = Greater(all[other].Highest, own->Key & hasHeight);
        }

        own->Highest = highest;
    }

    /// <summary>
    /// Takes the passes between basins from the highest down, and merges a basin whose summit stands little above its pass.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void JoinAcrossShallowPasses(int first, int count)
    {
        Family* all = families.Pointer;
        int summits = 0;
        for (int f = first; f < count; f++)
            summits += Unsafe.BitCast<bool, byte>((int)all[f].Highest == f & all[f].Height > 0);
        for (int f = first; f < count; f++)
            all[f].Highest = all[Summit(all, f)].Key;
        if (summits <= 1)
            return;

        passes.Reset(Borders * count);
        for (int f = first; f < count; f++)
        {
            for (int border = 0; border < Borders && all[f].Height > 0; border++)
            {
                Family* other = all + all[f].Border[border];
                if (other->Highest == all[f].Highest)
                    continue;
                float pass = float.MinNative(all[f].Height, other->Height);
                float lowerSummit = float.MinNative(all[(int)all[f].Highest].Height, all[(int)other->Highest].Height);
                if (pass > 0 && lowerSummit - pass < LeastDip)
                    passes.Push(pass, (f * Borders) + border);
            }
        }

        for (; passes.Count > 0; passes.Pop())
        {
            int a = passes.TopItem / Borders;
            int b = all[a].Border[passes.TopItem % Borders];
            int high = Summit(all, a);
            int low = Summit(all, b);
            if (all[low].Key > all[high].Key)
                (high, low) = (low, high);
            if (all[low].Height - float.MinNative(all[a].Height, all[b].Height) < LeastDip)
                all[low].Highest = all[high].Key;
        }
    }

    private struct Family
    {
        /// <summary>The bits of the height above the family's number: one comparison orders families, with no ties.</summary>
        public long Key;

        /// <summary>The key of the family that this one climbs to; its own at a summit.</summary>
        public long Highest;

        /// <summary>How far its heaviest leaf's log-likelihood stands above the floor; 0 for empty ground.</summary>
        public float Height;
        public float Mass;

        /// <summary>For a summit, the mass of its basin.</summary>
        public float Gathered;

        /// <summary>The parent's neighbour across each face, or -1.</summary>
        public fixed int Across[6];

        /// <summary>The families that it touches.</summary>
        public fixed int Border[Borders];
    }
}
