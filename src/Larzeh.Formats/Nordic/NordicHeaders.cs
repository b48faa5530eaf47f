using Larzeh.Catalogs;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>Reads the Nordic lines that describe an event: origins (type 1), more digits (H), errors (E) and the name (I).</summary>
internal static class NordicHeaders
{
    /// <summary>Starts the comment line in which Larzeh keeps a name that is not SEISAN's fourteen digits.</summary>
    public const string IdComment = "EVENT-ID:";

    /// <summary>The one-letter magnitude types.</summary>
    public static readonly (char Code, string Type)[] MagnitudeTypes =
    [
        ('L', "ML"),
        ('b', "mb"),
        ('B', "mB"),
        ('s', "Ms"),
        ('S', "MS"),
        ('W', "MW"),
        ('w', "Mw"),
        ('G', "MbLg"),
        ('C', "Mc"),
        ('N', "MN"),
    ];

    public static string? ReadId(List<Line> lines)
    {
        foreach (Line line in lines)
        {
            if (line.StartsWith(IdComment) && line.Field(IdComment.Length + 2, 79) is { Length: > 0 } id)
                return id;
        }

        return
            lines.Find(line => line[80] == 'I') is Line identity
            && identity.Span(58, 60) is "ID:"
            && Numbers.IsDigits(identity.Span(61, 74))
            ? identity.Field(61, 74)
            : null;
    }

    /// <summary>A line that repeats an origin's time and agency without a place only carries more magnitudes.</summary>
    public static void ReadOrigin(EventDraft draft, Line line)
    {
        var origin = new Origin
        {
            Time = Time(line, 20),
            Epicentre = Numbers.OptionalPosition(line.Optional(24, 30, "latitude"), line.Optional(31, 38, "longitude")),
            DepthKm = line.Optional(39, 43, "depth"),
            IsDepthFixed = line[44] == 'F',
            Agency = line.Field(46, 48),
            RmsS = line.Derived(52, 55),
        };
        if (origin.Epicentre is not null || !draft.Origins.Exists(known => IsSameTime(known, origin.Time) && known.Agency == origin.Agency))
            draft.Origins.Add(origin);
        for (int column = 56; column <= 72; column += 8)
        {
            if (line.Derived(column, column + 3) is not double value)
                continue;
            char code = line[column + 4];
            string type = Array.Find(MagnitudeTypes, known => known.Code == code).Type ?? (code == ' ' ? "" : $"M{code}");
            draft.Magnitudes.Add(
                new()
                {
                    Value = value,
                    Type = type,
                    Agency = line.Field(column + 5, column + 7),
                }
            );
        }
    }

    public static void ReadHighAccuracy(EventDraft draft, Line line)
    {
        DateTime time = Time(line, 22);
        string agency = line.Field(61, 63);
        int index = Math.Max(
            0,
            draft.Origins.FindLastIndex(origin => IsSameTime(origin, time) && agency.Length > 0 && origin.Agency == agency)
        );
        Origin coarse = draft.Origins[index];
        draft.Origins[index] = coarse with
        {
            Time = time,
            Epicentre = Numbers.OptionalPosition(line.Optional(24, 32, "latitude"), line.Optional(34, 43, "longitude")) ?? coarse.Epicentre,
            DepthKm = line.Optional(45, 52, "depth") ?? coarse.DepthKm,
            RmsS = line.Derived(54, 59) ?? coarse.RmsS,
        };
    }

    /// <summary>
    /// The errors belong to the agency named, else to the main origin; a second line for the same origin is not believed.
    /// </summary>
    public static void ReadErrors(EventDraft draft, Line line)
    {
        string agency = line.Field(12, 14);
        int index = Math.Max(0, draft.Origins.FindLastIndex(origin => agency.Length > 0 && origin.Agency == agency));
        if (draft.Origins[index].GapDeg is not null)
            return;
        double? northKm = line.Derived(25, 30),
            eastKm = line.Derived(33, 38),
            downKm = line.Derived(39, 43);
        draft.Origins[index] = draft.Origins[index] with
        {
            GapDeg = line.Derived(6, 8),
            TimeErrorS = line.Derived(15, 20),
            HorizontalErrorKm = northKm is double north && eastKm is double east ? Math.Max(north, east) : null,
            DepthErrorKm = downKm,
            Covariance = (eastKm, northKm, downKm, line.Derived(44, 55), line.Derived(56, 67), line.Derived(68, 79))
                is (double e, double n, double d, double en, double ed, double nd)
                ? new(e * e, en, ed, n * n, nd, d * d)
                : null,
        };
    }

    private static bool IsSameTime(Origin origin, DateTime time) => Math.Abs((origin.Time - time).TotalSeconds) < 0.099;

    private static DateTime Time(Line line, int lastColumn)
    {
        DateTime date = Times.Date(Times.FullYear(line.Integer(2, 5, "year")), line.Integer(7, 8, "month"), line.Integer(9, 10, "day"));
        return Times.At(date, line.Integer(12, 13, "hour"), line.Integer(14, 15, "minute"), line.Real(17, lastColumn, "second"));
    }
}
