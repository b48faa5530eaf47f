using Larzeh.Formats;
using Larzeh.Formats.Text;
using Larzeh.Stations;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Magnitudes;

/// <summary>Stations with the files that they came from, since an exported scale goes into a copy of a STATION0.HYP.</summary>
internal sealed record StationFiles(IReadOnlyList<TextFile> Files, IReadOnlyList<Station> Stations)
{
    /// <summary>Reads the files, of which there may be none.</summary>
    public static StationFiles Read(Job job, IReadOnlyList<InputPath> paths)
    {
        if (paths.Count == 0)
            return new([], []);
        TextFile[] files = [.. job.Gather("stations", paths, InputKind.Stations)];
        return new(files, [.. files.SelectMany(SeismicFiles.ReadStations)]);
    }
}
