using Larzeh.Catalogs;
using Larzeh.Formats;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Geodesy;
using Larzeh.Signals;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Studies;

/// <summary>
/// Reads the data of a study's table [inputs], each file once. A path that gives nothing of its kind is a problem of the study, and
/// what the steps would leave out or assume is a finding.
/// </summary>
internal sealed class StudyInputs
{
    public const string TableName = "inputs";

    private readonly StudyFile study;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<InputRole, StudyKey> keys = [];
    private readonly List<Station> stations = [];

    /// <summary>A file may serve in two roles, as a bulletin with amplitudes does, and its notes count once.</summary>
    private readonly HashSet<ReadNote> told = [];

    public StudyInputs(StudyFile study, ReadOptions reading, CancellationToken cancellation)
    {
        this.study = study;
        this.cancellation = cancellation;
        Reading = reading with { Notify = Note };
        study.KeysOf(TableName).ForEach(AddKey);

        ReadEach(InputRole.Stations, path => stations.AddRange(SeismicFiles.ReadStations(path, Reading)));
        StationIndex? index = stations.Count > 0 ? new(stations) : null;
        ReadEach(InputRole.Picks, path => ReadBulletin(path, index));
        ReadEach(InputRole.Events, path => ReadBulletin(path, null));
        ReadEach(InputRole.Model, ReadModel);
        ReadEach(InputRole.Amplitudes, ReadAmplitudes);
        ReadEach(InputRole.Spectra, path => SeismicFiles.ReadSpectra(path, null, Reading));
        ReadEach(InputRole.Responses, ReadResponses);
        FindWaveforms();
    }

    /// <summary>Options whose notes go to <see cref="Findings"/>.</summary>
    public ReadOptions Reading { get; }

    /// <summary>Whether the bulletins hold amplitudes with a unit.</summary>
    public bool HasAmplitudes { get; private set; }

    /// <summary>Whether the model is one of constant layers, which most methods need.</summary>
    public bool HasLayers { get; private set; }

    public List<ChannelResponse> Responses { get; } = [];

    /// <summary>The waveform files, which are listed but not read, since an archive may be huge.</summary>
    public List<(string Path, bool IsNamed)> WaveformPaths { get; } = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>The files, folders and globs of a role, from the current folder.</summary>
    public IReadOnlyList<InputPath> this[InputRole role] =>
        keys.TryGetValue(role, out StudyKey? key) ? [.. key.Values.Select(path => new InputPath(study.Resolve(path)))] : [];

    private void AddKey(StudyKey key)
    {
        InputRole? role = InputRole.All.FirstOrDefault(role => role.Key == key.Name);
        if (role is null)
        {
            study.Complain(key.Line, UnknownName.Explain("key", key.Name, [.. InputRole.All.Select(known => known.Key)]));
            return;
        }

        if (role == InputRole.Model && key.Values.Length > 1)
            study.Complain(key.Line, "'model' takes one file");
        keys.Add(role, key);
    }

    private void Note(ReadNote note)
    {
        if (told.Add(note))
            Findings.Add(note.ToFinding());
    }

    /// <summary>Reads the files of a role. A folder or a glob may hold files of other kinds too, as it may for any workflow.</summary>
    private void ReadEach(InputRole role, Action<string> read)
    {
        Dictionary<string, InputException?> faultByFile = [];
        foreach (InputPath given in this[role])
        {
            List<InputException?> faults = [];
            foreach (var (path, isNamed) in study.FilesOf(keys[role], given.Path))
            {
                string fullPath = Path.GetFullPath(path);
                if (!faultByFile.TryGetValue(fullPath, out InputException? fault))
                {
                    fault = FaultOf(path, read);
                    faultByFile.Add(fullPath, fault);
                    if (fault is not null && !isNamed)
                        Findings.Add(role.PassedOver(path, fault));
                }

                faults.Add(fault);
            }

            ComplainIfAllFail(role, faults);
        }
    }

