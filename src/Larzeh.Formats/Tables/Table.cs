using Larzeh.Findings;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Tables;

/// <summary>The one table reader. It finds the header under any titles, the separator, and the columns by name.</summary>
internal sealed class Table
{
    private const int MostTitleLines = 40;

    private static readonly string[] Totals = ["total", "totals", "grand total", "جمع", "جمع کل", "مجموع"];

    private readonly Header header;
    private readonly Dictionary<Column, int> places = [];
    private (bool Commas, bool Points)? decimalMarks;
    private DateOrder? dateOrder;

    /// <summary>Opens a file for which <see cref="Matches"/> holds.</summary>
    public Table(TextFile file, TableSchema schema)
    {
        (File, header) = (file, BestHeader(file, schema));
        foreach (Column column in schema.Columns)
        {
            int[] found =
            [
                .. Enumerable
                    .Range(0, header.Keys.Length)
                    .Where(i => column.Rank(header.Keys[i]) >= 0)
                    .OrderBy(i => column.Rank(header.Keys[i])),
            ];
            if (found.Length > 1 && header.Keys[found[0]] == header.Keys[found[1]])
                throw file.Error(header.Line, $"two columns are named '{header.Names[found[0]]}'; rename or remove one");
            if (found.Length > 0)
                places[column] = found[0];
        }
    }

    public TextFile File { get; }

    public static bool Matches(TextFile file, TableSchema schema) => BestHeader(file, schema).Missing is [];

    /// <summary>For a file that has most of a table's columns, the error that names the others.</summary>
    public static InputException? NearMiss(TextFile file, TableSchema[] schemas)
    {
        if (schemas.Length == 0)
            return null;
        var (schema, best) = schemas
            .Select(schema => (schema, Header: BestHeader(file, schema)))
            .MinBy(pair => pair.Header.Missing.Length - pair.schema.Required.Length);
        return 2 * best.Missing.Length > schema.Required.Length
            ? null
            : file.Error(
                best.Line,
                $"the {schema.Name} lacks the column {string.Join(" and ", best.Missing)}; it needs a header such as {schema.Example}"
            );
    }

    public bool Has(Column column) => places.ContainsKey(column);

    /// <summary>A column that is present, as the header spells it.</summary>
    public string NameOf(Column column) => header.Names[places[column]];

    /// <summary>The columns that no reader looks at.</summary>
    public IEnumerable<(int Place, string Name)> Unclaimed() =>
        header.Names.Index().Where(column => column.Item.Length > 0 && !places.ContainsValue(column.Index));

    /// <summary>Takes up a column whose name no schema can know.</summary>
    public Column Claim(int place, Column column)
    {
        places[column] = place;
        return column;
    }

    /// <summary>Names the columns that no reader looks at, so that a misspelt optional one does not pass unseen.</summary>
    public void NoteUnusedColumns()
    {
        string[] unused = [.. Unclaimed().Select(column => column.Name)];
        if (unused.Length > 0)
            File.Assume(FindingCodes.UnusedColumns, header.Line, $"these columns are not used: {string.Join(", ", unused)}");
    }

    /// <summary>
    /// The rows of data, without blank rows, comments, repeated headers, and rows of units or of sums. Each call reads the file anew.
    /// </summary>
    public IEnumerable<Row> Rows()
    {
        bool first = true;
        foreach (var (line, cells) in RecordSplitter.Split(File.Lines().Where(line => line.Number > header.Line), header.Separator))
        {
            bool isComment =
                cells[0].StartsWith('#') && (cells.Length < header.Names.Length || cells[0].StartsWith("# ", StringComparison.Ordinal));
            if (isComment || Array.TrueForAll(cells, cell => cell.Length == 0) || cells.AsSpan().SequenceEqual(header.Names))
                continue;
            if (Totals.Contains(cells[0].TrimEnd(':'), StringComparer.OrdinalIgnoreCase))
            {
                File.Assume(
                    FindingCodes.TotalsRow,
                    line,
                    $"the row headed '{cells[0]}' is taken for a spreadsheet's sums, and is not read"
                );
                continue;
            }

            var row = new Row(this, line, cells);
            if (!first || !IsUnits(row))
                yield return row;
            first = false;
        }
    }

