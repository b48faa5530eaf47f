using Larzeh.Catalogs;
using Larzeh.Numerics;

namespace Larzeh.Magnitudes.Measuring;

/// <summary>
/// A few measurements for a figure, drawn by a lot that depends only on their names. So those drawn from any part of a run include
/// all of that part that are drawn from the whole.
/// </summary>
internal sealed class DrawnTraces
{
    private const int Most = 12;

    private readonly SortedList<double, Measurement> drawn = [];

    public IEnumerable<Measurement> Items => drawn.Values;

    /// <summary>Takes the traces off the measurements that can no longer be drawn.</summary>
    public static IEnumerable<(SeismicEvent, Measurement?)> Thin(IEnumerable<(SeismicEvent, Measurement?)> results)
    {
        var own = new DrawnTraces();
        foreach (var (quake, measurement) in results)
            yield return (quake, measurement is null || own.Offer(measurement) ? measurement : measurement with { Trace = null });
    }

    /// <summary>Whether it is among those drawn so far.</summary>
    public bool Offer(Measurement measurement)
    {
        if (measurement is not { Trace: not null, Reading: AmplitudeReading reading })
            return false;
        double lot = RandomStream.For(0, $"{reading.EventId} {reading.Channel}").Uniform();
        drawn[lot] = measurement;
        if (drawn.Count > Most)
            drawn.RemoveAt(Most);
        return drawn.ContainsKey(lot);
    }
}
