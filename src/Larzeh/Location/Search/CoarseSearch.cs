using Larzeh.Geodesy;
using Larzeh.Location.Likelihoods;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// The peaks of an event's likelihood, highest first, in a frame centred on the first, and the box that they were found in.
/// </summary>
internal sealed record SearchStart(PickGeometry Geometry, SearchExtent Extent, double ResolutionKm, List<LocalPoint> Peaks);

/// <summary>
/// Finds the starting points and the search box by a coarse grid search under the robust likelihood, whatever the method. It starts with
/// the crust, widens a box while the best peak is at its edge, and tries other boxes while that peak leaves many picks unexplained.
/// </summary>
internal sealed class CoarseSearch<T>(Posterior<T> posterior, LocationOptions options)
    where T : unmanaged, ILanes<T>
{
    /// <summary>A peak that takes more than this share of the picks for outliers may be a false one.</summary>
    private const double SuspectShare = 0.25;

    /// <summary>A later box must beat an earlier one by this much in log-likelihood: the crust is the likelier home.</summary>
    private const double Margin = 5;

    /// <summary>The search resolves the distance that a wave of about this speed, an S wave, covers in the error of a good pick.</summary>
    private const double ResolutionKmPerS = 3;

    /// <summary>A good pick is one at the lower quartile of the event's variances.</summary>
    private const double GoodPickQuantile = 0.25;

    /// <summary>The boxes in the order in which they are tried: the crust, intermediate depths, a close look, and deep and wide.</summary>
    private static readonly (double WidthScale, double BottomKm)[] Boxes = [(1, 60), (0.7, 300), (0.35, 40), (1.3, 800)];

    private readonly BeamSearch<T> beamSearch = new(posterior);

    /// <summary>The best box with its peaks; null if no point that was tried lies in the user's region.</summary>
    public SearchStart? Run(PickGeometry geometry, ModelError modelError)
    {
        RegionMask? region = RegionMask.For(options.Region, geometry.Frame);
        double[] variances = geometry.Variances(ModelError.None, null);
        double goodErrorS = Math.Sqrt(Statistics.Quantile(variances, GoodPickQuantile) + Statistics.Square(modelError.MinS));
        double resolutionKm = ResolutionKmPerS * goodErrorS;

        SearchStart? best = null;
        double bestLn = double.NegativeInfinity;
        foreach (var (widthScale, bottomKm) in Boxes)
        {
            var extent = new SearchExtent(geometry, options, widthScale, bottomKm);
            List<LocalPoint> peaks = SearchWithWidening(extent, out double ln);
            if (ln <= bestLn + Margin)
                continue;
            best = new(geometry, extent, resolutionKm, peaks);
            bestLn = ln;
            if (OutlierShare(geometry, peaks[0], modelError) <= SuspectShare)
                break;
        }

        return best is null ? null : Centre(best);

        List<LocalPoint> SearchWithWidening(SearchExtent extent, out double highestLn)
        {
            while (true)
            {
                posterior.SetPicks(geometry, extent.BottomKm, region);
                posterior.SetLikelihood(LocationMethod.Robust, variances, modelError);
                List<LocalPoint> peaks = beamSearch.FindPeaks(extent.Box(region), resolutionKm, out highestLn);
                if (peaks is not [LocalPoint highest, ..])
                    return peaks;
                bool hasWidened = extent.Widen(extent.ReachesSide(highest.EastKm, highest.NorthKm), extent.ReachesBottom(highest.DepthKm));
                if (!hasWidened)
                    return peaks;
            }
        }
    }

    /// <summary>Moves the frame to the highest peak, and the top of the box to the ground there.</summary>
    private static SearchStart Centre(SearchStart found)
    {
        var centred = new PickGeometry(found.Geometry.Observations, found.Geometry.ToEarth(found.Peaks[0]).Position);
        found.Extent.FollowGround(centred);
        return found with
        {
            Geometry = centred,
            Peaks = found.Peaks.ConvertAll(peak =>
            {
                var (east, north) = centred.Frame.ToLocal(found.Geometry.ToEarth(peak).Position);
                return new LocalPoint(east, north, Math.Max(peak.DepthKm, found.Extent.TopKm));
            }),
        };
    }

    /// <summary>The share of the picks that a peak is expected to take for outliers.</summary>
    private double OutlierShare(PickGeometry geometry, LocalPoint peak, ModelError modelError)
    {
        double[] travelTimesS = posterior.TravelTimesS(peak);
        double[] variances = geometry.Variances(modelError, travelTimesS);
        double[] r = new double[geometry.Count];
        for (int i = 0; i < r.Length; i++)
            r[i] = geometry.TimesS[i] - travelTimesS[i];
        double t0 = Statistics.Median(r);
        double outliers = 0;
        for (int i = 0; i < r.Length; i++)
            outliers += 1 - Likelihood.InlierProbability(r[i] - t0, variances[i]);
        return outliers / r.Length;
    }
}
