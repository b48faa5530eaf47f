using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Spectra;

/// <summary>The steps of the paper: prune the records, solve at each frequency, fit Q and the sources.</summary>
internal sealed class Separation
{
    /// <summary>Over a shorter span, any error of the spreading or of a site would pass for attenuation.</summary>
    private const double LeastSpanKm = 10;

    private static readonly Spreading[] Alternatives = [new(1), new(1, 100, 0.5), Spreading.NorthernIran];

    private readonly IReadOnlyList<double> frequenciesHz;
    private readonly SpectralOptions options;
    private readonly RecordGraph graph;
    private readonly int[] references;
    private readonly List<OmittedRecord> omitted = [];
    private readonly List<Finding> warnings = [];

    public Separation(SpectralSet spectra, SpectralOptions options)
    {
        (frequenciesHz, this.options) = (spectra.FrequenciesHz, options);
        var all = new RecordGraph(SpectralInversion.Usable(spectra, options.NodesKm, omitted));
        if (all.Records.Length == 0)
            throw new NoResultException($"No record is usable{(omitted is [var first, ..] ? $": {first.Reason}" : "")}.");
        bool[] used = Array.ConvertAll(all.Records, _ => true);
        int largest = all.Prune(used, all.Find(options.References), (i, reason) => omitted.Add(new(all.Records[i], reason)));
        graph = new(all.Records.Where((_, i) => used[i]));
        string[] lost = [.. options.References.Except(graph.Stations, StringComparer.OrdinalIgnoreCase)];
        if (largest == 0)
            throw new NoResultException("No record remains: each event needs two stations, and each station two records.");
        if (lost.Length > 0 || 2 * graph.Records.Length < largest)
        {
            string[] doubtful = lost.Length > 0 ? lost : [.. options.References];
            throw new NoResultException(
                $"The reference {NameList.Of(doubtful)} is not connected to the network: "
                    + Invariant($"it has fewer than two records that share events with the main group of {largest:N0}. Choose another.")
            );
        }

        references = graph.Find(options.References);
        var (leastKm, mostKm) = Range;
        if (options.FixedQ is null && mostKm - leastKm < LeastSpanKm)
        {
            throw new NoResultException(
                Invariant($"The range of distances, {leastKm:0.#} to {mostKm:0.#} km, is too narrow to give the path. Hold Q.")
            );
        }

        if (omitted.Count(record => record.Code == FindingCodes.SpectrumNotLinked) is > 0 and int apart)
        {
            warnings.Add(
                FindingCodes.DisconnectedSpectra.With(Invariant($"{apart:N0} records are not connected to the reference, and are left out"))
            );
        }
    }

    private (double LeastKm, double MostKm) Range =>
        (graph.Records.Min(record => record.DistanceKm), graph.Records.Max(record => record.DistanceKm));

    public SpectralResult Solve(IProgress<int>? progress, CancellationToken cancellation)
    {
        var (fits, failures) = FrequencyFit.All(graph, frequenciesHz, references, options, cancellation);
        Review(fits, failures);
        QualityLine? line = options.PathSize == 1 ? QualityLine.Of(fits, warnings) : null;
        var brune = new BruneFit?[graph.Events.Length];
        foreach (var (place, spectrum) in new TermTables(fits, graph, frequenciesHz.Count, null).Events())
            brune[place] = BruneFit.Of(frequenciesHz, spectrum.Ln, options.Rock);
        ResidualBootstrap? bootstrap = options.Resamples > 0 ? new(fits, graph, frequenciesHz.Count) : null;
        bootstrap?.Run(line, brune, options, progress, cancellation);

        var tables = new TermTables(fits, graph, frequenciesHz.Count, bootstrap);
        omitted.AddRange(
            Enumerable
                .Range(0, graph.Records.Length)
                .Except(tables.Records)
                .Select(i => new OmittedRecord(
                    graph.Records[i],
                    FindingCodes.SpectrumNotLinked.With("at none of its usable frequencies is it linked to the reference")
                ))
        );
        var events = tables
            .Events()
            .Select(quake =>
                (
                    quake.Place,
                    Estimate: brune[quake.Place]?.Estimate(quake.Spectrum, (a, b) => bootstrap?.SourceVariance(quake.Place, a, b) ?? 0)
                        ?? new(quake.Spectrum)
                )
            )
            .ToList();
        double shared = bootstrap?.MeanStressError([.. events.Where(e => e.Estimate.Resolved is not null).Select(e => e.Place)]) ?? 0;
        var sources = SourceSet.Of(frequenciesHz, events.ConvertAll(e => e.Estimate), shared, options.IsUnitAssumed, omitted, warnings);
        var result = new SpectralResult(new() { Name = "inverted" }, sources)
        {
            Path =
            [
                .. frequenciesHz.Select(
                    (hz, place) =>
                        PathAt(fits, place, bootstrap)
                        ?? new(hz) { Failure = failures[place]?.Message, FailureCode = failures[place]?.Code }
                ),
            ],
            Quality = line is null
                ? null
                : new(line.Law)
                {
                    FormalErrors = line.FormalErrors(),
                    BootstrapErrors = bootstrap?.LawErrors is { } errors ? QualityLine.Widened(errors) : null,
                },
            Alternatives = line is null
                ? []
                :
                [
                    .. Alternatives
                        .Where(other => !other.Terms.SequenceEqual(options.Spreading.Terms))
                        .Select(other => (other, QualityLine.Under(other, fits, graph, options.Spreading))),
                ],
            Attenuation = tables.Nodes(options.NodesKm ?? []),
            Sites = tables.Sites(),
            UsedSvd = fits.Exists(fit => fit.System.UsedSvd),
            Records = tables.Residuals(),
        };
        return result with { Model = ModelOf(result, fits[^1].System) };
    }

