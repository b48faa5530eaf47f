using Larzeh.Catalogs;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>Writes the phase lines of one event, with the residuals of one origin. Amplitudes are written in nanometres.</summary>
internal sealed class NordicPhaseWriter
{
    public const string OldHeading = "STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ";
    public const string Nordic2Heading = "STAT COM NTLO IPHASE   W HHMM SS.SSS   PAR1  PAR2 AGA OPE  AIN  RES W  DIS CAZ";

    private const double NanometresPerMetre = 1e9;

    /// <summary>The end of a coda is put at most this long after its pick, so that a wild duration still gives a time.</summary>
    private const double LongestCodaS = 3600;

    private readonly Card card;
    private readonly IReadOnlyList<Amplitude> amplitudes;
    private readonly bool oldLayout;
    private readonly Dictionary<Pick, Arrival> arrivals = new(ReferenceEqualityComparer.Instance);
    private readonly double greatestWeight;
    private readonly DateTime originDay;

    public NordicPhaseWriter(Card card, Origin origin, IReadOnlyList<Amplitude> amplitudes, bool oldLayout)
    {
        this.card = card;
        this.amplitudes = amplitudes;
        this.oldLayout = oldLayout;
        originDay = TextOut.Round(origin.Time, 1).Date;
        foreach (Arrival arrival in origin.Arrivals)
        {
            arrivals[arrival.Pick] = arrival;
            greatestWeight = Math.Max(greatestWeight, arrival.Weight ?? 0);
        }
    }

    /// <summary>Writes a pick with the amplitude and the coda duration that belong to it.</summary>
    public void Write(Pick pick, int? weightClass)
    {
        Arrival? arrival = arrivals.GetValueOrDefault(pick);
        if (arrival is not null)
            PutArrival(arrival);
        var (amplitude, coda) = AmplitudesOf(pick);
        char weight = weightClass is int known ? (char)('0' + known) : ' ';
        if (oldLayout)
            WriteOld(pick, weight, arrival?.TakeoffDeg, amplitude, coda);
        else
            WriteNordic2(pick, weight, arrival?.TakeoffDeg, amplitude, coda);
    }

    private static char OnsetOf(Pick pick) =>
        pick.Onset switch
        {
            Onset.Impulsive => 'I',
            Onset.Emergent => 'E',
            _ => ' ',
        };

    private static char FirstMotionOf(Pick pick) =>
        pick.Polarity switch
        {
            Polarity.Up => 'C',
            Polarity.Down => 'D',
            _ => ' ',
        };

    private static char ModeOf(Pick pick) => pick.IsAutomatic ? 'A' : ' ';

    private static string AmplitudeName(Pick pick, Amplitude amplitude)
    {
        if (NordicPhases.IsAmplitudeName(pick.Phase))
            return pick.Phase;
        if (amplitude.Unit == AmplitudeUnit.MetresPerSecond)
            return "IV";
        return amplitude.Type == "AML" ? "IAML" : "A";
    }

    /// <summary>Of several amplitudes, or several durations, on one pick the last is taken.</summary>
    private (Amplitude? Amplitude, Amplitude? Coda) AmplitudesOf(Pick pick)
    {
        Amplitude? amplitude = null;
        Amplitude? coda = null;
        for (int i = 0; i < amplitudes.Count; i++)
        {
            Amplitude candidate = amplitudes[i];
            if (!ReferenceEquals(candidate.Pick, pick))
                continue;
            if (candidate.Unit is AmplitudeUnit.Metres or AmplitudeUnit.MetresPerSecond)
                amplitude = candidate;
            else if (candidate.Unit == AmplitudeUnit.Seconds)
                coda = candidate;
        }

        return (amplitude, coda);
    }

    /// <summary>Both layouts end with the residual, the weight in tenths of the greatest, the distance and the azimuth.</summary>
    private void PutArrival(Arrival arrival)
    {
        double? tenths = greatestWeight > 0 ? 10 * arrival.Weight / greatestWeight : null;

        // A distance that rounds to 100 km or more is written without a decimal.
        int distanceDecimals = arrival.DistanceKm < 99.95 ? 1 : 0;
        card.Number(64, 68, arrival.ResidualS, 2).Number(69, 70, tenths, 0);
        card.Number(71, 75, arrival.DistanceKm, distanceDecimals).Number(77, 79, arrival.AzimuthDeg, 0);
    }