    /// <summary>Opens files only until each path has shown one with waveforms.</summary>
    private void FindWaveforms()
    {
        foreach (InputPath given in this[InputRole.Waveforms])
        {
            List<(string Path, bool IsNamed)> files = study.FilesOf(keys[InputRole.Waveforms], given.Path);
            WaveformPaths.AddRange(files);
            ComplainIfAllFail(InputRole.Waveforms, files.Select(file => FaultOf(file.Path, RequireWaveforms)));
        }
    }

    /// <summary>The faults are those of the files of one path, with null for a good file. None is asked for after a good one.</summary>
    private void ComplainIfAllFail(InputRole role, IEnumerable<InputException?> faults)
    {
        InputException? first = null;
        foreach (InputException? fault in faults)
        {
            if (fault is null)
                return;
            first ??= fault;
        }

        if (first is not null)
            study.Complain(keys[role].Line, first.Message);
    }

    private InputException? FaultOf(string path, Action<string> read)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            read(path);
            return null;
        }
        catch (InputException fault)
        {
            return fault;
        }
    }

    /// <summary>With an index, the picks are also matched to the stations.</summary>
    private void ReadBulletin(string path, StationIndex? index)
    {
        foreach (SeismicEvent quake in Readable(SeismicFiles.ReadEvents(path, Reading), path))
        {
            HasAmplitudes |= quake.Amplitudes.Any(amplitude => amplitude.Unit != AmplitudeUnit.Other);
            if (index is not null)
                MatchPicks(quake, index);
        }
    }

    private void MatchPicks(SeismicEvent quake, StationIndex index)
    {
        foreach (Pick pick in quake.Picks.Where(pick => PhaseNames.Identify(pick.Phase) is not null))
        {
            // The station's code is what the user must mend, and a finding with a file would show its line instead.
            if (!index.TryFind(pick.Channel, pick.Time, out _, out Finding? problem))
                Findings.Add(problem with { SkippedItem = "pick", EventId = quake.Id, Station = pick.Channel.Station });
        }
    }

    private IEnumerable<SeismicEvent> Readable(IEnumerable<SeismicEvent> events, string path)
    {
        foreach (SeismicEvent quake in events)
        {
            cancellation.ThrowIfCancellationRequested();
            if (quake.ReadError is null)
            {
                yield return quake;
                continue;
            }

            Note(
                new()
                {
                    Code = FindingCodes.UnreadableEvent,
                    Message = $"unreadable: {quake.ReadError}",
                    SkippedItem = "event",
                    EventId = quake.Id,
                    File = path,
                    Line = quake.Line,
                }
            );
        }
    }

    private void ReadModel(string path)
    {
        var file = new TextFile(path, Reading);

        // Only the kind of model matters here, so it may lie anywhere.
        var anywhere = new Projection(ProjectionKind.Equidistant, default);
        bool isVolume = SeismicFiles.FormatOf(file, InputKind.AnyModel).Volume?.Invoke(file, anywhere) is not null;
        HasLayers = !isVolume && SeismicFiles.ReadModel(file).Layers.Count > 0;
    }

    /// <summary>The readings of a bulletin are not judged here, since the step may get their distances from the stations.</summary>
    private void ReadAmplitudes(string path)
    {
        var file = new TextFile(path, Reading);
        FileFormat format = SeismicFiles.FormatOf(file, InputKind.Amplitudes);
        if (format.Amplitudes is not null)
            _ = format.Amplitudes(file).Count();
        else
            _ = Readable(SeismicFiles.ReadEvents(file, format), path).Count();
    }

    private void ReadResponses(string path)
    {
        var file = new TextFile(path, Reading);
        Responses.AddRange(SeismicFiles.FormatOf(file, InputKind.Responses).Responses!(file));
    }

    private void RequireWaveforms(string path)
    {
        using var file = new BinaryFile(path, Reading);
        WaveformFiles.RequireFormat(file);
    }
}
