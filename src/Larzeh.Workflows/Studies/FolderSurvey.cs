using Larzeh.Formats;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Spectra;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.Workflows.Inputs;
using Larzeh.Workflows.Results;

namespace Larzeh.Workflows.Studies;

/// <summary>Finds what the files in a folder can serve as, by their content.</summary>
internal static class FolderSurvey
{
    /// <summary>A subfolder that begins with this many waveform files is taken for an archive, and the rest are not opened.</summary>
    private const int EnoughWaveforms = 20;

    /// <summary>A file whose first events have no picks is taken for a catalogue.</summary>
    private const int EventsSampled = 50;

    /// <summary>The paths of each role, from the folder. Subfolders that hold Larzeh's results are passed over.</summary>
    public static ILookup<InputRole, string> Of(string folder, CancellationToken cancellation)
    {
        IEnumerable<string> files = InputPaths.Expand([folder]).Select(file => Path.GetRelativePath(folder, file.Path));
        List<(InputRole Role, string Path)> found = [];
        foreach (IGrouping<string, string> part in files.GroupBy(SubfolderOf))
        {
            bool isSubfolder = part.Key.Length > 0;
            if (isSubfolder && File.Exists(Path.Join(folder, part.Key, ResultNames.Summary)))
                continue;
            List<DataFile> data = Recognise(folder, part, isSubfolder, cancellation);
            if (isSubfolder && CanBeNamedWhole(data))
                found.AddRange(data[0].Roles.Select(role => (role, part.Key)));
            else
                found.AddRange(data.SelectMany(file => file.Roles, (file, role) => (role, file.Path)));
        }

        return found.ToLookup(entry => entry.Role, entry => entry.Path);
    }

    /// <summary>The first folder of a relative path; empty if it has none.</summary>
    private static string SubfolderOf(string path) => path.Split(Path.DirectorySeparatorChar) is [string top, _, ..] ? top : "";

    /// <summary>Whether several files are all of the same kinds. A study takes only one model, so models are named one by one.</summary>
    private static bool CanBeNamedWhole(List<DataFile> data) =>
        data.Count > 1 && data.TrueForAll(file => file.Roles.SequenceEqual(data[0].Roles) && !file.Roles.Contains(InputRole.Model));

    private static List<DataFile> Recognise(string folder, IEnumerable<string> files, bool mayBeArchive, CancellationToken cancellation)
    {
        List<DataFile> data = [];
        foreach (string file in files)
        {
            cancellation.ThrowIfCancellationRequested();
            List<InputRole> roles = RolesOf(Path.Join(folder, file));
            if (roles.Count > 0)
                data.Add(new(file, roles));
            if (mayBeArchive && data.Count == EnoughWaveforms && data.TrueForAll(known => known.Roles.Contains(InputRole.Waveforms)))
                break;
        }

        return data;
    }

    /// <summary>What a file can serve as; nothing if it is unreadable or of no known format.</summary>
    private static List<InputRole> RolesOf(string path)
    {
        try
        {
            if (WaveformFiles.Recognise(path) is not null)
                return [InputRole.Waveforms];
            var file = new TextFile(path, new() { Notify = _ => { } });
            return SeismicFiles.FormatOf(file) is FileFormat format ? [.. RolesOf(file, format)] : [];
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static IEnumerable<InputRole> RolesOf(TextFile file, FileFormat format)
    {
        if (format.Events is not null)
            yield return format.Events(file).Take(EventsSampled).Any(quake => quake.Picks.Count > 0) ? InputRole.Picks : InputRole.Events;
        if (format.Stations?.Invoke(file).Count > 0)
            yield return InputRole.Stations;
        if (HoldsModel(file, format))
            yield return InputRole.Model;
        if (format.Responses?.Invoke(file).Count > 0)
            yield return InputRole.Responses;
        if (format == AmplitudeTable.Format)
            yield return InputRole.Amplitudes;
        if (format == SpectrumTable.Format)
            yield return InputRole.Spectra;
    }

    /// <summary>A format made for 3-D models always holds one. The others, such as control files, must be read to know.</summary>
    private static bool HoldsModel(TextFile file, FileFormat format)
    {
        if (format.Model is null)
            return format.Volume is not null;
        return format.Volume?.Invoke(file, null) is not null || format.Model(file) is not null;
    }

    private sealed record DataFile(string Path, List<InputRole> Roles);
}
