using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Signals;
using Larzeh.TravelTimes;

namespace Larzeh.Magnitudes.Measuring;

/// <summary>Where an event's amplitude is looked for at a station.</summary>
/// <param name="P">The noise is taken before it.</param>
/// <param name="From">A little before S.</param>
/// <param name="LeastTo">A record that ends before this may lack the peak.</param>
/// <param name="To">After the slowest Lg waves.</param>
/// <param name="Source">Where the S time comes from.</param>
internal sealed record SWindow(Instant P, Instant From, Instant LeastTo, Instant To, string Source)
{
    /// <summary>Of a plain crust, and the group velocities at which the largest waves have mostly and surely passed.</summary>
    private const double VpKmS = 6, PnKmS = 8, PnDelayS = 6, VpVs = 1.73, MostlyKmS = 3, SurelyKmS = 2.5;

    public static SWindow Of(
        SeismicEvent quake, ChannelId channel, SourcePath path, RayTracer? rays, (double BeforeS, double AfterS)? given)
    {
        double km = path.HypocentralKm;
        double? pickedP = Picked(Wave.P), pickedS = Picked(Wave.S);
        double p = pickedP ?? Traced(Wave.P) ?? Math.Min(km / VpKmS, PnDelayS + (km / PnKmS));
        var (s, source) = pickedS is double picked ? (picked, "S pick")
            : pickedP is not null ? (p * (Traced(Wave.S) / Traced(Wave.P) is > 1 and < 10 and double ratio ? ratio : VpVs), "P pick")
            : (Traced(Wave.S) ?? (VpVs * p), "predicted");
        p = pickedP < s ? p : Math.Min(p, s / 1.5);
        var origin = Instant.Of(quake.Origin!.Time);
        var (from, leastTo, to) = given is var (before, after) ? (s - before, s + after, s + after) : (
            s - (pickedS is null ? Math.Max(1, 0.3 * (s - p)) : Math.Max(0.5, 0.1 * (s - p))),
            Math.Max(s, km / MostlyKmS) + 2,
            Math.Max(s, km / SurelyKmS) + 10);
        return new(origin.PlusSeconds(p), origin.PlusSeconds(from), origin.PlusSeconds(leastTo), origin.PlusSeconds(to), source);

        double? Traced(Wave wave) => rays?.Trace(wave, path.EpicentralKm, path.DepthKm, 0).TimeS;

        // A pick that no wave of the earth could make is a slip, and would put the window on noise.
        double? Picked(Wave wave) => quake.Picks
            .Where(pick => SourcePath.IsSameStation(pick.Channel, channel) && PhaseNames.Identify(pick.Phase)?.Wave == wave
                && PickErrors.ErrorS(pick) is not null)
            .Select(pick => (double?)(pick.Time - quake.Origin!.Time).TotalSeconds)
            .Where(seconds =>
                seconds > 0 && seconds > (km / (wave == Wave.P ? 10 : 5.5)) - 5 && seconds < (km / (wave == Wave.P ? 4 : 2.3)) + 10).Min();
    }

    /// <summary>The noise is as long as the window, up to half a minute, and ends a second before P.</summary>
    public (Instant From, Instant To) Noise => (P.PlusSeconds(-1 - Math.Min(30, To.SecondsSince(From))), P.PlusSeconds(-1));

    /// <summary>What is read, with room for the tapers and for the response's long periods to die away.</summary>
    public (Instant From, Instant To) Needed => ((From < Noise.From ? From : Noise.From).PlusSeconds(-MarginS), To.PlusSeconds(MarginS));

    private double MarginS => Math.Max(15, 0.1 * (To.SecondsSince(Noise.From) + To.SecondsSince(From)));
}
