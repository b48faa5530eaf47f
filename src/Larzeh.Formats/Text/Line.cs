namespace Larzeh.Formats.Text;

/// <summary>A line of a file. Columns count from 1, as format descriptions do; a fault is a <see cref="FormatException"/>.</summary>
internal sealed record Line(int Number, string Text)
{
    public bool IsBlank => string.IsNullOrWhiteSpace(Text);

    /// <summary>Blank, or starting with #.</summary>
    public bool IsComment => Text.AsSpan().TrimStart() is [] or ['#', ..];

    public char this[int column] => column <= Text.Length ? Text[column - 1] : ' ';

    public string[] Words() => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The words, of which there must be at least as many as <paramref name="layout"/> names.</summary>
    public string[] Words(int least, string layout) =>
        Words() is var words && words.Length >= least
            ? words
            : throw new FormatException($"{words.Length} fields where {least} are needed ({layout})");

    public bool StartsWith(string word) => Text.AsSpan().TrimStart().StartsWith(word, StringComparison.OrdinalIgnoreCase);

    public ReadOnlySpan<char> Span(int first, int last) =>
        first > Text.Length ? [] : Text.AsSpan(first - 1, Math.Min(last, Text.Length) - first + 1).Trim();

    public string Field(int first, int last) => Span(first, last).ToString();

    /// <summary>A number that the reader cannot do without; a blank field is zero, as in Fortran.</summary>
    public double Real(int first, int last, string what) => Span(first, last) is { IsEmpty: false } text ? Numbers.Parse(text, what) : 0;

    public int Integer(int first, int last, string what) =>
        Span(first, last) is { IsEmpty: false } text ? Numbers.ParseInteger(text, what) : 0;

    /// <summary>A number that may be left blank, but must be readable if it is not.</summary>
    public double? Optional(int first, int last, string what) =>
        Span(first, last).Trim('*') is { IsEmpty: false } text ? Numbers.Parse(text, what) : null;

    /// <summary>A value that another program derived, such as a residual; these often overflow their columns.</summary>
    public double? Derived(int first, int last) => Numbers.TryParse(Span(first, last));
}
