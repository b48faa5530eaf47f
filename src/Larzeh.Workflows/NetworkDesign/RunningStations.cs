using Larzeh.Geodesy;
using Larzeh.Stations;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;
using static System.FormattableString;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Takes from a station list the network as it stands at one date.</summary>
internal static class RunningStations
{
    /// <summary>The sensors of one station lie closer together than this.</summary>
    private const double SameSiteKm = 1;

    /// <summary>Gives one entry for each station that runs: of several sensors, the one nearest the surface.</summary>
    /// <exception cref="NoResultException">No station runs at the date.</exception>
    public static List<Station> Read(Job job, IReadOnlyList<InputPath> paths, DateTime? date)
    {
        List<Station> listed = job.ReadStations(paths);
        DateTime time = date ?? LastRunningTime(listed);
        List<Station> running = [];
        foreach (var entries in listed.GroupBy(station => StationName.Of(station.Code, station.Network)))
        {
            Station[] open =
            [
                .. entries.Where(entry => RunsAt(entry, time)).OrderByDescending(entry => entry.Start).ThenBy(entry => entry.BurialM),
            ];
            if (open.Length == 0)
            {
                LeaveOut(job, entries.First(), FindingCodes.StationNotRunning.With("it does not run at the date"));
                continue;
            }

            Station chosen = open[0];
            running.Add(chosen);
            if (open.Any(other => other.Start == chosen.Start && Geodesic.Between(other.Position, chosen.Position).DistanceKm > SameSiteKm))
            {
                LeaveOut(
                    job,
                    chosen,
                    FindingCodes.AmbiguousStation.With($"{chosen.Name} is listed at two places, and only the first counts")
                );
            }
        }

        if (running.Count == 0)
            throw new NoResultException(Invariant($"No station runs on {time:yyyy-MM-dd}; give another --date."));
        return running;
    }

    /// <summary>Lists a station or a site in skipped.csv.</summary>
    public static void LeaveOut(Job job, Station station, Finding reason) =>
        job.Tell(reason with { SkippedItem = "station", Station = station.Name });

    /// <summary>Gives the present time, or the time at which the last station closed.</summary>
    private static DateTime LastRunningTime(List<Station> stations)
    {
        DateTime now = DateTime.UtcNow;
        return stations.Max(station => station.End < now ? station.End.Value : now);
    }

    /// <summary>An epoch without a start or an end is open on that side.</summary>
    private static bool RunsAt(Station entry, DateTime time) => !(time < entry.Start) && !(time > entry.End);
}
