namespace Larzeh.Findings;

// The workflows that compute Green's functions and synthetics, and that find and decompose moment tensors.
public static partial class FindingCodes
{
    /// <summary>An event has no moment tensor to decompose.</summary>
    public static FindingCode EventWithoutTensor { get; } = new("event-without-tensor", Severity.Warning, "the event has no moment tensor");

    /// <summary>The file of reference solutions has none at an event's time, so the event gets no Kagan angle.</summary>
    public static FindingCode NoReferenceTensor { get; } =
        new("no-reference-tensor", Severity.Warning, "the reference has no solution at the event's time");

    /// <summary>A receiver's synthetics are those of a nearby distance, since the store lacks its own.</summary>
    public static FindingCode NearestGreensDistance { get; } =
        new(
            "nearest-greens-distance",
            Severity.Warning,
            "receivers take the store's nearest distance",
            "Give --model in place of --greens for the exact distances."
        );
}
