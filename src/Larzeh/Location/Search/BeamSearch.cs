using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// Finds the peaks of a likelihood that may be a thousand times narrower than the box. It looks at a coarse grid through a blur
/// as wide as its cells, keeps a beam of the best, halves those and the blur, and repeats. The beam reserves room for
/// separate peaks, so that a mirror solution is not crowded out.
/// </summary>
internal sealed unsafe class BeamSearch<T>(Posterior<T> posterior)
    where T : unmanaged, ILanes<T>
{
    private const int FirstCells = 320,
        Beam = 16,
        MostPeaks = 4,
        KeptPerPeak = 3;

    /// <summary>The blur as a share of a cell's side; points spread evenly over a cell have a deviation of 0.29.</summary>
    private const float Blur = 0.35f;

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
        int count = grid.Count,
            children = box.IsPlane ? 4 : 8;
        grid.Centres(East, North, Depth, Lanes.RoundUp(count));
        Span<int> kept = stackalloc int[Beam],
            peaks = stackalloc int[MostPeaks];
        Span<LocalPoint> parents = stackalloc LocalPoint[Beam];
        LocalPoint size = grid.Size;
        for (double sideKm = grid.LongestSideKm; ; sideKm /= 2)
        {
            posterior.Evaluate(East, North, Depth, Ln, Lanes.RoundUp(count), Blur * (float)sideKm);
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
            count = 0;
            foreach (LocalPoint parent in parents[..keptCount])
            {
                for (int child = 0; child < children; child++, count++)
                {
                    East[count] = (float)(parent.EastKm + (((child & 1) - 0.5) * size.EastKm));
                    North[count] = (float)(parent.NorthKm + ((((child >> 1) & 1) - 0.5) * size.NorthKm));
                    Depth[count] = (float)(parent.DepthKm + (((child >> 2) - 0.5) * size.DepthKm));
                }
            }

            for (int pad = count; pad < Lanes.RoundUp(count); pad++)
                (East[pad], North[pad], Depth[pad]) = (East[0], North[0], Depth[0]);
        }
    }

    private LocalPoint At(int cell) => new(East[cell], North[cell], Depth[cell]);

    /// <summary>
    /// A peak is a cell that touches no better one. Each keeps its best neighbours, and the best of the rest fill the beam.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private (int Kept, int Peaks) Choose(int count, float sideKm, Span<int> kept, Span<int> peaks)
    {
        const int Ranked = 48;
        float* east = East,
            north = North,
            depth = Depth,
            ln = Ln;
        heap.Reset(count);
        for (int cell = 0; cell < count; cell++)
        {
            if (ln[cell] > float.NegativeInfinity)
                heap.Push(ln[cell], cell);
        }

        Span<int> order = stackalloc int[Ranked],
            peakOf = stackalloc int[Ranked],
            members = stackalloc int[MostPeaks];
        Span<bool> taken = stackalloc bool[Ranked];
        int ranked = 0,
            keptCount = 0,
            peakCount = 0;
        for (; ranked < Ranked && heap.Count > 0; ranked++)
        {
            int cell = order[ranked] = heap.TopItem,
                better = 0;
            heap.Pop();
            if (ranked >= Beam && ln[cell] < ln[order[0]] - Margin)
                break;
            while (better < ranked && !Touch(cell, order[better]))
                better++;
            bool isPeak = better == ranked && peakCount < MostPeaks && ln[cell] >= ln[order[0]] - Margin;
            peakOf[ranked] =
                isPeak ? peakCount
                : better < ranked ? peakOf[better]
                : -1;
            if (isPeak)
                peaks[peakCount++] = cell;
            taken[ranked] = peakOf[ranked] >= 0 && members[peakOf[ranked]]++ < KeptPerPeak;
            if (taken[ranked])
                kept[keptCount++] = cell;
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
            < 1.5f * sideKm;
    }
}
