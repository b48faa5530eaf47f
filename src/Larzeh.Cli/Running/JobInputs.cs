using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Formats.Text;
using Larzeh.Stations;

namespace Larzeh.Cli.Running;

/// <summary>Reads a job's inputs and records them for its summary.</summary>
internal static class JobInputs
{
    public static List<Station> ReadStations(this Job job, IEnumerable<string> arguments) =>
        [.. job.Gather("stations", arguments, InputKind.Stations).SelectMany(SeismicFiles.ReadStations)];

    public static LayeredModel ReadModel(this Job job, string path) => SeismicFiles.ReadModel(job.Open("model", path, InputKind.Model));

    public static IReadOnlyList<StationTerm> ReadStationTerms(this Job job, string path) =>
        SeismicFiles.ReadStationTerms(job.Open("station terms", path, InputKind.Terms));

    /// <summary>
    /// The files of one kind. A named file of another kind is an error; one found in a folder or by a glob is listed as left out.
    /// </summary>
    public static IEnumerable<TextFile> Gather(this Job job, string role, IEnumerable<string> arguments, InputKind kind)
    {
        InputException? refusal = null;
        bool any = false;
        foreach (var (path, isNamed) in InputPaths.Expand(arguments, job.Folder.Path))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            TextFile file;
            try
            {
                file = job.Open(role, path, kind);
            }
            catch (InputException fault) when (!isNamed)
            {
                refusal ??= fault;
                job.Fault(new("file", fault.Cause) { File = path, Line = fault.Line });
                continue;
            }

            any = true;
            yield return file;
        }

        if (!any)
        {
            throw new UsageException(
                $"None of the files in {string.Join(", ", arguments)} is a {kind.Name}.{(refusal is null ? "" : $" {refusal.Message}")}");
        }
    }

    private static TextFile Open(this Job job, string role, string path, InputKind kind)
    {
        var file = new TextFile(path, job.Reading);
        job.AddInput(role, path, SeismicFiles.FormatOf(file, kind).Name);
        return file;
    }
}
