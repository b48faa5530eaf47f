using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Stations;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;
using static System.FormattableString;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>A place for which synthetics are computed. It has no position if the source has no epicentre.</summary>
internal sealed record Receiver(ChannelId Id, GeoPoint? Position, double DistanceKm, double AzimuthDeg)
{
    /// <summary>A station's distance is rounded to 10 m, which no wavelength of a layered model's synthetics resolves.</summary>
    private const int DistanceDecimals = 2;

    /// <summary>Returns the receivers of --distances, or else those of --stations.</summary>
    public static List<Receiver> Place(SynthSettings settings, Job job, Origin origin)
    {
        if (settings.Distances.Count > 0)
            return AtDistances(settings.Distances, settings.Azimuths, origin.Epicentre);
        if (settings.Stations.Count == 0 || origin.Epicentre is not GeoPoint epicentre)
            throw new InvalidOptionException("Give --distances, or --stations with --origin or --event.");
        return AtStations(job, job.ReadStations(settings.Stations), epicentre, origin.Time);
    }

    private static List<Receiver> AtDistances(IReadOnlyList<Kilometres> distances, IReadOnlyList<Degrees> azimuths, GeoPoint? epicentre)
    {
        List<Receiver> receivers = [];
        for (int i = 0; i < distances.Count; i++)
        {
            double azimuthDeg = azimuths.Count == 0 ? 0 : azimuths[i % azimuths.Count].Value;
            GeoPoint? position = epicentre is GeoPoint from ? Geodesic.Destination(from, distances[i], azimuthDeg) : null;
            receivers.Add(new(new(Invariant($"R{i + 1:000}")), position, distances[i], azimuthDeg));
        }

        return receivers;
    }

    private static List<Receiver> AtStations(Job job, List<Station> stations, GeoPoint epicentre, DateTime time)
    {
        var index = new StationIndex(stations);
        List<Receiver> receivers = [];
        foreach (ChannelId id in stations.Select(station => new ChannelId(station.Code, station.Network)).Distinct())
        {
            if (!index.TryFind(id, time, out Station? station, out Finding? problem))
            {
                job.Tell(problem with { SkippedItem = "station", Station = id.Station });
                continue;
            }

            var (distanceKm, azimuthDeg) = Geodesic.Between(epicentre, station.Position);
            receivers.Add(new(id, station.Position, Math.Round(distanceKm, DistanceDecimals), azimuthDeg));
        }

        if (receivers.Count == 0)
            throw job.Exhausted("No station ran at the event's time");
        return receivers;
    }
}
