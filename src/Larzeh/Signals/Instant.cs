using System.Globalization;

namespace Larzeh.Signals;

/// <summary>
/// A UTC time in whole nanoseconds since 1970, without leap seconds. <see cref="DateTime"/> is too coarse for miniSEED 3.
/// </summary>
internal readonly record struct Instant(long Nanoseconds)
{
    private const long NanosecondsPerSecond = 1_000_000_000;

    /// <summary>These years lie within the 292 on either side of 1970 that 64 bits of nanoseconds reach.</summary>
    private const int FirstYear = 1800;
    private const int LastYear = 2200;

    public static Instant Of(DateTime time) => new((time - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick);

    /// <summary>Makes a time from its day of the year. A leap second is taken as the first second of the next minute.</summary>
    /// <exception cref="FormatException">There is no such time.</exception>
    public static Instant Of(int year, int dayOfYear, int hour, int minute, int second)
    {
        bool isDate = year is >= FirstYear and <= LastYear && dayOfYear >= 1 && dayOfYear <= (DateTime.IsLeapYear(year) ? 366 : 365);
        bool isTime = hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and <= 60;
        if (!isDate || !isTime)
            throw new FormatException($"there is no time {hour}:{minute}:{second} on day {dayOfYear} of {year}");
        return Of(new DateTime(year, 1, 1, hour, minute, 0, DateTimeKind.Utc).AddDays(dayOfYear - 1).AddSeconds(second));
    }

    public static bool operator <(Instant one, Instant other) => one.Nanoseconds < other.Nanoseconds;

    public static bool operator >(Instant one, Instant other) => one.Nanoseconds > other.Nanoseconds;

    public DateTime ToDateTime() => DateTime.UnixEpoch.AddTicks(Nanoseconds / TimeSpan.NanosecondsPerTick);

    public Instant PlusNanoseconds(long nanoseconds) => new(Nanoseconds + nanoseconds);

    public Instant PlusSeconds(double seconds) => PlusNanoseconds((long)Math.Round(seconds * NanosecondsPerSecond));

    public double SecondsSince(Instant other) => (Nanoseconds - other.Nanoseconds) / (double)NanosecondsPerSecond;

    /// <summary>The whole second that this time lies in, and the nanoseconds after it.</summary>
    public (DateTime Second, int Nanoseconds) Split()
    {
        long fraction = ((Nanoseconds % NanosecondsPerSecond) + NanosecondsPerSecond) % NanosecondsPerSecond;
        return (DateTime.UnixEpoch.AddTicks((Nanoseconds - fraction) / TimeSpan.NanosecondsPerTick), (int)fraction);
    }

    /// <summary>Writes ISO 8601 with six decimals, or nine where they are needed.</summary>
    public override string ToString()
    {
        var (second, fraction) = Split();
        return fraction % 1000 == 0
            ? string.Create(CultureInfo.InvariantCulture, $"{second:s}.{fraction / 1000:000000}Z")
            : string.Create(CultureInfo.InvariantCulture, $"{second:s}.{fraction:000000000}Z");
    }
}
