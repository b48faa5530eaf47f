using Larzeh.Geodesy;
using Larzeh.Location.Likelihoods;
using Larzeh.Numerics;

namespace Larzeh.Location.Search;

/// <summary>
/// The peaks of an event's likelihood, highest first, in a frame centred on the first, and the box that they were found in.
/// </summary>
internal sealed record SearchStart(PickGeometry Geometry, SearchExtent Extent, double ResolutionKm, List<LocalPoint> Peaks);

/// <summary>
/// Chooses the search box by scouting under the robust likelihood, whatever the method. It starts with the crust, widens a box
/// while the best peak is at its edge, and tries other boxes while that peak leaves many picks unexplained.
/// </summary>
internal sealed class CoarseSearch<T>(Posterior<T> posterior, LocationOptions options)
    where T : unmanaged, ILanes<T>
{
    /// <summary>A peak that takes more than this share of the picks for outliers may be a false one.</summary>
    private const double SuspectShare = 0.25;

    /// <summary>A later box must beat an earlier one by this much in log-likelihood: the crust is the likelier home.</summary>
    private const double Margin = 5;

    private readonly BeamSearch<T> beamSearch = new(posterior);

    /// <summary>The scale of the width and the bottom in km, for each attempt.</summary>
    private static ReadOnlySpan<double> Boxes => [1, 60, 0.7, 300, 0.35, 40, 1.3, 800];

    /// <summary>Null if no point that was tried lies in the user's region.</summary>
    public SearchStart? Run(PickGeometry geometry, ModelError modelError)
    {
        RegionMask? region = RegionMask.For(options.Region, geometry.Frame);
        double[] variances = geometry.Variances(ModelError.None, null);

        // About the distance that a wave covers in the error of a good pick.
        double resolutionKm = 3 * Math.Sqrt(Statistics.Quantile(variances, 0.25) + Statistics.Square(modelError.MinS)),
            bestLn = double.NegativeInfinity;
        SearchStart? best = null;
        for (int i = 0; i < Boxes.Length; i += 2)
        {
            var extent = new SearchExtent(geometry, options, Boxes[i], Boxes[i + 1]);
            List<LocalPoint> peaks;
            double ln;
            do
            {
                posterior.SetPicks(geometry, extent.BottomKm, region);
                posterior.SetLikelihood(LocationMethod.Robust, variances, modelError);
                peaks = beamSearch.FindPeaks(extent.Box(region), resolutionKm, out ln);
            } while (
                peaks.Count > 0
                && extent.Widen(extent.ReachesSide(peaks[0].EastKm, peaks[0].NorthKm), extent.ReachesBottom(peaks[0].DepthKm))
            );

            if (ln <= bestLn + Margin)
                continue;
            (best, bestLn) = (new(geometry, extent, resolutionKm, peaks), ln);
            if (OutlierShare(geometry, peaks[0], modelError) <= SuspectShare)
                break;
        }

        return best is null ? null : Centre(best);
    }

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

    private double OutlierShare(PickGeometry geometry, LocalPoint peak, ModelError modelError)
    {
        double[] r = posterior.TravelTimesS(peak),
            variances = geometry.Variances(modelError, r);
        for (int i = 0; i < r.Length; i++)
            r[i] = geometry.TimesS[i] - r[i];
        double t0 = Statistics.Median(r),
            outliers = 0;
        for (int i = 0; i < r.Length; i++)
            outliers += 1 - Likelihood.InlierProbability(r[i] - t0, variances[i]);
        return outliers / r.Length;
    }
}
