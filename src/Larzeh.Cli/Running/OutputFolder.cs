using System.Text;

namespace Larzeh.Cli.Running;

/// <summary>
/// Results are written under other names and moved into place together by <see cref="Commit"/>. A run that ends before then
/// leaves no half file, and the older results as they were.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly List<(string Name, string Staged, FileStream Stream)> files = [];
    private readonly bool wasCreated;

    public OutputFolder(string path)
    {
        Path = path;
        try
        {
            wasCreated = !Directory.Exists(path);
            Directory.CreateDirectory(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException(
                $"--out: cannot make the folder '{path}': {(File.Exists(path) ? "a file has that name." : failure.Message)}");
        }
    }

    public string Path { get; }

    /// <summary>The full paths of the run's inputs, which no result may replace.</summary>
    public HashSet<string> Protected { get; } = [];

    public IEnumerable<string> Names => files.Select(file => file.Name);

    /// <summary>A stream for a result; <paramref name="name"/> may have a folder before a '/'. It is closed by this object.</summary>
    public Stream Create(string name)
    {
        RefuseIfInput(name);
        string staged = System.IO.Path.Join(Path, $".{name.Replace('/', '-')}.{Environment.ProcessId}.partial");
        var stream = new FileStream(staged, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        files.Add((name, staged, stream));
        return stream;
    }

    /// <summary>Writes a whole result and closes it, so that a run with thousands of them holds none open.</summary>
    public void Write(string name, Action<Stream> write)
    {
        using Stream stream = Create(name);
        write(stream);
    }

    public void Write(string name, string text) => Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>A name from the input as part of a file's name.</summary>
    public static string Safe(string name) =>
        string.Concat(name.Take(80).Select(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.' ? c : '_'));

    /// <summary>
    /// Moves the results into place, and removes those of <paramref name="outdated"/> that this run has not written anew.
    /// </summary>
    public void Commit(IEnumerable<string> outdated)
    {
        foreach (var (name, _, stream) in files)
        {
            RefuseIfInput(name);
            stream.Dispose();
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(FullPath(name))!);
        }

        foreach (var (name, staged, _) in files)
            File.Move(staged, FullPath(name), overwrite: true);
        string inside = System.IO.Path.GetFullPath(Path + System.IO.Path.DirectorySeparatorChar);
        foreach (string stale in outdated.Except(Names).Select(FullPath))
        {
            if (stale.StartsWith(inside, StringComparison.Ordinal) && !Protected.Contains(stale) && File.Exists(stale))
                File.Delete(stale);
        }

        files.Clear();
    }

    public void Dispose()
    {
        foreach (var (_, staged, stream) in files)
        {
            stream.Dispose();
            File.Delete(staged);
        }

        if (wasCreated && Directory.Exists(Path) && !Directory.EnumerateFileSystemEntries(Path).Any())
            Directory.Delete(Path);
    }

    public string FullPath(string name) => System.IO.Path.GetFullPath(System.IO.Path.Join(Path, name));

    private void RefuseIfInput(string name)
    {
        if (Protected.Contains(FullPath(name)))
            throw new UsageException($"The result {name} would replace the input {FullPath(name)}; choose another --out.");
    }
}
