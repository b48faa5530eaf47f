using System.Text;
using System.Text.RegularExpressions;

namespace Larzeh.Formats.Text;

/// <summary>Gives one spelling to text that keyboards, word processors and terminals write in several.</summary>
internal static partial class TextCleaner
{
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        if (text.Contains('\u001B', StringComparison.Ordinal))
            text = ColourCode().Replace(text, "");
        var clean = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (HasNoWidth(c))
                continue;
            if (clean.Length > 0 && Composed(clean[^1], c) is char accented)
                clean[^1] = accented;
            else
                clean.Append(UsualForm(c));
        }

        return clean.ToString();
    }

    /// <summary>These are the byte-order mark, the zero-width space and the marks of writing direction.</summary>
    private static bool HasNoWidth(char c) =>
        c is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u061C' or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static char UsualForm(char c) =>
        c switch
        {
            >= '\u0660' and <= '\u0669' => (char)(c - '\u0660' + '0'), // Arabic digits
            >= '\u06F0' and <= '\u06F9' => (char)(c - '\u06F0' + '0'), // Persian digits
            '\uFF02' or '\uFF0C' or '\uFF1B' => c, // A full-width quote, comma or semicolon must not split a cell.
            >= '\uFF01' and <= '\uFF5E' => (char)(c - '\uFF01' + '!'), // the other full-width forms of ASCII
            '\u066B' => '.', // the Arabic decimal separator
            '\u2212' => '-', // the minus sign
            '\u064A' => '\u06CC', // Windows-1256 has no Persian yeh.
            '\u0643' => '\u06A9', // Keyboards mix the Arabic and the Persian kaf.
            '\u00A0' or '\u2009' or '\u202F' => ' ', // no-break and thin spaces
            '\0' or '\u001A' => ' ', // padding, and the end-of-file mark of DOS
            _ => c,
        };

    /// <summary>Returns the one character for a letter and a combining accent, or null if they have none.</summary>
    private static char? Composed(char letter, char accent)
    {
        string pairs = LettersTaking(accent);
        int place = pairs.IndexOf(letter, StringComparison.Ordinal);
        return place >= 0 && place % 2 == 0 ? pairs[place + 1] : null;
    }

    /// <summary>
    /// Lists the Latin letters that take an accent which macOS stores apart, each followed by its accented form.
    /// <see cref="string.Normalize()"/> does nothing in a program that runs without the system's locale data.
    /// </summary>
    private static string LettersTaking(char accent) =>
        accent switch
        {
            '\u0300' => "aàeèiìoòuùAÀEÈIÌOÒUÙ",
            '\u0301' => "aácćeéiílĺnńoórŕsśuúyýzźAÁCĆEÉIÍLĹNŃOÓRŔSŚUÚYÝZŹ",
            '\u0302' => "aâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷAÂCĈEÊGĜHĤIÎJĴOÔSŜUÛWŴYŶ",
            '\u0303' => "aãiĩnñoõuũAÃIĨNÑOÕUŨ",
            '\u0306' => "aăeĕgğiĭoŏuŭAĂEĔGĞIĬOŎUŬ",
            '\u0307' => "cċeėgġzżCĊEĖGĠIİZŻ",
            '\u0308' => "aäeëiïoöuüyÿAÄEËIÏOÖUÜYŸ",
            '\u030A' => "aåuůAÅUŮ",
            '\u030C' => "cčdďeělľnňrřsštťzžCČDĎEĚLĽNŇRŘSŠTŤZŽ",
            '\u0327' => "cçgģkķlļnņrŗsştţCÇGĢKĶLĻNŅRŖSŞTŢ",
            _ => "",
        };

    [GeneratedRegex("\u001B\\[[0-9;]*m")]
    private static partial Regex ColourCode();
}
