using Larzeh.Formats;

namespace Larzeh.Cli.Running;

/// <summary>Turns files, folders and globs into files, in an order that does not depend on the file system.</summary>
internal static class InputPaths
{
    /// <summary>Each file once. One that was found in a folder, not named, may turn out to be something else and be passed over.</summary>
    public static List<(string Path, bool IsNamed)> Expand(IEnumerable<string> arguments, string? exceptFolder = null)
    {
        var files = new List<(string Path, bool IsNamed)>();
        var seen = new HashSet<string>();
        foreach (string argument in arguments)
        {
            if (argument.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(argument))
                throw new UsageException($"There is no option {argument}.");
            bool isGlob = !Path.Exists(argument) && argument.AsSpan().ContainsAny('*', '?');
            int found = 0;
            foreach (string match in isGlob ? Glob(argument) : [argument])
            {
                bool isFolder = Directory.Exists(match);

                // Results written into a subfolder of the inputs must not come back as inputs.
                bool leaveOut = isFolder && exceptFolder is not null && !IsWithin(match, exceptFolder);
                foreach (
                    string file in isFolder
                        ? Sorted(Directory.EnumerateFiles(match, "*", new EnumerationOptions { RecurseSubdirectories = true }))
                        : [match]
                )
                {
                    found++;
                    string full = file.Length == 0 ? throw new UsageException("A file name is empty.") : Path.GetFullPath(file);
                    if (!(leaveOut && IsWithin(full, exceptFolder!)) && seen.Add(full))
                        files.Add((file, !isFolder && !isGlob));
                }
            }

            if (found == 0)
                throw new InputException(argument, 0, isGlob ? "no file matches this pattern" : "the folder holds no files");
        }

        return files;
    }

    /// <summary>Whether a path is a folder, or lies below it.</summary>
    public static bool IsWithin(string path, string folder) =>
        Path.GetFullPath(path + Path.DirectorySeparatorChar)
            .StartsWith(Path.GetFullPath(folder + Path.DirectorySeparatorChar), StringComparison.Ordinal);

    /// <summary>* and ? match within a name, and ** any number of folders.</summary>
    private static List<string> Glob(string pattern)
    {
        string root = Path.GetPathRoot(pattern) ?? "";
        List<string> paths = [root];
        foreach (string part in pattern[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries))
            paths = [.. paths.SelectMany(parent => Matches(parent, part))];
        return paths;

        static IEnumerable<string> Matches(string parent, string part)
        {
            string folder = parent.Length == 0 ? "." : parent;
            if (!part.AsSpan().ContainsAny('*', '?'))
                return Path.Exists(Path.Join(parent, part)) ? [Path.Join(parent, part)] : [];
            if (!Directory.Exists(folder))
                return [];
            IEnumerable<string> found =
                part == "**"
                    ? Directory.EnumerateDirectories(folder, "*", new EnumerationOptions { RecurseSubdirectories = true })
                    : Directory.EnumerateFileSystemEntries(folder, part, new EnumerationOptions());
            return Sorted(found.Select(path => Path.Join(parent, Path.GetRelativePath(folder, path))).Concat(part == "**" ? [parent] : []));
        }
    }

    private static IEnumerable<string> Sorted(IEnumerable<string> paths) => paths.Order(StringComparer.Ordinal);
}
