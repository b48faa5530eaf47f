using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>Writes events in SEISAN's Nordic format. Disposing of it flushes, and leaves the stream open.</summary>
public sealed class NordicWriter : IDisposable
{
    internal const string AmplitudesLost = "Nordic holds only the amplitudes that have a pick and a unit of displacement, velocity or time";

    private static readonly Finding NoTime = FindingCodes.EventNotWritten.With("Nordic cannot hold an event without a time");
    private static readonly Finding UnfitAmplitudes = FindingCodes.AmplitudesNotWritten.With(AmplitudesLost);
    private static readonly Finding UnfitPick = FindingCodes.PickNotWritten.With(
        "Nordic holds only ASCII station codes up to 5 letters, phase names up to 8, and times within 12 hours of the origin"
    );

    private readonly TextOut output;
    private readonly Card card;
    private readonly Action<SeismicEvent, Pick?, string>? lost;

    /// <summary>Starts a file.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="lost">
    /// Told of each event, pick or amplitude that the format cannot hold, and why. If this and <see cref="Notify"/> are null,
    /// such an item throws <see cref="NotSupportedException"/>.
    /// </param>
    public NordicWriter(Stream stream, Action<SeismicEvent, Pick?, string>? lost = null)
    {
        output = new TextOut(stream);
        card = new Card(output);
        this.lost = lost;
    }

    /// <summary>
    /// Called for each item that the format cannot hold. The finding's code is <see cref="FindingCodes.EventNotWritten"/>,
    /// <see cref="FindingCodes.PickNotWritten"/> or <see cref="FindingCodes.AmplitudesNotWritten"/>.
    /// </summary>
    public Action<SeismicEvent, Pick?, Finding>? Notify { get; init; }

    /// <summary>Whether to write the layout of SEISAN before version 12, which has no network or location codes.</summary>
    public bool OldLayout { get; init; }

    /// <summary>The error of a P pick of class 0; a stated error becomes the class whose doubling of this is nearest.</summary>
    public double PPickErrorS { get; init; } = PickErrors.UsualPS;

    /// <summary>The error of an S pick of class 0.</summary>
    public double SPickErrorS { get; init; } = PickErrors.UsualSS;

    /// <summary>Writes an event's origins, magnitudes, picks and amplitudes, with the residuals of its first origin.</summary>
    public void Write(SeismicEvent quake)
    {
        ArgumentNullException.ThrowIfNull(quake);
        if (quake.Time is not DateTime time)
        {
            LeaveOut(quake, null, NoTime);
            return;
        }

        IReadOnlyList<Origin> origins = quake.Origins.Count > 0 ? quake.Origins : [new() { Time = time }];
        WriteOrigins(origins, quake.Magnitudes);
        bool isSeisanId = quake.Id.Length == 14 && Numbers.IsDigits(quake.Id);
        if (!isSeisanId)
            card.Text(2, 79, $"{NordicHeaders.IdComment} {quake.Id}").Emit('3');
        card.Text(2, 11, "ACTION:NEW")
            .Text(28, 30, "OP:")
            .Text(36, 42, "STATUS:")
            .Text(58, 74, $"ID:{(isSeisanId ? quake.Id : Times.Id(time))}")
            .Emit('I');
        card.Text(
                2,
                79,
                OldLayout
                    ? "STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ"
                    : "STAT COM NTLO IPHASE   W HHMM SS.SSS   PAR1  PAR2 AGA OPE  AIN  RES W  DIS CAZ"
            )
            .Emit('7');
        WriteReadings(quake, origins[0]);
        card.Emit(' ');
    }

    /// <inheritdoc/>
    public void Dispose() => output.Flush();

    private static string AgencyOf(Origin origin) =>
        origin.Agency.Length == 0 && origin.Method.StartsWith("larzeh", StringComparison.Ordinal) ? "LRZ" : origin.Agency;

    private static char CodeOf(Magnitude magnitude) =>
        Array.Find(NordicHeaders.MagnitudeTypes, known => known.Type == magnitude.Type).Code is var exact and not '\0' ? exact
        : magnitude.Type is ['M' or 'm', char letter, ..] ? char.ToUpperInvariant(letter)
        : ' ';

    private void LeaveOut(SeismicEvent quake, Pick? pick, Finding why)
    {
        if (lost is null && Notify is null)
            throw new NotSupportedException($"Event {quake.Id}: {why.Message}.");
        lost?.Invoke(quake, pick, why.Message);
        Notify?.Invoke(quake, pick, why);
    }

