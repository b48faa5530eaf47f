using Larzeh.Formats.Text;

namespace Larzeh.Formats.Tables;

/// <summary>Numbers as people type them: decimal commas, thousands marks, a unit after the digits.</summary>
internal static class CellNumber
{
    public static double Parse(string text, Column column, Table table, int line)
    {
        if (table.Separator == ',' && Numbers.TryParse(text) is double plain)
            return Numbers.InRange(plain, column.Range.Least, column.Range.Most, column.Name);
        var (withPoint, withComma) = Readings(text, column);
        if (withPoint is double point && withComma is double comma && point != comma)
        {
            // 2.750 or 2,750: the file's other numbers decide. Left alone, a point is a decimal point.
            var (commas, points) = table.DecimalMarks();
            return commas && !points ? comma
                : !commas && (points || !text.Contains(',', StringComparison.Ordinal)) ? point
                : throw table.File.Error(
                    line,
                    FormattableString.Invariant(
                        $"the {column.Name} '{text}' may mean {point} or {comma}; use one decimal mark throughout, and no thousands marks"
                    )
                );
        }

        double value = withPoint ?? withComma ?? throw new FormatException($"the {column.Name} '{text}' is not a number");
        return Numbers.InRange(value, column.Range.Least, column.Range.Most, column.Name);
    }

    /// <summary>The decimal mark that a cell proves, if it can be read in one way only.</summary>
    public static char? MarkShownBy(string text, Column column) =>
        Readings(text, column) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    /// <summary>The value with a decimal point and with a decimal comma. A reading out of range yields to one within it.</summary>
    private static (double? WithPoint, double? WithComma) Readings(string text, Column column)
    {
        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        if (end > 0 && column.IsUnit(text[end..]))
            text = text[..end];
        double? point = Read(text, '.', ','),
            comma = Read(text, ',', '.');
        return Fits(point) == Fits(comma) ? (point, comma)
            : Fits(point) ? (point, null)
            : (null, comma);

        bool Fits(double? value) => value >= column.Range.Least && value <= column.Range.Most;
    }

    private static double? Read(string text, char decimalMark, char thousandsMark)
    {
        int mark = text.IndexOf(decimalMark, StringComparison.Ordinal);
        string[] groups = (mark < 0 ? text : text[..mark]).Split(thousandsMark, ' ', '\'', '\u066C');
        bool grouped =
            groups[0].TrimStart('-', '+') is [not '0', ..] and { Length: <= 3 }
            && groups.Skip(1).All(g => g.Length == 3 && Numbers.IsDigits(g));
        return groups.Length == 1 || grouped ? Numbers.TryParse(string.Concat(groups) + (mark < 0 ? "" : "." + text[(mark + 1)..])) : null;
    }
}
