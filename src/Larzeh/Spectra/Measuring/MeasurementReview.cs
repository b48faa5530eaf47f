using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Signals;
using static System.FormattableString;

namespace Larzeh.Spectra;

/// <summary>Gives the warnings that concern a set of measured spectra as a whole.</summary>
internal static class MeasurementReview
{
    /// <summary>Above the noise an amplitude is mostly signal, so denoising should take less than this share of it.</summary>
    private const double MostRemovedShare = 0.2;

    /// <summary>Groups accelerograms by the name of their event, and warns of those that match none.</summary>
    public static ILookup<string, AccelerogramFile> ByEvent(
        IEnumerable<AccelerogramFile> files,
        IReadOnlyList<SeismicEvent> events,
        Action<Finding> warn
    )
    {
        ILookup<string?, AccelerogramFile> matched = files.ToLookup(file => HeaderEvents.Match(file.Header, events)?.Id);
        string[] strays = [.. matched[null].Select(file => file.Path).Distinct()];
        if (strays.Length > 0)
        {
            warn(
                FindingCodes.AccelerogramWithoutEvent.With(
                    $"these accelerograms match no located event by name or time: {NameList.Of(strays)}"
                )
            );
        }

        return matched!;
    }

    public static IEnumerable<Finding> Of(IReadOnlyList<RecordSpectra> records)
    {
        int withoutNoise = records.Count(record => record.NoiseLengthS == 0);
        if (withoutNoise > 0)
        {
            yield return FindingCodes.SpectraWithoutNoise.With(
                Invariant($"{withoutNoise:N0} records have no noise before P, so only the digitiser's noise limits their bands; ")
                    + "records.csv marks them"
            );
        }

        int oneHorizontal = records.Count(record => record.Horizontals < 2);
        if (oneHorizontal > 0)
            yield return FindingCodes.OneHorizontalSpectra.With(Invariant($"{oneHorizontal:N0} records have only one horizontal"));

        var networksOfCode = records.DistinctBy(record => (record.Name, record.Sensor.Network)).CountBy(record => record.Name);
        string[] shared = [.. networksOfCode.Where(code => code.Value > 1).Select(code => code.Key)];
        if (shared.Length > 0)
        {
            yield return FindingCodes.SiteCodeInSeveralNetworks.With(
                $"these codes occur in several networks, and each will be taken as one site: {NameList.Of(shared)}"
            );
        }

        int harmed = records.Count(record => record.Removed?.Where((_, i) => record.IsUsable[i]).Max() > MostRemovedShare);
        if (harmed > 0)
        {
            yield return FindingCodes.DenoisingRemovedSignal.With(
                Invariant($"in {harmed:N0} records denoising took over 20 % of an amplitude that stands above the noise; ")
                    + "see removed_share in spectra.csv"
            );
        }
    }
}
