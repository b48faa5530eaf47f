using Larzeh.Catalogs;
using Larzeh.Findings;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using static System.FormattableString;

namespace Larzeh.Magnitudes.Measuring;

/// <summary>Reads the Wood-Anderson amplitudes of a catalogue's events from whatever channels recorded them.</summary>
internal sealed class AmplitudeMeter(IWaveformSource waveforms, ResponseSet responses, StationIndex stations, MeasurementOptions options)
{
    /// <summary>An event that is this much smaller is taken not to outdo the one that is being read.</summary>
    private const double HarmlessMagnitude = 0.5;

    /// <summary>Channels are looked for until this long after the slowest waves have reached the greatest distance.</summary>
    private const double SearchMarginS = 60;

    /// <summary>The speed of crustal P waves, which bounds how much earlier an event can be whose P arrives after this one's.</summary>
    private const double CrustalVpKmS = 6;

    /// <summary>A channel that dips more than this is a vertical, whatever its code.</summary>
    private const double VerticalDipDeg = 60;

    /// <summary>A channel that dips less than this is a horizontal, unless its code says otherwise.</summary>
    private const double HorizontalDipDeg = 30;

    private readonly RayTracer? rays = options.Model is null ? null : new(options.Model);
    private readonly Finding tooDistant = FindingCodes.AmplitudeTooDistant.With(
        Invariant($"the station is beyond {options.MaxEpicentralKm} km")
    );

    /// <summary>Tells horizontals from verticals, by the dip in a channel's response and by its code.</summary>
    public static Component DirectionOf(ChannelId channel, ChannelResponse? response)
    {
        if (response?.DipDeg is < -VerticalDipDeg or > VerticalDipDeg)
            return Component.Vertical;

        // Files that know no dip write zero, for verticals too, so the code counts before a small dip.
        Component byCode = AmplitudeReading.ComponentOf(channel);
        if (byCode != Component.Unknown)
            return byCode;
        return response?.DipDeg is > -HorizontalDipDeg and < HorizontalDipDeg ? Component.Horizontal : Component.Unknown;
    }

    /// <summary>Reads and measures each event as it is enumerated. An event without any waveform gives one null.</summary>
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
        IEnumerable<Step> steps = events.SelectMany(quake => PlanEvent(catalog, places[quake.Id]).DefaultIfEmpty(new(quake)));
        var meter = new ChannelMeter(responses, options);
        return OrderedParallel.Map<Step, (SeismicEvent, Measurement?)>(
            steps,
            options.Threads ?? Environment.ProcessorCount,
            () => Take,
            cancellation
        );

        (SeismicEvent, Measurement?) Take(Step step) => (step.Event, step.Record is null ? step.Refusal : meter.Measure(step.Record));
    }

    /// <summary>Reads an event's records on the calling thread, so that the other threads only compute.</summary>
    private IEnumerable<Step> PlanEvent(SeismicEvent[] catalog, int place)
    {
        var origin = Instant.Of(catalog[place].Origin!.Time);
        Instant latest = origin.PlusSeconds(SearchMarginS + (options.MaxEpicentralKm / SWindow.SlowestLgKmS));
        return waveforms
            .Channels(origin, latest)
            .GroupBy(id => (id.Network, id.Station))
            .SelectMany(station => PlanStation(catalog, place, [.. station]));
    }

    private IEnumerable<Step> PlanStation(SeismicEvent[] catalog, int place, ChannelId[] channels)
    {
        SeismicEvent quake = catalog[place];
        ChannelId first = channels[0];
        if (!SourcePath.TryOf(quake, first, stations, StatedPathTo(quake, first), out SourcePath path, out Finding? problem))
        {
            yield return Step.Refusing(quake, new(first.Station, first.Network), problem);
            yield break;
        }

        if (path.EpicentralKm > options.MaxEpicentralKm)
        {
            yield return Step.Refusing(quake, new(first.Station, first.Network), tooDistant);
            yield break;
        }

        var window = SWindow.Of(quake, first, path, rays, options.Window);
        var (from, to) = window.Needed;
        Intruder? intruder = FindIntruder(catalog, place, first, window);
        foreach (ChannelId channel in Wanted(channels, quake.Origin!.Time))
        {
            // A channel that has no samples between the origin and the window's end was cut for another event, and is passed over.
            List<StoredTrace> pieces = waveforms.Read(channel, from, to);
            if (pieces.Count > 0)
                yield return new(quake) { Record = new(quake, channel, path, window, pieces, intruder) };
            else if (waveforms.Channels(Instant.Of(quake.Origin.Time), to).Contains(channel))
                yield return Step.Refusing(quake, channel, ChannelMeter.NoSamples);
        }
    }

    /// <summary>The distance that the bulletin gives with its own amplitude at the station, if it has one.</summary>
    private static StatedPath? StatedPathTo(SeismicEvent quake, ChannelId channel) =>
        quake.Amplitudes.FirstOrDefault(a => a.Channel is not null && SourcePath.IsSameStation(a.Channel, channel))?.Path;

    private IEnumerable<ChannelId> Wanted(ChannelId[] channels, DateTime time)
    {
        ILookup<Component, ChannelId> byDirection = channels.ToLookup(channel => DirectionOf(channel, responses.Guess(channel, time)));
        return options.Component switch
        {
            null => byDirection.Contains(Component.Horizontal) ? byDirection[Component.Horizontal] : channels,
            Component.Unknown => channels,
            Component direction => byDirection[direction],
        };
    }

    /// <summary>Finds the first other event, unless clearly smaller, whose P wave reaches the station after this event's.</summary>
    private Intruder? FindIntruder(SeismicEvent[] catalog, int place, ChannelId channel, SWindow window)
    {
        SeismicEvent own = catalog[place];
        DateTime earliest = own.Origin!.Time.AddSeconds(-options.MaxEpicentralKm / CrustalVpKmS);
        DateTime latest = window.To.ToDateTime();
        int first = place;
        while (first > 0 && catalog[first - 1].Origin!.Time > earliest)
            first--;

        Intruder? found = null;
        for (int i = first; i < catalog.Length && catalog[i].Origin!.Time < latest; i++)
        {
            SeismicEvent other = catalog[i];
            bool isHarmless = other.Magnitude?.Value <= own.Magnitude?.Value - HarmlessMagnitude;
            if (i == place || isHarmless)
                continue;
            if (!SourcePath.TryOf(other, channel, stations, null, out SourcePath path, out _))
                continue;
            Instant arrival = SWindow.Of(other, channel, path, rays, null).P;
            if (arrival > window.P && (found is null || arrival < found.P))
                found = new(other.Id, arrival);
        }

        return found;
    }

    /// <summary>One item of work: a record to measure, or a refusal to pass on, or neither for an event without waveforms.</summary>
    private sealed record Step(SeismicEvent Event)
    {
        public ChannelRecord? Record { get; init; }

        public Measurement? Refusal { get; private init; }

        public static Step Refusing(SeismicEvent quake, ChannelId channel, Finding problem) =>
            new(quake) { Refusal = new(channel) { Problem = problem } };
    }
}
