using Larzeh.Formats.Text;

namespace Larzeh.Formats.Tables;

/// <summary>
/// A row of a <see cref="Table"/>. A bad cell is a <see cref="FormatException"/>; an ambiguous one is an error of the file.
/// </summary>
internal sealed class Row(Table table, int line, string[] cells)
{
    /// <summary>People, spreadsheets and data-frame libraries write these for a missing value.</summary>
    private static readonly HashSet<string> Absent = new(
        ["", "-", "?", "na", "n/a", "nan", "nat", "null", "none"],
        StringComparer.OrdinalIgnoreCase
    );

    public int Line => line;

    public static bool IsAbsent(string text) => Absent.Contains(text);

    /// <summary>Refuses a row that has spilled past the header, since its cells then stand under the wrong names.</summary>
    public Row Checked()
    {
        if (cells.Length <= table.Width || cells.Skip(table.Width).All(cell => cell.Length == 0))
            return this;
        throw new FormatException(
            $"the row has {cells.Length} cells and the header {table.Width}; "
                + "put quotes round a cell that holds the separator, such as a decimal comma"
        );
    }

    /// <summary>Returns a cell, which may be empty, without the apostrophe that keeps a spreadsheet from running it.</summary>
    public string Text(Column column)
    {
        int place = table.PlaceOf(column);
        string text = place >= 0 && place < cells.Length ? cells[place] : "";
        return text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;
    }

    public string RequiredText(Column column) => Required(Text(column), column);

    /// <summary>Returns a name. One made of digits loses the ".0" that it gets in a column which a program took for numbers.</summary>
    public string Name(Column column)
    {
        string text = Text(column);
        return text is [.., '.' or ',', '0'] && Numbers.IsDigits(text.AsSpan()[..^2]) ? text[..^2] : text;
    }

    public string RequiredName(Column column) => Required(Name(column), column);

    public double? OptionalNumber(Column column)
    {
        string text = Text(column);
        return IsAbsent(text) ? null : CellNumber.Parse(text, column, table, line);
    }

    public double Number(Column column) => CellNumber.Parse(RequiredText(column), column, table, line);

    public DateTime? OptionalTime(Column column) => IsAbsent(Text(column)) ? null : Time(Text(column), needsSeconds: false);

    public DateTime Time(string text, bool needsSeconds) => TimeText.Parse(text, needsSeconds, () => table.OrderOfDates(line, text));

    private static string Required(string text, Column column)
    {
        if (text.Length == 0)
            throw new FormatException($"the {column.Name} is empty");
        return text;
    }
}
