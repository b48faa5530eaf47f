using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// Finds the peaks of a likelihood that may be a thousand times narrower than the box, by a grid search from coarse to fine. The likelihood
/// is widened to the cell size, so that no peak falls between nodes. Each round keeps a beam of the best cells and halves them. The beam
/// reserves room for separate peaks, so that a mirror solution is not crowded out.
/// </summary>
internal sealed unsafe class BeamSearch<T>(Posterior<T> posterior)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The most cells of the first grid. It is a whole number of batches, and more than the children of a full beam.</summary>
    private const int FirstCells = 320;

    /// <summary>The number of cells that are kept and split in each round.</summary>
    private const int Beam = 16;

    /// <summary>
    /// So many peaks are followed, each with so many places in the beam. That leaves a quarter of it for the best of the rest.
    /// </summary>
    private const int MostPeaks = 4;
    private const int KeptPerPeak = 3;

    /// <summary>Only this many of the best cells are looked at for peaks, since each is compared with all better ones.</summary>
    private const int Ranked = 3 * Beam;

    /// <summary>The widening as a share of a cell's side; points spread evenly over a cell have a deviation of 0.29.</summary>
    private const float Widening = 0.35f;

    /// <summary>Neighbouring cells are one side apart along each axis, and the next ones two.</summary>
    private const float TouchingSides = 1.5f;

    /// <summary>Peaks this far below the best, in log-likelihood, are given up.</summary>
    private const float Margin = 12;

    private readonly AlignedBuffer<float> buffer = new(4 * FirstCells);
    private readonly MaxHeap heap = new();

    private float* East => buffer.Pointer;

    private float* North => buffer.Pointer + FirstCells;

    private float* Depth => buffer.Pointer + (2 * FirstCells);

    private float* Ln => buffer.Pointer + (3 * FirstCells);

    /// <summary>
    /// The peaks, highest first, each to within about <paramref name="resolutionKm"/>. Empty if the box holds no allowed point.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public List<LocalPoint> FindPeaks(SearchBox box, double resolutionKm, out double highestLn)
    {
        CellGrid grid = box.Divide(FirstCells);
        int count = grid.Count;
        grid.Centres(East, North, Depth, Lanes.RoundUp(count));
        Span<int> kept = stackalloc int[Beam];
        Span<int> peaks = stackalloc int[MostPeaks];
        Span<LocalPoint> parents = stackalloc LocalPoint[Beam];
        LocalPoint size = grid.Size;
        for (double sideKm = grid.LongestSideKm; ; sideKm /= 2)
        {
            posterior.Evaluate(East, North, Depth, Ln, Lanes.RoundUp(count), Widening * (float)sideKm);
            var (keptCount, peakCount) = Choose(count, (float)sideKm, kept, peaks);
            if (sideKm <= resolutionKm || peakCount == 0)
            {
                highestLn = peakCount == 0 ? double.NegativeInfinity : Ln[peaks[0]];
                var found = new List<LocalPoint>(peakCount);
                foreach (int peak in peaks[..peakCount])
                    found.Add(At(peak));
                return found;
            }

            for (int i = 0; i < keptCount; i++)
                parents[i] = At(kept[i]);
            size = new(size.EastKm / 2, size.NorthKm / 2, size.DepthKm / 2);
            count = WriteChildren(parents[..keptCount], size, box.IsPlane ? 4 : 8);
        }
    }

    /// <summary>Replaces the cells by the children of some, padded to a whole batch, and returns the number of children.</summary>
    [MethodImpl(Lanes.Kernel)]
    private int WriteChildren(ReadOnlySpan<LocalPoint> parents, LocalPoint childSize, int childrenEach)
    {
        int count = 0;
        foreach (LocalPoint parent in parents)
        {
            // The low bits of a child's number are east, north and down.
            for (int child = 0; child < childrenEach; child++)
            {
                East[count] = (float)(parent.EastKm + (((child & 1) - 0.5) * childSize.EastKm));
                North[count] = (float)(parent.NorthKm + ((((child >> 1) & 1) - 0.5) * childSize.NorthKm));
                Depth[count] = (float)(parent.DepthKm + (((child >> 2) - 0.5) * childSize.DepthKm));
                count++;
            }
        }

        for (int pad = count; pad < Lanes.RoundUp(count); pad++)
        {
            East[pad] = East[0];
            North[pad] = North[0];
            Depth[pad] = Depth[0];
        }

        return count;
    }

    private LocalPoint At(int cell) => new(East[cell], North[cell], Depth[cell]);

    /// <summary>
    /// Chooses the cells of the next beam. A peak is a cell that touches no better one. Each keeps its best neighbours, and the best of the
    /// rest fill the beam.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private (int Kept, int Peaks) Choose(int count, float sideKm, Span<int> kept, Span<int> peaks)
    {
        float* east = East;
        float* north = North;
        float* depth = Depth;
        float* ln = Ln;
        heap.Reset(count);
        for (int cell = 0; cell < count; cell++)
        {
            if (ln[cell] > float.NegativeInfinity)
                heap.Push(ln[cell], cell);
        }

        Span<int> order = stackalloc int[Ranked];
        Span<int> peakOf = stackalloc int[Ranked];
        Span<int> members = stackalloc int[MostPeaks];
        Span<bool> taken = stackalloc bool[Ranked];
        int ranked = 0;
        int keptCount = 0;
        int peakCount = 0;
        for (; ranked < Ranked && heap.Count > 0; ranked++)
        {
            int cell = heap.TopItem;
            heap.Pop();
            order[ranked] = cell;
            bool isWithinMargin = ln[cell] >= ln[order[0]] - Margin;
            if (ranked >= Beam && !isWithinMargin)
                break;

            // A cell belongs to the peak of the best cell that it touches, or else starts a peak of its own.
            int better = 0;
            while (better < ranked && !Touch(cell, order[better]))
                better++;
            int peak = -1;
            if (better < ranked)
            {
                peak = peakOf[better];
            }
            else if (peakCount < MostPeaks && isWithinMargin)
            {
                peak = peakCount++;
                peaks[peak] = cell;
            }

            peakOf[ranked] = peak;
            taken[ranked] = peak >= 0 && members[peak] < KeptPerPeak;
            if (taken[ranked])
            {
                members[peak]++;
                kept[keptCount++] = cell;
            }
        }

        for (int rank = 0; rank < ranked && keptCount < Beam; rank++)
        {
            if (!taken[rank])
                kept[keptCount++] = order[rank];
        }

        return (keptCount, peakCount);

        [MethodImpl(Lanes.Inline)]
        bool Touch(int a, int b) =>
            float.MaxNative(float.MaxNative(MathF.Abs(east[a] - east[b]), MathF.Abs(north[a] - north[b])), MathF.Abs(depth[a] - depth[b]))
            < TouchingSides * sideKm;
    }
}
