using System.Text;
using Larzeh.Catalogs;
using Larzeh.Formats;

namespace Larzeh.Tests.Support;

/// <summary>A test class with a folder of its own, and readers that collect their notes.</summary>
public abstract class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("larzeh-test-");
    private int files;

    protected List<ReadNote> Notes { get; } = [];

    protected ReadOptions Reading => new() { Notify = Notes.Add };

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static DateTime Utc(string iso) => DateTime.Parse(iso, System.Globalization.CultureInfo.InvariantCulture);

    protected static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>A full path stays as it is.</summary>
    protected string PathOf(string name) => Path.Combine(folder.FullName, name);

    protected string Save(string text, string? name = null) => Save(Encoding.UTF8.GetBytes(text), name);

    protected string Save(byte[] bytes, string? name = null)
    {
        string path = PathOf(name ?? $"file-{++files}");
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected string Save(Action<Stream> write, string? name = null)
    {
        using var bytes = new MemoryStream();
        write(bytes);
        return Save(bytes.ToArray(), name);
    }

    protected List<SeismicEvent> Events(string text) => [.. SeismicFiles.ReadEvents(Save(text), Reading)];
}
