using System.Runtime.CompilerServices;
using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// Oct-tree importance sampling (Lomax and Curtis 2001): keep splitting the cell of greatest probability × volume, and its
/// face neighbours that are no smaller. The leaves end up small where the posterior has mass, and their sum is its integral.
/// </summary>
internal sealed unsafe class OctTree<T>(Posterior<T> posterior)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The root grid takes one in so many of the samples, and the rest go where the mass is.</summary>
    private const int SamplesPerRoot = 20;

    /// <summary>The heap holds families, keyed by their heaviest leaf: an eighth of the entries.</summary>
    private readonly MaxHeap families = new();
    private readonly AlignedBuffer<float> masses = new();
    private int evaluated;

    public CellTree Cells { get; } = new();

    /// <summary>Each leaf's probability, up to a factor; valid after <see cref="Moments"/>.</summary>
    public float* Mass => masses.Pointer;

    /// <summary>Samples a box. The cells that hold the seeds are split first, so that a peak narrower than a root is not missed.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Sample(SearchBox box, int samples, List<LocalPoint> seeds, double seedSideKm)
    {
        CellTree cells = Cells;
        cells.Reset(box.Divide(samples / SamplesPerRoot), samples);
        families.Reset((samples + CellTree.Overrun) / 4);
        evaluated = 0;
        foreach (LocalPoint seed in seeds)
            cells.SplitDownTo(seed, seedSideKm);
        while (cells.Count < samples)
        {
            EvaluateWholeBatches();
            if (families.Count == 0)
                break;

            // A family's key is stale once its heaviest leaf is split, as the top cell or as a neighbour.
            int cell = HeaviestOf(families.TopItem);
            float lnMass = cells.LnMass[cell];
            if (lnMass == float.NegativeInfinity || cells.Scale[cell] <= 1f / (1 << CellTree.Deepest))
                families.Pop();
            else if (!families.TopHasKey(lnMass))
                families.LowerTop(lnMass);
            else
                SplitWithNeighbours(cell);
        }

        cells.Pad();
        EvaluateWholeBatches();
    }

    /// <summary>The centre of highest likelihood, or null if every cell lay outside the region.</summary>
    [MethodImpl(Lanes.Kernel)]
    public LocalPoint? Best(out float highestLn)
    {
        CellTree cells = Cells;
        highestLn = Highest(cells.Ln, cells.Count);
        int best = new ReadOnlySpan<int>(cells.Ln, cells.Count).IndexOf(BitConverter.SingleToInt32Bits(highestLn));
        return float.IsFinite(highestLn) ? new(cells.East[best], cells.North[best], cells.Depth[best]) : null;
    }

    /// <summary>
    /// The mean and covariance, with the density constant within each leaf. The sums are taken about a point near the mass.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public (LocalPoint Mean, SpatialCovariance Covariance) Moments(LocalPoint about)
    {
        CellTree cells = Cells;
        masses.Reserve(cells.Count);
        T heaviest = T.Of(Highest(cells.LnMass, cells.Count));
        T zero = T.Of(0);

        // Sums of mass times the powers of east, north and down, and times the squared side.
        T total = zero;
        T e = zero;
        T n = zero;
        T d = zero;
        T ee = zero;
        T en = zero;
        T ed = zero;
        T nn = zero;
        T nd = zero;
        T dd = zero;
        T spread = zero;
        for (int i = 0; i < cells.Count; i += T.Count)
        {
            T power = (T.Load(cells.LnMass + i) - heaviest) * T.Of(Lanes.Log2OfE);
            T scale = T.Load(cells.Scale + i);
            T mass = T.IfLess(power, T.Of(Lanes.LeastPower), zero, Lanes.Exp2(power));
            T x = T.Load(cells.East + i) - T.Of((float)about.EastKm);
            T y = T.Load(cells.North + i) - T.Of((float)about.NorthKm);
            T z = T.Load(cells.Depth + i) - T.Of((float)about.DepthKm);
            T mx = mass * x;
            T my = mass * y;
            T mz = mass * z;
            mass.Store(Mass + i);
            total += mass;
            e += mx;
            n += my;
            d += mz;
            spread = T.MultiplyAdd(mass, scale * scale, spread);
            ee = T.MultiplyAdd(mx, x, ee);
            en = T.MultiplyAdd(mx, y, en);
            ed = T.MultiplyAdd(mx, z, ed);
            nn = T.MultiplyAdd(my, y, nn);
            nd = T.MultiplyAdd(my, z, nd);
            dd = T.MultiplyAdd(mz, z, dd);
        }

        double sum = Lanes.Sum(total);
        double east = Lanes.Sum(e) / sum;
        double north = Lanes.Sum(n) / sum;
        double down = Lanes.Sum(d) / sum;

        // A density that is constant across a cell adds a twelfth of its squared side to the variance.
        double within = Lanes.Sum(spread) / sum / 12;
        LocalPoint root = cells.Grid.Size;
        var covariance = new SpatialCovariance(
            Math.Max(0, (Lanes.Sum(ee) / sum) - (east * east)) + (within * root.EastKm * root.EastKm),
            (Lanes.Sum(en) / sum) - (east * north),
            (Lanes.Sum(ed) / sum) - (east * down),
            Math.Max(0, (Lanes.Sum(nn) / sum) - (north * north)) + (within * root.NorthKm * root.NorthKm),
            (Lanes.Sum(nd) / sum) - (north * down),
            Math.Max(0, (Lanes.Sum(dd) / sum) - (down * down)) + (within * root.DepthKm * root.DepthKm)
        );
        return (new(about.EastKm + east, about.NorthKm + north, about.DepthKm + down), covariance);
    }

    /// <summary>Draws random points: a leaf by its mass, then a place within it. Call it after <see cref="Moments"/>.</summary>
    public LocalPoint[] Draw(int count, RandomStream random)
    {
        CellTree cells = Cells;
        double[] cumulative = new double[cells.Count];
        double total = 0;
        for (int i = 0; i < cells.Count; i++)
        {
            total += Mass[i];
            cumulative[i] = total;
        }

        var points = new LocalPoint[count];
        for (int k = 0; k < count; k++)
        {
            int found = Array.BinarySearch(cumulative, (1 - random.Uniform()) * total);
            int cell = found >= 0 ? found : ~found;
            points[k] = new(
                cells.East[cell] + (random.Uniform(-0.5, 0.5) * cells.Scale[cell] * cells.Grid.Size.EastKm),
                cells.North[cell] + (random.Uniform(-0.5, 0.5) * cells.Scale[cell] * cells.Grid.Size.NorthKm),
                cells.Depth[cell] + (random.Uniform(-0.5, 0.5) * cells.Scale[cell] * cells.Grid.Size.DepthKm)
            );
        }

        return points;
    }

    [MethodImpl(Lanes.Kernel)]
    private static float Highest(float* values, int count)
    {
        T highest = T.Load(values);
        for (int i = 0; i < count; i += T.Count)
            highest = T.Max(highest, T.Load(values + i));
        float* lanes = stackalloc float[Lanes.Batch];
        highest.Store(lanes);
        for (int i = 1; i < T.Count; i++)
            lanes[0] = float.MaxNative(lanes[0], lanes[i]);
        return lanes[0];
    }

    [MethodImpl(Lanes.Inline)]
    private void SplitWithNeighbours(int cell)
    {
        CellTree cells = Cells;
        cells.Split(cell);
        for (int face = 0; face < cells.Faces; face++)
        {
            int neighbour = cells.Neighbour(cell, face);
            if (neighbour >= 0 && cells.Children[neighbour] == 0)
                cells.Split(neighbour);
        }
    }

    /// <summary>
    /// Evaluates the new cells and puts their families on the heap. A family that does not fill a batch waits for the next one.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private void EvaluateWholeBatches()
    {
        CellTree cells = Cells;
        int first = evaluated;
        int end = cells.Count & -Lanes.Batch;
        evaluated = end;
        if (end == first)
            return;
        posterior.Evaluate(cells.East + first, cells.North + first, cells.Depth + first, cells.Ln + first, end - first);
        for (int i = first; i < end; i += T.Count)
            (T.Load(cells.LnMass + i) + T.Load(cells.Ln + i)).Store(cells.LnMass + i);
        for (int family = first; family < end; family += cells.FamilySize)
            families.Push(cells.LnMass[HeaviestOf(family)], family);
    }

    [MethodImpl(Lanes.Inline)]
    private int HeaviestOf(int family) => family + Lanes128.IndexOfMax(Cells.LnMass + family, Cells.FamilySize);
}
