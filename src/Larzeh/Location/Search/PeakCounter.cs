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
    private const float LeastDip = 1.0986f,
        LeastShare = 0.1f;

    /// <summary>Families this far below the best, in log-likelihood, are left out as empty ground.</summary>
    private const float Floor = 6;

    /// <summary>A family borders on one other across each face, and on its parent's, whose remaining leaves surround it.</summary>
    private const int Borders = 7;

    private readonly AlignedBuffer<Family> families = new();
    private readonly MaxHeap passes = new();

    [MethodImpl(Lanes.Kernel)]
    public int Count(CellTree cells, float* mass, float highestLn)
    {
        int count = cells.FamilyOf(cells.Count),
            first = cells.FamilyOf(cells.FirstChild),
            size = cells.FamilySize;
        families.Reserve(count);
        Family* all = families.Pointer;
        float total = 0;
        for (int f = 0, cell = 0; f < count; f++, cell += size)
        {
            float sum = Vector128.Sum(Vector128.Load(mass + cell)) + (size > 4 ? Vector128.Sum(Vector128.Load(mass + cell + 4)) : 0);
            float height = cells.Ln[cell + Lanes128.IndexOfMax(cells.LnMass + cell, size)] - highestLn + Floor;
            all[f].Height = f >= first && sum > 0 ? float.MaxNative(height, 0) : 0;
            all[f].Key = all[f].Highest = ((long)BitConverter.SingleToInt32Bits(all[f].Height) << 32) | (uint)f;
            (all[f].Mass, all[f].Gathered) = (sum, 0);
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

    [MethodImpl(Lanes.Inline)]
    private static long Greater(long a, long b) => a - ((a - b) & ((a - b) >> 63));

    [MethodImpl(Lanes.Inline)]
    private static int Summit(Family* all, int f)
    {
        while ((int)all[f].Highest != f)
            f = (int)(all[f].Highest = all[(int)all[f].Highest].Highest);
        return f;
    }

    /// <summary>Parents come before their children, so a family's neighbours follow from its parent's without a search.</summary>
    [MethodImpl(Lanes.Inline)]
    private void FindBorders(CellTree cells, int f)
    {
        Family* all = families.Pointer,
            own = all + f;
        int size = cells.FamilySize,
            parent = cells.ParentOf(f * size),
            above = cells.FamilyOf(parent);
        int* children = cells.Children;
        for (int axis = 0; 2 * axis < cells.Faces; axis++)
        {
            int bit = 1 << axis,
                outer = (2 * axis) + ((parent >> axis) & 1);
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
            int other = own->Border[border] = cell < 0 ? above : cells.FamilyOf((int)Greater(children[cell], cell));
            highest = Greater(highest, all[other].Key);
            all[other].Highest = Greater(all[other].Highest, own->Key & (-(all[other].Key >> 32) >> 63));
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
        passes.Reset(Borders * count);
        for (int f = first; f < count && summits > 1; f++)
        {
            for (int border = 0; border < Borders && all[f].Height > 0; border++)
            {
                Family* other = all + all[f].Border[border];
                if (other->Highest == all[f].Highest)
                    continue;
                float pass = float.MinNative(all[f].Height, other->Height);
                if (pass > 0 && float.MinNative(all[(int)all[f].Highest].Height, all[(int)other->Highest].Height) - pass < LeastDip)
                    passes.Push(pass, (f * Borders) + border);
            }
        }

        for (; passes.Count > 0; passes.Pop())
        {
            int a = passes.TopItem / Borders,
                b = all[a].Border[passes.TopItem % Borders],
                high = Summit(all, a),
                low = Summit(all, b);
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

        /// <summary>Of its heaviest leaf's log-likelihood above the floor; 0 for empty ground.</summary>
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
