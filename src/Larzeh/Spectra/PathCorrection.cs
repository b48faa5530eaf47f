using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Spectra;

/// <summary>Finds the sources of new events by correcting their spectra for a known path and known sites.</summary>
internal sealed class PathCorrection(SpectralSet spectra, RegionalModel model)
{
    /// <summary>This standard deviation of a record's ln level is assumed for a model that does not state its own.</summary>
    private const double UsualScatter = 0.5;

    private static readonly Finding NoSiteTerm = FindingCodes.SpectrumWithoutSiteTerm.With("the model has no site term for the station");
    private static readonly Finding NoCommonFrequency = FindingCodes.SpectrumOutsideModelBand.With(
        "the model has none of the record's frequencies"
    );

    /// <summary>This holds ln A of each of the model's stations, at the frequencies of the spectra.</summary>
    private readonly Dictionary<string, double[]> lnSites = model.LnSites.ToDictionary(
        site => site.Key,
        site => spectra.FrequenciesHz.Select(hz => model.Tabulated(site.Value, hz, holdsEnds: false)).ToArray(),
        StringComparer.OrdinalIgnoreCase
    );

    public SourceSet FitSources(bool isUnitAssumed, CancellationToken cancellation)
    {
        List<OmittedRecord> omitted = [];
        List<SpectralRecord> records = RecordScreen.Usable(spectra, model.NodesKm.Count > 0 ? model.NodesKm : null, omitted);
        List<(string EventId, double[] Ln)> corrected = [];
        foreach (SpectralRecord record in records)
        {
            cancellation.ThrowIfCancellationRequested();
            double[]? ln = LnSourceSpectrum(record);
            if (ln is null)
                omitted.Add(new(record, NoSiteTerm));
            else if (!Array.Exists(ln, double.IsFinite))
                omitted.Add(new(record, NoCommonFrequency));
            else
                corrected.Add((record.EventId, ln));
        }

        if (corrected.Count == 0)
            throw RecordScreen.NoneUsable(omitted);

        List<SourceEstimate> events =
        [
            .. corrected.GroupBy(record => record.EventId, record => record.Ln).Select(quake => FitSource(quake.Key, [.. quake])),
        ];
        return SourceSet.Of(spectra.FrequenciesHz, events, sharedError: 0, isUnitAssumed, omitted, Review(records));
    }

    /// <summary>Removes the site and the path from a record; returns null if the model has sites, but not this one.</summary>
    private double[]? LnSourceSpectrum(SpectralRecord record)
    {
        double[]? lnSite = lnSites.Count == 0 ? new double[spectra.FrequenciesHz.Count] : lnSites.GetValueOrDefault(record.Station);
        if (lnSite is null)
            return null;

        double[] ln = new double[lnSite.Length];
        for (int i = 0; i < ln.Length; i++)
        {
            double lnPath = model.LnPath(record.DistanceKm, spectra.FrequenciesHz[i], isSmooth: false);
            ln[i] = Math.Log(record.AmplitudesMS[i]) - lnSite[i] - lnPath;
        }

        return ln;
    }

    /// <summary>Reports the distances and the stations that the model does not cover.</summary>
    private List<Finding> Review(List<SpectralRecord> records)
    {
        List<Finding> findings = [];
        if (model.Range is (double leastKm, double mostKm))
        {
            int outside = records.Count(record => record.DistanceKm < leastKm || record.DistanceKm > mostKm);
            if (outside > 0)
            {
                string message = Invariant($"{outside:N0} records lie outside the model's range of {leastKm:0} to {mostKm:0} km");
                findings.Add(FindingCodes.SpectraOutsideModelRange.With(message));
            }
        }

        string[] unknown = [.. records.Select(record => record.Station).Where(station => !lnSites.ContainsKey(station)).Distinct()];
        if (lnSites.Count > 0 && unknown.Length > 0)
        {
            string message = $"the model has no site terms for these stations, so they are left out: {NameList.Of(unknown)}";
            findings.Add(FindingCodes.MissingSiteTerms.With(message));
        }

        return findings;
    }

    /// <summary>
    /// Fits the mean of an event's corrected records. The errors follow from the records' departures from that mean, or from the model's
    /// scatter in level if that is more.
    /// </summary>
    private SourceEstimate FitSource(string eventId, double[][] records)
    {
        var spectrum = TermSpectrum.MeanOf(eventId, records);
        IReadOnlyList<double> means = spectrum.Ln;
        if (BruneFit.Of(spectra.FrequenciesHz, means, model.Rock) is not BruneFit fit)
            return new(spectrum);

        int[] counts = [.. means.Select((_, i) => records.Count(record => double.IsFinite(record[i])))];
        var influences = Array.ConvertAll(records, record =>
            fit.Change([.. record.Select((ln, i) => double.IsFinite(ln) ? (ln - means[i]) / counts[i] : 0)])
        );
        return fit.Estimate(spectrum, Variance);

        double Variance(double momentPower, double cornerPower)
        {
            double ofModel = Statistics.Square(momentPower * (model.RecordScatter ?? UsualScatter)) / records.Length;
            double squares = influences.Sum(change => Statistics.Square((momentPower * change.Moment) + (cornerPower * change.Corner)));
            return Math.Max(ofModel, squares * records.Length / Math.Max(1, records.Length - 1));
        }
    }
}
