using System.Text;
using Larzeh.Reports;
using Larzeh.Workflows.Inputs;

namespace Larzeh.Workflows.Results;

/// <summary>
/// Results are written under other names and moved into place together by <see cref="Commit"/>. A run that ends before then
/// leaves no half file, and the older results as they were.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string Staged = ".partial",
        Held = ".larzeh-writing";

    private readonly List<(string Name, string Staged, Stream Stream)> files = [];
    private readonly bool wasCreated;

    /// <summary>Runs on several machines may share a folder, so the number of the process would not do.</summary>
    private readonly string token = $"{Guid.NewGuid():N}"[..12];

    /// <summary>Locked while this run lives, which tells its staged files from those of a run that was killed.</summary>
    private readonly FileStream claim;

    /// <exception cref="InvalidOptionException">The folder cannot be made or written.</exception>
    public OutputFolder(string path)
    {
        Path = path;
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
            throw new InvalidOptionException($"The folder '{path}' cannot be written: that is no name. Choose another --out.");
        try
        {
            wasCreated = !Directory.Exists(path);
            Directory.CreateDirectory(path);
            Array.ForEach(Directory.GetFiles(path, $".*{Held}"), Sweep);
            claim = new(FullPath($".{token}{Held}"), FileMode.CreateNew, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = File.Exists(path) ? "a file has that name" : ResultStream.CauseOf(failure);
            throw new InvalidOptionException($"The folder '{path}' cannot be written: {cause}. Choose another --out.");
        }
    }

    public string Path { get; }

    /// <summary>The full paths of the run's inputs, which no result may replace.</summary>
    public HashSet<string> Protected { get; } = [];

    public IEnumerable<string> Names => files.Select(file => file.Name);

    /// <summary>A name from the input as part of a file's name.</summary>
    public static string Safe(string name) =>
        string.Concat(name.Take(80).Select(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.' ? c : '_'));

    /// <summary>A stream for a result; <paramref name="name"/> may have a folder before a '/'. It is closed by this object.</summary>
    public Stream Create(string name)
    {
        RefuseIfInput(name);
        string staged = FullPath($".{token}.{files.Count}{Staged}");
        files.Add((name, staged, new ResultStream(staged, System.IO.Path.Join(Path, name))));
        return files[^1].Stream;
    }

    /// <summary>Writes a whole result and closes it, so that a run with thousands of them holds none open.</summary>
    public void Write(string name, Action<Stream> write)
    {
        using Stream stream = Create(name);
        write(stream);
    }

    public void Write(string name, string text) => Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>A page, and its figures on their own.</summary>
    public void Write(string name, Report report)
    {
        foreach (var figure in report.Figures)
            Write(Report.PathOf(figure), figure.ToSvg());
        Write(name, report.ToHtml());
    }

    /// <summary>
    /// Moves the results into place, and removes those of <paramref name="outdated"/> that this run has not written anew. An older
    /// summary goes first and the new one comes last, so a folder that has one never holds the results of two runs.
    /// </summary>
    public void Commit(IEnumerable<string> outdated)
    {
        foreach (var (name, _, stream) in files)
        {
            RefuseIfInput(name);
            stream.Dispose();
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(FullPath(name))!);
        }

        foreach (string stale in Names.Intersect([ResultNames.Summary]).Concat(outdated.Except(Names)).Select(FullPath))
        {
            if (InputPaths.IsWithin(stale, Path) && !Protected.Contains(stale) && File.Exists(stale))
                File.Delete(stale);
        }

        foreach (var (name, staged, _) in files.OrderBy(file => file.Name == ResultNames.Summary))
            File.Move(staged, FullPath(name), overwrite: true);
        files.Clear();
    }

    public void Dispose()
    {
        foreach (var (_, staged, stream) in files)
        {
            stream.Dispose();
            File.Delete(staged);
        }

        claim.Dispose();
        try
        {
            if (wasCreated && !Directory.EnumerateFileSystemEntries(Path).Any())
                Directory.Delete(Path);
        }
        catch (IOException)
        {
            // Another run has begun to use it, or has removed it.
        }
    }

    public string FullPath(string name) => System.IO.Path.GetFullPath(System.IO.Path.Join(Path, name));

    /// <summary>Removes what a killed run left. A claim that cannot be taken is that of a living run, or of another user.</summary>
    private void Sweep(string claimPath)
    {
        try
        {
            new FileStream(claimPath, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            Array.ForEach(Directory.GetFiles(Path, $"{System.IO.Path.GetFileNameWithoutExtension(claimPath)}.*{Staged}"), File.Delete);
            File.Delete(claimPath);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It is not this run's to remove.
        }
    }

    private void RefuseIfInput(string name)
    {
        if (Protected.Contains(FullPath(name)))
            throw new InvalidOptionException($"The result {name} would replace the input {FullPath(name)}; choose another --out.");
    }
}
