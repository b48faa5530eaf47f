using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Location;

/// <summary>A pick that can be located with: matched to its station, with its wave and its error.</summary>
internal sealed record Observation(Pick Pick, Station Station, Wave Wave, Branch Branch, double ErrorS, double TermS)
{
    /// <summary>The time since <paramref name="reference"/>, less the station term.</summary>
    public double SecondsAfter(DateTime reference) => (Pick.Time - reference).TotalSeconds - TermS;
}
