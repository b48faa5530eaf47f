using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.NetworkDesign;

/// <summary>Holds the criterion of a network, and its weighted mean epicentre error.</summary>
internal readonly record struct DesignValue(double Criterion, double MeanErrorKm)
{
    /// <summary>The worst error is often the same for many sites, so this share of the mean error breaks the tie.</summary>
    private const double TieBreakShare = 1e-6;

    /// <summary>What the search minimises.</summary>
    public double Score => Criterion + (TieBreakShare * MeanErrorKm);
}

/// <summary>Holds the rows that every site has for every source, from which any choice of sites is judged without tracing a ray.</summary>
internal sealed class DesignTable
{
    private const int BytesPerRow = 16;

    /// <summary>This keeps the table under 2 GB.</summary>
    private const long MostRows = 120_000_000;

    /// <summary>Each site has a row of P for each source, and one of S if that is read.</summary>
    private readonly (PickRow[] P, PickRow[]? S)[] rows;

    private readonly StationDetectionModel[] sites;
    private readonly double[] weights;
    private readonly DesignOptions options;
    private readonly DesignCriterion criterion;

    /// <exception cref="InvalidOptionException">The table would be too large.</exception>
    public DesignTable(
        StationDetectionModel[] sites,
        (EarthPoint Source, double Weight)[] sources,
        DesignOptions options,
        DesignCriterion criterion,
        CancellationToken cancellation
    )
    {
        long rowCount = (long)sites.Length * sources.Length * (options.UsesS ? 2 : 1);
        if (rowCount > MostRows)
        {
            double gigabytes = BytesPerRow * rowCount / 1e9;
            throw new InvalidOptionException(
                Invariant($"{sites.Length:N0} sites and {sources.Length:N0} sources would need {gigabytes:0.0} GB; ")
                    + "take a coarser step for either."
            );
        }

        this.sites = sites;
        this.options = options;
        this.criterion = criterion;
        double totalWeight = sources.Sum(source => source.Weight);
        weights = Array.ConvertAll(sources, source => source.Weight / totalWeight);
        SurfaceFrame[] frames = Array.ConvertAll(sources, source => new SurfaceFrame(source.Source.Position));
        int threads = options.Threads ?? Environment.ProcessorCount;
        rows = [.. OrderedParallel.Map<StationDetectionModel, (PickRow[], PickRow[]?)>(sites, threads, () => RowsOf, cancellation)];

        (PickRow[], PickRow[]?) RowsOf(StationDetectionModel site)
        {
            (double P, double S) tangents = default;
            var p = new PickRow[sources.Length];
            PickRow[]? s = options.UsesS ? new PickRow[sources.Length] : null;
            for (int i = 0; i < p.Length; i++)
            {
                var read = site.Read(frames[i], sources[i].Source, ref tangents);
                p[i] = read.P;
                s?[i] = read.S;
            }

            return (p, s);
        }
    }

    public int SourceCount => weights.Length;

    /// <summary>Sums the information that some sites give on each source.</summary>
    public InformationMatrix[] Sum(IEnumerable<int> chosen)
    {
        var sums = new InformationMatrix[weights.Length];
        foreach (int site in chosen)
        {
            var (p, s) = rows[site];
            for (int i = 0; i < sums.Length; i++)
                sums[i].Add(p[i], s is null ? default : s[i], sites[site].PlaceKm, sign: 1);
        }

        return sums;
    }

    /// <summary>Judges a network with one site added (a sign of 1) or taken away (−1), or as it stands (0).</summary>
    [MethodImpl(Lanes.Kernel)]
    public DesignValue Evaluate(InformationMatrix[] sums, int site = 0, int sign = 0)
    {
        var (p, s) = rows[site];
        (double X, double Y) placeKm = sites[site].PlaceKm;
        double lnMaxError = Math.Log(options.MaxErrorKm);

        // For n unknowns, det(C)^(1/2n) has the size of one standard deviation.
        double determinantPower = options.IsDepthFree ? 1.0 / 8 : 1.0 / 6;
        double meanKm = 0;
        double worstKm = 0;
        double meanLn = 0;
        for (int i = 0; i < sums.Length; i++)
        {
            InformationMatrix information = sums[i];
            information.Add(p[i], s is null ? default : s[i], placeKm, sign);
            bool isResolved = information.TryInvert(options, out LocationVariances variances);
            double errorKm = isResolved ? Math.Sqrt(variances.East + variances.North) : options.MaxErrorKm;
            meanKm += weights[i] * errorKm;
            worstKm = double.MaxNative(worstKm, errorKm);
            if (criterion == DesignCriterion.Determinant)
            {
                double lnError = isResolved ? determinantPower * Math.Log(variances.Determinant) : lnMaxError;
                meanLn += weights[i] * double.MinNative(lnMaxError, lnError);
            }
        }

        double value = criterion switch
        {
            DesignCriterion.Mean => meanKm,
            DesignCriterion.Worst => worstKm,
            _ => Math.Exp(meanLn),
        };
        return new(value, meanKm);
    }
}
