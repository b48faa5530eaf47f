using System.Diagnostics.CodeAnalysis;

namespace Larzeh.Workflows.Settings;

/// <summary>What all kinds of <see cref="FileOr{T}"/> share, for the code that does not know the kind.</summary>
internal interface IFileOr
{
    InputPath? File { get; }
}

/// <summary>A setting that is either read from a file or given outright, such as a scale's file or a published scale's name.</summary>
/// <typeparam name="T">The value that may stand in place of the file.</typeparam>
[SuppressMessage("Design", "CA1000", Justification = "The value's type cannot be inferred from a path.")]
public sealed record FileOr<T> : IFileOr
{
    private FileOr(InputPath? file, T? value)
    {
        File = file;
        Value = value;
    }

    /// <summary>The file; null if a value is given.</summary>
    public InputPath? File { get; }

    /// <summary>The value, which means nothing if a file is given.</summary>
    public T? Value { get; }

    /// <summary>The path or the value, as the command line takes it.</summary>
    public string Text => File?.Path ?? Forms.ValueForms.Of(typeof(T)).Format(Value!);

    /// <summary>The setting is read from a file.</summary>
    public static FileOr<T> Of(InputPath file) => new(file, default);

    /// <summary>The setting is given outright.</summary>
    public static FileOr<T> Of(T value) => new(null, value);

    /// <summary>The same as <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}