    private void WriteOrigins(IReadOnlyList<Origin> origins, IReadOnlyList<Magnitude> magnitudes)
    {
        Magnitude[][] threes = [.. magnitudes.Chunk(3)];
        for (int i = 0; i < origins.Count; i++)
        {
            Origin origin = origins[i];
            int stations = origin.Arrivals.Select(arrival => arrival.Pick.Channel.Station).Distinct().Count();
            Stamp(origin, 1, 20).Number(24, 30, origin.Epicentre?.LatitudeDeg, 3).Number(31, 38, origin.Epicentre?.LongitudeDeg, 3);
            card.Number(39, 43, origin.DepthKm, 1)
                .Letter(44, origin.IsDepthFixed ? 'F' : ' ')
                .Number(49, 51, stations > 0 ? stations : null, 0);
            card.Number(52, 55, origin.RmsS, 1);
            EndOriginLine(origin, i == 0 && threes.Length > 0 ? threes[0] : []);
            for (int more = 1; i == 0 && more < threes.Length; more++)
            {
                Stamp(origin, 1, 20);
                EndOriginLine(origin, threes[more]);
            }

            // SEISAN ties these lines to an origin by its agency, so a later origin without one cannot have them.
            if (origin.Epicentre is not null && (i == 0 || AgencyOf(origin).Length > 0))
                WriteDetails(origin);
        }
    }

    private Card Stamp(Origin origin, int decimals, int lastColumn)
    {
        DateTime time = TextOut.Round(origin.Time, decimals);
        card.Number(2, 5, time.Year, 0).TwoDigits(7, time.Month).TwoDigits(9, time.Day).TwoDigits(12, time.Hour).TwoDigits(14, time.Minute);
        return card.Number(17, lastColumn, time.TimeOfDay.TotalSeconds % 60, decimals);
    }

    private void EndOriginLine(Origin origin, Magnitude[] magnitudes)
    {
        for (int i = 0, column = 56; i < magnitudes.Length; i++, column += 8)
        {
            card.Number(column, column + 3, magnitudes[i].Value, 1)
                .Letter(column + 4, CodeOf(magnitudes[i]))
                .Text(column + 5, column + 7, magnitudes[i].Agency);
        }

        card.Letter(22, 'L').Text(46, 48, AgencyOf(origin)).Emit('1');
    }

    private void WriteDetails(Origin origin)
    {
        if (origin.GapDeg is double gapDeg)
        {
            SpatialCovariance? c = origin.Covariance;
            card.Text(2, 5, "GAP=").Number(6, 8, gapDeg, 0).Text(12, 14, AgencyOf(origin)).Number(15, 20, origin.TimeErrorS, 2);
            card.Number(25, 30, c is null ? origin.HorizontalErrorKm : Math.Sqrt(c.NnKm2), 2)
                .Number(33, 38, c is null ? origin.HorizontalErrorKm : Math.Sqrt(c.EeKm2), 2);
            card.Number(39, 43, origin.DepthErrorKm, 2)
                .Exponent(44, 55, c?.EnKm2)
                .Exponent(56, 67, c?.EdKm2)
                .Exponent(68, 79, c?.NdKm2)
                .Emit('E');
        }

        Stamp(origin, 3, 22).Number(24, 32, origin.Epicentre?.LatitudeDeg, 5).Number(34, 43, origin.Epicentre?.LongitudeDeg, 5);
        card.Number(45, 52, origin.DepthKm, 3).Number(54, 59, origin.RmsS, 3).Text(61, 63, AgencyOf(origin)).Emit('H');
    }

    private void WriteReadings(SeismicEvent quake, Origin origin)
    {
        var arrivals = new Dictionary<Pick, Arrival>(ReferenceEqualityComparer.Instance);
        double heaviest = 0;
        foreach (Arrival arrival in origin.Arrivals)
            (arrivals[arrival.Pick], heaviest) = (arrival, Math.Max(heaviest, arrival.Weight ?? 0));
        if (
            quake.Amplitudes.Any(amplitude =>
                amplitude.Pick is null || amplitude.Unit is AmplitudeUnit.Other or AmplitudeUnit.MetresPerSecondSquared
            )
        )
        {
            LeaveOut(quake, null, UnfitAmplitudes);
        }

        DateTime day = TextOut.Round(origin.Time, 1).Date;
        foreach (Pick pick in quake.Picks)
        {
            if (!Card.Holds(pick.Channel.Station, 5) || !Card.Holds(pick.Phase, 8) || Math.Abs((pick.Time - origin.Time).TotalHours) >= 12)
            {
                LeaveOut(quake, pick, UnfitPick);
                continue;
            }

            Amplitude? swing = null,
                coda = null;
            for (int i = 0; i < quake.Amplitudes.Count; i++)
            {
                Amplitude amplitude = quake.Amplitudes[i];
                if (ReferenceEquals(amplitude.Pick, pick) && amplitude.Unit is AmplitudeUnit.Metres or AmplitudeUnit.MetresPerSecond)
                    swing = amplitude;
                if (ReferenceEquals(amplitude.Pick, pick) && amplitude.Unit == AmplitudeUnit.Seconds)
                    coda = amplitude;
            }

            Arrival? arrival = arrivals.GetValueOrDefault(pick);
            card.Number(64, 68, arrival?.ResidualS, 2).Number(69, 70, heaviest > 0 ? 10 * arrival?.Weight / heaviest : null, 0);
            card.Number(71, 75, arrival?.DistanceKm, arrival?.DistanceKm < 99.95 ? 1 : 0).Number(77, 79, arrival?.AzimuthDeg, 0);
            if (OldLayout)
                WriteOld(pick, day, arrival, swing, coda);
            else
                WriteNordic2(pick, day, arrival, swing, coda);
        }
    }

