using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Spectra;

/// <summary>The generalised inversion of S-wave spectra for source, path and site, as Aram and Khazaie Moghaddam made it for Qom.</summary>
public static class SpectralInversion
{
    /// <summary>Of a record's level in ln, for a model that does not state it.</summary>
    private const double UsualScatter = 0.5;

    /// <summary>Separates the three at each frequency, and fits Q0 f^n and Brune's sources.</summary>
    /// <param name="spectra">The records.</param>
    /// <param name="options">The references, and what else is assumed.</param>
    /// <param name="progress">Told of the bootstrap's resamples done.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidOptionException">An option is out of range.</exception>
    /// <exception cref="NoResultException">A reference is not connected, or the records do not determine the path.</exception>
    public static SpectralResult Invert(
        SpectralSet spectra,
        SpectralOptions options,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(spectra);
        ArgumentNullException.ThrowIfNull(options);
        return new Separation(spectra, options.Validated()).Solve(progress, cancellation);
    }

    /// <summary>Takes a known path and sites out of new records, and fits each event's source. One station is enough.</summary>
    /// <param name="spectra">The records.</param>
    /// <param name="model">If it has sites, the records of other stations are left out.</param>
    /// <param name="isUnitAssumed">As in <see cref="SpectralOptions.IsUnitAssumed"/>.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="NoResultException">No record is usable.</exception>
    public static SourceSet Apply(
        SpectralSet spectra,
        RegionalModel model,
        bool isUnitAssumed = false,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(spectra);
        ArgumentNullException.ThrowIfNull(model);
        List<OmittedRecord> omitted = [];
        List<SpectralRecord> records = Usable(spectra, model.NodesKm.Count > 0 ? model.NodesKm : null, omitted);
        var sites = model.LnSites.ToDictionary(
            site => site.Key,
            site => spectra.FrequenciesHz.Select(hz => model.Tabulated(site.Value, hz, false)).ToArray(),
            StringComparer.OrdinalIgnoreCase
        );
        List<(string Id, double[] Ln)> corrected = [];
        foreach (SpectralRecord record in records)
        {
            cancellation.ThrowIfCancellationRequested();
            double[]? site = sites.Count == 0 ? new double[spectra.FrequenciesHz.Count] : sites.GetValueOrDefault(record.Station);
            double[] ln =
            [
                .. site?.Select(
                    (own, i) => Math.Log(record.AmplitudesMS[i]) - own - model.LnPath(record.DistanceKm, spectra.FrequenciesHz[i], false)
                )
                    ?? [],
            ];
            if (Array.Exists(ln, double.IsFinite))
            {
                corrected.Add((record.EventId, ln));
            }
            else
            {
                omitted.Add(
                    new(
                        record,
                        site is null
                            ? FindingCodes.SpectrumWithoutSiteTerm.With("the model has no site term for the station")
                            : FindingCodes.SpectrumOutsideModelBand.With("the model has none of the record's frequencies")
                    )
                );
            }
        }

        List<Finding> warnings = [];
        if (
            model.Range is var (leastKm, mostKm)
            && records.Count(r => r.DistanceKm < leastKm || r.DistanceKm > mostKm) is > 0 and int outside
        )
        {
            warnings.Add(
                FindingCodes.SpectraOutsideModelRange.With(
                    Invariant($"{outside:N0} records lie outside the model's range of {leastKm:0} to {mostKm:0} km")
                )
            );
        }

        if (
            records.Select(r => r.Station).Where(station => sites.Count > 0 && !sites.ContainsKey(station)).Distinct().ToArray()
            is [_, ..] unknown
        )
        {
            warnings.Add(
                FindingCodes.MissingSiteTerms.With(
                    $"the model has no site terms for these stations, so they are left out: {NameList.Of(unknown)}"
                )
            );
        }

        List<SourceEstimate> events =
        [
            .. corrected.GroupBy(record => record.Id, record => record.Ln).Select(quake => Average(quake.Key, [.. quake], spectra, model)),
        ];
        return events.Count > 0
            ? SourceSet.Of(spectra.FrequenciesHz, events, 0, isUnitAssumed, omitted, warnings)
            : throw new NoResultException($"No record is usable{(omitted is [var first, ..] ? $": {first.Reason}" : "")}.");
    }

    internal static List<SpectralRecord> Usable(SpectralSet spectra, IReadOnlyList<double>? nodesKm, List<OmittedRecord> omitted) =>
        [
            .. spectra.Records.Where(record =>
            {
                Finding? reason =
                    record.DistanceKm is not (> 0 and < 20_000)
                        ? FindingCodes.ImpossibleSpectrumDistance.With("the distance must be above zero and below 20,000 km")
                    : !record.AmplitudesMS.Any(amplitude => amplitude is > 0 and < double.PositiveInfinity)
                        ? FindingCodes.EmptySpectrum.With("the record has no usable frequency")
                    : record.DistanceKm < nodesKm?[0] || record.DistanceKm > nodesKm?[^1]
                        ? FindingCodes.SpectrumBeyondNodes.With("the distance lies beyond the nodes")
                    : null;
                omitted.AddRange(reason is null ? [] : [new(record, reason)]);
                return reason is null;
            }),
        ];

    /// <summary>
    /// The errors are those of the records' own departures from the mean, or of the model's scatter in level if that is more.
    /// </summary>
    private static SourceEstimate Average(string id, double[][] records, SpectralSet spectra, RegionalModel model)
    {
        var spectrum = TermSpectrum.MeanOf(id, records);
        IReadOnlyList<double> means = spectrum.Ln;
        int[] counts = [.. means.Select((_, i) => records.Count(record => double.IsFinite(record[i])))];
        if (BruneFit.Of(spectra.FrequenciesHz, means, model.Rock) is not BruneFit fit)
            return new(spectrum);
        var changes = Array.ConvertAll(records, record =>
            fit.Change([.. record.Select((v, i) => double.IsFinite(v) ? (v - means[i]) / counts[i] : 0)])
        );
        return fit.Estimate(spectrum, (a, b) =>
            Math.Max(
                Statistics.Square(a * (model.RecordScatter ?? UsualScatter)) / records.Length,
                changes.Sum(change => Statistics.Square((a * change.Moment) + (b * change.Corner)))
                    * records.Length
                    / Math.Max(1, records.Length - 1)
            )
        );
    }
}
