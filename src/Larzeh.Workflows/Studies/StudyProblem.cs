using Larzeh.Formats;

namespace Larzeh.Workflows.Studies;

/// <summary>A fault of a study file, or of an input that it names, which keeps the study from running.</summary>
/// <param name="File">The path of the study file.</param>
/// <param name="Line">The line of the key or table at fault, from 1; 0 for the whole file.</param>
/// <param name="Message">What is wrong. The wording may change between releases.</param>
public sealed record StudyProblem(string File, int Line, string Message)
{
    /// <summary>The message after its file and line.</summary>
    public override string ToString() => $"{InputException.Place(File, Line)}: {Message}";
}
