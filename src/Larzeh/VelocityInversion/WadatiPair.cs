using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.VelocityInversion;

/// <summary>Holds the P and S times of one event at one station, and what the fit has made of them so far.</summary>
internal sealed record WadatiPair(string EventId, string Station, double PTimeS, double STimeS, double PErrorS, double SErrorS)
{
    /// <summary>The S time less that of the event's line.</summary>
    public double ResidualS { get; set; }

    /// <summary>The P time less the weighted mean of the event's.</summary>
    public double CentredPTimeS { get; set; }

    /// <summary>The weight against outliers, from 1 for a good pair to 0.</summary>
    public double RobustWeight { get; set; }

    /// <summary>Pairs at each station the earliest P with the earliest S of the same path, and orders the pairs by their P times.</summary>
    public static WadatiPair[] Of(SeismicEvent quake)
    {
        Reading[] readings = [.. UsableReadings(quake).OrderBy(reading => reading.Pick.Time)];
        List<WadatiPair> pairs = [];
        foreach (var station in readings.GroupBy(reading => (reading.Pick.Channel.Network, reading.Pick.Channel.Station)))
        {
            IEnumerable<WadatiPair> possible =
                from p in station
                where p.Wave == Wave.P
                from s in station
                where s.Wave == Wave.S && MayShareAPath(p.Branch, s.Branch)
                select new WadatiPair(quake.Id, station.Key.Station, Seconds(p), Seconds(s), p.ErrorS, s.ErrorS);
            pairs.AddRange(possible.Take(1));
        }

        return [.. pairs.OrderBy(pair => pair.PTimeS)];

        // The origin time is unknown, and any zero will do. That of the middle pick stays near the rest, whatever one stray says.
        double Seconds(Reading reading) => (reading.Pick.Time - readings[readings.Length / 2].Pick.Time).TotalSeconds;
    }

    /// <summary>Gives the intercept of the line of slope Vp/Vs through this pair.</summary>
    public double InterceptS(double vpVs) => STimeS - (vpVs * PTimeS);

    /// <summary>Gives the variance of the residual, to which the errors of both times add.</summary>
    public double Variance(double vpVs) => (SErrorS * SErrorS) + Statistics.Square(vpVs * PErrorS);

    public double Weight(double vpVs) => RobustWeight / Variance(vpVs);

    /// <summary>
    /// Evaluates Deming's estimating function: the P time is moved to its most likely true value, or its noise would flatten the line.
    /// </summary>
    public double Score(double vpVs) =>
        Weight(vpVs) * ResidualS * (CentredPTimeS + (vpVs * PErrorS * PErrorS * ResidualS / Variance(vpVs)));

    private static IEnumerable<Reading> UsableReadings(SeismicEvent quake)
    {
        foreach (Pick pick in quake.Picks)
        {
            if (PhaseNames.Identify(pick.Phase) is { } phase && PickErrors.ErrorS(pick) is double errorS)
                yield return new(pick, phase.Wave, phase.Branch, errorS);
        }
    }

    private static bool MayShareAPath(Branch p, Branch s) => p == s || p == Branch.First || s == Branch.First;

    private sealed record Reading(Pick Pick, Wave Wave, Branch Branch, double ErrorS);
}
