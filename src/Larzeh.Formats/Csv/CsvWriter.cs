using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Csv;

/// <summary>
/// Writes RFC 4180 tables cell by cell. Text stays text: a cell that a spreadsheet would run as a formula gets an apostrophe.
/// </summary>
internal sealed class CsvWriter : IDisposable
{
    private readonly TextOut output;
    private bool inRow;

    public CsvWriter(Stream stream, string header) => output = new TextOut(stream).Put(header).Put('\n');

    public CsvWriter Text(string? text)
    {
        Next();
        if (string.IsNullOrEmpty(text))
            return this;
        if (text.AsSpan().ContainsAnyInRange('\0', '\u001F'))
            text = string.Concat(text.Select(c => c < ' ' ? ' ' : c));
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !Numbers.IsNumber(text) && text != "--")
            text = "'" + text.TrimStart();
        if (text.AsSpan().ContainsAny(',', '"', ';'))
            output.Put('"').Put(text.Replace("\"", "\"\"", StringComparison.Ordinal)).Put('"');
        else
            output.Put(text);
        return this;
    }

    public CsvWriter Number(double? value, int decimals)
    {
        Next();
        if (value is double known && !double.IsNaN(known))
            output.Fixed(known, decimals);
        return this;
    }

    /// <summary>For values whose size is not known in advance.</summary>
    public CsvWriter Significant(double? value)
    {
        Next();
        if (value is double known && double.IsFinite(known))
            output.Significant(known);
        return this;
    }

    public CsvWriter Time(DateTime? time)
    {
        Next();
        if (time is DateTime known)
            output.Time(known, 4);
        return this;
    }

    /// <summary>Two cells: latitude and longitude.</summary>
    public CsvWriter Point(GeoPoint? point) => Number(point?.LatitudeDeg, 6).Number(point?.LongitudeDeg, 6);

    public CsvWriter Empty(int cells)
    {
        for (int i = 0; i < cells; i++)
            Next();
        return this;
    }

    public void EndRow()
    {
        output.Put('\n');
        inRow = false;
    }

    /// <summary>Flushes; the stream stays open.</summary>
    public void Dispose() => output.Flush();

    private TextOut Next()
    {
        if (inRow)
            output.Put(',');
        inRow = true;
        return output;
    }
}
