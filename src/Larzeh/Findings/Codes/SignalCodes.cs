namespace Larzeh.Findings;

// Traces, their responses and their orientations, in every method that reads waveforms.
public static partial class FindingCodes
{
    /// <summary>No waveform file has samples at the time of an event.</summary>
    public static FindingCode NoWaveform { get; } = new("no-waveform", Severity.Warning, "no waveform covers the event");

    /// <summary>A record starts after, or ends before, the window that is to be measured.</summary>
    public static FindingCode WindowNotCovered { get; } =
        new("window-not-covered", Severity.Warning, "the record does not cover the window", "Cut longer records.");

    /// <summary>A trace has a gap where it is to be measured, which may be filled with a constant.</summary>
    public static FindingCode TraceGap { get; } = new("trace-gap", Severity.Warning, "the trace has a gap");

    /// <summary>Two records of one channel overlap, and their samples differ.</summary>
    public static FindingCode ConflictingRecords { get; } =
        new("conflicting-records", Severity.Warning, "overlapping records differ", "Remove the wrong file.");

    /// <summary>A trace reaches the limit of its sensor or recorder.</summary>
    public static FindingCode ClippedTrace { get; } = new("clipped-trace", Severity.Warning, "the trace is clipped");

    /// <summary>A trace shows no motion.</summary>
    public static FindingCode DeadTrace { get; } = new("dead-trace", Severity.Warning, "the trace shows no motion");

    /// <summary>The largest sample of a trace is a spike, and no ground motion.</summary>
    public static FindingCode TraceSpike { get; } = new("trace-spike", Severity.Warning, "the trace has a spike of one sample");

    /// <summary>A trace has samples that are infinite or not numbers.</summary>
    public static FindingCode NonFiniteSamples { get; } =
        new("non-finite-samples", Severity.Warning, "the trace has samples that are not numbers");

    /// <summary>A channel is sampled too slowly for the frequencies that are to be measured.</summary>
    public static FindingCode LowSamplingRate { get; } = new("low-sampling-rate", Severity.Warning, "the channel is sampled too slowly");

    /// <summary>No response file describes a channel.</summary>
    public static FindingCode NoResponse { get; } =
        new("no-response", Severity.Warning, "the channel has no response", "Add its file to --responses.");

    /// <summary>A channel has responses, but none for the time of a record.</summary>
    public static FindingCode NoResponseEpoch { get; } =
        new("no-response-epoch", Severity.Warning, "no response epoch covers the record", "Check the dates in the response files.");

    /// <summary>Several responses that differ describe one channel at one time.</summary>
    public static FindingCode AmbiguousResponse { get; } =
        new("ambiguous-response", Severity.Warning, "several different responses fit the channel");

    /// <summary>A response has a fault, or is not one to ground motion.</summary>
    public static FindingCode UnusableResponse { get; } =
        new("unusable-response", Severity.Warning, "the response cannot be used", "Correct the response file.");

    /// <summary>A response is used whose codes or dates do not match the trace exactly.</summary>
    public static FindingCode AssumedResponse { get; } =
        new("assumed-response", Severity.Warning, "a response is used that does not match exactly");

    /// <summary>A response is stated for another sampling rate than its trace has.</summary>
    public static FindingCode ResponseRateMismatch { get; } =
        new("response-rate-mismatch", Severity.Warning, "the response is for another sampling rate", "Check that it is this channel's.");

    /// <summary>Neither the response, the header nor the code of a channel says which way it points.</summary>
    public static FindingCode UnknownOrientation { get; } =
        new(
            "unknown-orientation",
            Severity.Warning,
            "the orientation of the channel is not stated",
            "Give a response file with its azimuth and dip."
        );

    /// <summary>The usable channels of a sensor cannot be rotated to a wanted direction.</summary>
    public static FindingCode CannotRotate { get; } = new("cannot-rotate", Severity.Warning, "the channels cannot be rotated");
}
