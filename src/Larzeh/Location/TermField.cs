using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Location;

/// <summary>
/// Source-specific station terms (Richards-Dinger and Shearer 2000): the median delay of the other events nearby. An event never corrects
/// itself, so its residuals and errors are not made to look smaller than they are.
/// </summary>
internal sealed class TermField
{
    /// <summary>The radius is doubled until it holds this many readings.</summary>
    private const int LeastReadings = 5;

    /// <summary>Of more candidates than this an even sample is looked at, which bounds the time for one term.</summary>
    private const int MostVisited = 2000;

    /// <summary>A radius beyond this spans the earth, so no more readings will be found.</summary>
    private const double WidestRadiusKm = 1e5;

    private readonly LocalFrame frame;
    private readonly double radiusKm;
    private readonly Dictionary<(StationName, Wave), StationDelays> delays;

    /// <summary>Gathers the delays of located events. With an infinite radius the terms are static.</summary>
    public TermField(IReadOnlyList<Hypocentre?> located, double radiusKm)
    {
        this.radiusKm = radiusKm;
        frame = new(LocalFrame.CentreOf(located.OfType<Hypocentre>().Select(found => found.Maximum.Position)));
        delays = located
            .SelectMany((found, i) => found is null ? [] : ReadingsOf(found, i))
            .GroupBy(own => own.Key, own => own.Reading)
            .Where(readings => readings.Count() > LeastReadings)
            .ToDictionary(readings => readings.Key, readings => new StationDelays(readings));
    }

    /// <summary>The median delay of all events; null with too few readings.</summary>
    public double? StaticS(Station station, Wave wave) => delays.GetValueOrDefault(KeyOf(station, wave))?.MedianS;

    /// <summary>The term for a source, from all events but the one with the given index; null with too few readings.</summary>
    public double? TermS(Station station, Wave wave, EarthPoint source, int ownEvent)
    {
        if (!delays.TryGetValue(KeyOf(station, wave), out StationDelays? known))
            return null;
        if (double.IsInfinity(radiusKm))
            return known.MedianS;

        LocalPoint at = frame.PlaceOf(source);
        for (double reachKm = radiusKm; reachKm <= WidestRadiusKm; reachKm *= 2)
        {
            List<double> nearS = known.Within(at, reachKm, ownEvent);
            if (nearS.Count >= LeastReadings)
                return Statistics.Median(nearS);
        }

        return known.MedianS;
    }

    private static (StationName, Wave) KeyOf(Station station, Wave wave) => (StationName.Of(station.Code, station.Network), wave);

    private IEnumerable<((StationName, Wave) Key, Reading Reading)> ReadingsOf(Hypocentre found, int index)
    {
        LocalPoint at = frame.PlaceOf(found.Maximum);
        return found.Picks.Select(pick => (KeyOf(pick.Station, pick.Wave), new Reading(at, index, pick.ResidualS + pick.StationTermS)));
    }

    private readonly record struct Reading(LocalPoint At, int Event, double DelayS);

    /// <summary>
    /// The delays of one wave at one station. They are sorted from west to east, so that a search need visit only a strip.
    /// </summary>
    private sealed class StationDelays
    {
        private readonly Reading[] readings;
        private readonly double[] eastKm;

        public StationDelays(IEnumerable<Reading> unsorted)
        {
            readings = [.. unsorted.OrderBy(reading => reading.At.EastKm)];
            eastKm = Array.ConvertAll(readings, reading => reading.At.EastKm);
            MedianS = Statistics.Median(readings.Select(reading => reading.DelayS));
        }

        public double MedianS { get; }

        public List<double> Within(LocalPoint centre, double reachKm, int exceptEvent)
        {
            List<double> delaysS = [];
            int first = IndexAt(centre.EastKm - reachKm);
            int end = IndexAt(centre.EastKm + reachKm);
            int stride = 1 + ((end - first) / MostVisited);
            for (int i = first; i < end; i += stride)
            {
                var (at, quake, delayS) = readings[i];
                double squaredKm2 =
                    Statistics.Square(at.EastKm - centre.EastKm)
                    + Statistics.Square(at.NorthKm - centre.NorthKm)
                    + Statistics.Square(at.DepthKm - centre.DepthKm);
                if (quake != exceptEvent && squaredKm2 <= reachKm * reachKm)
                    delaysS.Add(delayS);
            }

            return delaysS;
        }

        private int IndexAt(double km)
        {
            int found = Array.BinarySearch(eastKm, km);
            return found < 0 ? ~found : found;
        }
    }
}