    /// <summary>Reads every row of a table in which one bad row makes the whole unusable.</summary>
    public List<T> ReadAll<T>(Func<Row, T> read) => [.. Rows().Select(row => File.Require(row.Line, () => read(row.Checked())))];

    internal int PlaceOf(Column column) => places.GetValueOrDefault(column, -1);

    internal int Width => header.Names.Length;

    internal char Separator => header.Separator;

    /// <summary>Which decimal marks the file's unambiguous numbers use. Looked up only when a number can be read in two ways.</summary>
    internal (bool Commas, bool Points) DecimalMarks()
    {
        if (decimalMarks is { } known)
            return known;
        bool commas = false,
            points = false;
        foreach (Row row in Rows())
        {
            foreach (Column column in places.Keys.Where(column => column.Units.Length > 0))
            {
                char? mark = CellNumber.MarkShownBy(row.Text(column), column);
                (commas, points) = (commas || mark == ',', points || mark == '.');
            }
        }

        return (decimalMarks = (commas, points)).Value;
    }

    /// <summary>The order of day and month that the option or the file's other dates show; an error if neither does.</summary>
    internal DateOrder OrderOfDates(int line, string text)
    {
        dateOrder ??=
            File.Options.DateOrder != DateOrder.Infer ? File.Options.DateOrder
            : Rows()
                .SelectMany(row => places.Keys.Select(column => TimeText.OrderShownBy(row.Text(column))))
                .Where(order => order != DateOrder.Infer)
                .Distinct()
                .ToArray()
                is [DateOrder only]
                ? only
            : throw File.Error(
                line,
                $"the date in '{text}' may have its day or its month first; give --date-order dmy or mdy, or write dates as 2024-01-31"
            );
        return dateOrder.Value;
    }

    private static Header BestHeader(TextFile file, TableSchema schema)
    {
        var best = new Header(0, ',', [], [], [.. schema.Required.Select(group => group[0].Name)]);
        foreach (Line line in file.Head.Take(MostTitleLines))
        {
            foreach (char separator in (ReadOnlySpan<char>)[',', ';', '\t', '|', RecordSplitter.Blanks])
            {
                // A title in words is not a header with blanks for separators.
                if (
                    !line.Text.Contains(separator, StringComparison.Ordinal)
                    || (separator == RecordSplitter.Blanks && line.Text.AsSpan().ContainsAny(",;|"))
                )
                {
                    continue;
                }

                string[] names = RecordSplitter
                    .Split(
                        [line with { Text = line.Text.StartsWith("# ", StringComparison.Ordinal) ? line.Text[1..] : line.Text }],
                        separator
                    )
                    .FirstOrDefault()
                    .Cells
                    ?? [];
                string[] keys = Array.ConvertAll(names, Column.Key);
                string[] missing =
                [
                    .. schema
                        .Required.Where(group => !group.Any(column => keys.Any(key => column.Rank(key) >= 0)))
                        .Select(group => group[0].Name),
                ];
                bool betterSeparator =
                    missing.Length == best.Missing.Length && best.Separator == RecordSplitter.Blanks && separator != best.Separator;
                if (missing.Length < best.Missing.Length || betterSeparator)
                    best = new(line.Number, separator, names, keys, missing);
                if (missing.Length == 0 && separator != RecordSplitter.Blanks)
                    return best;
            }
        }

        return best;
    }

    /// <summary>A row without a digit under the header gives units, which must be the ones that the columns are read in.</summary>
    private bool IsUnits(Row row)
    {
        if (places.Keys.Any(column => row.Text(column).AsSpan().ContainsAnyInRange('0', '9') && !column.IsUnit(row.Text(column))))
            return false;
        Column? wrong = places.Keys.FirstOrDefault(column =>
            column.Units.Length > 0 && row.Text(column).Trim('-').Length > 0 && !column.IsUnit(row.Text(column))
        );
        return wrong is null ? true
            : Row.IsAbsent(row.Text(wrong)) ? false
            : throw File.Error(
                row.Line,
                $"the column {header.Names[places[wrong]]} is read in {wrong.Units[0]}, but this row of units says '{row.Text(wrong)}'"
            );
    }

    private sealed record Header(int Line, char Separator, string[] Names, string[] Keys, string[] Missing);
}
