using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Larzeh.Formats.Text;

/// <summary>Writes UTF-8 text, with numbers and times the same in every locale, and fast enough for millions of rows.</summary>
internal sealed class TextOut(Stream stream)
{
    /// <summary>This is room enough for any whole number with its padding.</summary>
    private const int MostDigitBytes = 64;

    /// <summary>One UTF-16 character takes up to three bytes of UTF-8.</summary>
    private const int MostBytesPerChar = 3;

    /// <summary>A tick is 10⁻⁷ s.</summary>
    private const int TickDecimals = 7;

    /// <summary>Below this, a value with seven decimals still fits a 64-bit integer.</summary>
    private const double FixedPointLimit = 1e11;

    private readonly byte[] buffer = new byte[1 << 16];
    private int used;

    private static ReadOnlySpan<long> PowersOfTen => [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];

    public TextOut Put(char ascii)
    {
        Free(1)[0] = (byte)ascii;
        used++;
        return this;
    }

    /// <summary>Writes a literal, which must be shorter than the buffer.</summary>
    public TextOut Put(ReadOnlySpan<byte> utf8)
    {
        utf8.CopyTo(Free(utf8.Length));
        used += utf8.Length;
        return this;
    }

    public TextOut Put(ReadOnlySpan<char> text)
    {
        if (MostBytesPerChar * text.Length > buffer.Length)
        {
            Flush();
            stream.Write(Encoding.UTF8.GetBytes(text.ToArray()));
            return this;
        }

        Span<byte> free = Free(MostBytesPerChar * text.Length);
        used += Encoding.UTF8.GetBytes(text, free);
        return this;
    }

    public TextOut Put(long value) => Digits(value, 1);

    /// <summary>Writes a fixed number of decimals, up to seven, and never "-0".</summary>
    public TextOut Fixed(double value, int decimals)
    {
        if (!(Math.Abs(value) < FixedPointLimit))
            return Significant(value);
        long scale = PowersOfTen[decimals];
        long scaled = (long)Math.Round(Math.Abs(value) * scale);
        if (value < 0 && scaled > 0)
            Put('-');
        Digits(scaled / scale, 1);
        return decimals == 0 ? this : Put('.').Digits(scaled % scale, decimals);
    }

    /// <summary>Writes seven significant digits of a value of any size. Adding zero turns -0 into 0.</summary>
    public TextOut Significant(double value) => Put((value + 0.0).ToString("G7", CultureInfo.InvariantCulture));

    /// <summary>Writes ISO 8601 in UTC, rounded to the decimals given.</summary>
    public TextOut Time(DateTime time, int decimals)
    {
        DateTime rounded = Round(time, decimals);
        var (year, month, day) = rounded;
        Digits(year, 4).Put('-').Digits(month, 2).Put('-').Digits(day, 2).Put('T');
        Digits(rounded.Hour, 2).Put(':').Digits(rounded.Minute, 2).Put(':').Digits(rounded.Second, 2).Put('.');
        return Digits(rounded.Ticks % TimeSpan.TicksPerSecond / PowersOfTen[TickDecimals - decimals], decimals).Put('Z');
    }

    /// <summary>Rounds before the fields are taken apart, so that 59.9996 s never prints as 60.000.</summary>
    public static DateTime Round(DateTime time, int decimals)
    {
        long unit = PowersOfTen[TickDecimals - decimals];
        return new(Math.Min(time.Ticks + (unit / 2), DateTime.MaxValue.Ticks) / unit * unit, DateTimeKind.Utc);
    }

    public void Flush()
    {
        if (used > 0)
            stream.Write(buffer, 0, used);
        used = 0;
    }

    private TextOut Digits(long value, int leastDigits)
    {
        Utf8Formatter.TryFormat(value, Free(MostDigitBytes), out int written, new('D', (byte)leastDigits));
        used += written;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Free(int bytes)
    {
        if (used + bytes > buffer.Length)
            Flush();
        return buffer.AsSpan(used);
    }
}