    private void Review(List<FrequencyFit> fits, Finding?[] failures)
    {
        if (fits.Count == 0)
            throw new NoResultException($"No frequency can be solved: {failures[0]?.Message}.");
        foreach (
            var group in frequenciesHz.Zip(failures).Where(pair => pair.Second is not null).GroupBy(pair => pair.Second, pair => pair.First)
        )
        {
            warnings.Add(group.Key!.Code.With($"nothing is solved at {NameList.Of(group)} Hz: {group.Key.Message}"));
        }

        if (fits.Where(fit => fit.System.UsedSvd).Select(fit => fit.Hz).ToArray() is [_, ..] singular)
        {
            warnings.Add(
                FindingCodes.RankDeficientSpectra.With(
                    $"the system is rank-deficient at {NameList.Of(singular)} Hz, and was solved by SVD; what it does not determine is left "
                        + "empty"
                )
            );
        }

        int most = fits.Max(fit => fit.System.References.Length);
        if (fits.Where(fit => fit.System.References.Length < most).Select(fit => fit.Hz).ToArray() is [_, ..] partial)
        {
            warnings.Add(
                FindingCodes.PartialReference.With(
                    $"some references have no usable records at {NameList.Of(partial)} Hz, so the mean of the others is fixed there"
                )
            );
        }
    }

    private QualityEstimate? PathAt(List<FrequencyFit> fits, int place, ResidualBootstrap? bootstrap)
    {
        int found = fits.FindIndex(fit => fit.Place == place);
        if (found < 0)
            return null;
        FrequencyFit fit = fits[found];
        var plain = new QualityEstimate(fit.Hz) { Sigma = fit.Sigma, Records = fit.Residuals.Length };
        return options.FixedQ is QualityLaw held ? plain with { InverseQ = 1 / held.At(fit.Hz), Error = 0 }
            : options.NodesKm is not null ? plain
            : plain with
            {
                InverseQ = fit.InverseQ,
                Error = fit.InverseQError,
                BootstrapError = (bootstrap?.SharedError(found, 0) / fit.Hz) ?? double.NaN,
            };
    }

    private RegionalModel ModelOf(SpectralResult result, BandSystem usual) =>
        result.Model with
        {
            Rock = options.Rock,
            Spreading = options.Spreading,
            Quality = options.FixedQ ?? result.Quality?.Law,
            Kappa0S = options.Kappa0S,
            StressDropPa = result.Sources.StressDropPa,
            RecordScatter = Math.Sqrt(
                result.Records.Average(record => Statistics.Square(record.Residual)) * usual.Records.Length / usual.DegreesOfFreedom
            ),
            FrequenciesHz = frequenciesHz,
            InverseQ = options.PathSize == 1 ? [.. result.Path.Select(path => path.InverseQ)] : [],
            NodesKm = options.NodesKm ?? [],
            LnAttenuation = [.. result.Attenuation.Select(node => node.Ln)],
            LnSites = result.Sites.ToDictionary(site => site.Name, site => site.Ln, StringComparer.OrdinalIgnoreCase),
            Range = Range,
        };
}
