using Larzeh.Formats.Text;

namespace Larzeh.Formats.Tables;

/// <summary>The line of a file that comes nearest to being the header of a kind of table.</summary>
/// <param name="Line">Its number, or 0 if no line has any of the required columns.</param>
/// <param name="Separator">The separator with which it fits best.</param>
/// <param name="Names">The columns as the file spells them.</param>
/// <param name="Keys">The same as <see cref="Column.Key"/> reduces them.</param>
/// <param name="Missing">The required columns that it lacks.</param>
internal sealed record TableHeader(int Line, char Separator, string[] Names, string[] Keys, string[] Missing)
{
    /// <summary>The header is sought among this many lines, since titles and comments may stand above it.</summary>
    private const int MostTitleLines = 40;

    /// <summary>Blanks come last, because they also stand inside the names of a header that has another separator.</summary>
    private static ReadOnlySpan<char> Separators => [',', ';', '\t', '|', RecordSplitter.Blanks];

    public static TableHeader Find(TextFile file, TableSchema schema)
    {
        var best = new TableHeader(0, ',', [], [], MissingFrom([], schema));
        foreach (Line line in file.Head.Take(MostTitleLines))
        {
            foreach (char separator in Separators)
            {
                if (!MaySeparate(separator, line))
                    continue;
                TableHeader candidate = Read(line, separator, schema);
                if (candidate.IsBetterThan(best))
                    best = candidate;
                if (candidate.Missing.Length == 0 && separator != RecordSplitter.Blanks)
                    return best;
            }
        }

        return best;
    }

    /// <summary>Returns the places at which a column stands, from its own name down to its last synonym.</summary>
    public int[] PlacesOf(Column column) =>
        [.. Enumerable.Range(0, Keys.Length).Where(place => column.Rank(Keys[place]) >= 0).OrderBy(place => column.Rank(Keys[place]))];

    /// <summary>A title in words, with its punctuation, is not a header with blanks for separators.</summary>
    private static bool MaySeparate(char separator, Line line) =>
        line.Text.Contains(separator, StringComparison.Ordinal)
        && !(separator == RecordSplitter.Blanks && line.Text.AsSpan().ContainsAny(",;|"));

    /// <summary>A header may be written as a comment.</summary>
    private static TableHeader Read(Line line, char separator, TableSchema schema)
    {
        Line uncommented = line.Text.StartsWith("# ", StringComparison.Ordinal) ? line with { Text = line.Text[1..] } : line;
        string[] names = RecordSplitter.Split([uncommented], separator).FirstOrDefault().Cells ?? [];
        string[] keys = Array.ConvertAll(names, Column.Key);
        return new(line.Number, separator, names, keys, MissingFrom(keys, schema));
    }

    private static string[] MissingFrom(string[] keys, TableSchema schema) =>
        [.. schema.Required.Where(group => !group.Any(column => keys.Any(key => column.Rank(key) >= 0))).Select(group => group[0].Name)];

    private bool IsBetterThan(TableHeader other)
    {
        if (Missing.Length != other.Missing.Length)
            return Missing.Length < other.Missing.Length;
        return other.Separator == RecordSplitter.Blanks && Separator != RecordSplitter.Blanks;
    }
}
