using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Ims;

/// <summary>Reads the columns of IMS1.0 and GSE2.0 lines. Distances are in degrees and amplitudes in nanometres.</summary>
internal static class ImsLines
{
    /// <summary>A time of day this far from the origin's cannot be given a date with any confidence.</summary>
    private const double FarthestPickHours = 6;

    public static void ReadOrigin(EventDraft draft, Line line) =>
        draft.Origins.Add(
            new()
            {
                Time = DateAndTime(line, 1, 22),
                Epicentre = Numbers.OptionalPosition(line.Optional(37, 44, "latitude"), line.Optional(46, 54, "longitude")),
                DepthKm = line.Optional(72, 76, "depth"),
                IsDepthFixed = line[77] is 'f' or 'd',
                TimeErrorS = line.Derived(25, 29),
                RmsS = line.Derived(31, 35),
                HorizontalErrorKm = line.Derived(56, 60),
                DepthErrorKm = line.Derived(79, 82),
                GapDeg = line.Derived(94, 96),
                Agency = line.Field(119, 127),
            }
        );

    public static void ReadGseOrigin(EventDraft draft, Line line)
    {
        draft.Origins.Add(
            new()
            {
                Time = DateAndTime(line, 1, 21),
                Epicentre = Numbers.OptionalPosition(line.Optional(26, 33, "latitude"), line.Optional(35, 43, "longitude")),
                DepthKm = line.Optional(48, 52, "depth"),
                IsDepthFixed = line[54] is 'f' or 'd',
                GapDeg = line.Derived(67, 69),
                Agency = line.Field(105, 113),
            }
        );

        // The line has room for three magnitudes, each with its type and its number of stations.
        for (int column = 72; column <= 94; column += 11)
        {
            if (line.Derived(column + 2, column + 5) is double value)
            {
                draft.Magnitudes.Add(
                    new()
                    {
                        Value = value,
                        Type = line.Field(column, column + 1),
                        Agency = draft.Origins[^1].Agency,
                    }
                );
            }
        }
    }

    public static void ReadMagnitude(EventDraft draft, Line line) =>
        draft.Magnitudes.Add(
            new()
            {
                Value = Numbers.Parse(line.Span(7, 10), "magnitude"),
                Type = line.Field(1, 5),
                Agency = line.Field(21, 29),
            }
        );

    public static void ReadPhase(EventDraft draft, Line line)
    {
        if (line.Field(29, 40).Split(':') is not [string hour, string minute, string second])
            throw new FormatException("the reading has no time as hh:mm:ss in columns 29 to 40");
        DateTime time = Times.Near(
            draft.OriginTime,
            Numbers.ParseInteger(hour, "hour"),
            Numbers.ParseInteger(minute, "minute"),
            Numbers.Parse(second, "second")
        );
        if (Math.Abs((time - draft.OriginTime).TotalHours) > FarthestPickHours)
            throw new FormatException("the time is more than six hours from the origin's");
        AddPick(
            draft,
            line,
            phase: line.Field(20, 27),
            time,
            flagsColumn: 100,
            residualS: line.Derived(42, 46),
            amplitudeNm: line.Derived(84, 92),
            periodS: line.Derived(94, 98)
        );
    }

    public static void ReadGsePhase(EventDraft draft, Line line) =>
        AddPick(
            draft,
            line,
            phase: line.Field(24, 30),
            time: DateAndTime(line, 32, 52),
            flagsColumn: 20,
            residualS: line.Derived(54, 58),
            amplitudeNm: line.Derived(95, 104),
            periodS: line.Derived(105, 109)
        );

    /// <summary>The three columns from <paramref name="flagsColumn"/> hold the pick's mode, its first motion and its onset.</summary>
    private static void AddPick(
        EventDraft draft,
        Line line,
        string phase,
        DateTime time,
        int flagsColumn,
        double? residualS,
        double? amplitudeNm,
        double? periodS
    )
    {
        var pick = new Pick
        {
            Channel = new(line.Field(1, 5)),
            Phase = phase,
            Time = time,
            IsAutomatic = line[flagsColumn] == 'a',
            Polarity = PickCodes.ToPolarity(line[flagsColumn + 1]),
            Onset = PickCodes.ToOnset(line[flagsColumn + 2]),
            Line = line.Number,
        };
        draft.Picks.Add(pick);
        if (line.Derived(7, 12) is double distanceDeg)
        {
            draft.Arrivals.Add(
                new()
                {
                    Pick = pick,
                    DistanceKm = distanceDeg * Geodesic.KmPerDegree,
                    AzimuthDeg = line.Derived(14, 18),
                    ResidualS = residualS,
                }
            );
        }

        if (amplitudeNm is double nm)
        {
            draft.Amplitudes.Add(
                new()
                {
                    Value = nm * 1e-9,
                    Unit = AmplitudeUnit.Metres,
                    PeriodS = periodS,
                    Channel = pick.Channel,
                    Pick = pick,
                }
            );
        }
    }

    private static DateTime DateAndTime(Line line, int first, int last) =>
        TimeText.Parse(line.Field(first, last).Replace('/', '-'), needsSeconds: true);
}
