using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.TravelTimes;

/// <summary>What the grids of a model must hold. Whatever is null is chosen.</summary>
internal sealed record GridRequest
{
    public double? StepKm { get; init; }

    /// <summary>All that the grids cover; stations outside it are left out.</summary>
    public GeoRegion? Region { get; init; }

    public double? BottomKm { get; init; }

    /// <summary>Where sources may be, besides among the stations.</summary>
    public GeoRegion? Sources { get; init; }

    public (double? LeastKm, double? MostKm) SourceDepths { get; init; }
}

/// <summary>The grids that some stations need in a model, before any is computed.</summary>
internal sealed class GridPlan
{
    /// <summary>The most nodes that a chosen step gives.</summary>
    private const double UsualNodes = 1.6e6,
        UsualRadialNodes = 3e5;

    /// <summary>It rises when a change of the solver makes earlier grids wrong.</summary>
    private const double Revision = 1;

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

        GeoPoint[] points = request.Region is GeoRegion whole
            ? Edge(whole)
            : [.. inside.Select(path => path.Station.Position), .. request.Sources is null ? [] : Edge(request.Sources)];
        GeoPoint middle = LocalFrame.CentreOf(points.Distinct());
        Plane = new(ProjectionKind.Equidistant, new(Math.Round(middle.LatitudeDeg, 1), Math.Round(middle.LongitudeDeg, 1)));
        Shape = ShapeFor(Array.ConvertAll(points, Plane.ToPlane), request);
    }

    public Projection Plane { get; }

    public GridShape Shape { get; }

    /// <summary>The paths that get no grid, each with its reason.</summary>
    public (Station Station, Wave Wave, Finding Reason)[] Outside { get; }

    public int GridCount => inside.Select(KeyOf).Distinct().Count();

    /// <summary>What the slownesses and the solvers take while grids are computed.</summary>
    public int WorkingBytesPerNode(int threads) => (2 * sizeof(float)) + (Math.Min(threads, GridCount) * (Eikonal.BytesPerNode + 12));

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
        var fields = groups
            .Select(group => group.Key.Wave)
            .Distinct()
            .ToDictionary(
                wave => wave,
                wave =>
                {
                    float[] values = Slowness(wave, threads, cancellation);
                    return (Values: values, Hash: SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())));
                }
            );
        var times = new GridTimes(Plane);
        Array.ForEach(Outside, path => times.Refuse(path.Station, path.Wave, path.Reason));
        foreach (var (i, means) in OrderedParallel.Map(groups.Select(group => group.Key), threads, NewWorker, cancellation).Index())
        {
            foreach (var (station, wave) in groups[i])
                times.Add(station, wave, new(Shape, PlaceOf(station), means, wave == groups[i].Key.Wave ? 1 : model.VpVs));
            progress?.Invoke(i + 1);
        }

        return times;

        Func<(LocalPoint From, Wave Wave), FloatBlock> NewWorker()
        {
            var solver = new Eikonal(Shape);
            return key =>
            {
                double[] facts =
                [
                    Revision,
                    key.From.EastKm,
                    key.From.NorthKm,
                    key.From.DepthKm,
                    .. new[] { Shape.X, Shape.Y, Shape.Z }.SelectMany(axis => new[] { axis.FirstKm, axis.StepKm, axis.Count }),
                ];
                return obtain(SHA256.HashData([.. fields[key.Wave].Hash, .. MemoryMarshal.AsBytes(facts.AsSpan())]), () =>
                    solver.Solve(fields[key.Wave].Values, key.From, cancellation)
                );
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

    private static GeoPoint[] Edge(GeoRegion region) =>
        [
            .. from east in Enumerable.Range(0, 5)
            from north in new[] { region.SouthDeg, region.NorthDeg }
            select new GeoPoint(north, region.WestDeg + (region.WidthDeg * east / 4)),
        ];

    private LocalPoint PlaceOf(Station station)
    {
        var (x, y) = Plane.ToPlane(station.Position);
        return new(x, y, station.DepthKm);
    }

    /// <summary>In a profile, stations of one height share a grid. With one Vp/Vs, S shares that of P.</summary>
    private (LocalPoint From, Wave Wave) KeyOf((Station Station, Wave Wave) path) =>
        (Shape.IsRadial ? new(0, 0, path.Station.DepthKm) : PlaceOf(path.Station), model.VsKmS is null ? Wave.P : path.Wave);

    /// <summary>Rays between its far sides dive to about a quarter of a grid's width, and no deeper than the upper mantle.</summary>
    private GridShape ShapeFor((double X, double Y)[] points, GridRequest request)
    {
        double west = points.Min(p => p.X),
            east = points.Max(p => p.X),
            south = points.Min(p => p.Y),
            north = points.Max(p => p.Y);
        double spanKm = Math.Max(east - west, north - south),
            roomKm = request.Region is not null ? 0 : Math.Max(5, 0.1 * spanKm);
        double topKm = Math.Min(inside.Min(path => path.Station.DepthKm), request.SourceDepths.LeastKm ?? 0);
        double bottomKm = request.BottomKm
            ?? Math.Max(
                Math.Max(inside.Max(path => path.Station.DepthKm), request.SourceDepths.MostKm ?? 25) + 5,
                Math.Min(0.25 * spanKm, 80)
            );
        double[] steps = [0.01, 0.02, 0.05, 0.1, 0.15, 0.25, 0.35, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 20];
        return request.StepKm is double given
            ? At(given)
            : steps.Select(At).FirstOrDefault(own => own.Count <= (own.IsRadial ? UsualRadialNodes : UsualNodes), At(50));

        GridShape At(double stepKm) =>
            model.Plane is null
                ? new(
                    new(0, stepKm, 1),
                    GridAxis.Over(0, (2 * roomKm) + double.Hypot(east - west, north - south), stepKm),
                    GridAxis.Over(topKm, bottomKm, stepKm)
                )
                : new(
                    GridAxis.Over(west - roomKm, east + roomKm, stepKm),
                    GridAxis.Over(south - roomKm, north + roomKm, stepKm),
                    GridAxis.Over(topKm, bottomKm, stepKm)
                );
    }

    /// <summary>A node of a profile takes the mean of its step, which puts an interface where it belongs.</summary>
    private float[] Slowness(Wave wave, int threads, CancellationToken cancellation)
    {
        float[] values = new float[Shape.Count];
        var frame = new LocalFrame(Plane.Origin);
        double[] shares = Shape.IsRadial ? [.. Enumerable.Range(0, 16).Select(i => (i - 7.5) / 16)] : [0];
        Parallel.For(
            0,
            Shape.X.Count * Shape.Y.Count,
            new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
            column =>
            {
                Func<double, double> velocity = model.Under(
                    frame.ToGeographic(Shape.X.At(column / Shape.Y.Count), Shape.Y.At(column % Shape.Y.Count)),
                    wave
                );
                for (int k = 0; k < Shape.Z.Count; k++)
                {
                    foreach (double share in shares)
                    {
                        values[(column * Shape.Z.Count) + k] += (float)(
                            1 / (shares.Length * velocity(Shape.Z.At(k) + (share * Shape.Z.StepKm)))
                        );
                    }
                }
            }
        );
        return values;
    }
}
