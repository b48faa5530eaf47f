using System.Globalization;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>A line of 80 ASCII columns being filled. Nothing can spill out of its field.</summary>
internal sealed class Card(TextOut output)
{
    private static readonly string[] FixedFormats = ["F0", "F1", "F2", "F3", "F4", "F5"];

    private readonly byte[] columns = [.. Enumerable.Repeat((byte)' ', 80)];

    public static bool Holds(string text, int width) => text.Length <= width && !text.AsSpan().ContainsAnyExceptInRange(' ', '~');

    /// <summary>Left-aligned, and cut to the field.</summary>
    public Card Text(int first, int last, ReadOnlySpan<char> text)
    {
        for (int i = 0; i < text.Length && first + i <= last; i++)
            Letter(first + i, text[i]);
        return this;
    }

    public Card Letter(int column, char letter)
    {
        columns[column - 1] = (byte)(letter is >= ' ' and <= '~' ? letter : '?');
        return this;
    }

    public Card TwoDigits(int first, int value) => Letter(first, (char)('0' + (value / 10))).Letter(first + 1, (char)('0' + (value % 10)));

    /// <summary>Right-aligned. A number that is too wide loses decimals, then takes an exponent, and failing that is left blank.</summary>
    public Card Number(int first, int last, double? value, int decimals)
    {
        if (value is not double known)
            return this;
        for (; decimals >= 0; decimals--)
        {
            // Without its point, Fortran would read a whole number in a decimal field as tenths or hundredths.
            if (TryPut(first, last, Math.Round(known, decimals) + 0.0, FixedFormats[decimals]))
                return this;
            if (decimals == 1 && TryPut(first, last, known, "0'.'"))
                return this;
            if (decimals == 1)
                break;
        }

        _ = TryPut(first, last, known, "0.00E+0") || TryPut(first, last, known, "0.0E+0");
        return this;
    }

    public Card Exponent(int first, int last, double? value)
    {
        _ = value is double known && TryPut(first, last, known, "0.0000E+00");
        return this;
    }

    public void Emit(char type)
    {
        Letter(80, type);
        output.Put(columns).Put('\n');
        columns.AsSpan().Fill((byte)' ');
    }

    private bool TryPut(int first, int last, double value, string format)
    {
        Span<byte> text = stackalloc byte[last - first + 1];
        if (!value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture))
            return false;
        text[..length].CopyTo(columns.AsSpan(last - length));
        return true;
    }
}
