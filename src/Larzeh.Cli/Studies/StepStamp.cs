using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats;

namespace Larzeh.Cli.Studies;

/// <summary>
/// The mark that a step has finished: a hash of its command line and inputs, and then a line for each file that it wrote or found for
/// itself. It is removed before the step runs and written last, so a step that was cut short at any moment runs again.
/// </summary>
internal sealed class StepStamp
{
    private const string Name = ".finished";

    /// <summary>Larger files are known by their size and time, as an archive takes too long to read.</summary>
    private const long MostHashedBytes = 1 << 22;

    private readonly string folder,
        before;
    private readonly string[] given;

    /// <summary>Made before the step runs, so that an input which changes meanwhile is noticed next time.</summary>
    public StepStamp(string folder, Step step)
    {
        this.folder = folder;
        Dictionary<string, string[]> files = step.Paths.Distinct().ToDictionary(path => path, Files);
        given = [.. step.Paths.SelectMany(path => files[path]).Select(Relative)];
        var words = step.Words.Select(word => files.GetValueOrDefault(word) is [_, ..] ? Relative(word) : word);
        string facts = string.Join('\n', [Job.Version, .. words, .. given.Select(Line)]);
        before = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(facts)));
    }

    public bool IsCurrent =>
        File.Exists(Path.Join(folder, Name))
        && File.ReadAllLines(Path.Join(folder, Name)) is [var first, _, ..] lines
        && first == before
        && lines.Skip(1).All(line => line.Split(' ', 2) is [_, var path] && Line(path) == line);

    public void Clear()
    {
        if (Directory.Exists(folder))
            File.Delete(Path.Join(folder, Name));
    }

    public void Set()
    {
        JsonNode summary = JsonNode.Parse(File.ReadAllBytes(Path.Join(folder, Job.SummaryName)))!;
        IEnumerable<string> results = summary["outputs"]!.AsArray().Select(name => $"{name}").Append(Job.SummaryName);
        IEnumerable<string> found = summary["inputs"]!.AsArray().Select(input => Relative($"{input!["path"]}")).Except(given);
        using var output = new OutputFolder(folder);
        output.Write(Name, string.Join('\n', [before, .. results.Concat(found).Select(Line)]));
        output.Commit([]);
    }

    private static string[] Files(string path)
    {
        try
        {
            return [.. InputPaths.Expand([path]).Select(file => file.Path).Where(File.Exists)];
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>Paths count from the step's folder, so a study may be moved, or run from anywhere.</summary>
    private string Relative(string path) => Path.GetRelativePath(folder, path);

    private string Line(string relative)
    {
        var file = new FileInfo(Path.GetFullPath(Path.Combine(folder, relative)));
        string state =
            !file.Exists ? "none"
            : file.Length > MostHashedBytes ? $"{file.Length}@{file.LastWriteTimeUtc.Ticks}"
            : InputFile.HashOf(file.FullName);
        return $"{state} {relative}";
    }
}
