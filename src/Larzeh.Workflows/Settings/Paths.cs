using System.Diagnostics.CodeAnalysis;

namespace Larzeh.Workflows.Settings;

/// <summary>Something that a workflow reads: a file, or where several may be given, a folder or a glob.</summary>
/// <param name="Path">In full, or from the current folder.</param>
public sealed record InputPath(string Path)
{
    /// <summary>Takes a text as a path.</summary>
    [return: NotNullIfNotNull(nameof(path))]
    public static implicit operator InputPath?(string? path) => path is null ? null : new(path);

    /// <summary>Gives the path as text.</summary>
    [return: NotNullIfNotNull(nameof(path))]
    public static implicit operator string?(InputPath? path) => path?.Path;

    /// <summary>The path as it was given.</summary>
    public override string ToString() => Path;
}

/// <summary>A folder that a workflow writes into, and makes if need be.</summary>
/// <param name="Path">In full, or from the current folder.</param>
public sealed record OutputPath(string Path)
{
    /// <summary>Takes a text as a path.</summary>
    public static implicit operator OutputPath(string path) => new(path);

    /// <summary>The path as it was given.</summary>
    public override string ToString() => Path;
}

/// <summary>Turns lists of paths into the texts that the file system takes.</summary>
internal static class PathLists
{
    public static string[] Paths(this IEnumerable<InputPath> paths) => [.. paths.Select(path => path.Path)];
}
