using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Larzeh.Earth;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>One wave's terms for a batch of sources, padded to whole cache lines.</summary>
[StructLayout(LayoutKind.Sequential, Size = 128)]
internal unsafe struct WaveTerms
{
    public fixed float SlownessSKm[Lanes.Batch];

    /// <summary>The refractors that at least one source of the batch can reach.</summary>
    public HeadTerms* Heads;
    public int HeadCount;
}

/// <summary>The legs from a batch of sources to one refractor, padded to whole cache lines.</summary>
[StructLayout(LayoutKind.Sequential, Size = 192)]
internal unsafe struct HeadTerms
{
    public fixed float DelayS[Lanes.Batch];
    public fixed float OffsetKm[Lanes.Batch];
    public float SlownessSKm;
    public int Refractor;
}

/// <summary>The parts of a travel time that depend on source depth alone, worked out once a batch for all receivers.</summary>
internal sealed unsafe class SourceTerms<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The time of a path that does not exist. It is finite, so that sums with it never give NaN.</summary>
    public const float Never = 1e9f;

    private const int Batch = Lanes.Batch;
    private const int Waves = 2;

    /// <summary>A source stays this far short of a band's last row, so that its cell never reaches into the next band.</summary>
    private const float LastRowMargin = 1e-3f;

    private readonly Band[] bands;
    private readonly AlignedBuffer<float> rows = new(2 * Batch);
    private readonly AlignedBuffer<WaveTerms> waves = new(Waves);
    private readonly AlignedBuffer<HeadTerms> heads;

    /// <summary>The slownesses, by wave and then by layer.</summary>
    private readonly float[][] slownessSKm = new float[Waves][];

    /// <summary>The refractors of each wave.</summary>
    private readonly Head[][] refractors = new Head[Waves][];
    private readonly float[] topsKm;

    public SourceTerms(TravelTimeTables tables)
    {
        bands = Array.ConvertAll(tables.Grid.Bands, band => new Band(
            (float)band.TopKm,
            (float)(band.FineAtTop ? band.TopKm : band.BottomKm),
            (float)(band.FineAtTop ? band.OctavesPerKm : -band.OctavesPerKm),
            band.FirstRow,
            band.Steps - LastRowMargin,
            band.Layer
        ));
        topsKm = Array.ConvertAll(tables.Rays.Profile(Wave.P).BoundsKm, bound => (float)bound);
        for (int wave = 0; wave < Waves; wave++)
        {
            SlownessProfile profile = tables.Rays.Profile((Wave)wave);
            slownessSKm[wave] = Array.ConvertAll(profile.SlownessSKm, slowness => (float)slowness);
            refractors[wave] = Array.ConvertAll(profile.Refractors, refractor => new Head(refractor));
            MostRefractors = Math.Max(MostRefractors, profile.Refractors.Length);
        }

        heads = new AlignedBuffer<HeadTerms>(Waves * MostRefractors);
        for (int wave = 0; wave < Waves; wave++)
            waves.Pointer[wave].Heads = heads.Pointer + (wave * MostRefractors);
    }

    public int MostRefractors { get; }

    /// <summary>Where each source's table row starts.</summary>
    public float* RowOffsets => rows.Pointer;

    /// <summary>How far each source lies towards the next row.</summary>
    public float* RowFractions => rows.Pointer + Batch;

    public WaveTerms* For(Wave wave) => waves.Pointer + (int)wave;

    /// <summary>
    /// Sets the terms for a batch of depths. A batch spans few layers, so each term is computed for each of these and then selected by
    /// depth.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Update(float* depth)
    {
        float shallowest = depth[0];
        float deepest = depth[0];
        for (int lane = 1; lane < Batch; lane++)
        {
            shallowest = float.MinNative(shallowest, depth[lane]);
            deepest = float.MaxNative(deepest, depth[lane]);
        }

        Band[] all = bands;
        int first = 0;
        while (first + 1 < all.Length && all[first + 1].TopKm <= shallowest)
            first++;
        int last = first;
        while (last + 1 < all.Length && all[last + 1].TopKm <= deepest)
            last++;

        // Find the row of the tables above each source.
        for (int lane = 0; lane < Batch; lane += T.Count)
        {
            T z = T.Load(depth + lane);
            T row = T.Of(0);
            T fraction = T.Of(0);
            for (int b = first; b <= last; b++)
            {
                ref readonly Band band = ref all[b];
                T octave = T.Max(T.MultiplyAdd(z - T.Of(band.FineEdgeKm), T.Of(band.OctavesPerKm), T.Of(1)), T.Of(1));
                T step = T.Min(T.PiecewiseLog2(octave) * T.Of(TableGrid.RowsPerOctave), T.Of(band.LastStep));
                T part = T.Fraction(step);
                row = T.IfLess(z, T.Of(band.TopKm), row, step - part + T.Of(band.FirstRow));
                fraction = T.IfLess(z, T.Of(band.TopKm), fraction, part);
            }

            (row * T.Of(DirectWaveTable.RowStride)).Store(RowOffsets + lane);
            fraction.Store(RowFractions + lane);
        }

        for (int wave = 0; wave < Waves; wave++)
            UpdateWave(wave, depth, all[first].Layer, all[last].Layer);
    }

    /// <summary>Sets one wave's slowness at each source, and the legs to each refractor that any of them can reach.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void UpdateWave(int wave, float* depth, int firstLayer, int lastLayer)
    {
        WaveTerms* terms = waves.Pointer + wave;
        float[] tops = topsKm;
        float[] slowness = slownessSKm[wave];
        for (int lane = 0; lane < Batch; lane += T.Count)
        {
            T z = T.Load(depth + lane);
            T atSource = T.Of(slowness[firstLayer]);
            for (int layer = firstLayer + 1; layer <= lastLayer; layer++)
                atSource = T.IfLess(z, T.Of(tops[layer]), atSource, T.Of(slowness[layer]));
            atSource.Store(terms->SlownessSKm + lane);
        }

        Head[] known = refractors[wave];
        HeadTerms* head = terms->Heads;
        for (int k = 0; k < known.Length; k++)
        {
            Head refractor = known[k];
            if (refractor.LastLayer < firstLayer || refractor.FirstLayer > lastLayer)
                continue;
            for (int lane = 0; lane < Batch; lane += T.Count)
            {
                T z = T.Load(depth + lane);
                T delay = T.Of(Never);
                T offset = T.Of(0);
                for (int layer = firstLayer; layer <= lastLayer; layer++)
                {
                    ref readonly Leg leg = ref refractor.Legs[layer];
                    T top = T.Of(tops[layer]);
                    T within = z - T.Of(leg.EntryKm);
                    delay = T.IfLess(z, top, delay, T.MultiplyAdd(within, T.Of(leg.DelaySlopeSKm), T.Of(leg.DelayS)));
                    offset = T.IfLess(z, top, offset, T.MultiplyAdd(within, T.Of(leg.OffsetSlope), T.Of(leg.OffsetKm)));
                }

                delay.Store(head->DelayS + lane);
                offset.Store(head->OffsetKm + lane);
            }

            head->SlownessSKm = refractor.SlownessSKm;
            head->Refractor = k;
            head++;
        }

        terms->HeadCount = (int)(head - terms->Heads);
    }

    private readonly record struct Band(float TopKm, float FineEdgeKm, float OctavesPerKm, float FirstRow, float LastStep, int Layer);

    private readonly record struct Leg(float EntryKm, float DelayS, float DelaySlopeSKm, float OffsetKm, float OffsetSlope);

    /// <summary>A refractor in single precision, with the range of layers from which it can be reached.</summary>
    private sealed class Head
    {
        public Head(Refractor refractor)
        {
            SlownessSKm = (float)refractor.SlownessSKm;
            Legs = new Leg[refractor.Legs.Length];
            FirstLayer = Legs.Length;
            for (int layer = 0; layer < Legs.Length; layer++)
            {
                Legs[layer] = new(0, Never, 0, 0, 0);
                if (refractor.Legs[layer] is not { } leg)
                    continue;
                Legs[layer] = new(
                    (float)leg.EntryKm,
                    (float)leg.DelayS,
                    (float)leg.DelaySlopeSKm,
                    (float)leg.OffsetKm,
                    (float)leg.OffsetSlope
                );
                FirstLayer = Math.Min(FirstLayer, layer);
                LastLayer = layer;
            }
        }

        public float SlownessSKm { get; }

        public Leg[] Legs { get; }

        public int FirstLayer { get; }

        public int LastLayer { get; }
    }
}
