using Larzeh.Catalogs;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.Magnitudes;

/// <summary>Told of an amplitude of a bulletin that gives no reading, and why.</summary>
internal delegate void AmplitudeRefused(SeismicEvent quake, ChannelId? channel, Pick? pick, string reason);

/// <summary>
/// Takes Wood-Anderson readings from a bulletin. This is the one place where its units are settled: IAML and its older names are
/// lengths without the gain of 2080, and SeisComP's types, which are named for their magnitudes, include it.
/// </summary>
/// <param name="stations">Where it has the station, the distance is computed; otherwise the bulletin's own is taken.</param>
/// <param name="hasGain">Overrules the types.</param>
/// <param name="refused">Told of each amplitude that is left out. Coda durations are no amplitudes, and are passed over.</param>
internal sealed class BulletinAmplitudes(StationIndex stations, bool? hasGain, AmplitudeRefused refused)
{
    /// <summary>SEISAN takes longer swings for those of surface-wave magnitudes.</summary>
    private const double LongestPeriodS = 5;

    /// <summary>How the amplitudes were understood.</summary>
    public SortedSet<string> Assumptions { get; } = new(StringComparer.Ordinal);

    public IEnumerable<AmplitudeReading> Of(SeismicEvent quake)
    {
        foreach (Amplitude amplitude in quake.Amplitudes.Where(amplitude => amplitude.Unit != AmplitudeUnit.Seconds))
        {
            if (Read(quake, amplitude, out string problem) is AmplitudeReading reading)
                yield return reading;
            else
                refused(quake, amplitude.Channel ?? amplitude.Pick?.Channel, amplitude.Pick, problem);
        }

        foreach (Pick pick in quake.Picks.Where(pick => pick.HasUnreadAmplitude))
            refused(quake, pick.Channel, pick, "the amplitude is negative, which marks one that could not be read");
    }

    private AmplitudeReading? Read(SeismicEvent quake, Amplitude amplitude, out string problem)
    {
        if (Millimetres(amplitude, out problem) is not double millimetres)
            return null;
        problem = "the amplitude names no station";
        if (
            (amplitude.Channel ?? amplitude.Pick?.Channel) is not ChannelId channel
            || SourcePath.Of(quake, channel, stations, amplitude.Path, out problem) is not SourcePath path
        )
        {
            return null;
        }

        return AmplitudeReading.Of(path, quake, channel, millimetres) with
        {
            PeriodS = amplitude.PeriodS,
            File = quake.File,
            Line = amplitude.Pick?.Line ?? quake.Line,
        };
    }

    private double? Millimetres(Amplitude amplitude, out string problem)
    {
        string type = amplitude.Type.ToUpperInvariant(),
            phase = amplitude.Pick?.Phase.ToUpperInvariant() ?? "";
        string name = type is "" or "A" ? phase : type;
        bool isSeisComP = name is "ML" or "MLV" or "MLH" or "MLC";
        problem =
            !isSeisComP && name is not ("" or "A" or "AML" or "IAML" or "AMPL" or "AMP" or "S" or "SG" or ['L', ..])
                ? $"an amplitude of {(name == type ? amplitude.Type : amplitude.Pick!.Phase)} is not one for ML"
            : amplitude.PeriodS > LongestPeriodS ? "the period is over 5 s"
            : amplitude.Unit != AmplitudeUnit.Metres && !(isSeisComP && amplitude.Unit == AmplitudeUnit.Other)
                ? "the unit is not stated as a length"
            : "";
        if (problem.Length > 0)
            return null;
        bool withGain = hasGain ?? isSeisComP;
        if (isSeisComP && hasGain is null)
            Assumptions.Add($"amplitudes of type {amplitude.Type} are taken to include the Wood-Anderson gain, as SeisComP's do");
        if (amplitude.Unit == AmplitudeUnit.Other)
            Assumptions.Add($"amplitudes of type {amplitude.Type} without a unit of QuakeML are taken as mm, as SeisComP's are");
        double millimetres = amplitude.Unit == AmplitudeUnit.Metres ? 1000 * amplitude.Value : amplitude.Value;
        return withGain ? millimetres : WoodAnderson.Gain * millimetres;
    }
}
