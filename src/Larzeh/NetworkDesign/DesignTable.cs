using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;

namespace Larzeh.NetworkDesign;

/// <summary>The rows that every site has for every source, from which any choice of sites is judged without tracing a ray.</summary>
internal sealed class DesignTable
{
    /// <summary>A row takes 16 bytes.</summary>
    private const long MostRows = 120_000_000;

    private readonly (PickRow[] P, PickRow[]? S)[] rows;
    private readonly Listener[] sites;
    private readonly double[] weights;
    private readonly DesignOptions options;
    private readonly DesignCriterion criterion;

    /// <exception cref="InvalidOptionException">The table would be too large.</exception>
    public DesignTable(
        Listener[] sites,
        (EarthPoint Source, double Weight)[] sources,
        DesignOptions options,
        DesignCriterion criterion,
        CancellationToken cancellation
    )
    {
        if ((long)sites.Length * sources.Length * (options.UsesS ? 2 : 1) is > MostRows and long count)
        {
            throw new InvalidOptionException(
                FormattableString.Invariant(
                    $"{sites.Length:N0} sites and {sources.Length:N0} sources would need {16e-9 * count:0.0} GB; take a coarser step for "
                ) + "either."
            );
        }

        double total = sources.Sum(source => source.Weight);
        (this.sites, this.options, this.criterion, weights) = (
            sites,
            options,
            criterion,
            Array.ConvertAll(sources, source => source.Weight / total)
        );
        SurfaceFrame[] frames = Array.ConvertAll(sources, source => new SurfaceFrame(source.Source.Position));
        rows =
        [
            .. OrderedParallel.Map<Listener, (PickRow[], PickRow[]?)>(
                sites,
                options.Threads ?? Environment.ProcessorCount,
                () => Trace,
                cancellation
            ),
        ];

        (PickRow[], PickRow[]?) Trace(Listener site)
        {
            (double, double) tangents = default;
            PickRow[] p = new PickRow[frames.Length],
                s = new PickRow[options.UsesS ? frames.Length : 1];
            for (int i = 0; i < p.Length; i++)
                (p[i], s[options.UsesS ? i : 0], _, _) = site.Read(frames[i], sources[i].Source, ref tangents);
            return (p, options.UsesS ? s : null);
        }
    }

    public int SourceCount => weights.Length;

    public Information[] Sum(IEnumerable<int> chosen)
    {
        var sums = new Information[weights.Length];
        foreach (int site in chosen)
        {
            var (p, s) = rows[site];
            for (int i = 0; i < sums.Length; i++)
                sums[i].Add(p[i], s is null ? default : s[i], sites[site].PlaceKm, 1);
        }

        return sums;
    }

    /// <summary>
    /// The criterion with one site added or taken away, or with a sign of 0 as it stands, and the mean error, which settles ties.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public (double Value, double MeanKm) Judge(Information[] sums, int site = 0, int sign = 0)
    {
        var ((p, s), placeKm) = (rows[site], sites[site].PlaceKm);
        double mean = 0,
            worst = 0,
            logs = 0,
            lnMost = Math.Log(options.MaxErrorKm),
            power = options.IsDepthFree ? 1.0 / 8 : 1.0 / 6;
        for (int i = 0; i < sums.Length; i++)
        {
            Information sum = sums[i];
            sum.Add(p[i], s is null ? default : s[i], placeKm, sign);
            bool isResolved = sum.TryInvert(options, out Variances v);
            double km = isResolved ? Math.Sqrt(v.East + v.North) : options.MaxErrorKm;
            (mean, worst) = (mean + (weights[i] * km), double.MaxNative(worst, km));
            if (criterion == DesignCriterion.Determinant)
                logs += weights[i] * (isResolved ? double.MinNative(lnMost, power * Math.Log(v.Determinant)) : lnMost);
        }

        return (
            criterion switch
            {
                DesignCriterion.Mean => mean,
                DesignCriterion.Worst => worst,
                _ => Math.Exp(logs),
            },
            mean
        );
    }
}
