namespace Larzeh.Findings;

// The workflows of local magnitudes: taking amplitudes from bulletins, writing magnitudes back, and exporting a scale.
public static partial class FindingCodes
{
    /// <summary>An event of a bulletin has no amplitude from which ML can be computed.</summary>
    public static FindingCode EventWithoutAmplitudes { get; } =
        new("event-without-amplitudes", Severity.Note, "the event has no usable amplitudes");

    /// <summary>The catalogue that is to receive the magnitudes has no event of the name that the amplitudes give.</summary>
    public static FindingCode MagnitudeNotWrittenBack { get; } =
        new(
            "magnitude-not-written-back",
            Severity.Warning,
            "the catalogue has no event of this name, so its magnitude is only in events.csv",
            "Give --events the catalogue from which the amplitudes were measured."
        );

    /// <summary>A scale with nodes cannot be written as settings of SEISAN.</summary>
    public static FindingCode ScaleNotForSeisan { get; } =
        new("scale-not-for-seisan", Severity.Warning, "SEISAN takes only a scale with n and k");
}
