using System.Globalization;
using System.Text.RegularExpressions;

namespace Larzeh.Formats.Text;

/// <summary>Dates and times as people and spreadsheets spell them. A time without a zone is UTC.</summary>
internal static partial class TimeText
{
    private const string Example = "write it as 2024-01-31T12:30:05.25";

    private static readonly string[] Months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

    /// <summary>Reads a date with an optional time of day.</summary>
    /// <param name="text">The spelling.</param>
    /// <param name="needsSeconds">Whether a time that stops at the day or the minute is a fault.</param>
    /// <param name="order">Asked only for a date that can be read in two ways.</param>
    public static DateTime Parse(string text, bool needsSeconds, Func<DateOrder>? order = null)
    {
        // The usual spelling, without the cost of a pattern.
        ReadOnlySpan<char> iso = text.AsSpan().TrimEnd('Z');
        if (
            iso is ['1' or '2', not ('3' or '4'), _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, ':', _, _, ..]
            && Numbers.TryParse(iso[17..]) is double plain
        )
        {
            DateTime day = Times.Date(Whole(iso[..4]), Whole(iso[5..7]), Whole(iso[8..10]));
            return Times.At(day, Whole(iso[11..13]), Whole(iso[14..16]), plain);
        }

        Match match = Spelling().Match(text);
        if (!match.Success)
            throw new FormatException($"the time '{text}' is not a date with a time of day; {Example}");
        if (needsSeconds && !match.Groups["s"].Success)
            throw new FormatException($"the time '{text}' has no seconds, which a spreadsheet may have cut off; {Example}");
        int hour = Part(match, "h");
        if (match.Groups["half"].Success)
            hour = (hour % 12) + (char.ToUpperInvariant(match.Groups["half"].Value[0]) == 'P' ? 12 : 0);
        double seconds = match.Groups["s"].Success ? Numbers.Parse(match.Groups["s"].Value.Replace(',', '.'), "second") : 0;
        double zoneS = 60 * ((60 * Part(match, "zh")) + Part(match, "zm")) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        return Times.After(Times.At(Date(match, text, order), hour, Part(match, "mi"), seconds), -zoneS);
    }

    /// <summary>The order that a spelling proves, by a day above 12.</summary>
    public static DateOrder OrderShownBy(string text) =>
        Spelling().Match(text) is var match && Part(match, "a") > 12 ? DateOrder.DayFirst
        : Part(match, "b") > 12 ? DateOrder.MonthFirst
        : DateOrder.Infer;

    private static DateTime Date(Match match, string text, Func<DateOrder>? order)
    {
        int year = Part(match, "y"),
            month = Part(match, "mo"),
            day = Part(match, "d");
        if (match.Groups["name"].Success)
            month = Array.IndexOf(Months, match.Groups["name"].Value[..3].ToLowerInvariant()) + 1;
        if (match.Groups["a"].Success)
        {
            // With dots the day always comes first.
            (day, month) = (Part(match, "a"), Part(match, "b"));
            DateOrder shown = OrderShownBy(text);
            if (shown == DateOrder.Infer && day != month && match.Groups["mark"].Value != ".")
            {
                shown = order?.Invoke()
                    ?? throw new FormatException($"the date in '{text}' may have its day or its month first; {Example}");
            }

            if (shown == DateOrder.MonthFirst)
                (day, month) = (month, day);
        }

        return year is >= 1300 and < 1500
            ? throw new FormatException($"the year in '{text}' looks Solar Hijri; give Gregorian dates, in UTC")
            : Times.Date(Times.FullYear(year), month, day);
    }

    private static int Part(Match match, string name) => match.Groups[name].Success ? Whole(match.Groups[name].ValueSpan) : 0;

    private static int Whole(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw new FormatException($"'{digits}' is not part of a time; {Example}");

    [GeneratedRegex(
        """
            ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?
            (?: (?<y>[0-9]{4})[-/.\s](?<mo>[0-9]{1,2})[-/.\s](?<d>[0-9]{1,2})
              | (?<y>[0-9]{4})(?<mo>[0-9]{2})(?<d>[0-9]{2})
              | (?<y>[0-9]{4})[-\s](?<name>[a-z]{3,9})[-\s](?<d>[0-9]{1,2})
              | (?<a>[0-9]{1,2})(?<mark>[-/.])(?<b>[0-9]{1,2})[-/.](?<y>[0-9]{4})
              | (?<a>[0-9]{1,2})(?<mark>[/.])(?<b>[0-9]{1,2})[/.](?<y>[0-9]{2})
              | (?<d>[0-9]{1,2})(?:st|nd|rd|th|\.)?[-/\s](?<name>[a-z]{3,9})\.?,?[-/\s](?<y>[0-9]{4}|[0-9]{2})
              | (?<name>[a-z]{3,9})\.?\s(?<d>[0-9]{1,2})(?:st|nd|rd|th)?,?\s(?<y>[0-9]{4}))
            (?:(?:[T_]|,?\s+)
              (?: (?<h>[0-9]{1,2}):(?<mi>[0-9]{1,2})(?::(?<s>[0-9]{1,3}(?:[.,][0-9]*)?))?
                | (?<h>[0-9]{2})(?<mi>[0-9]{2})\s?(?<s>[0-9]{2}(?:[.,][0-9]*)?))
              (?:\s*(?<half>[ap])\.?m\.?)?
              (?:\s*(?:Z|UTC|GMT|UT))?
              (?:\s*(?<sign>[-+])(?<zh>[01]?[0-9])(?::?(?<zm>[0-5][0-9]))?)?
            |Z)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Spelling();
}
