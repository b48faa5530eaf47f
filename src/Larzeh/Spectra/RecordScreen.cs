using Larzeh.Findings;

namespace Larzeh.Spectra;

/// <summary>Sets aside the spectra that no inversion or model can use.</summary>
internal static class RecordScreen
{
    /// <summary>This is half the way round the earth.</summary>
    private const double MostDistanceKm = 20_000;

    /// <summary>Returns the usable records, and adds the others to a list of those that are omitted.</summary>
    public static List<SpectralRecord> Usable(SpectralSet spectra, IReadOnlyList<double>? nodesKm, List<OmittedRecord> omitted)
    {
        List<SpectralRecord> usable = [];
        foreach (SpectralRecord record in spectra.Records)
        {
            if (FaultOf(record, nodesKm) is Finding fault)
                omitted.Add(new(record, fault));
            else
                usable.Add(record);
        }

        return usable;
    }

    /// <summary>Makes the error for a set of which nothing is left, with the first reason as an example.</summary>
    public static NoResultException NoneUsable(List<OmittedRecord> omitted) =>
        new(omitted.Count == 0 ? "No record is usable." : $"No record is usable: {omitted[0].Reason}.");

    private static Finding? FaultOf(SpectralRecord record, IReadOnlyList<double>? nodesKm)
    {
        if (record.DistanceKm is not (> 0 and < MostDistanceKm))
            return FindingCodes.ImpossibleSpectrumDistance.With("the distance must be above zero and below 20,000 km");
        if (!record.AmplitudesMS.Any(SpectralRecord.IsUsable))
            return FindingCodes.EmptySpectrum.With("the record has no usable frequency");
        if (nodesKm is not null && (record.DistanceKm < nodesKm[0] || record.DistanceKm > nodesKm[^1]))
            return FindingCodes.SpectrumBeyondNodes.With("the distance lies beyond the nodes");
        return null;
    }
}
