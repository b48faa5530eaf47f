using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.TravelTimes;

/// <summary>Says what the grids of a model must hold. Whatever is null is chosen.</summary>
internal sealed record GridRequest
{
    public double? StepKm { get; init; }

    /// <summary>The whole area of the grids; stations outside it are left out.</summary>
    public GeoRegion? Region { get; init; }

    public double? BottomKm { get; init; }

    /// <summary>Where sources may be, besides among the stations.</summary>
    public GeoRegion? Sources { get; init; }

    public (double? LeastKm, double? MostKm) SourceDepths { get; init; }
}

/// <summary>
/// Works out which travel-time grids some stations need in a model, so that their cost is known before they are computed.
/// </summary>
internal sealed class GridPlan
{
    /// <summary>The most nodes of one grid. With its padding, that keeps a grid's size in bytes within a 32-bit integer.</summary>
    public const long MostNodes = 400_000_000;

    /// <summary>It is part of a cached grid's key, and rises when a change of the solver makes earlier grids wrong.</summary>
    private const double Revision = 1;

    /// <summary>Beside its own nodes, a solver needs the grid that it returns and a share of a heap: about three floats a node.</summary>
    private const int SolverExtraBytesPerNode = 12;

    /// <summary>
    /// A node of a profile takes the mean slowness of this many depths in its step, which puts an interface where it belongs.
    /// </summary>
    private const int ProfileSamplesPerStep = 16;

    private static readonly Finding OutsideModel = FindingCodes.StationOutsideModel.With("the station lies outside the model");
    private static readonly Finding OutsideGrid = FindingCodes.StationOutsideGrid.With("the station lies outside the grid");

    private readonly VelocityVolume model;
    private readonly (Station Station, Wave Wave)[] inside;

    /// <exception cref="NoResultException">No station lies in the model.</exception>
    public GridPlan(VelocityVolume model, IEnumerable<(Station Station, Wave Wave)> paths, GridRequest request)
    {
        this.model = model;
        var byExclusion = paths.ToLookup(path => Exclusion(path.Station, model, request));
        inside = [.. byExclusion[null]];
        Outside =
        [
            .. byExclusion
                .Where(group => group.Key is not null)
                .SelectMany(group => group.Select(path => (path.Station, path.Wave, group.Key!))),
        ];
        if (inside.Length == 0 && Outside.Length == 0)
            throw new NoResultException(FindingCodes.UnknownStation, "No pick is at a listed station.");
        if (inside.Length == 0)
        {
            Finding reason = Outside[0].Reason;
            throw new NoResultException(
                reason.Code,
                $"No station is left: {reason.Message}. Check the model's origin, and the order of latitude and longitude."
            );
        }

        GeoPoint[] points = PointsToCover(request);

        // A round origin lets a small change of the network keep its cached grids.
        GeoPoint middle = LocalFrame.CentreOf(points.Distinct());
        Plane = new(ProjectionKind.Equidistant, new(Math.Round(middle.LatitudeDeg, 1), Math.Round(middle.LongitudeDeg, 1)));
        Shape = GridSizing.ShapeFor(
            Array.ConvertAll(points, Plane.ToPlane),
            [.. inside.Select(path => path.Station.DepthKm)],
            request,
            model.IsProfile
        );
    }

    public Projection Plane { get; }

    public GridShape Shape { get; }

    /// <summary>The paths that get no grid, each with its reason.</summary>
    public (Station Station, Wave Wave, Finding Reason)[] Outside { get; }

    public int GridCount => inside.Select(KeyOf).Distinct().Count();

    /// <summary>The memory that the two waves' slownesses and the solvers take for each node while grids are computed.</summary>
    public int WorkingBytesPerNode(int threads) =>
        (2 * sizeof(float)) + (Math.Min(threads, GridCount) * (Eikonal.BytesPerNode + SolverExtraBytesPerNode));

    /// <summary>Computes the grids and keeps them all in memory.</summary>
    /// <exception cref="InvalidOptionException">They would not fit.</exception>
    public GridTimes BuildInMemory(int threads, CancellationToken cancellation)
    {
        // The product may overflow an integer.
        double nodes = (double)Shape.X.Count * Shape.Y.Count * Shape.Z.Count;
        double bytes = nodes * (WorkingBytesPerNode(threads) + (GridCount * sizeof(float)));
        if (nodes > MostNodes || bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new InvalidOptionException(
                FormattableString.Invariant(
                    $"{GridCount:N0} travel-time grids of {nodes:N0} nodes are too large: they need {bytes / 1e6:N0} MB. "
                ) + "Give them a larger step or a smaller region."
            );
        }

        return Build((_, compute) => new(compute()), threads, null, cancellation);
    }

