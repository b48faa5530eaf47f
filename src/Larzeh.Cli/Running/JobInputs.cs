using System.CommandLine;
using Larzeh.Catalogs;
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

    /// <exception cref="NoResultException">The files hold no readable event.</exception>
    public static List<SeismicEvent> ReadEvents(this Job job, params string[] arguments) =>
        new BulletinInput(job, arguments).ReadAll() is { Count: > 0 } events
            ? events
            : throw new NoResultException($"There are no readable events in {string.Join(", ", arguments)}.");

    /// <summary>The events that have a hypocentre; the others are listed as left out.</summary>
    public static List<SeismicEvent> Located(this Job job, List<SeismicEvent> events)
    {
        foreach (SeismicEvent quake in events.Where(quake => quake.Origin?.Hypocentre is null))
            job.Fault(Skipped.Of("event", quake, null, "it has no epicentre and depth; locate it first"));
        return events.FindAll(quake => quake.Origin?.Hypocentre is not null);
    }

    /// <summary>Short names that tell inputs apart: their file names, else the nearest folders that differ, else numbers.</summary>
    public static string[] Labels(string[] arguments)
    {
        string[][] parts = Array.ConvertAll(arguments, path =>
            Path.ChangeExtension(Path.TrimEndingDirectorySeparator(path), null).Split('/', '\\')
        );
        parts = Array.ConvertAll(parts, path => path is [.., not ("" or "." or ".."), "events"] ? path[..^1] : path);
        return Enumerable
            .Range(1, parts.Max(path => path.Length))
            .Select(depth => Array.ConvertAll(parts, path => path[Math.Max(0, path.Length - depth)]))
            .FirstOrDefault(labels =>
                labels.Distinct().Count() == labels.Length
                && !labels.Any(label => label is "" or "events" || label.Contains('*', StringComparison.Ordinal))
            )
            ?? [.. parts.Select((path, i) => $"{path[^1]}-{i + 1}")];
    }

    public static LayeredModel ReadModel(this Job job, string path) => SeismicFiles.ReadModel(job.Open("model", path, InputKind.Model));

    /// <summary>Null if the option is absent.</summary>
    public static LayeredModel? ReadModel(this Job job, ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is string path ? job.ReadModel(path) : null;

    public static IReadOnlyList<StationTerm> ReadStationTerms(this Job job, string path) =>
        SeismicFiles.ReadStationTerms(job.Open("station terms", path, InputKind.Terms));

    /// <summary>
    /// The files of one kind. A named file of another kind is an error; one found in a folder or by a glob is listed as left out.
    /// </summary>
    public static IEnumerable<TextFile> Gather(this Job job, string role, IEnumerable<string> arguments, InputKind kind) =>
        job.Gather(arguments, kind.Name, path => job.Open(role, path, kind));

    /// <summary>The same, for files that <paramref name="open"/> takes or refuses.</summary>
    public static IEnumerable<T> Gather<T>(this Job job, IEnumerable<string> arguments, string kind, Func<string, T> open)
    {
        InputException? refusal = null;
        bool any = false;
        foreach (var (path, isNamed) in InputPaths.Expand(arguments, job.Folder.Path))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            T file;
            try
            {
                file = open(path);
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
                $"None of the files in {string.Join(", ", arguments)} is a {kind}.{(refusal is null ? "" : $" {refusal.Message}")}"
            );
        }
    }

    private static TextFile Open(this Job job, string role, string path, InputKind kind)
    {
        var file = new TextFile(path, job.Reading);
        job.AddInput(role, path, SeismicFiles.FormatOf(file, kind).Name);
        return file;
    }
}
