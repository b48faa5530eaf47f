using Larzeh.Catalogs;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Magnitudes.Measuring;

/// <summary>Reads the Wood-Anderson amplitudes of a catalogue's events from whatever channels recorded them.</summary>
internal sealed class AmplitudeMeter(IWaveformSource waveforms, ResponseSet responses, StationIndex stations, MeasurementOptions options)
{
    /// <summary>An event that is this much smaller is taken not to outdo the one that is being read.</summary>
    private const double HarmlessMagnitude = 0.5;

    private readonly RayTracer? rays = options.Model is null ? null : new(options.Model);

    public static Component DirectionOf(ChannelId channel, ChannelResponse? response) =>
        response?.DipDeg switch
        {
            // Files that know no dip write zero, for verticals too.
            < -60 or > 60 => Component.Vertical,
            > -30 and < 30 when AmplitudeReading.ComponentOf(channel) == Component.Unknown => Component.Horizontal,
            _ => AmplitudeReading.ComponentOf(channel),
        };

    /// <summary>Each event is read and measured as it is enumerated; one without any waveform gives null.</summary>
    /// <param name="catalog">All events whose waves may intrude on others. They have hypocentres, and are in order of time.</param>
    /// <param name="events">Those of them to measure.</param>
    /// <param name="cancellation">Ends the enumeration.</param>
    public IEnumerable<(SeismicEvent Event, Measurement? Measurement)> Measure(
        SeismicEvent[] catalog,
        IEnumerable<SeismicEvent> events,
        CancellationToken cancellation
    )
    {
        var places = catalog.Index().ToDictionary(own => own.Item.Id, own => own.Index);
        var meter = new ChannelMeter(responses, options);
        return OrderedParallel.Map<Step, (SeismicEvent, Measurement?)>(
            events.SelectMany(quake => Plan(catalog, places[quake.Id]).DefaultIfEmpty(new(quake, null, null))),
            options.Threads,
            () => step => (step.Event, step.Task is null ? step.Refusal : meter.Measure(step.Task)),
            cancellation
        );
    }

    private IEnumerable<Step> Plan(SeismicEvent[] events, int place)
    {
        SeismicEvent quake = events[place];
        var origin = Instant.Of(quake.Origin!.Time);
        foreach (
            var station in waveforms
                .Channels(origin, origin.PlusSeconds(60 + (options.MaxEpicentralKm / 2.5)))
                .GroupBy(id => (id.Network, id.Station))
        )
        {
            ChannelId first = station.First();
            StatedPath? stated = quake
                .Amplitudes.FirstOrDefault(a => a.Channel is not null && SourcePath.IsSameStation(a.Channel, first))
                ?.Path;
            SourcePath? found = SourcePath.Of(quake, first, stations, stated, out string problem);
            if (found is not SourcePath path || path.EpicentralKm > options.MaxEpicentralKm)
            {
                problem = found is null ? problem : FormattableString.Invariant($"the station is beyond {options.MaxEpicentralKm} km");
                yield return new(quake, null, new(new(first.Station, first.Network)) { Problem = problem });
                continue;
            }

            var window = SWindow.Of(quake, first, path, rays, options.Window);
            var (from, to) = window.Needed;
            (string, Instant)? intruder = Intruder(events, place, first, window);
            foreach (ChannelId channel in Wanted([.. station], quake.Origin.Time))
            {
                // A file that was cut for a neighbouring event has nothing to say of this one.
                if (waveforms.Read(channel, from, to) is { Count: > 0 } pieces)
                    yield return new(quake, new(quake, channel, path, window, pieces, intruder), null);
                else if (waveforms.Channels(origin, to).Contains(channel))
                    yield return new(quake, null, new(channel) { Problem = "there are no samples in the S window" });
            }
        }
    }

    private IEnumerable<ChannelId> Wanted(ChannelId[] channels, DateTime time)
    {
        ILookup<Component, ChannelId> by = channels.ToLookup(channel => DirectionOf(channel, responses.Guess(channel, time)));
        return options.Component switch
        {
            null => by.Contains(Component.Horizontal) ? by[Component.Horizontal] : channels,
            Component.Unknown => channels,
            Component direction => by[direction],
        };
    }

    /// <summary>
    /// The first other event, unless clearly smaller, whose waves begin at the station between this one's P and the window's end.
    /// </summary>
    private (string Id, Instant P)? Intruder(SeismicEvent[] events, int place, ChannelId channel, SWindow window)
    {
        var arrivals = new List<(string Id, Instant P)>();
        SeismicEvent own = events[place];
        DateTime earliest = own.Origin!.Time.AddSeconds(-options.MaxEpicentralKm / 6),
            latest = window.To.ToDateTime();
        int first = place;
        while (first > 0 && events[first - 1].Origin!.Time > earliest)
            first--;
        for (int i = first; i < events.Length && events[i].Origin!.Time < latest; i++)
        {
            if (
                i != place
                && !(events[i].Magnitude?.Value <= own.Magnitude?.Value - HarmlessMagnitude)
                && SourcePath.Of(events[i], channel, stations, null, out _) is SourcePath path
                && SWindow.Of(events[i], channel, path, rays, null).P is var arrival
                && arrival > window.P
            )
            {
                arrivals.Add((events[i].Id, arrival));
            }
        }

        return arrivals.Count > 0 ? arrivals.MinBy(arrival => arrival.P.Nanoseconds) : null;
    }

    /// <summary>Work for a thread, or a refusal, or neither for an event without waveforms.</summary>
    private sealed record Step(SeismicEvent Event, ChannelTask? Task, Measurement? Refusal);
}
