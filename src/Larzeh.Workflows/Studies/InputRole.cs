using Larzeh.Formats;

namespace Larzeh.Workflows.Studies;

/// <summary>A kind of data that a study can be given.</summary>
/// <param name="Key">Its key in the table [inputs].</param>
/// <param name="Meaning">The comment above that key in a drafted study.</param>
internal sealed record InputRole(string Key, string Meaning)
{
    public static InputRole Picks { get; } = new("picks", "Bulletins; several are merged");

    public static InputRole Events { get; } = new("events", "Located events, for a study without picks");

    public static InputRole Stations { get; } = new("stations", "Station lists");

    public static InputRole Model { get; } = new("model", "The velocity model to start from");

    public static InputRole Waveforms { get; } = new("waveforms", "Raw waveforms or accelerograms");

    public static InputRole Responses { get; } = new("responses", "Of the raw waveforms");

    public static InputRole Amplitudes { get; } = new("amplitudes", "Wood-Anderson readings that are measured already");

    public static InputRole Spectra { get; } = new("spectra", "Spectra that are measured already");

    /// <summary>All roles, in the order of a drafted study.</summary>
    public static IReadOnlyList<InputRole> All { get; } = [Picks, Events, Stations, Model, Waveforms, Responses, Amplitudes, Spectra];

    /// <summary>The finding for a file in a folder or a glob that cannot serve in this role.</summary>
    public Finding PassedOver(string path, InputException fault) =>
        new(FindingCodes.FilePassedOver, $"as {Key}: {fault.Cause}")
        {
            SkippedItem = "file",
            File = path,
            Line = fault.Line,
        };
}
