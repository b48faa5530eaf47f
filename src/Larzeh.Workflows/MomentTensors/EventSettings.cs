using Larzeh.Catalogs;
using Larzeh.Formats.Text;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>The events of a moment-tensor workflow: those of files, or one that is given by its origin.</summary>
public sealed record EventSettings : SettingGroup
{
    /// <summary>One located event, or a catalogue.</summary>
    [Setting("event", Alias = "events")]
    public IReadOnlyList<InputPath> Event { get; init; } = [];

    /// <summary>One event, in place of --event.</summary>
    [Setting("origin", Shape = "TIME,LAT,LON,DEPTH")]
    public GivenOrigin? Origin { get; init; }

    /// <summary>An event that has only this origin, and is named after its time.</summary>
    internal static SeismicEvent EventAt(Origin origin) => new() { Id = Times.Id(origin.Time), Origins = [origin] };

    internal override void CheckRules() => RefuseBoth(nameof(Event), nameof(Origin));

    /// <summary>Returns the events, or null if neither option is given.</summary>
    internal List<SeismicEvent>? Read(Job job)
    {
        if (Origin is GivenOrigin given)
            return [EventAt(given.ToOrigin())];
        return Event.Count > 0 ? job.ReadEvents(Event) : null;
    }
}
