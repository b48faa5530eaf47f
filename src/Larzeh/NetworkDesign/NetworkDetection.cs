using Larzeh.Geodesy;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.NetworkDesign;

/// <summary>Holds the least magnitude that enough stations record.</summary>
/// <param name="Magnitude">The detection threshold in ML; null where too few stations are in reach.</param>
/// <param name="DistanceKm">The hypocentral distance of the last station that is needed.</param>
public readonly record struct Threshold(double? Magnitude, double? DistanceKm);

/// <summary>Maps the detection threshold of a network.</summary>
public static class NetworkDetection
{
    /// <summary>Finds for each source, in their order, the least magnitude that <paramref name="count"/> stations record.</summary>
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
        double[] noiseTerms = [.. stations.Select(sensitivity.NoiseTermOf)];
        double[] magnitudes = new double[stations.Count];
        double[] distancesKm = new double[stations.Count];
        List<Threshold> thresholds = [];
        foreach (EarthPoint source in sources.Select(NetworkErrors.Checked))
        {
            cancellation.ThrowIfCancellationRequested();
            var frame = new SurfaceFrame(source.Position);
            for (int i = 0; i < frames.Length; i++)
            {
                distancesKm[i] = double.Hypot(frame.To(frames[i]).DistanceKm, source.DepthKm);
                bool isOutOfReach = distancesKm[i] > TravelTimeSource.ReachKm;
                magnitudes[i] = isOutOfReach ? double.PositiveInfinity : sensitivity.ThresholdAt(noiseTerms[i], distancesKm[i]);
            }

            Array.Sort(magnitudes, distancesKm);
            bool isDetected = count <= magnitudes.Length && double.IsFinite(magnitudes[count - 1]);
            thresholds.Add(isDetected ? new(magnitudes[count - 1], distancesKm[count - 1]) : default);
        }

        return thresholds;
    }
}
