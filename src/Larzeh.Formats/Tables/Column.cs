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

    /// <summary>Ranks a header: 0 for this column's own name, more for each later synonym, and -1 for any other.</summary>
    public int Rank(string headerKey) => Array.IndexOf(keys, headerKey);

    public bool IsUnit(string text) => Units.Contains(text.Trim('(', ')', '[', ']', ' '), StringComparer.OrdinalIgnoreCase);

    /// <summary>Reduces a header to its letters and digits in lower case, by which headers are compared.</summary>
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
