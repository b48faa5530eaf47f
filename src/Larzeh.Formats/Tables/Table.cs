using Larzeh.Findings;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Tables;

/// <summary>Reads every kind of table. It finds the header under any titles, the separator, and the columns by name.</summary>
internal sealed class Table
{
    /// <summary>These head a spreadsheet's row of sums, in English and in Persian.</summary>
    private static readonly string[] Totals = ["total", "totals", "grand total", "جمع", "جمع کل", "مجموع"];

    private readonly TableHeader header;
    private readonly Dictionary<Column, int> places = [];
    private (bool Commas, bool Points)? decimalMarks;
    private DateOrder? dateOrder;

    /// <summary>Opens a file for which <see cref="Matches"/> holds.</summary>
    public Table(TextFile file, TableSchema schema)
    {
        File = file;
        header = TableHeader.Find(file, schema);
        foreach (Column column in schema.Columns)
        {
            int[] found = header.PlacesOf(column);
            if (found.Length > 1 && header.Keys[found[0]] == header.Keys[found[1]])
                throw file.Error(header.Line, $"two columns are named '{header.Names[found[0]]}'; rename or remove one");
            if (found.Length > 0)
                places[column] = found[0];
        }
    }

    public TextFile File { get; }

    /// <summary>The number of cells in the header.</summary>
    internal int Width => header.Names.Length;

    internal char Separator => header.Separator;

    public static bool Matches(TextFile file, TableSchema schema) => TableHeader.Find(file, schema).Missing is [];

    /// <summary>Returns the error that names the missing columns, if a file has at least half of those that a table needs.</summary>
    public static InputException? NearMiss(TextFile file, TableSchema[] schemas)
    {
        if (schemas.Length == 0)
            return null;
        var (schema, best) = schemas
            .Select(schema => (Schema: schema, Header: TableHeader.Find(file, schema)))
            .MaxBy(pair => pair.Schema.Required.Length - pair.Header.Missing.Length);
        if (2 * best.Missing.Length > schema.Required.Length)
            return null;
        return file.Error(
            best.Line,
            $"the {schema.Name} lacks the column {string.Join(" and ", best.Missing)}; it needs a header such as {schema.Example}"
        );
    }

    /// <summary>Returns the error for a file in no known format. It names the missing column if the file is nearly a table.</summary>
    public static InputException Unrecognised(TextFile file, string wanted, params TableSchema[] tables)
    {
        if (file.Head.Count == 0)
            return file.Error(0, "the file is empty");
        if (file.IsBinary)
            return file.Error(0, $"this is a binary file, not a {wanted}; save a spreadsheet as CSV, and unpack an archive");
        if (NearMiss(file, tables) is InputException nearMiss)
            return nearMiss;
        string hint = tables.Length == 0 ? "" : $"; a CSV table needs a header such as {tables[0].Example}";
        return file.Error(file.Head[0].Number, $"not a {wanted} in any known format{hint}");
    }

    public bool Has(Column column) => places.ContainsKey(column);

    /// <summary>Returns the name of a column that is present, as the header spells it.</summary>
    public string NameOf(Column column) => header.Names[places[column]];

    /// <summary>Lists the columns that no reader looks at.</summary>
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
    /// Reads the rows of data, anew at each call. Blank rows, comments, repeated headers, units and sums are passed over.
    /// </summary>
    public IEnumerable<Row> Rows()
    {
        bool isFirst = true;
        foreach (var (line, cells) in RecordSplitter.Split(File.Lines().Where(line => line.Number > header.Line), header.Separator))
        {
            if (IsComment(cells) || Array.TrueForAll(cells, cell => cell.Length == 0) || cells.AsSpan().SequenceEqual(header.Names))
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
            if (!isFirst || !IsUnits(row))
                yield return row;
            isFirst = false;
        }
    }

    /// <summary>Reads every row of a table in which one bad row makes the whole unusable.</summary>
    public List<T> ReadAll<T>(Func<Row, T> read) => [.. Rows().Select(row => File.Require(row.Line, () => read(row.Checked())))];

    /// <summary>Returns the index of a column's cell in a row, or -1 if the table lacks the column.</summary>
    internal int PlaceOf(Column column) => places.GetValueOrDefault(column, -1);

    /// <summary>Finds which decimal marks the unambiguous numbers use. It is asked only when a number can be read in two ways.</summary>
    internal (bool Commas, bool Points) DecimalMarks() => decimalMarks ??= ScanDecimalMarks();

    /// <summary>Finds the order of day and month from the option or the file's other dates. It is an error if neither shows it.</summary>
    internal DateOrder OrderOfDates(int line, string text)
    {
        if (File.Options.DateOrder != DateOrder.Infer)
            return File.Options.DateOrder;
        dateOrder ??= ScanDateOrder();
        if (dateOrder is DateOrder shown)
            return shown;
        throw File.Error(
            line,
            $"the date in '{text}' may have its day or its month first; give --date-order dmy or mdy, or write dates as 2024-01-31"
        );
    }

    private (bool Commas, bool Points) ScanDecimalMarks()
    {
        bool hasCommas = false;
        bool hasPoints = false;
        foreach (Row row in Rows())
        {
            foreach (Column column in places.Keys.Where(column => column.Units.Length > 0))
            {
                char? mark = CellNumber.MarkShownBy(row.Text(column), column);
                hasCommas |= mark == ',';
                hasPoints |= mark == '.';
            }
        }

        return (hasCommas, hasPoints);
    }

    /// <summary>Returns null if no date shows the order, or if the dates disagree.</summary>
    private DateOrder? ScanDateOrder()
    {
        DateOrder[] shown =
        [
            .. Rows()
                .SelectMany(row => places.Keys.Select(column => TimeText.OrderShownBy(row.Text(column))))
                .Where(order => order != DateOrder.Infer)
                .Distinct(),
        ];
        return shown.Length == 1 ? shown[0] : null;
    }

    /// <summary>A full row whose first cell is a name such as #12 is no comment.</summary>
    private bool IsComment(string[] cells) =>
        cells[0].StartsWith('#') && (cells.Length < Width || cells[0].StartsWith("# ", StringComparison.Ordinal));

    /// <summary>A row without a digit under the header gives units, which must be the ones that the columns are read in.</summary>
    private bool IsUnits(Row row)
    {
        if (places.Keys.Any(column => row.Text(column).AsSpan().ContainsAnyInRange('0', '9') && !column.IsUnit(row.Text(column))))
            return false;
        Column? wrong = places.Keys.FirstOrDefault(column =>
            column.Units.Length > 0 && row.Text(column).Trim('-').Length > 0 && !column.IsUnit(row.Text(column))
        );
        if (wrong is null)
            return true;
        if (Row.IsAbsent(row.Text(wrong)))
            return false;
        throw File.Error(
            row.Line,
            $"the column {NameOf(wrong)} is read in {wrong.Units[0]}, but this row of units says '{row.Text(wrong)}'"
        );
    }
}
