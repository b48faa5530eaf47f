using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.NetworkDesign;

/// <summary>
/// Searches for the best change of a network by greedy choice and exchange. The sites are numbered with the present stations first.
/// A choice is a list of sites, of which a present station is closed and any other is opened. Each slot of it draws from a pool.
/// </summary>
internal sealed class ExchangeSearch(
    DesignTable table,
    Station[] sites,
    int presentCount,
    int threads,
    IProgress<int>? progress,
    CancellationToken cancellation
)
{
    /// <summary>Random starts are added while they cost no more than this many evaluations of a source, which take a few seconds.</summary>
    private const double RandomStartBudget = 1.5e8;

    private const int MostRandomStarts = 100;

    /// <summary>The cost of a start is reckoned for this many rounds of exchanges through all slots.</summary>
    private const double RoundsPerStart = 3;

    /// <summary>An exchange must gain this share, or rounding could send two equal sites to and fro for ever.</summary>
    private const double LeastGain = 1e-7;

    /// <summary>With fewer evaluations than this, threads would cost more than they save.</summary>
    private const int LeastParallelWork = 50_000;

    /// <summary>Sites go to the threads in batches, since one alone is too little work.</summary>
    private const int SitesPerBatch = 16;

    private int choicesMade;

    public Design Run(Redesign change, int[] closable)
    {
        int[] candidates = [.. Enumerable.Range(presentCount, sites.Length - presentCount)];
        int[][] pools = [.. Enumerable.Repeat(candidates, change.Add), .. Enumerable.Repeat(closable, change.Remove)];
        int[] best = Exchange(Greedy(pools), pools);

        var random = new RandomStream(change.Seed);
        int randomStarts = AffordableStarts(pools);
        for (int start = 0; start < randomStarts; start++)
        {
            int[] other = Exchange([.. Draw(candidates, change.Add, random), .. Draw(closable, change.Remove, random)], pools);
            if (Evaluate(other).Score < Evaluate(best).Score)
                best = other;
        }

        return Describe(best, change.Add);
    }

    /// <summary>Draws without replacement, by sorting the pool on random keys.</summary>
    private static IEnumerable<int> Draw(int[] pool, int count, RandomStream random)
    {
        if (count == 0)
            return [];
        double[] keys = new double[pool.Length];
        for (int i = 0; i < keys.Length; i++)
            keys[i] = random.Uniform();
        return Enumerable.Range(0, pool.Length).OrderBy(i => keys[i]).Take(count).Select(i => pool[i]);
    }

    /// <summary>With one slot the greedy choice is already the best.</summary>
    private int AffordableStarts(int[][] pools)
    {
        if (pools.Length <= 1)
            return 0;
        double workPerStart = RoundsPerStart * table.SourceCount * pools.Sum(pool => (double)pool.Length + presentCount);
        return Math.Min(MostRandomStarts, (int)(RandomStartBudget / workPerStart));
    }

    /// <summary>
    /// Orders the additions and the removals of a choice by their gains, and tries the failure of each station that is left.
    /// </summary>
    private Design Describe(int[] choice, int additions)
    {
        int[] ordered = Greedy([.. choice.Select((_, slot) => slot < additions ? choice[..additions] : choice[additions..])]);
        DesignStep[] steps =
        [
            .. ordered.Select((site, i) => new DesignStep(sites[site], !IsPresent(site), Evaluate(ordered[..(i + 1)]).Criterion)),
        ];

        int[] open = [.. OpenSites(choice)];
        InformationMatrix[] information = table.Sum(open);
        IEnumerable<DesignStep> failures = open.Select(site => new DesignStep(
            sites[site],
            IsAdded: false,
            table.Evaluate(information, site, sign: -1).Criterion
        ));
        return new(
            Evaluate([]).Criterion,
            steps,
            [.. open.Select(site => sites[site])],
            [.. failures.OrderByDescending(step => step.Value)]
        );
    }

    private bool IsPresent(int site) => site < presentCount;

    private IEnumerable<int> OpenSites(int[] choice) =>
        Enumerable.Range(0, presentCount).Except(choice).Concat(choice.Where(site => !IsPresent(site)).Order());

    private DesignValue Evaluate(int[] choice) => table.Evaluate(table.Sum(OpenSites(choice)));

    /// <summary>Fills the slots in turn, each with the site that does best beside those before it.</summary>
    private int[] Greedy(int[][] pools)
    {
        int[] choice = [];
        foreach (int[] pool in pools)
            choice = [.. choice, BestSite(choice, pool).Site];
        return choice;
    }

    /// <summary>Goes round the slots and chooses each anew, until a whole round changes nothing.</summary>
    private int[] Exchange(int[] choice, int[][] pools)
    {
        double score = Evaluate(choice).Score;
        int settledSlots = 0;
        for (int slot = 0; settledSlots < choice.Length; slot = (slot + 1) % choice.Length)
        {
            var (site, newScore) = BestSite([.. choice[..slot], .. choice[(slot + 1)..]], pools[slot]);
            if (newScore < score * (1 - LeastGain))
            {
                choice[slot] = site;
                score = newScore;
                settledSlots = 0;
            }

            settledSlots++;
        }

        return choice;
    }

    /// <summary>Finds the site of a pool that does best beside the others of a choice.</summary>
    private (int Site, double Score) BestSite(int[] others, int[] pool)
    {
        InformationMatrix[] information = table.Sum(OpenSites(others));
        choicesMade++;
        progress?.Report(choicesMade);
        int workers = (long)pool.Length * information.Length < LeastParallelWork ? 1 : threads;
        return OrderedParallel
            .Map<int[], (int Site, double Score)>(pool.Except(others).Chunk(SitesPerBatch), workers, () => BestOfBatch, cancellation)
            .MinBy(trial => trial.Score);

        (int Site, double Score) BestOfBatch(int[] batch) =>
            batch
                .Select(site => (Site: site, table.Evaluate(information, site, IsPresent(site) ? -1 : 1).Score))
                .MinBy(trial => trial.Score);
    }
}