    private void WriteOld(Pick pick, DateTime day, Arrival? arrival, Amplitude? swing, Amplitude? coda)
    {
        string channel = pick.Channel.Channel;
        bool isLong = pick.Phase.Length > 4;
        card.Text(2, 6, pick.Channel.Station)
            .Text(channel.Length == 1 ? 8 : 7, 8, channel.Length > 2 ? $"{channel[0]}{channel[^1]}" : channel);
        card.Letter(10, OnsetOf(pick)).Letter(isLong ? 9 : 15, ClassOf(pick));
        if (!isLong)
            card.Letter(16, pick.IsAutomatic ? 'A' : ' ').Letter(17, MotionOf(pick));
        Clock(pick.Time, day, 19, 23).Text(11, 18, pick.Phase).Number(30, 33, coda?.Value, 0).Number(34, 40, swing?.Value * 1e9, 1);
        card.Number(42, 45, swing?.PeriodS, 2).Number(57, 60, arrival?.TakeoffDeg, 0).Emit(' ');
    }

    /// <summary>Here an amplitude or a duration that came on a phase's line needs a line of its own.</summary>
    private void WriteNordic2(Pick pick, DateTime day, Arrival? arrival, Amplitude? swing, Amplitude? coda)
    {
        bool isAmplitude = swing is not null && (pick.Phase.Length == 0 || NordicPhases.IsAmplitudeName(pick.Phase));
        if (!isAmplitude)
        {
            Start(pick.Phase, pick.Time)
                .Letter(16, OnsetOf(pick))
                .Letter(25, ClassOf(pick))
                .Letter(44, MotionOf(pick))
                .Number(59, 63, arrival?.TakeoffDeg, 1)
                .Emit(' ');
        }

        if (swing is not null)
        {
            string name =
                isAmplitude && pick.Phase.Length > 0 ? pick.Phase
                : swing.Unit == AmplitudeUnit.MetresPerSecond ? "IV"
                : swing.Type == "AML" ? "IAML"
                : "A";
            Start(name, pick.Time)
                .Number(38, 44, swing.Value * 1e9, swing.Value < 1e-7 ? 3 : 1)
                .Number(45, 50, swing.PeriodS, swing.PeriodS < 10 ? 3 : 2)
                .Emit(' ');
        }

        if (coda is not null)
            Start("END", pick.Time.AddSeconds(Math.Clamp(coda.Value, 0, 3600))).Number(38, 44, coda.Value, 1).Emit(' ');

        Card Start(string phase, DateTime time)
        {
            card.Text(2, 6, pick.Channel.Station).Text(7, 9, pick.Channel.Channel).Text(13, 14, pick.Channel.Location);
            card.Text(11, 12, Card.Holds(pick.Channel.Network, 2) ? pick.Channel.Network : "");
            return Clock(time, day, 27, 32).Text(17, 24, phase).Letter(26, pick.IsAutomatic ? 'A' : ' ').Text(52, 54, pick.Agency);
        }
    }

    /// <summary>A pick on the day after the origin gets an hour of 24 or more.</summary>
    private Card Clock(DateTime time, DateTime day, int hourColumn, int secondsColumn)
    {
        time = TextOut.Round(time, 3);
        card.TwoDigits(hourColumn, time.Hour + (time.Date > day ? 24 : 0)).TwoDigits(hourColumn + 2, time.Minute);
        return card.Number(secondsColumn, secondsColumn + 5, time.TimeOfDay.TotalSeconds % 60, 3);
    }

    private static char OnsetOf(Pick pick) =>
        pick.Onset switch
        {
            Onset.Impulsive => 'I',
            Onset.Emergent => 'E',
            _ => ' ',
        };

    private static char MotionOf(Pick pick) =>
        pick.Polarity switch
        {
            Polarity.Up => 'C',
            Polarity.Down => 'D',
            _ => ' ',
        };

    private char ClassOf(Pick pick) =>
        PickErrors.ClassOf(pick, PickErrors.BestS(pick, PPickErrorS, SPickErrorS)) is int known ? (char)('0' + known) : ' ';
}
