using Larzeh.Geodesy;

namespace Larzeh.MomentTensors;

/// <summary>The solution with the source moved from the given epicentre.</summary>
internal sealed record ScanNode(double EastKm, double NorthKm, GeoPoint Epicentre, DepthFit Fit, double ShiftS);

/// <summary>
/// Repeats the inversion on a grid of epicentres at the best depth, which is the study of mislocation that Alinaghi proposes. All
/// stations share one shift there, since shifts of their own would hide just the differences in travel time that place a source.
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
        // The small addition keeps a radius of exactly some steps from rounding down.
        int reach = (int)((grid.RadiusKm / grid.StepKm) + 1e-9);
        var frame = new LocalFrame(epicentre);
        List<(double EastKm, double NorthKm, GeoPoint At, StationRecord[] Records)> nodes = [];
        for (int row = -reach; row <= reach; row++)
        {
            for (int column = -reach; column <= reach; column++)
            {
                double eastKm = column * grid.StepKm;
                double northKm = row * grid.StepKm;
                GeoPoint at = frame.ToGeographic(eastKm, northKm);
                nodes.Add((eastKm, northKm, at, [.. solution.Used.Select(match => Moved(match.Record, epicentre, at))]));
            }
        }

        var greens = prepare([.. nodes.SelectMany(node => node.Records)]);
        options = options with { MaxShiftS = 0, MinStationVrPercent = null, Resamples = 0 };
        return nodes.ConvertAll(node =>
        {
            TensorSolution moved = MomentTensorInversion.Invert(node.Records, [solution.Best.DepthKm], greens, options, null, cancellation);
            return new ScanNode(node.EastKm, node.NorthKm, node.At, moved.Best, moved.CommonShiftS);
        });
    }

    /// <summary>Gives a record its distance, azimuth and rotation for another epicentre.</summary>
    private static StationRecord Moved(StationRecord record, GeoPoint from, GeoPoint to)
    {
        GeoPoint station = record.Position!.Value;
        var (distanceKm, azimuthDeg) = Geodesic.Between(to, station);
        double turnDeg = Geodesic.Between(station, to).AzimuthDeg - Geodesic.Between(station, from).AzimuthDeg;

        // Distances are rounded to half a kilometre, so that nodes share their Green's functions.
        return record with
        {
            DistanceKm = Math.Round(2 * distanceKm) / 2,
            AzimuthDeg = azimuthDeg,
            Motion = Rotated(record.Motion, turnDeg),
            ShiftS = null,
        };
    }

    /// <summary>Turns the radial and transverse axes clockwise. A lone horizontal cannot be turned, and stays as it is.</summary>
    private static Motion Rotated(Motion motion, double turnDeg)
    {
        if (motion.RadialM is null || motion.TransverseM is null)
            return motion;

        var (sin, cos) = double.SinCosPi(turnDeg / 180);
        return motion with
        {
            RadialM = [.. motion.RadialM.Zip(motion.TransverseM, (r, t) => (cos * r) + (sin * t))],
            TransverseM = [.. motion.RadialM.Zip(motion.TransverseM, (r, t) => (cos * t) - (sin * r))],
        };
    }
}
