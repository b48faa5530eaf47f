using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using static System.FormattableString;

namespace Larzeh.NetworkDesign;

/// <summary>Says where stations should be added, and which can go.</summary>
public static class NetworkOptimizer
{
    /// <summary>Fewer stations cannot fix an epicentre and an origin time.</summary>
    private const int LeastStations = 3;

    /// <summary>Weights below this can be summed without overflow.</summary>
    private const double GreatestWeight = 1e100;

    /// <summary>Chooses greedily, and then exchanges one station at a time until none can do better.</summary>
    /// <param name="stations">The present network, which may be empty.</param>
    /// <param name="model">The velocities.</param>
    /// <param name="sources">Where errors matter, and how much.</param>
    /// <param name="change">What may be done.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Told the number of choices made.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidOptionException">An option is out of range, or there are too few sites or no sources.</exception>
    public static Design Optimize(
        IReadOnlyList<Station> stations,
        LayeredModel model,
        IEnumerable<(EarthPoint Source, double Weight)> sources,
        Redesign change,
        DesignOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(stations);
        ArgumentNullException.ThrowIfNull(change);
        options = (options ?? new()).Validated();
        (EarthPoint, double Weight)[] weighted =
        [
            .. sources.Where(source => source.Weight != 0).Select(source => (NetworkErrors.Checked(source.Source), source.Weight)),
        ];
        int[] closable =
        [
            .. Enumerable.Range(0, stations.Count).Where(i => !change.Kept.Contains(stations[i].Code, StringComparer.OrdinalIgnoreCase)),
        ];
        if (weighted.Length == 0 || !weighted.All(source => source.Weight is > 0 and < GreatestWeight))
            throw new InvalidOptionException("There must be sources, and their weights positive.");
        RequirePossible(change, stations, closable.Length);

        Station[] sites = change.Add > 0 ? [.. stations, .. change.Candidates] : [.. stations];
        StationDetectionModel[] detection = StationDetectionModel.Of(sites, TravelTimeTables.Of(model, sites), options);
        var table = new DesignTable(detection, weighted, options, change.Criterion, cancellation);
        var search = new ExchangeSearch(
            table,
            sites,
            stations.Count,
            options.Threads ?? Environment.ProcessorCount,
            progress,
            cancellation
        );
        return search.Run(change, closable);
    }

    private static void RequirePossible(Redesign change, IReadOnlyList<Station> stations, int closable)
    {
        string? unknown = change.Kept.Except(stations.Select(station => station.Code), StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        if (unknown is not null)
            throw new InvalidOptionException($"There is no station {unknown} to keep.");
        if (change.Add < 0 || change.Add > change.Candidates.Count)
        {
            throw new InvalidOptionException(
                Invariant($"{change.Add} stations cannot be chosen from {change.Candidates.Count} candidates.")
            );
        }

        if (change.Remove < 0 || change.Remove > closable)
            throw new InvalidOptionException(Invariant($"{change.Remove} stations cannot be taken from the {closable} that may go."));
        if (stations.Count + change.Add - change.Remove < LeastStations)
            throw new InvalidOptionException("The new network would have fewer than three stations, which locate nothing.");
    }
}