    /// <summary>Computes the grids, each station on its own thread.</summary>
    /// <param name="obtain">Given the hash of all that a grid depends on and the way to compute it, returns its values.</param>
    /// <param name="threads">How many at once.</param>
    /// <param name="progress">Told the number of grids done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public GridTimes Build(
        Func<byte[], Func<float[]>, FloatBlock> obtain,
        int threads,
        Action<int>? progress,
        CancellationToken cancellation
    )
    {
        var groups = inside.GroupBy(KeyOf).ToList();
        Dictionary<Wave, (float[] Values, byte[] Hash)> slownesses = [];
        foreach (Wave wave in groups.Select(group => group.Key.Wave).Distinct())
        {
            float[] values = SampleSlowness(wave, threads, cancellation);
            slownesses[wave] = (values, SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())));
        }

        var times = new GridTimes(Plane);
        foreach (var (station, wave, reason) in Outside)
            times.Refuse(station, wave, reason);
        foreach (var (i, means) in OrderedParallel.Map(groups.Select(group => group.Key), threads, NewWorker, cancellation).Index())
        {
            foreach (var (station, wave) in groups[i])
            {
                double scale = wave == groups[i].Key.Wave ? 1 : model.VpVs;
                times.Add(station, wave, new(Shape, PlaceOf(station), means, scale));
            }

            progress?.Invoke(i + 1);
        }

        return times;

        Func<(LocalPoint From, Wave Wave), FloatBlock> NewWorker()
        {
            var solver = new Eikonal(Shape);
            return key =>
            {
                var (values, hash) = slownesses[key.Wave];
                return obtain(CacheKey(hash, key.From), () => solver.Solve(values, key.From, cancellation));
            };
        }
    }

    /// <summary>Why a station gets no grid; null if it gets one.</summary>
    private static Finding? Exclusion(Station station, VelocityVolume model, GridRequest request)
    {
        if (!model.Covers(station.Position))
            return OutsideModel;
        bool isOutsideRegion = request.Region is not null && !request.Region.Contains(station.Position);
        return isOutsideRegion || station.DepthKm > request.BottomKm ? OutsideGrid : null;
    }

    /// <summary>Points along a region's two parallels, which are curves in the grids' plane.</summary>
    private static IEnumerable<GeoPoint> Edge(GeoRegion region)
    {
        const int Segments = 4;
        for (int i = 0; i <= Segments; i++)
        {
            double longitudeDeg = region.WestDeg + (region.WidthDeg * i / Segments);
            yield return new(region.SouthDeg, longitudeDeg);
            yield return new(region.NorthDeg, longitudeDeg);
        }
    }

    private GeoPoint[] PointsToCover(GridRequest request)
    {
        if (request.Region is not null)
            return [.. Edge(request.Region)];
        IEnumerable<GeoPoint> stations = inside.Select(path => path.Station.Position);
        return request.Sources is null ? [.. stations] : [.. stations, .. Edge(request.Sources)];
    }

    /// <summary>The hash of all that a grid depends on.</summary>
    private byte[] CacheKey(byte[] slownessHash, LocalPoint station)
    {
        List<double> facts = [Revision, station.EastKm, station.NorthKm, station.DepthKm];
        foreach (GridAxis axis in (GridAxis[])[Shape.X, Shape.Y, Shape.Z])
            facts.AddRange([axis.FirstKm, axis.StepKm, axis.Count]);
        return SHA256.HashData([.. slownessHash, .. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(facts))]);
    }

    private LocalPoint PlaceOf(Station station)
    {
        var (x, y) = Plane.ToPlane(station.Position);
        return new(x, y, station.DepthKm);
    }

    /// <summary>In a profile, stations of one height share a grid. With one Vp/Vs, S shares that of P.</summary>
    private (LocalPoint From, Wave Wave) KeyOf((Station Station, Wave Wave) path) =>
        (Shape.IsRadial ? new(0, 0, path.Station.DepthKm) : PlaceOf(path.Station), model.VsKmS is null ? Wave.P : path.Wave);

    /// <summary>Samples the model's slowness, in s/km, at every node of the grid.</summary>
    private float[] SampleSlowness(Wave wave, int threads, CancellationToken cancellation)
    {
        float[] values = new float[Shape.Count];
        var frame = new LocalFrame(Plane.Origin);
        int samples = Shape.IsRadial ? ProfileSamplesPerStep : 1;
        double[] offsetsKm = [.. Enumerable.Range(0, samples).Select(i => (((i + 0.5) / samples) - 0.5) * Shape.Z.StepKm)];
        Parallel.For(
            0,
            Shape.X.Count * Shape.Y.Count,
            new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
            SampleColumn
        );
        return values;

        void SampleColumn(int column)
        {
            GeoPoint place = frame.ToGeographic(Shape.X.At(column / Shape.Y.Count), Shape.Y.At(column % Shape.Y.Count));
            Func<double, double> velocityKmS = model.Under(place, wave);
            for (int k = 0; k < Shape.Z.Count; k++)
            {
                foreach (double offsetKm in offsetsKm)
                    values[(column * Shape.Z.Count) + k] += (float)(1 / (samples * velocityKmS(Shape.Z.At(k) + offsetKm)));
            }
        }
    }
}
