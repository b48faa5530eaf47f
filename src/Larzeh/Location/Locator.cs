using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Location;

/// <summary>Probabilistic earthquake location in a layered model.</summary>
public static class Locator
{
    /// <summary>The model error is fitted to the first events that together hold this many picks, or to this many events.</summary>
    private const int PilotPicks = 4000,
        PilotEvents = 1000;

    /// <summary>Locates events on all cores. They stream through: only a few are held in memory, however many there are.</summary>
    /// <param name="events">
    /// Enumerated once for the results, and their beginning once before that if the model error is to be fitted.
    /// </param>
    /// <param name="stations">All epochs of all stations.</param>
    /// <param name="model">The velocities.</param>
    /// <param name="options">The settings; null for the defaults.</param>
    /// <param name="progress">Told the number of events finished.</param>
    /// <param name="cancellation">Ends the call, or the enumeration of its results, with <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidOptionException">An option is out of range.</exception>
    public static LocationRun Locate(
        IEnumerable<SeismicEvent> events,
        IEnumerable<Station> stations,
        LayeredModel model,
        LocationOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(stations);
        Station[] all = [.. stations];
        return LocateOn(Lanes.Widest, events, all, TravelTimeTables.Of(model, all), options ?? new(), progress, cancellation);
    }

    internal static LocationRun LocateOn(
        LaneWidth width,
        IEnumerable<SeismicEvent> events,
        IEnumerable<Station> stations,
        TravelTimeSource tables,
        LocationOptions options,
        IProgress<int>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(events);
        _ = options.Validated();
        var selector = new PickSelector(stations, options, tables);
        int threads = options.Threads ?? Environment.ProcessorCount;

        ModelError? fitted = options.ModelError is null ? ModelErrorFit.Fit([.. Linearised().Where(picks => picks.Length > 0)]) : null;
        ModelError modelError = options.ModelError ?? fitted ?? ModelError.Conventional;
        return new()
        {
            ModelError = modelError,
            IsModelErrorFitted = fitted is not null,
            Events = Results(),
        };

        IEventLocator NewLocator() =>
            width switch
            {
                LaneWidth.Bits512 => new EventLocator<Lanes512>(tables, selector, options),
                LaneWidth.Bits256 => new EventLocator<Lanes256>(tables, selector, options),
                _ => new EventLocator<Lanes128>(tables, selector, options),
            };

        IEnumerable<LinearisedPick[]> Linearised() =>
            OrderedParallel.Map<SeismicEvent, LinearisedPick[]>(Pilot(), threads, () => NewLocator().Linearise, cancellation);

        IEnumerable<SeismicEvent> Pilot()
        {
            int picks = 0;
            foreach (SeismicEvent quake in events.Take(PilotEvents))
            {
                yield return quake;
                if ((picks += selector.Select(quake, []).Count) >= PilotPicks)
                    break;
            }
        }

        IEnumerable<EventLocation> Results()
        {
            int done = 0;
            foreach (EventLocation result in OrderedParallel.Map(events, threads, NewWorker, cancellation))
            {
                progress?.Report(++done);
                yield return result;
            }
        }

        Func<SeismicEvent, EventLocation> NewWorker()
        {
            IEventLocator locator = NewLocator();
            return quake => locator.Locate(quake, modelError);
        }
    }
}

/// <summary>The outcome of <see cref="Locator.Locate"/>.</summary>
public sealed record LocationRun
{
    /// <summary>The model error in use: the one given, else the fitted one, else 2 % within 0.05 to 2 s.</summary>
    public required ModelError ModelError { get; init; }

    /// <summary>Whether <see cref="ModelError"/> came from the residuals.</summary>
    public required bool IsModelErrorFitted { get; init; }

    /// <summary>One result for each event, in the order given. The events are located as this is enumerated.</summary>
    public required IEnumerable<EventLocation> Events { get; init; }
}
