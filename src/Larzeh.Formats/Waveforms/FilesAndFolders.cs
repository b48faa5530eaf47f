using Larzeh.Findings;

namespace Larzeh.Formats.Waveforms;

/// <summary>Walks the files and folders that are given as waveforms or responses, in an order that no file system changes.</summary>
internal static class FilesAndFolders
{
    private static readonly EnumerationOptions AllBelow = new() { RecurseSubdirectories = true };

    /// <summary>Reads each file. One that was named must be usable; one that was found in a folder is left out with a note.</summary>
    /// <param name="paths">Files and folders.</param>
    /// <param name="options">With nobody listening to its notes, a file that would be left out is an error.</param>
    /// <param name="unreadable">The code of those notes.</param>
    /// <param name="read">Throws <see cref="InputException"/> for a file that it cannot use.</param>
    public static void ReadEach(IEnumerable<string> paths, ReadOptions? options, FindingCode unreadable, Action<string> read)
    {
        foreach (string path in paths)
        {
            if (Directory.Exists(path))
                ReadFolder(path, options, unreadable, read);
            else
                read(path);
        }
    }

    /// <summary>Makes the note that a whole file is left out.</summary>
    public static ReadNote NoteOf(FindingCode code, string path, InputException fault) =>
        new()
        {
            File = path,
            Line = fault.Line,
            Message = fault.Cause,
            Code = code,
            SkippedItem = "file",
        };

    private static void ReadFolder(string folder, ReadOptions? options, FindingCode unreadable, Action<string> read)
    {
        string[] files = [.. Directory.EnumerateFiles(folder, "*", AllBelow).Order(StringComparer.Ordinal)];
        if (files.Length == 0)
            throw new InputException(folder, 0, "the folder holds no files");
        foreach (string file in files)
        {
            try
            {
                read(file);
            }
            catch (InputException fault) when (options?.Notify is not null)
            {
                options.Notify(NoteOf(unreadable, file, fault));
            }
        }
    }
}
