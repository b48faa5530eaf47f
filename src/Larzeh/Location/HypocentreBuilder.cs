using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Location.Likelihoods;
using Larzeh.TravelTimes;

namespace Larzeh.Location;

/// <summary>What a search found, in its local frame.</summary>
internal sealed record Estimate(LocalPoint Best, LocalPoint Mean, SpatialCovariance Covariance, Cautions Cautions, LocalPoint[] Scatter);

/// <summary>Describes the fit at the maximum, with exact rays and geodesics in place of the search's tables and plane.</summary>
internal static class HypocentreBuilder
{
    public static Hypocentre Build(
        TravelTimeSource rays,
        PickGeometry searched,
        Estimate estimate,
        double[] variances,
        double[] tabulatedS,
        LocationOptions options
    )
    {
        EarthPoint maximum = InRegion(estimate.Best);
        var geometry = new PickGeometry(searched.Observations, maximum.Position);
        var source = new LocalPoint(0, 0, maximum.DepthKm);
        int count = geometry.Count;
        var traced = new Ray[count];
        double[] r = new double[count];
        double tableErrorS = 0;
        for (int i = 0; i < count; i++)
        {
            traced[i] = geometry.Trace(rays, i, source);
            r[i] = geometry.TimesS[i] - traced[i].TimeS;
            tableErrorS = Math.Max(tableErrorS, Math.Abs(tabulatedS[i] - traced[i].TimeS));
        }

        double t0 = Likelihood.OriginTimeS(options.Method, r, variances, out double[] weights),
            total = weights.Sum();
        var picks = new FittedPick[count];
        var stationAzimuthsDeg = new List<double>();
        double meanSquare = 0,
            timeVariance = 0,
            east = 0,
            north = 0,
            down = 0;
        for (int i = 0; i < count; i++)
        {
            Observation observation = geometry.Observations[i];
            double share = total > 0 ? weights[i] / total : 1.0 / count,
                residualS = r[i] - t0;
            picks[i] = new()
            {
                Pick = observation.Pick,
                Station = observation.Station,
                Wave = observation.Wave,
                Ray = traced[i],
                DistanceKm = geometry.DistanceKm(i, source),
                AzimuthDeg = Geodesic.AzimuthDeg(geometry.Receivers[i].EastKm, geometry.Receivers[i].NorthKm),
                ResidualS = residualS,
                PickErrorS = observation.ErrorS,
                SigmaS = Math.Sqrt(variances[i]),
                Weight = share * count,
                IsOutlier = Likelihood.InlierProbability(residualS, variances[i]) < 0.5,
                StationTermS = observation.TermS,
            };
            if (geometry.FirstAtStation(i) == i)
                stationAzimuthsDeg.Add(picks[i].AzimuthDeg);

            // The origin time is a weighted mean of the picks, and moves with the hypocentre by their mean gradient.
            var gradient = geometry.Gradient(i, source, traced[i]);
            (east, north, down) = (east + (share * gradient.East), north + (share * gradient.North), down + (share * gradient.Down));
            timeVariance += share * share * variances[i];
            meanSquare += share * residualS * residualS;
        }

        var (gapDeg, secondaryGapDeg) = AzimuthalGap.Of(stationAzimuthsDeg);
        SpatialCovariance covariance = TurnToTrueNorth(estimate, searched.Frame, geometry.Frame);
        return new()
        {
            Method = options.Method,
            Time = geometry.Reference.AddTicks((long)Math.Round(t0 * TimeSpan.TicksPerSecond)),
            Maximum = maximum,
            Expectation = searched.ToEarth(estimate.Mean),
            Covariance = covariance,
            TimeErrorS = Math.Sqrt(timeVariance + Math.Max(0, covariance.Along(east, north, down))),
            Picks = picks,
            RmsS = Math.Sqrt(meanSquare),
            GapDeg = gapDeg,
            SecondaryGapDeg = secondaryGapDeg,
            StationCount = stationAzimuthsDeg.Count,
            Cautions = estimate.Cautions | (rays.Covers(maximum) ? Cautions.None : Cautions.OutsideGrid),
            Scatter = Array.ConvertAll(estimate.Scatter, InRegion),
            TableErrorS = tableErrorS,
        };

        EarthPoint InRegion(LocalPoint local)
        {
            EarthPoint point = searched.ToEarth(local);
            return options.Region is null ? point : point with { Position = options.Region.Clamp(point.Position) };
        }
    }

    /// <summary>
    /// Meridians converge, so north at the maximum is not north at the frame's centre; near a pole they differ by any angle.
    /// </summary>
    private static SpatialCovariance TurnToTrueNorth(Estimate estimate, LocalFrame searched, LocalFrame atMaximum)
    {
        var (x, y) = atMaximum.ToLocal(searched.ToGeographic(estimate.Best.EastKm, estimate.Best.NorthKm + 1));
        var (sin, cos) = Math.SinCos(Math.Atan2(x, y));
        SpatialCovariance c = estimate.Covariance;
        return new(
            c.Along(cos, sin, 0),
            (sin * cos * (c.NnKm2 - c.EeKm2)) + (((cos * cos) - (sin * sin)) * c.EnKm2),
            (cos * c.EdKm2) + (sin * c.NdKm2),
            c.Along(-sin, cos, 0),
            (cos * c.NdKm2) - (sin * c.EdKm2),
            c.DdKm2
        );
    }
}
