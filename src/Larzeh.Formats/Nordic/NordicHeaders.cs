using Larzeh.Catalogs;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>Reads the Nordic lines that describe an event: origins (type 1), more digits (H), errors (E) and the name (I).</summary>
internal static class NordicHeaders
{
    /// <summary>Starts the comment line in which Larzeh keeps a name that is not SEISAN's fourteen digits.</summary>
    public const string IdComment = "EVENT-ID:";

    /// <summary>An origin line ends with this many magnitudes, each a value, a type letter and an agency.</summary>
    public const int MagnitudesPerLine = 3;

    public const int FirstMagnitudeColumn = 56;
    public const int MagnitudeWidth = 8;

    /// <summary>An origin line has tenths of a second, so times that differ by less than one tenth are the same origin's.</summary>
    private const double SameTimeS = 0.099;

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

    /// <summary>Finds the name in Larzeh's comment, else SEISAN's ID. It returns null if the event has neither.</summary>
    public static string? ReadId(List<Line> lines)
    {
        foreach (Line comment in lines.Where(line => line.StartsWith(IdComment)))
        {
            string id = comment.Field(IdComment.Length + 2, Card.Width - 1);
            if (id.Length > 0)
                return id;
        }

        Line? identity = lines.Find(line => line[Card.Width] == 'I');
        if (identity is null || identity.Span(58, 60) is not "ID:" || !Numbers.IsDigits(identity.Span(61, 74)))
            return null;
        return identity.Field(61, 74);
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
        bool isRepeat =
            origin.Epicentre is null && draft.Origins.Exists(known => IsSameTime(known, origin.Time) && known.Agency == origin.Agency);
        if (!isRepeat)
            draft.Origins.Add(origin);
        for (int slot = 0; slot < MagnitudesPerLine; slot++)
        {
            if (ReadMagnitude(line, FirstMagnitudeColumn + (slot * MagnitudeWidth)) is Magnitude magnitude)
                draft.Magnitudes.Add(magnitude);
        }
    }

    /// <summary>The line refines the origin of the same time and agency, else the main origin.</summary>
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
        double? northKm = line.Derived(25, 30);
        double? eastKm = line.Derived(33, 38);
        double? downKm = line.Derived(39, 43);
        draft.Origins[index] = draft.Origins[index] with
        {
            GapDeg = line.Derived(6, 8),
            TimeErrorS = line.Derived(15, 20),
            HorizontalErrorKm = northKm is double north && eastKm is double east ? Math.Max(north, east) : null,
            DepthErrorKm = downKm,
            Covariance = ReadCovariance(line, eastKm, northKm, downKm),
        };
    }

    /// <summary>The standard errors give the diagonal, and the end of the line the rest. It returns null if any is missing.</summary>
    private static SpatialCovariance? ReadCovariance(Line line, double? eastKm, double? northKm, double? downKm)
    {
        if (eastKm is not double east || northKm is not double north || downKm is not double down)
            return null;
        double? eastNorthKm2 = line.Derived(44, 55);
        double? eastDownKm2 = line.Derived(56, 67);
        double? northDownKm2 = line.Derived(68, 79);
        if (eastNorthKm2 is null || eastDownKm2 is null || northDownKm2 is null)
            return null;
        return new(east * east, eastNorthKm2.Value, eastDownKm2.Value, north * north, northDownKm2.Value, down * down);
    }

    private static Magnitude? ReadMagnitude(Line line, int column)
    {
        if (line.Derived(column, column + 3) is not double value)
            return null;
        char code = line[column + 4];
        return new()
        {
            Value = value,
            Type = code == ' ' ? "" : Array.Find(MagnitudeTypes, known => known.Code == code).Type ?? $"M{code}",
            Agency = line.Field(column + 5, column + 7),
        };
    }

    private static bool IsSameTime(Origin origin, DateTime time) => Math.Abs((origin.Time - time).TotalSeconds) < SameTimeS;

    private static DateTime Time(Line line, int lastColumn)
    {
        DateTime date = Times.Date(Times.FullYear(line.Integer(2, 5, "year")), line.Integer(7, 8, "month"), line.Integer(9, 10, "day"));
        return Times.At(date, line.Integer(12, 13, "hour"), line.Integer(14, 15, "minute"), line.Real(17, lastColumn, "second"));
    }
}
