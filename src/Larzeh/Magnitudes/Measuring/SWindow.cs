using Larzeh.Catalogs;
using Larzeh.Signals;
using Larzeh.Stations;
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
    /// <summary>The group velocities at which the largest waves have mostly and surely passed.</summary>
    private const double MostlyKmS = 3,
        SurelyKmS = 2.5;

    public static SWindow Of(
        SeismicEvent quake,
        ChannelId channel,
        SourcePath path,
        RayTracer? rays,
        (double BeforeS, double AfterS)? given
    )
    {
        double km = path.HypocentralKm;
        var (p, s, source) = PhaseTimes.Of(quake, channel, path, rays);
        var origin = Instant.Of(quake.Origin!.Time);
        var (from, leastTo, to) = given is var (before, after)
            ? (s - before, s + after, s + after)
            : (
                s - (source != PhaseTimes.SPick ? Math.Max(1, 0.3 * (s - p)) : Math.Max(0.5, 0.1 * (s - p))),
                Math.Max(s, km / MostlyKmS) + 2,
                Math.Max(s, km / SurelyKmS) + 10
            );
        return new(origin.PlusSeconds(p), origin.PlusSeconds(from), origin.PlusSeconds(leastTo), origin.PlusSeconds(to), source);
    }

    /// <summary>The noise is as long as the window, up to half a minute, and ends a second before P.</summary>
    public (Instant From, Instant To) Noise => (P.PlusSeconds(-1 - Math.Min(30, To.SecondsSince(From))), P.PlusSeconds(-1));

    /// <summary>What is read, with room for the tapers and for the response's long periods to die away.</summary>
    public (Instant From, Instant To) Needed => ((From < Noise.From ? From : Noise.From).PlusSeconds(-MarginS), To.PlusSeconds(MarginS));

    private double MarginS => Math.Max(15, 0.1 * (To.SecondsSince(Noise.From) + To.SecondsSince(From)));
}
