using Larzeh.Findings;
using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Magnitudes;

/// <summary>Collects the readings that a run leaves out and what it has to warn of, and makes its result from them.</summary>
internal sealed class ReadingLog
{
    /// <summary>Scales of neighbouring regions differ by less than this.</summary>
    private const double SuspectOffset = 0.7;

    private readonly List<OmittedReading> omitted = [];
    private readonly List<Finding> findings = [];

    /// <summary>The direction of the readings that are used.</summary>
    public Component Component { get; set; }

    public void Omit(AmplitudeReading reading, Finding reason) => omitted.Add(new(reading, reason));

    public void Warn(Finding finding) => findings.Add(finding);

    public void Warn(FindingCode code, string message) => Warn(code.With(message));

    /// <summary>Makes the failure of a run that has too little left, with the commonest reasons.</summary>
    public NoResultException Exhausted(string what) => NoResultException.Exhausted(what, omitted.CountBy(reading => reading.Reason));

    /// <summary>Completes the run with the last check: that its magnitudes lie near those that the events had.</summary>
    public MagnitudeResult Result(List<EventMagnitude> events)
    {
        double[] offsets = [.. events.Select(quake => quake.Magnitude - quake.First.CatalogMagnitude).OfType<double>()];
        double? offset = offsets.Length > 0 ? Statistics.Median(offsets) : null;
        if (Math.Abs(offset ?? 0) > SuspectOffset)
        {
            Warn(
                FindingCodes.MagnitudesFarFromCatalogue,
                Invariant($"the magnitudes differ from the catalogue's by {offset:+0.00;-0.00} in the median; check the anchor and ")
                    + "the unit of the amplitudes (the Wood-Anderson gain of 2080 makes 3.32)"
            );
        }

        return new()
        {
            Events = events,
            Omitted = omitted,
            Findings = findings,
            Component = Component,
            CatalogOffset = offset,
        };
    }
}
