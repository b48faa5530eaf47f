using System.Text;

namespace Larzeh.Formats.Text;

/// <summary>Turns the characters that keyboards and word processors put into numbers back into ASCII.</summary>
internal static class TextCleaner
{
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var clean = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            // Byte-order and direction marks have no width.
            if (c is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u061C' or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
                continue;
            clean.Append(c switch
            {
                >= '\u0660' and <= '\u0669' => (char)(c - '\u0660' + '0'), // Arabic digits
                >= '\u06F0' and <= '\u06F9' => (char)(c - '\u06F0' + '0'), // Persian digits
                (>= '\uFF10' and <= '\uFF19') or '\uFF0D' or '\uFF0E' => (char)(c - '\uFF10' + '0'), // full-width digits, minus and stop
                '\u066B' => '.', // the Arabic decimal separator
                '\u2212' => '-',
                '\u064A' => '\u06CC', // Windows-1256 has no Persian yeh, and keyboards mix the two kafs
                '\u0643' => '\u06A9',
                '\u00A0' or '\u2009' or '\u202F' or '\0' or '\u001A' => ' ',
                _ => c,
            });
        }

        return clean.ToString();
    }
}
