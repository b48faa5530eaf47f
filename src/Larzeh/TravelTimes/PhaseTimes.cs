using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Stations;

namespace Larzeh.TravelTimes;

/// <summary>When P and S reach a station after the origin time, and where the S time comes from.</summary>
internal readonly record struct PhaseTimes(double PS, double SS, string Source)
{
    public const string SPick = "S pick";

    /// <summary>Of a plain crust.</summary>
    private const double VpKmS = 6,
        PnKmS = 8,
        PnDelayS = 6,
        VpVs = 1.73;

    /// <summary>S is its pick, else the P pick's time times Vp/Vs, else that of the model or of a plain crust.</summary>
    public static PhaseTimes Of(SeismicEvent quake, ChannelId channel, SourcePath path, RayTracer? rays)
    {
        double km = path.HypocentralKm;
        double? pickedP = Picked(Wave.P, 10, 4),
            pickedS = Picked(Wave.S, 5.5, 2.3);
        double p = pickedP ?? Traced(Wave.P) ?? Math.Min(km / VpKmS, PnDelayS + (km / PnKmS));
        var (s, source) =
            pickedS is double picked ? (picked, SPick)
            : pickedP is not null ? (p * (Traced(Wave.S) / Traced(Wave.P) is > 1 and < 10 and double ratio ? ratio : VpVs), "P pick")
            : (Traced(Wave.S) ?? (VpVs * p), "predicted");
        return new(pickedP < s ? p : Math.Min(p, s / 1.5), s, source);

        double? Traced(Wave wave) => rays?.Trace(wave, path.EpicentralKm, path.DepthKm, 0).TimeS;

        // A pick that no wave of the earth could make is a slip, and would put a window on noise.
        double? Picked(Wave wave, double fastestKmS, double slowestKmS) =>
            quake
                .Picks.Where(pick => SourcePath.IsSameStation(pick.Channel, channel) && PhaseNames.Identify(pick.Phase)?.Wave == wave)
                .Where(pick => PickErrors.ErrorS(pick) is not null && !IsRejected(quake, pick))
                .Select(pick => (double?)(pick.Time - quake.Origin!.Time).TotalSeconds)
                .Where(seconds => seconds > Math.Max(0, (km / fastestKmS) - 5) && seconds < (km / slowestKmS) + 10)
                .Min();
    }

    /// <summary>Whether the location found it wrong. A low weight alone may be only that of a far station.</summary>
    private static bool IsRejected(SeismicEvent quake, Pick pick) =>
        quake.Origin!.Arrivals.Any(arrival =>
            ReferenceEquals(arrival.Pick, pick) && arrival is { Weight: < 0.1, ResidualS: < -0.5 or > 0.5 }
        );
}
