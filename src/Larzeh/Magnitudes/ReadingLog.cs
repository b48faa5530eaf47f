using Larzeh.Numerics;
using static System.FormattableString;

namespace Larzeh.Magnitudes;

/// <summary>What a run left out, and what it has to warn of.</summary>
internal sealed class ReadingLog
{
    /// <summary>Scales of neighbouring regions differ by less than this.</summary>
    private const double SuspectOffset = 0.7;

    public List<OmittedReading> Omitted { get; } = [];

    public List<string> Warnings { get; } = [];

    public Component Component { get; set; }

    /// <summary>Lists the reading if there is a reason to leave it out.</summary>
    public bool Keeps(AmplitudeReading reading, string? reason)
    {
        if (reason is not null)
            Omitted.Add(new(reading, reason));
        return reason is null;
    }

    /// <summary>The failure of a run that has too little left, with the commonest reasons.</summary>
    public NoResultException Exhausted(string what) => NoResultException.Exhausted(what, Omitted.CountBy(omitted => omitted.Reason));

    public MagnitudeResult Result(List<EventMagnitude> events)
    {
        double[] offsets = [.. events.Select(quake => quake.Magnitude - quake.First.CatalogMagnitude).OfType<double>()];
        double? offset = offsets.Length > 0 ? Statistics.Median(offsets) : null;
        if (Math.Abs(offset ?? 0) > SuspectOffset)
        {
            Warnings.Add(
                Invariant($"the magnitudes differ from the catalogue's by {offset:+0.00;-0.00} in the median; check the anchor and ")
                    + "the unit of the amplitudes (the Wood-Anderson gain of 2080 makes 3.32)"
            );
        }

        return new()
        {
            Events = events,
            Omitted = Omitted,
            Warnings = Warnings,
            Component = Component,
            CatalogOffset = offset,
        };
    }
}
