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
        bool isLong = char.IsAsciiDigit(line[9]) || (line[14] != ' ' && line[15] != ' ' && !char.IsAsciiDigit(line[15]));
        var pick = new Pick
        {
            Channel = new(Station(line), channel: line.Field(7, 8)),
            Phase = line.Field(11, isLong ? 18 : 14),
            Time = Time(draft, line, 19, 23, line[29] == ' ' ? 28 : 29),
            WeightClass = PickCodes.ToWeightClass(line[isLong ? 9 : 15]),
            Onset = PickCodes.ToOnset(line[10]),
            IsAutomatic = !isLong && line[16] == 'A',
            Polarity = isLong ? Polarity.Unknown : PickCodes.ToPolarity(line[17]),
            HasUnreadAmplitude = line.Derived(34, 40) < 0,
            Line = line.Number,
        };
        Add(draft, line, pick, line.Derived(57, 60), line.Derived(34, 40));
        AddDuration(draft, pick.Channel, pick, line.Derived(30, 33));
        AddAmplitude(draft, line, pick, line.Derived(34, 40), line.Derived(41, 45));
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

        if (phase == "END")
        {
            AddDuration(draft, channel, draft.Picks.Find(pick => pick.Channel == channel), line.Derived(38, 44));
            return;
        }

        var pick = new Pick
        {
            Channel = channel,
            Phase = phase,
            Time = Time(draft, line, 27, 31, 37),
            WeightClass = PickCodes.ToWeightClass(line[25]),
            Onset = PickCodes.ToOnset(line[16]),
            IsAutomatic = line[26] == 'A',
            Polarity = line.Span(38, 44) is [char motion] ? PickCodes.ToPolarity(motion) : Polarity.Unknown,
            Agency = line.Field(52, 54),
            HasUnreadAmplitude = line.Derived(38, 44) < 0,
            Line = line.Number,
        };
        Add(draft, line, pick, line.Derived(59, 63), line.Derived(38, 44));
        AddAmplitude(draft, line, pick, line.Derived(38, 44), line.Derived(45, 50));
    }

    public static bool IsAmplitudeName(string phase) => phase is ['A', ..] or ['I', 'A' or 'V', ..];

    private static string Station(Line line) =>
        line.Field(2, 6) is { Length: > 0 } code ? code : throw new FormatException("the station code is blank");

    private static DateTime Time(EventDraft draft, Line line, int hourColumn, int firstOfSeconds, int lastOfSeconds) =>
        line.Span(hourColumn, lastOfSeconds).IsEmpty
            ? throw new FormatException("the reading has no time")
            : Times.Near(
                draft.OriginTime,
                line.Integer(hourColumn, hourColumn + 1, "hour"),
                line.Integer(hourColumn + 2, hourColumn + 3, "minute"),
                line.Real(firstOfSeconds, lastOfSeconds, "second")
            );

    private static void Add(EventDraft draft, Line line, Pick pick, double? takeoffDeg, double? amplitude)
    {
        draft.Picks.Add(pick);
        if ((pick.Phase.Length == 0 && amplitude is not null) || IsAmplitudeName(pick.Phase))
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
    private static void AddAmplitude(EventDraft draft, Line line, Pick pick, double? nanometres, double? periodS)
    {
        if (nanometres is not >= 0)
            return;
        draft.Amplitudes.Add(
            new()
            {
                Value = nanometres.Value * 1e-9,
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
