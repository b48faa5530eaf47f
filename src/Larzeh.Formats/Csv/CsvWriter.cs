using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Csv;

/// <summary>
/// Writes RFC 4180 tables cell by cell. Text stays text: a cell that a spreadsheet would run as a formula gets an apostrophe.
/// </summary>
internal sealed class CsvWriter : IDisposable
{
    /// <summary>Times are written to 0.1 ms, in which a P wave travels less than a metre.</summary>
    private const int TimeDecimals = 4;

    /// <summary>A millionth of a degree is about 0.1 m.</summary>
    private const int DegreeDecimals = 6;

    private readonly TextOut output;
    private bool inRow;

    public CsvWriter(Stream stream, string header) => output = new TextOut(stream).Put(header).Put('\n');

    public CsvWriter Text(string? text)
    {
        StartCell();
        if (string.IsNullOrEmpty(text))
            return this;
        if (text.AsSpan().ContainsAnyInRange('\0', '\u001F'))
            text = string.Concat(text.Select(c => c < ' ' ? ' ' : c));
        if (LooksLikeFormula(text))
            text = "'" + text.TrimStart();
        if (text.AsSpan().ContainsAny(',', '"', ';'))
            output.Put('"').Put(text.Replace("\"", "\"\"", StringComparison.Ordinal)).Put('"');
        else
            output.Put(text);
        return this;
    }

    public CsvWriter Number(double? value, int decimals)
    {
        StartCell();
        if (value is double known && !double.IsNaN(known))
            output.Fixed(known, decimals);
        return this;
    }

    /// <summary>Writes seven significant digits, for a value whose size is not known in advance.</summary>
    public CsvWriter Significant(double? value)
    {
        StartCell();
        if (value is double known && double.IsFinite(known))
            output.Significant(known);
        return this;
    }

    public CsvWriter Time(DateTime? time)
    {
        StartCell();
        if (time is DateTime known)
            output.Time(known, TimeDecimals);
        return this;
    }

    /// <summary>Writes two cells, the latitude and the longitude.</summary>
    public CsvWriter Point(GeoPoint? point) => Number(point?.LatitudeDeg, DegreeDecimals).Number(point?.LongitudeDeg, DegreeDecimals);

    public CsvWriter Empty(int cells)
    {
        for (int i = 0; i < cells; i++)
            StartCell();
        return this;
    }

    public void EndRow()
    {
        output.Put('\n');
        inRow = false;
    }

    /// <summary>Flushes the table, and leaves the stream open.</summary>
    public void Dispose() => output.Flush();

    /// <summary>A signed number is no formula, and nor is "--", SEED's blank location code.</summary>
    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !Numbers.IsNumber(text) && text != "--";

    private void StartCell()
    {
        if (inRow)
            output.Put(',');
        inRow = true;
    }
}
