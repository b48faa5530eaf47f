using Larzeh.Catalogs;
using Larzeh.Numerics;

namespace Larzeh.Magnitudes.Measuring;

/// <summary>
/// Samples a few measurements at random, for the figure of traces. Each one's lot depends only on its event and channel, so a shard
/// keeps every trace of its own that the whole run would draw.
/// </summary>
internal sealed class DrawnTraces
{
    /// <summary>The number of panels that the figure has room for.</summary>
    private const int MostDrawn = 12;

    private readonly SortedList<double, Measurement> drawn = [];

    public IEnumerable<Measurement> Items => drawn.Values;

    /// <summary>Takes the traces off the measurements that can no longer be drawn.</summary>
    public static IEnumerable<(SeismicEvent, Measurement?)> Thin(IEnumerable<(SeismicEvent, Measurement?)> results)
    {
        var own = new DrawnTraces();
        foreach (var (quake, measurement) in results)
        {
            if (measurement is null || own.Offer(measurement))
                yield return (quake, measurement);
            else
                yield return (quake, measurement with { Trace = null });
        }
    }

    /// <summary>Enters a measurement in the draw, and returns whether it is among those drawn so far.</summary>
    public bool Offer(Measurement measurement)
    {
        if (measurement is not { Trace: not null, Reading: AmplitudeReading reading })
            return false;
        double lot = RandomStream.For(0, $"{reading.EventId} {reading.Channel}").Uniform();
        drawn[lot] = measurement;
        if (drawn.Count > MostDrawn)
            drawn.RemoveAt(MostDrawn);
        return drawn.ContainsKey(lot);
    }
}
