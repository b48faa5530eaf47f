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
            // Byte-order and direction marks have no width.
            if (
                c
                is '\uFEFF'
                    or '\u200B'
                    or '\u200E'
                    or '\u200F'
                    or '\u061C'
                    or (>= '\u202A' and <= '\u202E')
                    or (>= '\u2066' and <= '\u2069')
            )
            {
                continue;
            }

            if (clean.Length > 0 && LettersTaking(c).IndexOf(clean[^1], StringComparison.Ordinal) is var place && place % 2 == 0)
            {
                clean[^1] = LettersTaking(c)[place + 1];
                continue;
            }

            clean.Append(
                c switch
                {
                    >= '\u0660' and <= '\u0669' => (char)(c - '\u0660' + '0'), // Arabic digits
                    >= '\u06F0' and <= '\u06F9' => (char)(c - '\u06F0' + '0'), // Persian digits
                    >= '\uFF01' and <= '\uFF5E' and not ('\uFF02' or '\uFF0C' or '\uFF1B') => (char)(c - 0xFEE0), // full-width, bar separators
                    '\u066B' => '.', // the Arabic decimal separator
                    '\u2212' => '-',
                    '\u064A' => '\u06CC', // Windows-1256 has no Persian yeh, and keyboards mix the two kafs
                    '\u0643' => '\u06A9',
                    '\u00A0' or '\u2009' or '\u202F' or '\0' or '\u001A' => ' ',
                    _ => c,
                }
            );
        }

        return clean.ToString();
    }

    /// <summary>
    /// For an accent that macOS stores apart, the Latin letters that take it, each followed by its accented form.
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
