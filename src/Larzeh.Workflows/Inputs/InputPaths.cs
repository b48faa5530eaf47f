using Larzeh.Formats;

namespace Larzeh.Workflows.Inputs;

/// <summary>Turns files, folders and globs into files, in an order that does not depend on the file system.</summary>
internal static class InputPaths
{
    private static readonly char[] Wildcards = ['*', '?'];

    /// <summary>Each file once. One that was found in a folder, not named, may turn out to be something else and be passed over.</summary>
    /// <param name="arguments">Files, folders and globs.</param>
    /// <param name="exceptFolder">The folder of results, which must not come back as inputs when it lies within one.</param>
    public static List<(string Path, bool IsNamed)> Expand(IEnumerable<string> arguments, string? exceptFolder = null)
    {
        List<(string Path, bool IsNamed)> files = [];
        HashSet<string> seen = [];
        foreach (string argument in arguments)
        {
            if (argument.Length == 0)
                throw new InvalidOptionException("A file name is empty.");
            if (argument.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(argument))
                throw new InvalidOptionException($"There is no option {argument}.");
            bool isGlob = !Path.Exists(argument) && argument.AsSpan().ContainsAny(Wildcards);
            bool isAnyFound = false;
            foreach (string match in isGlob ? Glob(argument) : [argument])
            {
                bool isFolder = Directory.Exists(match);
                string? results = isFolder && exceptFolder is not null && !IsWithin(match, exceptFolder) ? exceptFolder : null;
                foreach (string file in isFolder ? FilesBelow(match) : [match])
                {
                    isAnyFound = true;
                    bool isResult = results is not null && IsWithin(file, results);
                    if (!isResult && seen.Add(Path.GetFullPath(file)))
                        files.Add((file, IsNamed: !isFolder && !isGlob));
                }
            }

            if (!isAnyFound)
                throw new InputException(argument, 0, isGlob ? "no file matches this pattern" : "the folder holds no files");
        }

        return files;
    }

    /// <summary>Whether a path is a folder, or lies below it.</summary>
    public static bool IsWithin(string path, string folder) =>
        Path.GetFullPath(path + Path.DirectorySeparatorChar)
            .StartsWith(Path.GetFullPath(folder + Path.DirectorySeparatorChar), StringComparison.Ordinal);

    /// <summary>
    /// The files and folders that a pattern names: * and ? match within a name, and ** any number of folders. It is taken a name at a
    /// time, so that only the folders on its way are listed. FileSystemGlobbing would not do: it matches no folder, and has no ?, as in *.BH?.sac.
    /// </summary>
    private static List<string> Glob(string pattern)
    {
        string root = Path.GetPathRoot(pattern) ?? "";
        List<string> paths = [root];
        foreach (string part in pattern[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries))
            paths = [.. paths.SelectMany(parent => Matches(parent, part))];
        return paths;
    }

    private static IEnumerable<string> Matches(string parent, string part)
    {
        if (!part.AsSpan().ContainsAny(Wildcards))
            return Path.Exists(Path.Join(parent, part)) ? [Path.Join(parent, part)] : [];
        string folder = parent.Length == 0 ? "." : parent;
        if (!Directory.Exists(folder))
            return [];
        if (part == "**")
            return Sorted([parent, .. Directory.EnumerateDirectories(folder, "*", Recursive).Select(FromParent)]);
        return Sorted(Directory.EnumerateFileSystemEntries(folder, part, new EnumerationOptions()).Select(FromParent));

        string FromParent(string path) => Path.Join(parent, Path.GetRelativePath(folder, path));
    }

    private static EnumerationOptions Recursive => new() { RecurseSubdirectories = true };

    private static IEnumerable<string> FilesBelow(string folder) => Sorted(Directory.EnumerateFiles(folder, "*", Recursive));

    private static IEnumerable<string> Sorted(IEnumerable<string> paths) => paths.Order(StringComparer.Ordinal);
}
