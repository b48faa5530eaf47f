using Larzeh.Catalogs;
using Larzeh.Signals;

namespace Larzeh.Spectra;

/// <summary>Ties files to events by what their headers say.</summary>
internal static class HeaderEvents
{
    /// <summary>Agencies' origin times differ by seconds, and K-NET's are cut to the minute.</summary>
    private const double SameEventS = 60;

    /// <summary>The events that the headers place. Those within a few seconds of each other are one.</summary>
    public static List<SeismicEvent> From(IEnumerable<RecordHeader> headers, Func<DateTime, string> nameOf)
    {
        List<SeismicEvent> events = [];
        var names = new UniqueNames();
        foreach (
            RecordHeader header in headers
                .Where(h => h is { OriginTime: not null, Epicentre: not null, DepthKm: not null })
                .OrderBy(h => h.OriginTime!.Value.Nanoseconds)
        )
        {
            DateTime time = header.OriginTime!.Value.ToDateTime();
            if (events is [.., var last] && (time - last.Origin!.Time).TotalSeconds < 3)
                continue;
            events.Add(
                new()
                {
                    Id = names.Take(header.EventId ?? nameOf(time)),
                    Origins =
                    [
                        new()
                        {
                            Time = time,
                            Epicentre = header.Epicentre,
                            DepthKm = header.DepthKm,
                        },
                    ],
                    Magnitudes = header.Magnitude is double size ? [new() { Value = size }] : [],
                }
            );
        }

        return events;
    }

    /// <summary>The event of that name, else the nearest in time; for a file with only a date, that day's one event.</summary>
    public static SeismicEvent? Match(RecordHeader header, IReadOnlyList<SeismicEvent> events)
    {
        if (events.FirstOrDefault(quake => quake.Id == header.EventId) is SeismicEvent named)
            return named;
        if (header.OriginTime?.ToDateTime() is not DateTime time)
            return null;
        return header.Clock == Clock.DateOnly
            ? events.Where(quake => quake.Origin!.Time.Date == time.Date).ToArray() is [var only]
                ? only
                : null
            : events.Where(quake => Apart(quake) <= SameEventS).MinBy(Apart);

        double Apart(SeismicEvent quake) => Math.Abs((quake.Origin!.Time - time).TotalSeconds);
    }
}
