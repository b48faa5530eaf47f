namespace Larzeh.Formats.Tables;

/// <summary>
/// A column that a reader knows, by its name and synonyms. Letter case, spaces and punctuation in a header do not matter.
/// </summary>
internal sealed class Column(string name, params string[] synonyms)
{
    private readonly string[] keys = [Key(name), .. synonyms.Select(Key)];

    public string Name => name;

    /// <summary>The spellings of the unit that may stand after a number, or in a row below the header.</summary>
    public string[] Units { get; init; } = [];

    /// <summary>The values that make sense. It also settles whether 1,234 is a decimal or a thousand.</summary>
    public (double Least, double Most) Range { get; init; } = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>How well a header names this column: 0 for its own name, more for each later synonym, -1 if it does not.</summary>
    public int Rank(string headerKey) => Array.IndexOf(keys, headerKey);

    public bool IsUnit(string text) => Units.Contains(text.Trim('(', ')', '[', ']', ' '), StringComparer.OrdinalIgnoreCase);

    public static string Key(string header)
    {
        Span<char> key = new char[header.Length];
        int length = 0;
        foreach (char c in header)
        {
            if (char.IsLetterOrDigit(c))
                key[length++] = char.ToLowerInvariant(c);
        }

        return new(key[..length]);
    }
}

/// <summary>A kind of table. From each group of <paramref name="Required"/> one column must be present.</summary>
internal sealed record TableSchema(string Name, Column[][] Required, Column[] Optional)
{
    public string Example => string.Join(',', Required.Select(group => group[0].Name));

    public IEnumerable<Column> Columns => Required.SelectMany(group => group).Concat(Optional);
}
