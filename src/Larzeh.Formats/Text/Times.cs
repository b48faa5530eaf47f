using System.Globalization;

namespace Larzeh.Formats.Text;

/// <summary>UTC times from the fields that bulletins give.</summary>
internal static class Times
{
    public static DateTime Date(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new(year, month, day, 0, 0, 0, DateTimeKind.Utc)
            : throw new FormatException($"year {year}, month {month}, day {day} is not a date");

    /// <summary>Hours up to 48, minute 60 and seconds outside 0 to 60 carry over, as bulletins write them around midnight.</summary>
    public static DateTime At(DateTime date, int hour, int minute, double seconds) =>
        hour is >= 0 and <= 48 && minute is >= 0 and <= 60
            ? After(date, (3600.0 * hour) + (60.0 * minute) + Numbers.InRange(seconds, -60, 3600, "second"))
            : throw new FormatException($"hour {hour}, minute {minute} is not a time of day");

    public static DateTime After(DateTime time, double seconds)
    {
        long ticks =
            time.Ticks + (long)Math.Round(Numbers.InRange(seconds, -200_000, 200_000, "time in seconds") * TimeSpan.TicksPerSecond);
        return ticks >= 0 && ticks <= DateTime.MaxValue.Ticks
            ? new(ticks, DateTimeKind.Utc)
            : throw new FormatException("the time is outside the calendar");
    }

    /// <summary>A time of day written without its date belongs to the day that puts it within twelve hours of the origin.</summary>
    public static DateTime Near(DateTime origin, int hour, int minute, double seconds)
    {
        DateTime time = At(origin.Date, hour, minute, seconds);
        return After(time, -86_400 * Math.Round((time - origin).TotalDays));
    }

    /// <summary>Two-digit years from 60 are of the twentieth century.</summary>
    public static int FullYear(int year) => year >= 100 ? year : year + (year < 60 ? 2000 : 1900);

    /// <summary>The name of an event that has none: its time to the second, as in SEISAN.</summary>
    public static string Id(DateTime time) => time.ToString("yyyyMMddHHmmss", CultureInfo.InvariantCulture);
}
