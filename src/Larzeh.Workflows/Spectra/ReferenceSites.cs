using Larzeh.Spectra;
using Larzeh.Stations;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.Spectra;

/// <summary>Turns --reference into the stations whose mean response an inversion holds.</summary>
internal static class ReferenceSites
{
    /// <summary>Ground with this Vs30 or more is rock: class B of the NEHRP provisions.</summary>
    private const double RockVs30MS = 760;

    /// <summary>Returns the codes of the references; none stands for all stations.</summary>
    public static IReadOnlyList<string> Choose(Job job, IReadOnlyList<string> given, SpectralSet spectra, SpectralPlaces places)
    {
        // One record cannot separate a site from a source.
        string[] candidates = [.. spectra.Records.CountBy(record => record.Station).Where(own => own.Value > 1).Select(own => own.Key)];
        Station? stiffest = places.Stiffest(candidates);

        // A station whose code is one of the two keywords is meant itself.
        if (given is ["all"] && !candidates.Contains("all"))
            return [];
        if (given is ["vs30"] && !candidates.Contains("vs30"))
        {
            if (stiffest is null)
                throw new InvalidOptionException("No station with two records has a Vs30; give --stations with the column vs30_m_s.");
            return [stiffest.Code];
        }

        if (stiffest is not null)
            WarnIfSofter(job, given, stiffest, places);
        return given;
    }

    private static void WarnIfSofter(Job job, IReadOnlyList<string> references, Station stiffest, SpectralPlaces places)
    {
        double? vs30MS = references.Max(code => places.Stations.GetValueOrDefault(code)?.Vs30MS);
        if (vs30MS >= Math.Min(RockVs30MS, stiffest.Vs30MS!.Value))
            return;

        string own = vs30MS is null ? "unknown" : Invariant($"{vs30MS:0} m/s");
        string message = Invariant($"the reference's Vs30 is {own}; {stiffest.Code} has {stiffest.Vs30MS:0} m/s, and may serve better");
        job.Tell(FindingCodes.SoftReferenceSite.With(message));
    }
}
