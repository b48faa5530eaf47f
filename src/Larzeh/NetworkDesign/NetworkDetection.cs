using Larzeh.Geodesy;
using Larzeh.Stations;

namespace Larzeh.NetworkDesign;

/// <summary>The least magnitude that enough stations record.</summary>
/// <param name="Magnitude">Null where too few stations are in reach.</param>
/// <param name="DistanceKm">From the hypocentre to the last of them.</param>
public readonly record struct Threshold(double? Magnitude, double? DistanceKm);

/// <summary>What a network detects.</summary>
public static class NetworkDetection
{
    /// <summary>For each source, in their order, the least magnitude that <paramref name="count"/> stations record.</summary>
    /// <exception cref="ArgumentException">The count or a noise level is not positive, or a source is out of range.</exception>
    public static IReadOnlyList<Threshold> Map(
        IReadOnlyList<Station> stations,
        Sensitivity sensitivity,
        IEnumerable<EarthPoint> sources,
        int count,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(sensitivity);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        SurfaceFrame[] frames = [.. stations.Select(station => new SurfaceFrame(station.Position))];
        double[] levels = [.. stations.Select(sensitivity.LevelOf)],
            sizes = new double[levels.Length],
            distancesKm = new double[levels.Length];
        return
        [
            .. sources
                .Select(NetworkErrors.Checked)
                .Select(source =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    var frame = new SurfaceFrame(source.Position);
                    for (int i = 0; i < frames.Length; i++)
                    {
                        distancesKm[i] = double.Hypot(frame.To(frames[i]).DistanceKm, source.DepthKm);
                        sizes[i] =
                            distancesKm[i] > TravelTimes.TravelTimeSource.ReachKm
                                ? double.PositiveInfinity
                                : sensitivity.MagnitudeAt(levels[i], distancesKm[i]);
                    }

                    Array.Sort(sizes, distancesKm);
                    return count <= sizes.Length && double.IsFinite(sizes[count - 1])
                        ? new Threshold(sizes[count - 1], distancesKm[count - 1])
                        : default;
                }),
        ];
    }
}
