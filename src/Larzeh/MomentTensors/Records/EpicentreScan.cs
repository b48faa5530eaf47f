using Larzeh.Geodesy;

namespace Larzeh.MomentTensors;

/// <summary>The solution with the source moved from the given epicentre.</summary>
internal sealed record ScanNode(double EastKm, double NorthKm, GeoPoint Epicentre, DepthFit Fit, double ShiftS);

/// <summary>
/// The paper's proposed study of mislocation: the inversion again on a grid of epicentres, at the best depth. All stations share one
/// shift there, since shifts of their own would hide just the differences in travel time that place a source.
/// </summary>
internal static class EpicentreScan
{
    public static List<ScanNode> Run(
        TensorSolution solution,
        GeoPoint epicentre,
        (double RadiusKm, double StepKm) grid,
        TensorOptions options,
        Func<IReadOnlyList<StationRecord>, Func<StationRecord, double, GreensSeries>> prepare,
        CancellationToken cancellation
    )
    {
        int reach = (int)((grid.RadiusKm / grid.StepKm) + 1e-9),
            side = (2 * reach) + 1;
        var nodes = Enumerable
            .Range(0, side * side)
            .Select(i => (East: ((i % side) - reach) * grid.StepKm, North: ((i / side) - reach) * grid.StepKm))
            .Select(node => (node.East, node.North, At: new LocalFrame(epicentre).ToGeographic(node.East, node.North)))
            .Select(node =>
                (node.East, node.North, node.At, Records: solution.Used.Select(match => Moved(match.Record, epicentre, node.At)).ToArray())
            )
            .ToList();
        var greens = prepare([.. nodes.SelectMany(node => node.Records)]);
        options = options with { MaxShiftS = 0, MinStationVrPercent = null, Resamples = 0 };
        return nodes.ConvertAll(node =>
        {
            TensorSolution moved = MomentTensorInversion.Invert(node.Records, [solution.Best.DepthKm], greens, options, null, cancellation);
            return new ScanNode(node.East, node.North, node.At, moved.Best, moved.CommonShiftS);
        });
    }

    /// <summary>Distances are taken to half a kilometre, so that nodes share their functions.</summary>
    private static StationRecord Moved(StationRecord record, GeoPoint from, GeoPoint to)
    {
        GeoPoint station = record.Position!.Value;
        var (distanceKm, azimuthDeg) = Geodesic.Between(to, station);
        var (sin, cos) = double.SinCosPi((Geodesic.Between(station, to).AzimuthDeg - Geodesic.Between(station, from).AzimuthDeg) / 180);
        Motion motion = record.Motion is { RadialM: { } radial, TransverseM: { } transverse }
            ? record.Motion with
            {
                RadialM = [.. radial.Zip(transverse, (r, t) => (cos * r) + (sin * t))],
                TransverseM = [.. radial.Zip(transverse, (r, t) => (cos * t) - (sin * r))],
            }
            : record.Motion;
        return record with { DistanceKm = Math.Round(2 * distanceKm) / 2, AzimuthDeg = azimuthDeg, Motion = motion, ShiftS = null };
    }
}