    /// <summary>A phase name of more than four letters moves the weight to column 9, and takes the columns of the flags.</summary>
    private void WriteOld(Pick pick, char weight, double? takeoffDeg, Amplitude? amplitude, Amplitude? coda)
    {
        // Of a SEED channel code there is room for the band and the component; a single letter is the component.
        string channel = pick.Channel.Channel;
        string shortChannel = channel.Length > 2 ? $"{channel[0]}{channel[^1]}" : channel;
        card.Text(2, 6, pick.Channel.Station).Text(channel.Length == 1 ? 8 : 7, 8, shortChannel);
        card.Letter(10, OnsetOf(pick)).Text(11, 18, pick.Phase);
        if (pick.Phase.Length > 4)
            card.Letter(9, weight);
        else
            card.Letter(15, weight).Letter(16, ModeOf(pick)).Letter(17, FirstMotionOf(pick));
        PutTime(pick.Time, hourColumn: 19, secondsColumn: 23);
        card.Number(30, 33, coda?.Value, 0).Number(34, 40, amplitude?.Value * NanometresPerMetre, 1).Number(42, 45, amplitude?.PeriodS, 2);
        card.Number(57, 60, takeoffDeg, 0).Emit(' ');
    }

    /// <summary>Here an amplitude or a duration that came on a phase's line needs a line of its own.</summary>
    private void WriteNordic2(Pick pick, char weight, double? takeoffDeg, Amplitude? amplitude, Amplitude? coda)
    {
        bool isOnlyAmplitude = amplitude is not null && (pick.Phase.Length == 0 || NordicPhases.IsAmplitudeName(pick.Phase));
        if (!isOnlyAmplitude)
        {
            StartNordic2(pick, pick.Phase, pick.Time);
            card.Letter(16, OnsetOf(pick)).Letter(25, weight).Letter(44, FirstMotionOf(pick)).Number(59, 63, takeoffDeg, 1).Emit(' ');
        }

        if (amplitude is not null)
        {
            // Amplitudes below 100 nm, and periods below 10 s, have room for more decimals.
            StartNordic2(pick, AmplitudeName(pick, amplitude), pick.Time);
            card.Number(38, 44, amplitude.Value * NanometresPerMetre, amplitude.Value < 1e-7 ? 3 : 1);
            card.Number(45, 50, amplitude.PeriodS, amplitude.PeriodS < 10 ? 3 : 2).Emit(' ');
        }

        if (coda is not null)
        {
            StartNordic2(pick, "END", pick.Time.AddSeconds(Math.Clamp(coda.Value, 0, LongestCodaS)));
            card.Number(38, 44, coda.Value, 1).Emit(' ');
        }
    }

    private void StartNordic2(Pick pick, string phase, DateTime time)
    {
        ChannelId channel = pick.Channel;
        string network = Card.Holds(channel.Network, 2) ? channel.Network : "";
        card.Text(2, 6, channel.Station).Text(7, 9, channel.Channel).Text(11, 12, network).Text(13, 14, channel.Location);
        card.Text(17, 24, phase).Letter(26, ModeOf(pick)).Text(52, 54, pick.Agency);
        PutTime(time, hourColumn: 27, secondsColumn: 32);
    }

    /// <summary>A pick on the day after the origin gets an hour of 24 or more.</summary>
    private void PutTime(DateTime time, int hourColumn, int secondsColumn)
    {
        DateTime rounded = TextOut.Round(time, 3);
        int hour = rounded.Date > originDay ? rounded.Hour + 24 : rounded.Hour;
        card.TwoDigits(hourColumn, hour).TwoDigits(hourColumn + 2, rounded.Minute);
        card.Number(secondsColumn, secondsColumn + 5, Times.Seconds(rounded), 3);
    }
}
