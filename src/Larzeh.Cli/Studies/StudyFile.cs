using System.Globalization;
using Larzeh.Formats;
using Larzeh.Formats.Text;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Larzeh.Cli.Studies;

/// <summary>A key of a study file, with its values as a command line would have them. Underscores in its name count as hyphens.</summary>
internal sealed record StudyKey(string Name, int Line, string[] Values);

/// <summary>A table of a study file.</summary>
internal sealed record StudyTable(int Line, List<StudyKey> Keys)
{
    public StudyKey? Find(string name) => Keys.Find(key => key.Name == name);
}

/// <summary>The tables of a study file. Faults are gathered and not thrown, so that all can be told at once.</summary>
internal sealed class StudyFile
{
    public const int Version = 1;

    private const int MostBytes = 1 << 20;

    private readonly List<(int Line, string Text)> problems = [];

    /// <exception cref="InputException">The file cannot be read, or is of a later version.</exception>
    public StudyFile(string path)
    {
        Path = Directory.Exists(path) ? System.IO.Path.Join(path, "study.toml") : path;
        var file = new TextFile(Path, null);
        if (file.IsBinary || new FileInfo(Path).Length > MostBytes)
            throw file.Error(0, "this is not a study file, which is TOML text of under 1 MB");
        DocumentSyntax document = Parse(file);
        foreach (DiagnosticMessage fault in document.Diagnostics.Where(fault => fault.Kind == DiagnosticMessageKind.Error))
            Complain(fault.Span.Start.Line + 1, $"it is not valid TOML: {fault.Message}");
        if (document.HasErrors)
            return;
        foreach (StudyKey key in Read(document.KeyValues))
        {
            if (key.Name != "format-version")
            {
                Complain(key.Line, $"the key '{key.Name}' belongs under a table, such as [inputs]");
            }
            else if (key.Values is not ["1"])
            {
                throw file.Error(
                    key.Line,
                    $"its format version is {string.Join(',', key.Values)}, and this release reads {Version}; update Larzeh"
                );
            }
        }

        foreach (TableSyntaxBase table in document.Tables)
        {
            if (!Tables.TryAdd(NameOf(table.Name!), new(table.Span.Start.Line + 1, Read(table.Items))))
                Complain(table.Span.Start.Line + 1, $"the table [{NameOf(table.Name!)}] is given twice");
        }
    }

    public string Path { get; }

    public Dictionary<string, StudyTable> Tables { get; } = [];

    /// <summary>In the order of their lines, each with its place.</summary>
    public string[] Problems =>
        [
            .. problems
                .Distinct()
                .OrderBy(problem => problem.Line)
                .Select(problem => $"{InputException.Place(Path, problem.Line)}: {problem.Text}"),
        ];

    public void Complain(int line, string text) => problems.Add((line, text));

    public bool IsOn(string table, string key) => Tables.GetValueOrDefault(table)?.Find(key)?.Values is ["true"];

    public bool IsSkipped(string table) => IsOn(table, "skip");

    public bool IsAsked(string table) => Tables.ContainsKey(table) && !IsSkipped(table);

    /// <summary>Paths in the file count from its folder.</summary>
    public string Resolve(string path) =>
        (System.IO.Path.GetDirectoryName(Path), path) switch
        {
            (null or "" or ".", _) => path,
            (var folder, ".") => folder,
            (var folder, _) => System.IO.Path.Combine(folder, path),
        };

    private static DocumentSyntax Parse(TextFile file)
    {
        using StreamReader reader = file.OpenText();
        try
        {
            return SyntaxParser.Parse(reader.ReadToEnd().ReplaceLineEndings("\n"), file.Path, true);
        }
        catch (Tomlyn.TomlException fault)
        {
            throw file.Error(fault.Line ?? 0, $"it is not valid TOML: {fault.Message.Split(". ")[0]}");
        }
    }

    private static string NameOf(KeySyntax key) =>
        string.Join(
                '.',
                key.DotKeys.Select(part => part.Key)
                    .Prepend(key.Key)
                    .Select(part => part is StringValueSyntax quoted ? quoted.Value : (part as BareKeySyntax)?.Key?.Text)
            )
            .Replace('_', '-');

    private static string? TextOf(ValueSyntax? value) =>
        value switch
        {
            StringValueSyntax text => text.Value,
            IntegerValueSyntax whole => whole.Value.ToString(CultureInfo.InvariantCulture),
            FloatValueSyntax real => real.Value.ToString("R", CultureInfo.InvariantCulture),
            BooleanValueSyntax flag => flag.Value ? "true" : "false",
            DateTimeValueSyntax time => time.Token?.Text,
            _ => null,
        };

    private List<StudyKey> Read(IEnumerable<KeyValueSyntax> pairs)
    {
        List<StudyKey> keys = [];
        foreach (KeyValueSyntax pair in pairs)
        {
            var (name, line) = (NameOf(pair.Key!), pair.Span.Start.Line + 1);
            string?[] values = pair.Value is ArraySyntax list ? [.. list.Items.Select(item => TextOf(item.Value))] : [TextOf(pair.Value)];
            if (values.Contains(null) || keys.Exists(key => key.Name == name))
            {
                Complain(
                    line,
                    values.Contains(null)
                        ? $"'{name}' takes a text, a number, true or false, or a list of those"
                        : $"'{name}' is given twice"
                );
            }
            else
            {
                keys.Add(new(name, line, values!));
            }
        }

        return keys;
    }
}
