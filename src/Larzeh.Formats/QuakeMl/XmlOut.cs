using Larzeh.Formats.Text;

namespace Larzeh.Formats.QuakeMl;

/// <summary>XML elements on a <see cref="TextOut"/>. An element whose value is absent is not written.</summary>
internal static class XmlOut
{
    /// <summary>Text for an element or an attribute, cut to the schema's length. Characters that XML cannot hold become blanks.</summary>
    public static TextOut Escaped(this TextOut output, string text, int most = int.MaxValue)
    {
        ReadOnlySpan<char> rest = text.AsSpan(0, Math.Min(most, text.Length));
        for (int i = 0; i < rest.Length; i++)
        {
            if (rest[i] is not ('&' or '<' or '>' or '"' or < ' ' or >= '\uFFFE'))
                continue;
            output
                .Put(rest[..i])
                .Put(
                    rest[i] switch
                    {
                        '&' => "&amp;"u8,
                        '<' => "&lt;"u8,
                        '>' => "&gt;"u8,
                        '"' => "&quot;"u8,
                        _ => " "u8,
                    }
                );
            rest = rest[(i + 1)..];
            i = -1;
        }

        return output.Put(rest);
    }

    public static TextOut Open(this TextOut output, ReadOnlySpan<byte> name) => output.Put('<').Put(name).Put('>');

    public static TextOut Close(this TextOut output, ReadOnlySpan<byte> name) => output.Put("</"u8).Put(name).Put('>');

    public static TextOut Element(this TextOut output, ReadOnlySpan<byte> name, string? text, int most = int.MaxValue) =>
        string.IsNullOrEmpty(text) ? output : output.Open(name).Escaped(text, most).Close(name);

    public static TextOut Element(this TextOut output, ReadOnlySpan<byte> name, double? value, int decimals) =>
        value is double known && double.IsFinite(known) ? output.Open(name).Fixed(known, decimals).Close(name) : output;

    /// <summary>QuakeML's value with its uncertainty.</summary>
    public static TextOut Quantity(this TextOut output, ReadOnlySpan<byte> name, double? value, int decimals, double? uncertainty = null) =>
        value is null
            ? output
            : output.Open(name).Element("value"u8, value, decimals).Element("uncertainty"u8, uncertainty, decimals).Close(name);

    public static TextOut TimeQuantity(this TextOut output, DateTime time, double? uncertaintyS) =>
        output.Put("<time><value>"u8).Time(time, 6).Put("</value>"u8).Element("uncertainty"u8, uncertaintyS, 4).Put("</time>"u8);
}
