using Larzeh.Formats.Text;

namespace Larzeh.Formats.Tables;

/// <summary>Reads numbers as people type them: with decimal commas, thousands marks, or a unit after the digits.</summary>
internal static class CellNumber
{
    private const char ArabicThousandsMark = '\u066C';

    public static double Parse(string text, Column column, Table table, int line)
    {
        if (table.Separator == ',' && Numbers.TryParse(text) is double plain)
            return Numbers.InRange(plain, column.Range.Least, column.Range.Most, column.Name);
        var (withPoint, withComma) = Readings(text, column);
        if (withPoint is double point && withComma is double comma && point != comma)
            return Choose(point, comma, text, column, table, line);
        double value = withPoint ?? withComma ?? throw new FormatException($"the {column.Name} '{text}' is not a number");
        return Numbers.InRange(value, column.Range.Least, column.Range.Most, column.Name);
    }

    /// <summary>Returns the decimal mark that a cell proves, if it can be read in one way only.</summary>
    public static char? MarkShownBy(string text, Column column) =>
        Readings(text, column) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    /// <summary>Settles 2.750 or 2,750 by the file's other numbers. Where they show nothing, a point is a decimal point.</summary>
    private static double Choose(double withPoint, double withComma, string text, Column column, Table table, int line)
    {
        var (hasCommas, hasPoints) = table.DecimalMarks();
        if (hasCommas && !hasPoints)
            return withComma;
        if (!hasCommas && (hasPoints || !text.Contains(',', StringComparison.Ordinal)))
            return withPoint;
        throw table.File.Error(
            line,
            FormattableString.Invariant(
                $"the {column.Name} '{text}' may mean {withPoint} or {withComma}; use one decimal mark throughout, and no thousands marks"
            )
        );
    }

    /// <summary>Reads a cell with a decimal point and with a decimal comma. A reading out of range yields to one within it.</summary>
    private static (double? WithPoint, double? WithComma) Readings(string text, Column column)
    {
        int afterDigits = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        if (afterDigits > 0 && column.IsUnit(text[afterDigits..]))
            text = text[..afterDigits];
        double? withPoint = Read(text, decimalMark: '.', thousandsMark: ',');
        double? withComma = Read(text, decimalMark: ',', thousandsMark: '.');
        if (Fits(withPoint, column) == Fits(withComma, column))
            return (withPoint, withComma);
        return Fits(withPoint, column) ? (withPoint, null) : (null, withComma);
    }

    private static bool Fits(double? value, Column column) => value >= column.Range.Least && value <= column.Range.Most;

    private static double? Read(string text, char decimalMark, char thousandsMark)
    {
        int mark = text.IndexOf(decimalMark, StringComparison.Ordinal);
        string whole = mark < 0 ? text : text[..mark];
        string fraction = mark < 0 ? "" : "." + text[(mark + 1)..];
        string[] groups = whole.Split(thousandsMark, ' ', '\'', ArabicThousandsMark);
        if (groups.Length > 1 && !AreThousands(groups))
            return null;
        return Numbers.TryParse(string.Concat(groups) + fraction);
    }

    private static bool AreThousands(string[] groups) =>
        groups[0].TrimStart('-', '+') is [not '0', ..] and { Length: <= 3 }
        && groups.Skip(1).All(group => group.Length == 3 && Numbers.IsDigits(group));
}
