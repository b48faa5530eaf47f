using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.NetworkDesign;

/// <summary>Says where stations should be added, and which can go.</summary>
public static class NetworkOptimizer
{
    /// <summary>Chooses greedily, and then exchanges one station at a time until none can do better.</summary>
    /// <param name="stations">The present network, which may be empty.</param>
    /// <param name="model">The velocities.</param>
    /// <param name="sources">Where errors matter, and how much.</param>
    /// <param name="change">What may be done.</param>
    /// <param name="options">Null for the paper's.</param>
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
        string? fault =
            weighted.Length == 0 || !weighted.All(source => source.Weight is > 0 and < 1e100)
                ? "There must be sources, and their weights positive."
            : change.Kept.Except(stations.Select(station => station.Code), StringComparer.OrdinalIgnoreCase).FirstOrDefault()
                is string unknown
                ? $"There is no station {unknown} to keep."
            : change.Add < 0 || change.Add > change.Candidates.Count
                ? FormattableString.Invariant($"{change.Add} stations cannot be chosen from {change.Candidates.Count} candidates.")
            : change.Remove < 0 || change.Remove > closable.Length
                ? FormattableString.Invariant($"{change.Remove} stations cannot be taken from the {closable.Length} that may go.")
            : stations.Count + change.Add - change.Remove < 3
                ? "The new network would have fewer than three stations, which locate nothing."
            : null;
        Station[] sites = fault is null
            ? [.. stations, .. change.Add > 0 ? change.Candidates : []]
            : throw new InvalidOptionException(fault);
        var table = new DesignTable(
            Listener.Of(sites, TravelTimeTables.Of(model, sites), options),
            weighted,
            options,
            change.Criterion,
            cancellation
        );
        return new Exchange(table, sites, stations.Count, options.Threads ?? Environment.ProcessorCount, progress, cancellation).Run(
            change,
            closable
        );
    }

    /// <summary>A choice is a list of sites, of which a present station is closed and any other is opened.</summary>
    private sealed class Exchange(
        DesignTable table,
        Station[] sites,
        int present,
        int threads,
        IProgress<int>? progress,
        CancellationToken cancellation
    )
    {
        /// <summary>
        /// Random starts are added while they cost no more than this many evaluations of a source, which take a few seconds.
        /// </summary>
        private const double SpareWork = 1.5e8;
        private const int MostStarts = 100;

        private int choices;

        public Design Run(Redesign change, int[] closable)
        {
            int[] candidates = [.. Enumerable.Range(present, sites.Length - present)];
            int[][] pools = [.. Enumerable.Repeat(candidates, change.Add), .. Enumerable.Repeat(closable, change.Remove)];
            int[] best = Improve(Greedy(pools), pools);
            var random = new RandomStream(change.Seed);
            double work = 3.0 * table.SourceCount * pools.Sum(pool => (double)pool.Length + present);
            for (int start = 0; pools.Length > 1 && start < Math.Min(MostStarts, (int)(SpareWork / work)); start++)
            {
                int[] other = Improve([.. Draw(candidates, change.Add), .. Draw(closable, change.Remove)], pools);
                best = Score(Judge(other)) < Score(Judge(best)) ? other : best;
            }

            int[] ordered = Greedy([.. pools.Select((_, slot) => slot < change.Add ? best[..change.Add] : best[change.Add..])]);
            Information[] sums = table.Sum(Open(best));
            return new(
                Judge([]).Value,
                [.. ordered.Select((site, i) => new DesignStep(sites[site], site >= present, Judge(ordered[..(i + 1)]).Value))],
                [.. Open(best).Select(site => sites[site])],
                [
                    .. Open(best)
                        .Select(site => new DesignStep(sites[site], false, table.Judge(sums, site, -1).Value))
                        .OrderByDescending(step => step.Value),
                ]
            );

            IEnumerable<int> Draw(int[] pool, int count) => pool.OrderBy(_ => random.Uniform()).Take(count);
        }

        private static double Score((double Value, double MeanKm) verdict) => verdict.Value + (1e-6 * verdict.MeanKm);

        private IEnumerable<int> Open(IEnumerable<int> choice) =>
            Enumerable.Range(0, present).Except(choice).Concat(choice.Where(site => site >= present).Order());

        private (double Value, double MeanKm) Judge(int[] choice) => table.Judge(table.Sum(Open(choice)));

        private int[] Greedy(int[][] pools) => pools.Aggregate(Array.Empty<int>(), (choice, pool) => [.. choice, Best(choice, pool).Site]);

        private int[] Improve(int[] choice, int[][] pools)
        {
            double score = Score(Judge(choice));
            for (int slot = 0, settled = 0; settled < choice.Length; slot = (slot + 1) % choice.Length, settled++)
            {
                if (Best([.. choice.Where((_, i) => i != slot)], pools[slot]) is var other && other.Score < score * (1 - 1e-7))
                    (choice[slot], score, settled) = (other.Site, other.Score, 0);
            }

            return choice;
        }

        private (int Site, double Score) Best(int[] others, int[] pool)
        {
            Information[] sums = table.Sum(Open(others));
            progress?.Report(++choices);
            return OrderedParallel
                .Map<int[], (int Site, double Score)>(
                    pool.Except(others).Chunk(16),
                    (long)pool.Length * sums.Length < 50_000 ? 1 : threads,
                    () =>
                        run =>
                            run.Select(site => (site, Score: Score(table.Judge(sums, site, site < present ? -1 : 1))))
                                .MinBy(trial => trial.Score),
                    cancellation
                )
                .MinBy(trial => trial.Score);
        }
    }
}
