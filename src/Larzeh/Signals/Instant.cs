using System.Globalization;

namespace Larzeh.Signals;

/// <summary>
/// A UTC time in whole nanoseconds since 1970, without leap seconds. <see cref="DateTime"/> is too coarse for miniSEED 3.
/// </summary>
internal readonly record struct Instant(long Nanoseconds)
{
    public static Instant Of(DateTime time) => new((time - DateTime.UnixEpoch).Ticks * 100);

    /// <summary>The 60th second of a minute is taken as the first of the next.</summary>
    /// <exception cref="FormatException">There is no such time.</exception>
    public static Instant Of(int year, int dayOfYear, int hour, int minute, int second) =>
        year is >= 1800 and <= 2200
        && dayOfYear >= 1
        && dayOfYear <= (DateTime.IsLeapYear(year) ? 366 : 365)
        && hour is >= 0 and < 24
        && minute is >= 0 and < 60
        && second is >= 0 and <= 60
            ? Of(new DateTime(year, 1, 1, hour, minute, 0, DateTimeKind.Utc).AddDays(dayOfYear - 1).AddSeconds(second))
            : throw new FormatException($"there is no time {hour}:{minute}:{second} on day {dayOfYear} of {year}");

    public static bool operator <(Instant one, Instant other) => one.Nanoseconds < other.Nanoseconds;

    public static bool operator >(Instant one, Instant other) => one.Nanoseconds > other.Nanoseconds;

    public DateTime ToDateTime() => DateTime.UnixEpoch.AddTicks(Nanoseconds / 100);

    public Instant PlusNanoseconds(long nanoseconds) => new(Nanoseconds + nanoseconds);

    public Instant PlusSeconds(double seconds) => PlusNanoseconds((long)Math.Round(seconds * 1e9));

    public double SecondsSince(Instant other) => (Nanoseconds - other.Nanoseconds) / 1e9;

    /// <summary>The whole second that this time lies in, and the nanoseconds after it.</summary>
    public (DateTime Second, int Nanoseconds) Split()
    {
        long fraction = ((Nanoseconds % 1_000_000_000) + 1_000_000_000) % 1_000_000_000;
        return (DateTime.UnixEpoch.AddTicks((Nanoseconds - fraction) / 100), (int)fraction);
    }

    /// <summary>ISO 8601 with six decimals, or nine where they are needed.</summary>
    public override string ToString()
    {
        var (second, fraction) = Split();
        return fraction % 1000 == 0
            ? string.Create(CultureInfo.InvariantCulture, $"{second:s}.{fraction / 1000:000000}Z")
            : string.Create(CultureInfo.InvariantCulture, $"{second:s}.{fraction:000000000}Z");
    }
}
