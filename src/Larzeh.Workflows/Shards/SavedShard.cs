using Larzeh.Formats;
using Larzeh.Workflows.Inputs;
using Larzeh.Workflows.Results;

namespace Larzeh.Workflows.Shards;

/// <summary>A shard that has finished, and whose results are whole.</summary>
/// <param name="Folder">As it was given.</param>
/// <param name="ResultsPath">In full.</param>
/// <param name="Manifest">Its shard.json.</param>
internal sealed record SavedShard(string Folder, string ResultsPath, ShardManifest Manifest)
{
    /// <summary>Null if the folder holds no shard.</summary>
    /// <exception cref="InputException">It holds one that is damaged, or of another release.</exception>
    public static SavedShard? Open(string folder)
    {
        var (path, results) = (Path.Join(folder, ShardManifest.Name), Path.Join(folder, ShardManifest.ResultsName));
        if (!File.Exists(path))
            return null;
        var manifest = ShardManifest.Read(path);
        return File.Exists(results) && InputFile.HashOf(results) == manifest.ResultsSha256
            ? new(folder, Path.GetFullPath(results), manifest)
            : throw new InputException(results, 0, "it is missing or damaged");
    }

    /// <summary>Why the two are not of one run; null if they are.</summary>
    public string? Mismatch(SavedShard other) =>
        Manifest.Shards != other.Manifest.Shards ? $"it is one of {Manifest.Shards}, and {other.Folder} one of {other.Manifest.Shards}"
        : !Manifest.Command.SequenceEqual(other.Manifest.Command)
            ? $"it is of '{ShellWords.Join(Manifest.Command)}', and {other.Folder} of '{ShellWords.Join(other.Manifest.Command)}'"
        : ShardManifest.FirstDifference(Manifest.Inputs, other.Manifest.Inputs) is string path
            ? $"its input {path} was not the same as for {other.Folder}"
        : null;
}
