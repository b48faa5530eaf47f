using System.CommandLine;

namespace Larzeh.Cli.Running;

/// <summary>The folder in which costly results are kept under the hash of what they were computed from.</summary>
/// <param name="what">Such as "Green's functions".</param>
internal sealed class CacheOptions(string what)
{
    private readonly Option<string> folder = Arguments.Text(
        "--cache",
        "DIR",
        $"Where {what} are kept [default: LARZEH_CACHE, else larzeh in the user's cache folder]"
    );
    private readonly Option<bool> off = Arguments.Switch("--no-cache", $"Neither look for {what} nor keep them");

    public Option[] All => [folder, off];

    /// <summary>Null if the cache is off.</summary>
    public string? Folder(ParseResult parsed) =>
        parsed.GetValue(off)
            ? null
            : parsed.GetValue(folder)
                ?? Variable("LARZEH_CACHE")
                ?? Path.Join(
                    Variable("XDG_CACHE_HOME")
                        ?? (OperatingSystem.IsWindows() ? Variable("LOCALAPPDATA") : null)
                        ?? Path.Join(
                            Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify),
                            ".cache"
                        ),
                    "larzeh"
                );

    /// <summary>Writes a file whole or not at all; false if it cannot be kept.</summary>
    public static bool Keep(string path, Action<Stream> write)
    {
        try
        {
            using var cache = new OutputFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
            cache.Write(Path.GetFileName(path), write);
            cache.Commit([]);
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or UsageException)
        {
            return false;
        }
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
