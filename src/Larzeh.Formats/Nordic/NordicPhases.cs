using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;

namespace Larzeh.Formats.Nordic;

/// <summary>Reads Nordic phase lines. Amplitudes are ground motion in nanometres, without any instrument's gain.</summary>
internal static class NordicPhases
{
    /// <summary>A phase name of more than four letters moves the weight to column 9, and takes the columns of the flags.</summary>
    public static void ReadOld(EventDraft draft, Line line)
    {
        bool hasLongName = char.IsAsciiDigit(line[9]) || (line[14] != ' ' && line[15] != ' ' && !char.IsAsciiDigit(line[15]));
        double? amplitudeNm = line.Derived(34, 40);
        var pick = new Pick
        {
            Channel = new(Station(line), channel: line.Field(7, 8)),
            Phase = line.Field(11, hasLongName ? 18 : 14),
            Time = Time(draft, line, hourColumn: 19, firstOfSeconds: 23, lastOfSeconds: line[29] == ' ' ? 28 : 29),
            WeightClass = PickCodes.ToWeightClass(line[hasLongName ? 9 : 15]),
            Onset = PickCodes.ToOnset(line[10]),
            IsAutomatic = !hasLongName && line[16] == 'A',
            Polarity = hasLongName ? Polarity.Unknown : PickCodes.ToPolarity(line[17]),
            HasUnreadAmplitude = amplitudeNm < 0,
            Line = line.Number,
        };
        AddPick(draft, line, pick, takeoffDeg: line.Derived(57, 60), amplitudeNm);
        AddDuration(draft, pick.Channel, pick, seconds: line.Derived(30, 33));
        AddAmplitude(draft, line, pick, amplitudeNm, periodS: line.Derived(41, 45));
    }

    /// <summary>
    /// Two parameter fields hold a first motion, an amplitude and period, a duration or a back-azimuth, by the phase name.
    /// </summary>
    public static void ReadNordic2(EventDraft draft, Line line)
    {
        string phase = line.Field(17, 24);
        var channel = new ChannelId(Station(line), line.Field(11, 12), line.Field(13, 14).Trim('-'), line.Field(7, 9));
        if (phase.StartsWith("BAZ", StringComparison.Ordinal))
        {
            draft.Skip(FindingCodes.UnusedBackAzimuth, line.Number, "reading", "back-azimuths are not used");
            return;
        }

        double? parameter = line.Derived(38, 44);
        if (phase == "END")
        {
            AddDuration(draft, channel, draft.Picks.Find(pick => pick.Channel == channel), seconds: parameter);
            return;
        }

        var pick = new Pick
        {
            Channel = channel,
            Phase = phase,
            Time = Time(draft, line, hourColumn: 27, firstOfSeconds: 31, lastOfSeconds: 37),
            WeightClass = PickCodes.ToWeightClass(line[25]),
            Onset = PickCodes.ToOnset(line[16]),
            IsAutomatic = line[26] == 'A',
            Polarity = line.Span(38, 44) is [char motion] ? PickCodes.ToPolarity(motion) : Polarity.Unknown,
            Agency = line.Field(52, 54),
            HasUnreadAmplitude = parameter < 0,
            Line = line.Number,
        };
        AddPick(draft, line, pick, takeoffDeg: line.Derived(59, 63), amplitudeNm: parameter);
        AddAmplitude(draft, line, pick, amplitudeNm: parameter, periodS: line.Derived(45, 50));
    }

    public static bool IsAmplitudeName(string phase) => phase is ['A', ..] or ['I', 'A' or 'V', ..];

    private static string Station(Line line)
    {
        string code = line.Field(2, 6);
        if (code.Length == 0)
            throw new FormatException("the station code is blank");
        return code;
    }

    private static DateTime Time(EventDraft draft, Line line, int hourColumn, int firstOfSeconds, int lastOfSeconds)
    {
        if (line.Span(hourColumn, lastOfSeconds).IsEmpty)
            throw new FormatException("the reading has no time");
        return Times.Near(
            draft.OriginTime,
            line.Integer(hourColumn, hourColumn + 1, "hour"),
            line.Integer(hourColumn + 2, hourColumn + 3, "minute"),
            line.Real(firstOfSeconds, lastOfSeconds, "second")
        );
    }

    /// <summary>Adds a pick, and its arrival unless the line is only the reading of an amplitude.</summary>
    private static void AddPick(EventDraft draft, Line line, Pick pick, double? takeoffDeg, double? amplitudeNm)
    {
        draft.Picks.Add(pick);
        if ((pick.Phase.Length == 0 && amplitudeNm is not null) || IsAmplitudeName(pick.Phase))
            return;
        draft.Arrivals.Add(
            new()
            {
                Pick = pick,
                TakeoffDeg = takeoffDeg,
                ResidualS = line.Derived(64, 68),
                Weight = line.Derived(69, 70) / 10,
                DistanceKm = line.Derived(71, 75),
                AzimuthDeg = line.Derived(77, 79),
            }
        );
    }

    private static void AddDuration(EventDraft draft, ChannelId channel, Pick? pick, double? seconds)
    {
        if (seconds > 0)
        {
            draft.Amplitudes.Add(
                new()
                {
                    Value = seconds.Value,
                    Unit = AmplitudeUnit.Seconds,
                    Type = "END",
                    Channel = channel,
                    Pick = pick,
                }
            );
        }
    }

    /// <summary>Some agencies write -99 for an amplitude that they could not read.</summary>
    private static void AddAmplitude(EventDraft draft, Line line, Pick pick, double? amplitudeNm, double? periodS)
    {
        if (amplitudeNm is not >= 0)
            return;
        draft.Amplitudes.Add(
            new()
            {
                Value = amplitudeNm.Value * 1e-9,
                Unit = pick.Phase.StartsWith("IV", StringComparison.Ordinal) ? AmplitudeUnit.MetresPerSecond : AmplitudeUnit.Metres,
                Type = IsAmplitudeName(pick.Phase) ? pick.Phase.TrimStart('I') : "A",
                PeriodS = periodS,
                Channel = pick.Channel,
                Pick = pick,
                Path =
                    draft.Origins[0].Epicentre is GeoPoint epicentre && line.Derived(71, 75) is double distanceKm and >= 0
                        ? new(epicentre, distanceKm, line.Derived(77, 79))
                        : null,
            }
        );
    }
}
