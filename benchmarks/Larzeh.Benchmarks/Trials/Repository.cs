namespace Larzeh.Trials;

/// <summary>Where the sources and the real data lie. The tests compile this folder too.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder that LARZEH_SHARED names, else "shared" beside the repository. It need not exist.</summary>
    public static string Shared { get; } =
        Path.GetFullPath(
            Environment.GetEnvironmentVariable("LARZEH_SHARED") is { Length: > 0 } named ? named : Path.Join(Root, "..", "shared")
        );

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "Larzeh.slnx")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The program does not lie within the repository.");
        return folder.FullName;
    }
}
