using System.Globalization;
using System.Text.RegularExpressions;

namespace Larzeh.Formats.Text;

/// <summary>Reads dates and times as people and spreadsheets spell them. A time without a zone is UTC.</summary>
internal static partial class TimeText
{
    private const string Example = "write it as 2024-01-31T12:30:05.25";

    /// <summary>These years are AD 1921 to 2121 in Iran's calendar, and no instrumental record has them as Gregorian years.</summary>
    private const int FirstSolarHijriYear = 1300;

    private const int LastSolarHijriYear = 1499;

    private static readonly string[] Months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

    /// <summary>Reads a date with an optional time of day.</summary>
    /// <param name="text">The spelling.</param>
    /// <param name="needsSeconds">Whether a time that stops at the day or the minute is a fault.</param>
    /// <param name="order">Asked only for a date that can be read in two ways.</param>
    public static DateTime Parse(string text, bool needsSeconds, Func<DateOrder>? order = null)
    {
        if (ParseIso(text) is DateTime usual)
            return usual;

        Match match = Spelling().Match(text);
        if (!match.Success)
            throw new FormatException($"the time '{text}' is not a date with a time of day; {Example}");
        Group second = match.Groups["second"];
        if (needsSeconds && !second.Success)
            throw new FormatException($"the time '{text}' has no seconds, which a spreadsheet may have cut off; {Example}");
        double seconds = second.Success ? Numbers.Parse(second.Value.Replace(',', '.'), "second") : 0;
        DateTime local = Times.At(Date(match, text, order), Hour(match), Part(match, "minute"), seconds);
        return Times.After(local, -ZoneOffsetS(match));
    }

    /// <summary>Returns the order of day and month that a spelling proves by a day above 12.</summary>
    public static DateOrder OrderShownBy(string text) => OrderShownBy(Spelling().Match(text));

    private static DateOrder OrderShownBy(Match match)
    {
        if (Part(match, "first") > Months.Length)
            return DateOrder.DayFirst;
        return Part(match, "middle") > Months.Length ? DateOrder.MonthFirst : DateOrder.Infer;
    }

    /// <summary>Reads the usual spelling without the cost of a pattern. Years that may be Solar Hijri are left to the pattern.</summary>
    private static DateTime? ParseIso(string text)
    {
        ReadOnlySpan<char> iso = text.AsSpan().TrimEnd('Z');
        if (iso is not ['1' or '2', not ('3' or '4'), _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, ':', _, _, ..])
            return null;
        if (Numbers.TryParse(iso[17..]) is not double seconds)
            return null;
        DateTime day = Times.Date(Whole(iso[..4]), Whole(iso[5..7]), Whole(iso[8..10]));
        return Times.At(day, Whole(iso[11..13]), Whole(iso[14..16]), seconds);
    }

    private static DateTime Date(Match match, string text, Func<DateOrder>? order)
    {
        var (day, month) = DayAndMonth(match, text, order);
        int year = Part(match, "year");
        if (year is >= FirstSolarHijriYear and <= LastSolarHijriYear)
            throw new FormatException($"the year in '{text}' looks Solar Hijri; give Gregorian dates, in UTC");
        return Times.Date(Times.FullYear(year), month, day);
    }

    private static (int Day, int Month) DayAndMonth(Match match, string text, Func<DateOrder>? order)
    {
        Group monthName = match.Groups["monthName"];
        if (monthName.Success)
            return (Part(match, "day"), Array.IndexOf(Months, monthName.Value[..3].ToLowerInvariant()) + 1);
        if (!match.Groups["first"].Success)
            return (Part(match, "day"), Part(match, "month"));

        // With dots the day comes first, unless the numbers prove otherwise.
        int first = Part(match, "first");
        int middle = Part(match, "middle");
        DateOrder shown = OrderShownBy(match);
        if (shown == DateOrder.Infer && first != middle && match.Groups["mark"].Value != ".")
        {
            if (order is null)
                throw new FormatException($"the date in '{text}' may have its day or its month first; {Example}");
            shown = order();
        }

        return shown == DateOrder.MonthFirst ? (middle, first) : (first, middle);
    }

    /// <summary>Returns the hour on the 24-hour clock.</summary>
    private static int Hour(Match match)
    {
        int hour = Part(match, "hour");
        Group half = match.Groups["half"];
        if (!half.Success)
            return hour;
        bool isAfternoon = char.ToUpperInvariant(half.Value[0]) == 'P';
        return (hour % 12) + (isAfternoon ? 12 : 0);
    }

    private static double ZoneOffsetS(Match match)
    {
        int seconds = 60 * ((60 * Part(match, "zoneHours")) + Part(match, "zoneMinutes"));
        return match.Groups["sign"].Value == "-" ? -seconds : seconds;
    }

    private static int Part(Match match, string name) => match.Groups[name].Success ? Whole(match.Groups[name].ValueSpan) : 0;

    private static int Whole(ReadOnlySpan<char> digits)
    {
        if (!int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value))
            throw new FormatException($"'{digits}' is not part of a time; {Example}");
        return value;
    }

    /// <summary>Matches an optional weekday, a date in one of seven layouts, and an optional time of day with its zone.</summary>
    [GeneratedRegex(
        """
            ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?
            (?: (?<year>[0-9]{4})[-/.\s](?<month>[0-9]{1,2})[-/.\s](?<day>[0-9]{1,2})
              | (?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})
              | (?<year>[0-9]{4})[-\s](?<monthName>[a-z]{3,9})[-\s](?<day>[0-9]{1,2})
              | (?<first>[0-9]{1,2})(?<mark>[-/.])(?<middle>[0-9]{1,2})[-/.](?<year>[0-9]{4})
              | (?<first>[0-9]{1,2})(?<mark>[/.])(?<middle>[0-9]{1,2})[/.](?<year>[0-9]{2})
              | (?<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?[-/\s](?<monthName>[a-z]{3,9})\.?,?[-/\s](?<year>[0-9]{4}|[0-9]{2})
              | (?<monthName>[a-z]{3,9})\.?\s(?<day>[0-9]{1,2})(?:st|nd|rd|th)?,?\s(?<year>[0-9]{4}))
            (?:(?:[T_]|,?\s+)
              (?: (?<hour>[0-9]{1,2}):(?<minute>[0-9]{1,2})(?::(?<second>[0-9]{1,3}(?:[.,][0-9]*)?))?
                | (?<hour>[0-9]{2})(?<minute>[0-9]{2})\s?(?<second>[0-9]{2}(?:[.,][0-9]*)?))
              (?:\s*(?<half>[ap])\.?m\.?)?
              (?:\s*(?:Z|UTC|GMT|UT))?
              (?:\s*(?<sign>[-+])(?<zoneHours>[01]?[0-9])(?::?(?<zoneMinutes>[0-5][0-9]))?)?
            |Z)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Spelling();
}
