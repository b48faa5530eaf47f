using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Larzeh.Formats.Text;

/// <summary>UTF-8 output with numbers and times formatted the same in every locale, and fast enough for millions of rows.</summary>
internal sealed class TextOut(Stream stream)
{
    private const int Room = 64;

    private readonly byte[] buffer = new byte[1 << 16];
    private int used;

    private static ReadOnlySpan<long> PowersOfTen => [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];

    public TextOut Put(char ascii)
    {
        Free(1)[0] = (byte)ascii;
        used++;
        return this;
    }

    /// <summary>For literals, which are short.</summary>
    public TextOut Put(ReadOnlySpan<byte> utf8)
    {
        utf8.CopyTo(Free(utf8.Length));
        used += utf8.Length;
        return this;
    }

    public TextOut Put(ReadOnlySpan<char> text)
    {
        if (3 * text.Length > buffer.Length)
        {
            Flush();
            stream.Write(Encoding.UTF8.GetBytes(text.ToArray()));
            return this;
        }

        Span<byte> free = Free(3 * text.Length);
        used += Encoding.UTF8.GetBytes(text, free);
        return this;
    }

    public TextOut Put(long value) => Digits(value, 1);

    /// <summary>A fixed number of decimals, up to seven; never "-0".</summary>
    public TextOut Fixed(double value, int decimals)
    {
        if (!(Math.Abs(value) < 1e11))
            return Significant(value);
        long scale = PowersOfTen[decimals],
            scaled = (long)Math.Round(Math.Abs(value) * scale);
        if (value < 0 && scaled > 0)
            Put('-');
        Digits(scaled / scale, 1);
        return decimals == 0 ? this : Put('.').Digits(scaled % scale, decimals);
    }

    /// <summary>Seven significant digits, for values of any size.</summary>
    public TextOut Significant(double value) => Put((value + 0.0).ToString("G7", CultureInfo.InvariantCulture));

    /// <summary>ISO 8601 in UTC, rounded to the decimals given.</summary>
    public TextOut Time(DateTime time, int decimals)
    {
        DateTime rounded = Round(time, decimals);
        var (year, month, day) = rounded;
        Digits(year, 4).Put('-').Digits(month, 2).Put('-').Digits(day, 2).Put('T');
        Digits(rounded.Hour, 2).Put(':').Digits(rounded.Minute, 2).Put(':').Digits(rounded.Second, 2).Put('.');
        return Digits(rounded.Ticks % TimeSpan.TicksPerSecond / PowersOfTen[7 - decimals], decimals).Put('Z');
    }

    /// <summary>Rounds before the fields are taken apart, so that 59.9996 s never prints as 60.000.</summary>
    public static DateTime Round(DateTime time, int decimals)
    {
        long unit = PowersOfTen[7 - decimals];
        return new(Math.Min(time.Ticks + (unit / 2), DateTime.MaxValue.Ticks) / unit * unit, DateTimeKind.Utc);
    }

    public void Flush()
    {
        if (used > 0)
            stream.Write(buffer, 0, used);
        used = 0;
    }

    private TextOut Digits(long value, int least)
    {
        Utf8Formatter.TryFormat(value, Free(Room), out int written, new('D', (byte)least));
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
