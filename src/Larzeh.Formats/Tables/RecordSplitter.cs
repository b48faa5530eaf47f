using System.Text;
using Larzeh.Formats.Text;
using nietras.SeparatedValues;

namespace Larzeh.Formats.Tables;

/// <summary>Splits lines into trimmed cells. A stray quote costs at most its own line, not the rest of the file.</summary>
internal static class RecordSplitter
{
    /// <summary>Stands for runs of blanks and tabs.</summary>
    public const char Blanks = ' ';

    private const int RecordsAtOnce = 1024,
        MostLinesInACell = 5;

    public static IEnumerable<(int Line, string[] Cells)> Split(IEnumerable<Line> lines, char separator)
    {
        foreach (Line[] records in Records(lines.Where(line => !line.IsBlank), separator).Chunk(RecordsAtOnce))
        {
            // Without quotes there is no CSV syntax to parse, and a short table need not pay for starting the parser.
            bool plain = separator == Blanks || !Array.Exists(records, record => record.Text.Contains('"', StringComparison.Ordinal));
            string[][] cells = plain
                ? Array.ConvertAll(records, record =>
                    separator == Blanks ? record.Words() : record.Text.Split(separator, StringSplitOptions.TrimEntries)
                )
                : Unquote(records, separator);
            for (int i = 0; i < records.Length; i++)
                yield return (records[i].Number, cells[i]);
        }
    }

    private static string[][] Unquote(Line[] records, char separator)
    {
        var text = new StringBuilder();
        foreach (Line record in records)
            text.Append(IsOpen(record.Text) ? record.Text.Replace("\"", "", StringComparison.Ordinal) : record.Text).Append('\n');
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        using SepReader reader = options.FromText(text.ToString());
        var rows = new List<string[]>(records.Length);
        foreach (SepReader.Row row in reader)
        {
            string[] cells = new string[row.ColCount];
            for (int i = 0; i < cells.Length; i++)
                cells[i] = row[i].ToString().Trim();
            rows.Add(cells);
        }

        return [.. rows];
    }

    /// <summary>Joins the lines of a quoted cell that holds line breaks.</summary>
    private static IEnumerable<Line> Records(IEnumerable<Line> lines, char separator)
    {
        var open = new List<Line>();
        foreach (Line line in lines)
        {
            if (open.Count > 0 && IsOpen(line.Text) && !OpensCell(line.Text, separator))
            {
                yield return new(open[0].Number, string.Join('\n', open.Append(line).Select(part => part.Text)));
                open.Clear();
                continue;
            }

            bool opens = separator != Blanks && IsOpen(line.Text) && OpensCell(line.Text, separator);
            if (opens || open.Count == MostLinesInACell)
            {
                foreach (Line held in open)
                    yield return held;
                open.Clear();
            }

            if (opens || open.Count > 0)
                open.Add(line);
            else
                yield return line;
        }

        foreach (Line held in open)
            yield return held;
    }

    private static bool IsOpen(string text) => text.AsSpan().Count('"') % 2 == 1;

    /// <summary>Whether the last quote stands at the start of a cell and has text after it.</summary>
    private static bool OpensCell(string text, char separator)
    {
        int quote = text.LastIndexOf('"');
        return (text.AsSpan(0, quote).TrimEnd(' ') is var before && (before.IsEmpty || before[^1] == separator))
            && quote + 1 < text.Length
            && text[quote + 1] != separator;
    }
}
