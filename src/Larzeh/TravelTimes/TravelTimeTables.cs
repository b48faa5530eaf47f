using System.Collections.Concurrent;
using Larzeh.Earth;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>The tables of one model, built when first needed and shared between threads.</summary>
internal sealed class TravelTimeTables
{
    /// <summary>A tabulated time is within ErrorBoundS + ErrorBoundFraction × time of the exact one; a property test holds this.</summary>
    public const double ErrorBoundS = 0.005, ErrorBoundFraction = 0.001;

    private const double LeastBottomKm = 64;

    private readonly ConcurrentDictionary<double, DirectWaveTable> p = new(), s = new();

    /// <summary>Every receiver that is asked for later must lie between the two depths.</summary>
    public TravelTimeTables(LayeredModel model, double shallowestReceiverKm, double deepestReceiverKm)
    {
        Rays = new RayTracer(model);
        Grid = new TableGrid(Rays.Profile(Wave.P), shallowestReceiverKm, deepestReceiverKm);
    }

    public RayTracer Rays { get; }

    public TableGrid Grid { get; }

    /// <summary>A node's value does not depend on how deep its table reaches, so neither does any result.</summary>
    public DirectWaveTable For<T>(Wave wave, double receiverKm, double bottomKm)
        where T : unmanaged, ILanes<T>
    {
        ConcurrentDictionary<double, DirectWaveTable> known = wave == Wave.P ? p : s;
        if (known.TryGetValue(receiverKm, out DirectWaveTable? table) && table.BottomKm >= bottomKm)
            return table;
        return known[receiverKm] = DirectWaveTable.Build<T>(
            Rays.Profile(wave), Grid, receiverKm, bottomKm <= LeastBottomKm ? LeastBottomKm : TableGrid.BottomKm);
    }
}
