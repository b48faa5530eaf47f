using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Nordic;

/// <summary>Writes events in SEISAN's Nordic format. Disposing of it flushes, and leaves the stream open.</summary>
public sealed class NordicWriter : IDisposable
{
    private const string AmplitudesLost = "Nordic holds only the amplitudes that have a pick and a unit of displacement, velocity or time";

    private static readonly Finding NoTime = FindingCodes.EventNotWritten.With("Nordic cannot hold an event without a time");
    private static readonly Finding UnfitAmplitudes = FindingCodes.AmplitudesNotWritten.With(AmplitudesLost);
    private static readonly Finding UnfitPick = FindingCodes.PickNotWritten.With(
        "Nordic holds only ASCII station codes up to 5 letters, phase names up to 8, and times within 12 hours of the origin"
    );

    private readonly TextOut output;
    private readonly Card card;
    private readonly NordicHeaderWriter headers;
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
        headers = new NordicHeaderWriter(card);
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
        headers.WriteOrigins(origins, quake.Magnitudes);
        headers.WriteIdentity(quake.Id, time);
        card.Text(2, 79, OldLayout ? NordicPhaseWriter.OldHeading : NordicPhaseWriter.Nordic2Heading).Emit('7');
        WriteReadings(quake, origins[0]);
        card.Emit(' ');
    }

    /// <inheritdoc/>
    public void Dispose() => output.Flush();

    private static bool Holds(Amplitude amplitude) =>
        amplitude.Pick is not null && amplitude.Unit is not (AmplitudeUnit.Other or AmplitudeUnit.MetresPerSecondSquared);

    /// <summary>A phase line has no date, so a reader gives it the one that puts it within twelve hours of the origin.</summary>
    private static bool Holds(Pick pick, Origin origin) =>
        Card.Holds(pick.Channel.Station, 5) && Card.Holds(pick.Phase, 8) && Math.Abs((pick.Time - origin.Time).TotalHours) < 12;

    private void LeaveOut(SeismicEvent quake, Pick? pick, Finding why)
    {
        if (lost is null && Notify is null)
            throw new NotSupportedException($"Event {quake.Id}: {why.Message}.");
        lost?.Invoke(quake, pick, why.Message);
        Notify?.Invoke(quake, pick, why);
    }

    private void WriteReadings(SeismicEvent quake, Origin origin)
    {
        if (!quake.Amplitudes.All(Holds))
            LeaveOut(quake, null, UnfitAmplitudes);
        var phases = new NordicPhaseWriter(card, origin, quake.Amplitudes, OldLayout);
        foreach (Pick pick in quake.Picks)
        {
            if (Holds(pick, origin))
                phases.Write(pick, PickErrors.ClassOf(pick, PickErrors.BestS(pick, PPickErrorS, SPickErrorS)));
            else
                LeaveOut(quake, pick, UnfitPick);
        }
    }
}
