using Larzeh.Formats.Text;

namespace Larzeh.Formats.Velest;

/// <summary>
/// VELEST's CNV: a header "yymmdd hhmm ss.ss latitude longitude depth magnitude", then picks side by side as code, phase, weight
/// class and travel time. Codes are four wide in the classic program, and five or six in its variants.
/// </summary>
internal static class CnvReader
{
    private const int AfterCode = 8;

    public static FileFormat Format { get; } =
        new("cnv", file => file.Head.Exists(line => IsHeader(line) && Numbers.IsDigits(line.Span(5, 6))))
        {
            Events = file =>
                EventDraft.ReadHeaded(file, file.Lines().Where(line => line.Text.Trim() != "9999"), IsHeader, ReadHeader, ReadPicks),
        };

    /// <summary>By its hemisphere letters, so that a header with a damaged date or number still ends the event before it.</summary>
    private static bool IsHeader(Line line) =>
        line[7] == ' '
        && line[12] == ' '
        && line.Span(24, 29).ContainsAny('N', 'S')
        && line.Span(33, 40).ContainsAny('E', 'W')
        && CodeWidth(line) is null;

    private static void ReadHeader(EventDraft draft, Line line)
    {
        DateTime date = Times.Date(Times.FullYear(line.Integer(1, 2, "year")), line.Integer(3, 4, "month"), line.Integer(5, 6, "day"));
        DateTime time = Times.At(date, line.Integer(8, 9, "hour"), line.Integer(10, 11, "minute"), line.Real(12, 17, "second"));
        var (epicentre, after) = VelestText.ReadPosition(line.Text.AsSpan(17));
        int label = Array.IndexOf(after, "EVID:");
        draft.Id = label >= 0 && label + 1 < after.Length ? after[label + 1] : null;

        // VELEST's own output goes on with the gap and the rms.
        bool isOutput = (label < 0 ? after.Length : label) == 4;
        draft.Origins.Add(
            new()
            {
                Time = time,
                Epicentre = epicentre,
                DepthKm = Numbers.Parse(after.FirstOrDefault(), "depth"),
                GapDeg = isOutput ? Numbers.TryParse(after[2]) : null,
                RmsS = isOutput ? Numbers.TryParse(after[3]) : null,
            }
        );
        if (after.Length > 1 && Numbers.TryParse(after[1]) is double magnitude and not 0)
            draft.Magnitudes.Add(new() { Value = magnitude });
    }

    /// <summary>The width at which the most picks of a line show a phase letter, a weight and a decimal point in their places.</summary>
    private static int? CodeWidth(Line line)
    {
        int? best = null;
        for (int width = 4, most = 0; width <= 6; width++)
        {
            int fitting = 0;
            for (int at = width + 1; at <= line.Text.Length; at += width + AfterCode)
            {
                fitting +=
                    char.IsAsciiLetter(line[at]) && char.IsAsciiDigit(line[at + 1]) && line.Span(at + 2, at + 7).Contains('.') ? 1 : 0;
            }

            if (fitting > most)
                (best, most) = (width, fitting);
        }

        return best;
    }

    private static void ReadPicks(EventDraft draft, Line line)
    {
        int width = CodeWidth(line)
            ?? throw new FormatException("the line is neither a header nor picks of code, phase, weight and travel time");
        for (int start = 1; !line.Span(start, int.MaxValue).IsEmpty; start += width + AfterCode)
        {
            draft.Read(line.Number, "pick", start + width, (_, at) => draft.Picks.Add(
                    new()
                    {
                        Channel = new(line.Field(at - width, at - 1)),
                        Phase = line.Field(at, at),
                        WeightClass = PickCodes.ToWeightClass(line[at + 1]),
                        Time = Times.After(draft.OriginTime, Numbers.Parse(line.Span(at + 2, at + 7), "travel time")),
                        Line = line.Number,
                    }
                ));
        }
    }
}
