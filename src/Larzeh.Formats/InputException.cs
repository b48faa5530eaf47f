namespace Larzeh.Formats;

/// <summary>A file cannot be used as it is. The message names the file, the line if there is one, and the cause.</summary>
public sealed class InputException : Exception
{
    /// <summary>Describes a fault; <paramref name="line"/> counts from 1, and 0 means the whole file.</summary>
    public InputException(string file, int line, string cause)
        : base($"{Place(file, line)}: {cause}")
    {
        File = file;
        Line = line;
        Cause = cause;
    }

    /// <summary>The path as it was given.</summary>
    public string File { get; }

    /// <summary>The line, from 1; 0 for the whole file.</summary>
    public int Line { get; }

    /// <summary>What is wrong and, where there is one, the remedy.</summary>
    public string Cause { get; }

    internal static string Place(string file, int line) => line > 0 ? $"{file}, line {line}" : file;
}
