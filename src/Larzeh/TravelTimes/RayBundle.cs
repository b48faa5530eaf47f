using System.Runtime.CompilerServices;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.TravelTimes;

/// <summary>The receiving end of a path, in a local frame.</summary>
internal readonly record struct Receiver(double EastKm, double NorthKm, double DepthKm, Wave Wave, Branch Branch, Station? Station = null);

/// <summary>
/// Interpolates travel times in layers from a batch of trial sources to a fixed set of receivers. Lanes are sources, so an event with few
/// picks wastes none. Each thread needs its own; the scalar twin is <see cref="RayTracer"/>.
/// </summary>
internal sealed unsafe class RayBundle<T> : IRayBundle
    where T : unmanaged, ILanes<T>
{
    private const int Batch = Lanes.Batch;
    private const float Never = SourceTerms<T>.Never;

    /// <summary>A place just short of the last column, so that a cell's far side is still in the table.</summary>
    private const float LastColumn = TableGrid.Columns - 1.001f;

    private readonly TravelTimeTables tables;
    private readonly SourceTerms<T> sources;
    private readonly AlignedBuffer<Site> sites = new();
    private readonly AlignedBuffer<SiteBatch> siteBatches = new();
    private readonly AlignedBuffer<Path> paths = new();

    /// <summary>For each path and each refractor of its wave, the receiver's delay and offset.</summary>
    private readonly AlignedBuffer<float> receiverLegs = new();

    /// <summary>Keeps alive the tables that <see cref="paths"/> points into.</summary>
    private readonly List<DirectWaveTable> inUse = [];
    private int siteCount;
    private int pathCount;

    public RayBundle(TravelTimeTables tables)
    {
        this.tables = tables;
        sources = new SourceTerms<T>(tables);
    }

    public void Aim(ReadOnlySpan<Receiver> receivers, double bottomKm, LocalFrame frame = default)
    {
        sites.Reserve(receivers.Length);
        siteBatches.Reserve(receivers.Length);
        paths.Reserve(receivers.Length);
        receiverLegs.Reserve(2 * receivers.Length * sources.MostRefractors);
        inUse.Clear();
        siteCount = 0;
        pathCount = receivers.Length;
        for (int i = 0; i < receivers.Length; i++)
        {
            Receiver receiver = receivers[i];
            SlownessProfile profile = tables.Rays.Profile(receiver.Wave);
            Branch branch = profile.Resolve(receiver.Branch, receiver.DepthKm);
            float* legs = receiverLegs.Pointer + (2 * i * sources.MostRefractors);
            WriteLegs(profile, branch, receiver.DepthKm, legs);
            inUse.Add(tables.For<T>(receiver.Wave, receiver.DepthKm, bottomKm));
            paths.Pointer[i] = new Path
            {
                Table = inUse[i].Values,
                Site = siteBatches.Pointer + FindOrAddSite(receiver),
                Source = sources.For(receiver.Wave),
                Legs = legs,
                DirectFromKm = branch == Branch.Mantle ? (float)profile.MohoKm : -Never,
            };
        }
    }

    [MethodImpl(Lanes.Kernel)]
    public void Times(float* east, float* north, float* depth, float* times)
    {
        sources.Update(depth);
        Site* firstSite = sites.Pointer;
        SiteBatch* batches = siteBatches.Pointer;
        Path* firstPath = paths.Pointer;
        for (int lane = 0; lane < Batch; lane += T.Count)
        {
            T x = T.Load(east + lane);
            T y = T.Load(north + lane);
            T z = T.Load(depth + lane);
            T rowOffset = T.Load(sources.RowOffsets + lane);

            // Each site's distance, and its cell in the tables, serve all paths to it.
            for (int s = 0; s < siteCount; s++)
            {
                T dx = x - T.Of(firstSite[s].EastKm);
                T dy = y - T.Of(firstSite[s].NorthKm);
                T dz = z - T.Of(firstSite[s].DepthKm);
                T squared = T.MultiplyAdd(dx, dx, dy * dy);
                T distance = T.Sqrt(squared);
                T column = T.Min(T.PiecewiseLog2(distance + T.Of(1)) * T.Of(TableGrid.ColumnsPerOctave), T.Of(LastColumn));
                T fraction = T.Fraction(column);
                distance.Store(batches[s].DistanceKm + lane);
                T.Sqrt(T.MultiplyAdd(dz, dz, squared)).Store(batches[s].StraightKm + lane);
                fraction.Store(batches[s].ColumnFraction + lane);
                T.MultiplyAdd(column - fraction, T.Of(2), rowOffset).StoreIntegers(batches[s].Offsets + lane);
            }

            T rowFraction = T.Load(sources.RowFractions + lane);
            for (int i = 0; i < pathCount; i++)
            {
                Path* path = firstPath + i;
                SiteBatch* site = path->Site;
                WaveTerms* source = path->Source;

                // The direct wave is the interpolated remainder plus the straight distance times the slowness at the source.
                T.Gather(path->Table, site->Offsets + lane, out T near, out T nearBelow, out T far, out T farBelow);
                near = T.MultiplyAdd(nearBelow - near, rowFraction, near);
                far = T.MultiplyAdd(farBelow - far, rowFraction, far);
                T time = T.MultiplyAdd(far - near, T.Load(site->ColumnFraction + lane), near);
                time = T.MultiplyAdd(T.Load(site->StraightKm + lane), T.Load(source->SlownessSKm + lane), time);
                time = T.IfLess(z, T.Of(path->DirectFromKm), T.Of(Never), time);

                // A head wave counts beyond its critical distance, where it is the earlier.
                T distance = T.Load(site->DistanceKm + lane);
                for (HeadTerms* head = source->Heads, end = head + source->HeadCount; head < end; head++)
                {
                    float* leg = path->Legs + (2 * head->Refractor);
                    T headTime = T.MultiplyAdd(distance, T.Of(head->SlownessSKm), T.Load(head->DelayS + lane) + T.Of(leg[0]));
                    time = T.IfLess(distance, T.Load(head->OffsetKm + lane) + T.Of(leg[1]), time, T.Min(time, headTime));
                }

                time.Store(times + (i * Batch) + lane);
            }
        }
    }

    /// <summary>Writes the delay and the offset of the leg from a receiver to each refractor.</summary>
    private static void WriteLegs(SlownessProfile profile, Branch branch, double receiverKm, float* legs)
    {
        for (int k = 0; k < profile.Refractors.Length; k++)
        {
            Refractor refractor = profile.Refractors[k];
            var leg = profile.Carries(refractor, branch) ? refractor.Leg(receiverKm) : null;
            legs[2 * k] = (float)(leg?.DelayS ?? Never);
            legs[(2 * k) + 1] = profile.IsContinued(refractor, branch) ? -Never : (float)(leg?.OffsetKm ?? 0);
        }
    }

    private int FindOrAddSite(Receiver receiver)
    {
        var site = new Site((float)receiver.EastKm, (float)receiver.NorthKm, (float)receiver.DepthKm);
        int index = 0;
        while (index < siteCount && sites.Pointer[index] != site)
            index++;
        if (index == siteCount)
            sites.Pointer[siteCount++] = site;
        return index;
    }

    private readonly record struct Site(float EastKm, float NorthKm, float DepthKm);

    /// <summary>What P and S to one site share.</summary>
    private struct SiteBatch
    {
        public fixed float DistanceKm[Batch];
        public fixed float StraightKm[Batch];
        public fixed float ColumnFraction[Batch];
        public fixed int Offsets[Batch];
    }

    private struct Path
    {
        public float* Table;
        public SiteBatch* Site;
        public WaveTerms* Source;
        public float* Legs;

        /// <summary>The direct wave counts only from sources this deep.</summary>
        public float DirectFromKm;
    }
}
