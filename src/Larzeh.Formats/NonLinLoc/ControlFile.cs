using Larzeh.Formats.Text;

namespace Larzeh.Formats.NonLinLoc;

/// <summary>A line of a control file, or of a file that it includes.</summary>
internal sealed record Statement(TextFile File, Line Line)
{
    /// <summary>The keyword first, and without a comment at the end.</summary>
    public string[] Words { get; } = [.. Line.Words().TakeWhile(word => !word.StartsWith('#'))];

    public string Keyword => Words[0];

    public string Place => InputException.Place(File.Path, Line.Number);

    public string Word(int place) => place < Words.Length ? Words[place] : throw Error($"{Keyword} needs at least {place} values");

    public double Number(int place, double? absent = null) =>
        place >= Words.Length && absent is double usual ? usual : Read(() => Numbers.Parse(Word(place), $"value {place} of {Keyword},"));

    public T Read<T>(Func<T> read) => File.Require(Line.Number, read);

    public InputException Error(string cause) => File.Error(Line.Number, cause);
}

/// <summary>The statements of a NonLinLoc control file, with those of the files that it includes.</summary>
internal sealed class ControlFile
{
    private const int DeepestInclude = 8;

    private readonly TextFile file;

    public ControlFile(TextFile file)
    {
        this.file = file;
        Statements = [.. Read(file, 0)];
    }

    public List<Statement> Statements { get; }

    public List<string> Paths { get; } = [];

    public IEnumerable<Statement> All(params string[] keywords) => Statements.Where(statement => keywords.Contains(statement.Keyword));

    /// <summary>Of a statement that may stand once.</summary>
    public Statement? Single(string keyword) =>
        All(keyword).ToArray() switch
        {
            [] => null,
            [var first, .. var others] => Array.Find(others, other => !other.Words.SequenceEqual(first.Words)) is Statement again
                ? throw again.Error($"{keyword} is given twice, with different values; keep one")
                : first,
        };

    public Statement Require(string keyword) => Single(keyword) ?? throw file.Error(0, $"it has no {keyword} statement");

    /// <summary>
    /// NonLinLoc takes paths from the folder that it is run in. Where that has no such file, the control file's folder is tried.
    /// </summary>
    public string Resolve(string path, string ending = "")
    {
        string beside = Path.Combine(Path.GetDirectoryName(file.Path) ?? "", path);
        return Matches(path) || !Matches(beside) ? path : beside;

        bool Matches(string own) =>
            Path.GetDirectoryName(Path.GetFullPath(own + ending)) is string folder
            && Directory.Exists(folder)
            && Directory.EnumerateFiles(folder, Path.GetFileName(own + ending)).Any();
    }

    private IEnumerable<Statement> Read(TextFile own, int depth)
    {
        Paths.Add(own.Path);
        return own.Lines()
            .Where(line => !line.IsComment)
            .Select(line => new Statement(own, line))
            .SelectMany(statement =>
                statement.Keyword != "INCLUDE" ? [statement]
                : depth == DeepestInclude ? throw statement.Error("the files include each other without end")
                : Resolve(statement.Word(1)) is var path && File.Exists(path) ? Read(new(path, own.Options), depth + 1)
                : throw statement.Error(
                    $"the included file {statement.Word(1)} is neither in the present folder nor beside the control file"
                )
            );
    }
}
