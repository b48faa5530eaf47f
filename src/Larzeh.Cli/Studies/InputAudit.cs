using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Signals;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Cli.Studies;

/// <summary>
/// Reads all of a study's inputs, and tells what its steps would leave out or assume: faulty lines and records, and stations and channels
/// that one file has and another lacks. Of waveforms only the headers are read.
/// </summary>
internal sealed class InputAudit(StudyInputs inputs, Action<string> warn, CancellationToken cancellation)
{
    private const int MostOfAFile = 10;

    private readonly Dictionary<string, int> counts = [];
    private readonly HashSet<string> told = [];

    private ReadOptions Reading =>
        inputs.Reading with
        {
            Notify = note =>
                Tell(note.File, note.Line, note.SkippedItem is null ? note.Message : $"{note.SkippedItem} left out: {note.Message}"),
        };

    public void Run()
    {
        List<Station> stations = ReadAll("stations", SeismicFiles.ReadStations);
        List<(ChannelId Channel, string Reason)> unplaced = ReadAll("picks", file => Unplaced(Readable(file), stations));
        foreach (var same in unplaced.GroupBy(pick => pick.Reason, pick => pick.Channel.Station))
            warn($"{same.Count():N0} picks will be left out, as {same.Key}: {NameList.Of([.. same.Distinct()])}");
        Each("events", file => _ = Readable(file).Count());
        Each("amplitudes", file =>
            _ = SeismicFiles.FormatOf(file, InputKind.Amplitudes).Amplitudes?.Invoke(file).Count() ?? Readable(file).Count()
        );
        EachPath("spectra", path => SeismicFiles.ReadSpectra(path, null, Reading));
        Waveforms(new(ReadAll("responses", file => SeismicFiles.FormatOf(file, InputKind.Responses).Responses!(file))));
        foreach (var (file, count) in counts.Where(file => file.Value > MostOfAFile))
            warn($"{file}: {count - MostOfAFile:N0} more of the kind; a run lists them all in skipped.csv");
    }

    private static IEnumerable<(ChannelId, string)> Unplaced(IEnumerable<SeismicEvent> events, List<Station> stations)
    {
        var index = new StationIndex(stations);
        foreach (Pick pick in events.SelectMany(quake => quake.Picks).Where(pick => PhaseNames.Identify(pick.Phase) is not null))
        {
            if (stations.Count > 0 && index.Find(pick.Channel, pick.Time, out string reason) is null)
                yield return (pick.Channel, reason);
        }
    }

    private IEnumerable<SeismicEvent> Readable(TextFile file)
    {
        foreach (SeismicEvent quake in SeismicFiles.ReadEvents(file))
        {
            if (quake.ReadError is null)
                yield return quake;
            else
                Tell(file.Path, quake.Line, $"event left out: unreadable: {quake.ReadError}");
        }
    }

    private void Waveforms(ResponseSet responses)
    {
        using var archive = new WaveformArchive(Reading);
        EachPath("waveforms", archive.Add);
        string[] lacking =
        [
            .. archive
                .Spans.Where(spans => spans.Any(span => responses.Guess(spans.Key, span.From.ToDateTime()) is null))
                .Select(spans => $"{spans.Key}"),
        ];
        if (lacking.Length > 0 && !responses.IsEmpty)
            warn($"{lacking.Length:N0} channels lack a response for some or all of their records: {NameList.Of(lacking)}");
    }

    private List<T> ReadAll<T>(string role, Func<TextFile, IEnumerable<T>> read)
    {
        List<T> items = [];
        Each(role, file => items.AddRange(read(file)));
        return items;
    }

    private void Each(string role, Action<TextFile> read) => EachPath(role, path => read(new(path, Reading)));

    /// <summary>The fault of a named file is one of the study's problems already.</summary>
    private void EachPath(string role, Action<string> read)
    {
        foreach (var (path, isNamed) in InputPaths.Expand(inputs[role].Where(given => StepOptions.Missing(given) is null)))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                read(path);
            }
            catch (InputException fault)
            {
                if (!isNamed)
                    Tell(path, fault.Line, $"as {role}: {fault.Cause}");
            }
        }
    }

    private void Tell(string file, int line, string message)
    {
        string text = $"{InputException.Place(file, line)}: {message}";
        if (told.Add(text) && (counts[file] = counts.GetValueOrDefault(file) + 1) <= MostOfAFile)
            warn(text);
    }
}
