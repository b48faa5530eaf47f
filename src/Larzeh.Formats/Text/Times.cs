using System.Globalization;

namespace Larzeh.Formats.Text;

/// <summary>Builds UTC times from the fields that bulletins give. A fault is a <see cref="FormatException"/>.</summary>
internal static class Times
{
    /// <summary>An offset of more than about two days is a misread field, not a time of day or a travel time.</summary>
    private const double MostOffsetS = 200_000;

    /// <summary>Two-digit years from this one on belong to the twentieth century.</summary>
    private const int PivotYear = 60;

    public static DateTime Date(int year, int month, int day)
    {
        bool isDate = year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        if (!isDate)
            throw new FormatException($"year {year}, month {month}, day {day} is not a date");
        return new(year, month, day, 0, 0, 0, DateTimeKind.Utc);
    }

    /// <summary>Hours up to 48, minute 60 and seconds outside 0 to 60 carry over, as bulletins write them around midnight.</summary>
    public static DateTime At(DateTime date, int hour, int minute, double seconds)
    {
        if (hour is < 0 or > 48 || minute is < 0 or > 60)
            throw new FormatException($"hour {hour}, minute {minute} is not a time of day");
        return After(date, (3600.0 * hour) + (60.0 * minute) + Numbers.InRange(seconds, -60, 3600, "second"));
    }

    public static DateTime After(DateTime time, double seconds)
    {
        Numbers.InRange(seconds, -MostOffsetS, MostOffsetS, "time in seconds");
        long ticks = time.Ticks + (long)Math.Round(seconds * TimeSpan.TicksPerSecond);
        if (ticks < 0 || ticks > DateTime.MaxValue.Ticks)
            throw new FormatException("the time is outside the calendar");
        return new(ticks, DateTimeKind.Utc);
    }

    /// <summary>A time of day written without its date belongs to the day that puts it within twelve hours of the origin.</summary>
    public static DateTime Near(DateTime origin, int hour, int minute, double seconds)
    {
        DateTime time = At(origin.Date, hour, minute, seconds);
        return After(time, -TimeSpan.SecondsPerDay * Math.Round((time - origin).TotalDays));
    }

    /// <summary>Reads a two-digit year as one from 1960 to 2059.</summary>
    public static int FullYear(int year)
    {
        if (year >= 100)
            return year;
        return year + (year < PivotYear ? 2000 : 1900);
    }

    /// <summary>Returns the seconds of the minute, with their fraction.</summary>
    public static double Seconds(DateTime time) => time.TimeOfDay.TotalSeconds % 60;

    /// <summary>Names an event that has no name by its time to the second, as in SEISAN.</summary>
    public static string Id(DateTime time) => time.ToString("yyyyMMddHHmmss", CultureInfo.InvariantCulture);
}
