using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Spectra;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;

namespace Larzeh.Cli.Studies;

/// <summary>The data of a study, by the keys of its table [inputs].</summary>
internal sealed class StudyInputs
{
    private readonly Dictionary<string, string[]> paths = [];

    /// <summary>Reads each named file to know that it is of its kind and can be used.</summary>
    public StudyInputs(StudyFile study, ReadOptions reading)
    {
        Reading = reading;
        foreach (StudyKey key in study.Tables.GetValueOrDefault("inputs")?.Keys ?? [])
        {
            string[] own = paths[key.Name] = Array.ConvertAll(key.Values, study.Resolve);
            if (!Roles.Any(role => role.Key == key.Name) || (key.Name == "model" && own.Length > 1))
            {
                study.Complain(
                    key.Line,
                    key.Name == "model" ? "'model' takes one file" : StepOptions.Unknown("key", key.Name, Roles.Select(role => role.Key))
                );
                continue;
            }

            foreach (string fault in own.Select(path => StepOptions.Missing(path) ?? Examine(key.Name, path, reading)).OfType<string>())
                study.Complain(key.Line, fault);
        }
    }

    public static (string Key, string Meaning)[] Roles { get; } =
    [
        ("picks", "Bulletins; several are merged"),
        ("events", "Located events, for a study without picks"),
        ("stations", "Station lists"),
        ("model", "The velocity model to start from"),
        ("waveforms", "Raw waveforms or accelerograms"),
        ("responses", "Of the raw waveforms"),
        ("amplitudes", "Wood-Anderson readings that are measured already"),
        ("spectra", "Spectra that are measured already"),
    ];

    public ReadOptions Reading { get; }

    /// <summary>Whether the bulletins hold amplitudes with a unit.</summary>
    public bool HasAmplitudes { get; private set; }

    public bool HasLayers { get; private set; }

    public string[] this[string role] => paths.GetValueOrDefault(role, []);

    /// <summary>What a file can serve as; nothing if it is unreadable or of no known format.</summary>
    public static string[] RolesOf(string path)
    {
        try
        {
            if (WaveformFiles.Recognise(path) is not null)
                return ["waveforms"];
            var file = new TextFile(path, new() { Notify = _ => { } });
            return SeismicFiles.FormatOf(file) is not FileFormat format
                ? []
                :
                [
                    .. new[]
                    {
                        format.Events is null ? null
                        : format.Events(file).Take(50).Any(quake => quake.Picks.Count > 0) ? "picks"
                        : "events",
                        format.Stations?.Invoke(file).Count > 0 ? "stations" : null,
                        format.Model is null ? (format.Volume is null ? null : "model")
                        : (format.Volume?.Invoke(file, null) ?? (object?)format.Model(file)) is null ? null
                        : "model",
                        format.Responses?.Invoke(file).Count > 0 ? "responses" : null,
                        format == AmplitudeTable.Format ? "amplitudes"
                        : format == SpectrumTable.Format ? "spectra"
                        : null,
                    }.OfType<string>(),
                ];
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>Files in folders may be of other kinds, as for any command, and an archive of waveforms is not searched.</summary>
    private string? Examine(string role, string path, ReadOptions reading)
    {
        string? refusal = null;
        bool any = false;
        foreach (var (file, _) in InputPaths.Expand([path]).TakeWhile(_ => !any || role != "waveforms"))
        {
            try
            {
                Read(role, file, reading);
                any = true;
            }
            catch (InputException fault)
            {
                refusal ??= fault.Message;
            }
        }

        return any ? null : refusal;
    }

    private void Read(string role, string path, ReadOptions reading)
    {
        if (role == "waveforms")
        {
            using var binary = new BinaryFile(path, reading);
            WaveformFiles.RequireFormat(binary);
            return;
        }

        var file = new TextFile(path, reading);
        if (role is "picks" or "events")
        {
            HasAmplitudes |=
                SeismicFiles.ReadEvents(file).Sum(quake => quake.Amplitudes.Count(amplitude => amplitude.Unit != AmplitudeUnit.Other)) > 0;
        }
        else if (role == "stations")
        {
            SeismicFiles.ReadStations(file);
        }
        else if (role == "model")
        {
            HasLayers =
                SeismicFiles.FormatOf(file, InputKind.AnyModel).Volume?.Invoke(file, new(Geodesy.ProjectionKind.Equidistant, default))
                    is null
                && SeismicFiles.ReadModel(file).Layers.Count > 0;
        }
        else if (role == "responses")
        {
            SeismicFiles.FormatOf(file, InputKind.Responses).Responses!(file);
        }
        else if (role == "spectra")
        {
            SeismicFiles.ReadSpectra(path, null, reading);
        }
        else
        {
            SeismicFiles.ReadAmplitudes(path, reading);
        }
    }
}
