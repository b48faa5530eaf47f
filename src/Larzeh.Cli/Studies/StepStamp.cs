using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats;

namespace Larzeh.Cli.Studies;

/// <summary>
/// The mark that a step has finished: a hash of its command line, its inputs and its results. It is removed before the step runs and
/// written last, so a step that was cut short at any moment runs again.
/// </summary>
internal sealed class StepStamp(string folder, string[] words, string[] paths)
{
    private const string Name = ".finished";

    /// <summary>Larger files are known by their size and time, as an archive takes too long to read.</summary>
    private const long MostHashedBytes = 1 << 22;

    /// <summary>Taken before the step runs, so that an input which changes meanwhile is noticed next time.</summary>
    private readonly string before = Digest([Job.Version, .. words, .. paths.SelectMany(Files).Select(Describe)]);

    public bool IsCurrent => File.Exists(Path.Join(folder, Name)) && File.ReadAllText(Path.Join(folder, Name)) == Text();

    /// <summary>Also removes what a killed run left half written.</summary>
    public void Clear()
    {
        foreach (string path in Directory.Exists(folder) ? Directory.GetFiles(folder, ".*.partial").Append(Path.Join(folder, Name)) : [])
            File.Delete(path);
    }

    public void Set() => File.WriteAllText(Path.Join(folder, Name), Text());

    private static IEnumerable<string> Files(string path)
    {
        try
        {
            return InputPaths.Expand([path]).Select(file => file.Path);
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static string Describe(string path)
    {
        var file = new FileInfo(path);
        return !file.Exists ? path
            : file.Length > MostHashedBytes ? $"{path} {file.Length} {file.LastWriteTimeUtc.Ticks}"
            : $"{path} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}";
    }

    private static string Digest(IEnumerable<string> facts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', facts))));

    /// <summary>The summary names the results, and the inputs that only the command could find.</summary>
    private string Text()
    {
        string path = Path.Join(folder, "summary.json");
        try
        {
            JsonNode? summary = File.Exists(path) ? JsonNode.Parse(File.ReadAllBytes(path)) as JsonObject : null;
            IEnumerable<string> results = (summary?["outputs"] as JsonArray ?? []).Select(name => Path.Join(folder, name?.ToString()));
            IEnumerable<string> inputs = (summary?["inputs"] as JsonArray ?? []).OfType<JsonObject>().Select(input => $"{input["path"]}")
                .Where(File.Exists);
            return Digest([before, .. results.Append(path).Concat(inputs).Select(Describe)]);
        }
        catch (JsonException)
        {
            return "";
        }
    }
}
