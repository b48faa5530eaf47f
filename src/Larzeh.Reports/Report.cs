using System.Text;
using Larzeh.Findings;
using Larzeh.Reports.Figures;
using static Larzeh.Reports.Figures.Markup;

namespace Larzeh.Reports;

/// <summary>One offline HTML page about a result, with its figures. <see cref="MethodReports"/> makes one for each method.</summary>
/// <remarks>It is built from the top down, and all that it is given is text, never markup.</remarks>
public sealed class Report
{
    internal const string PageName = "report.html";

    private const string Style = """
        body{font:16px/1.5 system-ui,Helvetica,Arial,sans-serif;color:#1c1c1c;background:#fff;overflow-wrap:break-word}
        body{max-width:62rem;margin:2rem auto;padding:0 1rem}
        h1{font-size:1.7rem;line-height:1.2;margin-bottom:.6rem}h2{font-size:1.25rem;margin-top:2.4rem;border-bottom:1px solid #ccc}
        table{border-collapse:collapse;margin:.8rem 0}td,th{padding:.2rem 1.4rem .2rem 0;text-align:left;vertical-align:top}
        th{font-weight:600}tr+tr{border-top:1px solid #e8e8e8}.facts td{overflow-wrap:anywhere}.wide{overflow-x:auto}
        figure{margin:1.5rem 0}figcaption{font-size:.9rem;color:#444}
        .panels{display:flex;flex-wrap:wrap;align-items:flex-start;max-width:960px;overflow-x:auto}
        .panels>svg{flex:none;max-width:100%;height:auto;overflow:visible}
        .wide tr:has(:nth-child(4)) td{white-space:nowrap}
        .warning{background:#fff4d6;border-left:4px solid #d99a00;padding:.5rem .8rem}
        .doubt{background:#fde7e4;border-left:4px solid #b3261e;padding:.5rem .8rem}.warning code,.doubt code{color:#555;font-size:.8rem}
        @media(max-width:40rem){body{font-size:15px;margin:1rem auto}h1{font-size:1.4rem}td,th{padding-right:.8rem}
        .panels>.broad{max-width:42rem}.panels>.small{max-width:50%}
        .facts :is(tr,th,td){display:block}.facts th{padding-bottom:0}.facts td{padding-top:0}}
        """;

    private readonly StringBuilder body = new();

    private readonly string title;

    internal Report(string title) => this.title = title;

    /// <summary>The figures, which are also saved on their own.</summary>
    internal List<Figure> Figures { get; } = [];

    internal static string PathOf(Figure figure) => $"figures/{figure.Name}.svg";

    internal Report Heading(string text) => Add($"<h2>{Escape(text)}</h2>");

    internal Report Paragraph(string text) => Add($"<p>{Escape(text)}</p>");

    internal Report Warning(string text) => Add($"<p class=\"warning\">{Escape(text)}</p>");

    internal Report Facts(IEnumerable<(string Name, string Value)> facts) =>
        Add("<table class=\"facts\">", facts.Select(fact => $"<tr>{Cell("th", fact.Name)}{Cell("td", fact.Value)}</tr>"), "</table>");

    /// <summary>Links to other pages, by their paths from this one.</summary>
    internal Report Links(IEnumerable<(string Path, string Text, string Remark)> links) =>
        Add(
            "<ol>",
            links.Select(link => $"<li><a href=\"{Escape(link.Path)}\">{Escape(link.Text)}</a>: {Escape(link.Remark)}</li>"),
            "</ol>"
        );

    internal Report Table(string[] header, IEnumerable<string[]> rows) =>
        Add($"<div class=\"wide\"><table>{Row("th", header)}", rows.Select(row => Row("td", row)), "</table></div>");

    /// <summary>Null, for a figure with nothing to show, adds nothing.</summary>
    internal Report Figure(Figure? figure)
    {
        if (figure is null)
            return this;
        Figures.Add(figure);
        return Add(
            $"<figure><div class=\"panels\">{string.Concat(figure.Panels.Select(Inline))}</div>"
                + $"<figcaption><b>Figure {Figures.Count}.</b> {Escape(figure.Caption)} "
                + $"<a href=\"{PathOf(figure)}\">SVG</a></figcaption></figure>"
        );
    }

    /// <summary>The reasons for doubting the result, which belong before all else on a page.</summary>
    internal Report Doubts(IEnumerable<FindingGroup> findings) => Findings(findings, Severity.Doubt, "doubt", "<b>Doubtful:</b> ");

    /// <summary>A line for each kind of warning.</summary>
    internal Report Warnings(IEnumerable<FindingGroup> findings) => Findings(findings, Severity.Warning, "warning", "");

    /// <summary>The page and an SVG file of each figure, by their paths within one folder.</summary>
    public IEnumerable<(string Path, string Text)> Files()
    {
        foreach (Figure figure in Figures)
            yield return (PathOf(figure), figure.ToSvg());
        yield return (PageName, ToHtml());
    }

    /// <summary>Writes report.html and its figures into a folder, in place of any that are there.</summary>
    public void Save(string folder)
    {
        foreach (var (name, text) in Files())
        {
            string path = Path.GetFullPath(Path.Join(folder, name));
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
        }
    }

    /// <summary>The whole page, with its figures inline.</summary>
    public string ToHtml() =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1"><title>{Escape(title)}</title>
            <style>{Style}</style></head>
            <body>
            <h1>{Escape(title)}</h1>
            {body}</body>
            </html>

            """;

    /// <summary>On a phone, small panels stand in pairs. A broad one scrolls sideways, or its lettering would shrink beyond reading.</summary>
    private static string Inline(DrawnPanel panel)
    {
        var (width, height, elements) = panel;
        string size = width switch
        {
            <= 240 => "small",
            <= 720 => "medium",
            _ => "broad",
        };
        return FormattableString.Invariant(
            $"<svg class=\"{size}\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\">{elements}</svg>"
        );
    }

    private static string Row(string tag, string[] cells) => $"<tr>{string.Concat(cells.Select(cell => Cell(tag, cell)))}</tr>";

    private static string Cell(string tag, string text) => $"<{tag}>{Escape(text)}</{tag}>";

    private Report Findings(IEnumerable<FindingGroup> findings, Severity severity, string style, string lead)
    {
        foreach (FindingGroup group in findings.Where(group => group.Code.Severity == severity))
            Add($"<p class=\"{style}\">{lead}{Escape(group.Message)} <code>{group.Code.Name}</code></p>");
        return this;
    }

    private Report Add(string opening, IEnumerable<string> items, string closing) => Add(opening + string.Concat(items) + closing);

    private Report Add(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }
}
