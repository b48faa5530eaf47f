namespace Larzeh.Findings;

// Reading waveform and response files.
public static partial class FindingCodes
{
    /// <summary>A record or a channel of a waveform file is corrupt or truncated, and is left out.</summary>
    public static FindingCode DamagedWaveformRecord { get; } =
        new("damaged-waveform-record", Severity.Warning, "a part of a waveform file is damaged");

    /// <summary>A file among the waveforms cannot be read as one.</summary>
    public static FindingCode UnreadableWaveformFile { get; } =
        new("unreadable-waveform-file", Severity.Warning, "the file cannot be read as a waveform file");

    /// <summary>A waveform file's start time is missing, incomplete or marked as uncertain.</summary>
    public static FindingCode AssumedWaveformTime { get; } =
        new("assumed-waveform-time", Severity.Warning, "a waveform file's time is not certain");

    /// <summary>A file in a folder of responses cannot be read as one.</summary>
    public static FindingCode UnreadableResponseFile { get; } =
        new("unreadable-response-file", Severity.Warning, "the file cannot be read as a response file");

    /// <summary>The stages of a response do not give the overall sensitivity that its file states.</summary>
    public static FindingCode ResponseGainMismatch { get; } =
        new("response-gain-mismatch", Severity.Warning, "a response's stages disagree with its stated sensitivity");

    /// <summary>A RESP file states no overall sensitivity, as happens when it was cut short.</summary>
    public static FindingCode NoResponseSensitivity { get; } =
        new("no-response-sensitivity", Severity.Warning, "a response states no overall sensitivity");

    /// <summary>Half of a symmetric FIR filter is listed from its middle, and is turned round.</summary>
    public static FindingCode ReversedFirFilter { get; } =
        new("reversed-fir-filter", Severity.Warning, "a symmetric FIR filter is listed from its middle");

    /// <summary>The input unit of a pole-zero file, or the unit of its roots, is assumed.</summary>
    public static FindingCode AssumedResponseUnit { get; } =
        new("assumed-response-unit", Severity.Warning, "the unit of a pole-zero file is assumed");

    /// <summary>A pole-zero file does not name its channel, so only its file name can.</summary>
    public static FindingCode AssumedResponseChannel { get; } =
        new("assumed-response-channel", Severity.Warning, "a pole-zero file does not name its channel");

    /// <summary>StationXML gives a buried sensor the ground's elevation.</summary>
    public static FindingCode AssumedSensorElevation { get; } =
        new("assumed-sensor-elevation", Severity.Warning, "a buried sensor has the ground's elevation");
}
