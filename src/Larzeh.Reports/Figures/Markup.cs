using System.Net;

namespace Larzeh.Reports.Figures;

/// <summary>Makes text from input files safe to stand in SVG and HTML.</summary>
internal static class Markup
{
    /// <summary>Encodes whatever would be read as markup, and blanks the characters that XML forbids.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(Printable(text));

    /// <summary>Replaces with spaces the control characters and the two non-characters, which XML forbids.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) || c >= '\uFFFE' ? ' ' : c));
}
