using Larzeh.Formats.Text;

namespace Larzeh.Formats.Tables;

/// <summary>
/// A row of a <see cref="Table"/>. A bad cell is a <see cref="FormatException"/>; an ambiguous one is an error of the file.
/// </summary>
internal sealed class Row(Table table, int line, string[] cells)
{
    private static readonly HashSet<string> Absent = new(
        ["", "-", "?", "na", "n/a", "nan", "nat", "null", "none"],
        StringComparer.OrdinalIgnoreCase
    );

    public int Line => line;

    public static bool IsAbsent(string text) => Absent.Contains(text);

    /// <summary>Refuses a row that has spilled past the header, since its cells then stand under the wrong names.</summary>
    public Row Checked() =>
        cells.Length <= table.Width || cells.Skip(table.Width).All(cell => cell.Length == 0)
            ? this
            : throw new FormatException(
                $"the row has {cells.Length} cells and the header {table.Width}; "
                    + "put quotes round a cell that holds the separator, such as a decimal comma"
            );

    /// <summary>The cell, less the apostrophe that keeps a spreadsheet from taking it for a formula; empty if there is none.</summary>
    public string Text(Column column)
    {
        int place = table.PlaceOf(column);
        string text = place >= 0 && place < cells.Length ? cells[place] : "";
        return text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;
    }

    public string RequiredText(Column column) => Text(column) is { Length: > 0 } text ? text : throw Empty(column);

    /// <summary>A name. One made of digits loses the ".0" that it gets in a column which a program took for numbers.</summary>
    public string Name(Column column) =>
        Text(column) is [.. var digits, '.' or ',', '0'] && Numbers.IsDigits(digits) ? digits : Text(column);

    public string RequiredName(Column column) => Name(column) is { Length: > 0 } name ? name : throw Empty(column);

    public double? OptionalNumber(Column column) =>
        Text(column) is var text && Absent.Contains(text) ? null : CellNumber.Parse(text, column, table, line);

    public double Number(Column column) => CellNumber.Parse(RequiredText(column), column, table, line);

    public DateTime? OptionalTime(Column column) => Absent.Contains(Text(column)) ? null : Time(Text(column), needsSeconds: false);

    public DateTime Time(string text, bool needsSeconds) => TimeText.Parse(text, needsSeconds, () => table.OrderOfDates(line, text));

    private static FormatException Empty(Column column) => new($"the {column.Name} is empty");
}
