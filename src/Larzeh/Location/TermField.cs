using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Location;

/// <summary>
/// Station terms that vary with the source (Richards-Dinger and Shearer 2000): the median delay of the other events nearby. An event
/// never corrects itself, so its residuals and errors stay honest.
/// </summary>
internal sealed class TermField
{
    /// <summary>The radius is doubled until it holds this many readings.</summary>
    private const int LeastReadings = 5;

    /// <summary>Of a longer run of readings, an even sample is looked at.</summary>
    private const int MostVisited = 2000;

    private readonly LocalFrame frame;
    private readonly double radiusKm;
    private readonly Dictionary<(StationName, Wave), (double[] EastKm, Reading[] Readings, double MedianS)> paths;

    /// <summary>With an infinite radius the terms are static.</summary>
    public TermField(IReadOnlyList<Hypocentre?> located, double radiusKm)
    {
        (frame, this.radiusKm) = (new(LocalFrame.CentreOf(located.OfType<Hypocentre>().Select(found => found.Maximum.Position))), radiusKm);
        paths = located
            .SelectMany((found, i) => found is null ? [] : ReadingsOf(found, i))
            .GroupBy(own => own.Key, own => own.Reading)
            .Where(path => path.Count() > LeastReadings)
            .ToDictionary(
                path => path.Key,
                path =>
                {
                    Reading[] sorted = [.. path.OrderBy(reading => reading.At.EastKm)];
                    return (
                        Array.ConvertAll(sorted, reading => reading.At.EastKm),
                        sorted,
                        Statistics.Median(sorted.Select(reading => reading.DelayS))
                    );
                }
            );
    }

    /// <summary>The median delay of all events; null with too few readings.</summary>
    public double? StaticS(Station station, Wave wave) => paths.TryGetValue(KeyOf(station, wave), out var path) ? path.MedianS : null;

    /// <summary>For the event that has a given place in the list; null with too few readings.</summary>
    public double? TermS(Station station, Wave wave, EarthPoint source, int ownEvent)
    {
        if (double.IsInfinity(radiusKm) || !paths.TryGetValue(KeyOf(station, wave), out var path))
            return StaticS(station, wave);
        LocalPoint at = frame.PlaceOf(source);
        List<double> near = [];
        for (double reachKm = radiusKm; near.Count < LeastReadings; reachKm *= 2)
        {
            if (reachKm > 1e5)
                return path.MedianS;
            near.Clear();
            int first = Bound(at.EastKm - reachKm),
                end = Bound(at.EastKm + reachKm);
            for (int i = first; i < end; i += 1 + ((end - first) / MostVisited))
            {
                var (other, quake, delayS) = path.Readings[i];
                if (
                    quake != ownEvent
                    && Statistics.Square(other.EastKm - at.EastKm)
                        + Statistics.Square(other.NorthKm - at.NorthKm)
                        + Statistics.Square(other.DepthKm - at.DepthKm)
                        <= reachKm * reachKm
                )
                {
                    near.Add(delayS);
                }
            }
        }

        return Statistics.Median(near);

        int Bound(double eastKm) => Array.BinarySearch(path.EastKm, eastKm) is var place && place < 0 ? ~place : place;
    }

    private static (StationName, Wave) KeyOf(Station station, Wave wave) => (StationName.Of(station.Code, station.Network), wave);

    private IEnumerable<((StationName, Wave) Key, Reading Reading)> ReadingsOf(Hypocentre found, int index)
    {
        LocalPoint at = frame.PlaceOf(found.Maximum);
        return found.Picks.Select(pick => (KeyOf(pick.Station, pick.Wave), new Reading(at, index, pick.ResidualS + pick.StationTermS)));
    }

    private readonly record struct Reading(LocalPoint At, int Event, double DelayS);
}
