using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Location.Likelihoods;
using Larzeh.Location.Search;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.Location;

/// <summary>Locates events one after another on one thread.</summary>
internal interface IEventLocator
{
    EventLocation Locate(SeismicEvent quake, ModelError modelError);

    /// <summary>The picks about a quick robust location, for <see cref="ModelErrorFit"/>; empty if there is none.</summary>
    LinearisedPick[] Linearise(SeismicEvent quake);
}

/// <summary>The steps of one location: choose the picks, scout for the peaks, sample the posterior, describe it.</summary>
internal sealed class EventLocator<T> : IEventLocator
    where T : unmanaged, ILanes<T>
{
    private readonly TravelTimeSource rays;
    private readonly PickSelector selector;
    private readonly LocationOptions options;
    private readonly Posterior<T> posterior;
    private readonly PeakSurvey<T> survey;
    private readonly OctTree<T> tree;
    private readonly PeakCounter peakCounter = new();

    public EventLocator(TravelTimeSource tables, PickSelector selector, LocationOptions options)
    {
        (rays, this.selector, this.options) = (tables, selector, options);
        posterior = new(tables);
        (survey, tree) = (new(posterior, options), new(posterior));
    }

    public EventLocation Locate(SeismicEvent quake, ModelError modelError)
    {
        var unused = new List<UnusedPick>();
        var result = new EventLocation { Event = quake, UnusedPicks = unused };
        try
        {
            return
                Survey(quake, modelError, unused, out string? failure) is Surveyed start
                && Solve(quake, start, modelError) is Hypocentre found
                ? result with
                {
                    Hypocentre = found,
                }
                : result with
                {
                    Failure = failure ?? "no point of the search volume lies in the region",
                };
        }
        catch (Exception fault) when (fault is ArgumentException or ArithmeticException)
        {
            // Absurd values, such as a time at the end of the calendar, must cost no more than their own event.
            return result with { Failure = $"the computation failed: {fault.Message}" };
        }
    }

    public LinearisedPick[] Linearise(SeismicEvent quake)
    {
        if (Survey(quake, ModelError.Conventional, [], out _) is not { Geometry: var geometry, Peaks: [LocalPoint best, ..] })
            return [];
        Ray[] traced = [.. Enumerable.Range(0, geometry.Count).Select(i => geometry.Trace(rays, i, best))];
        double[] r = [.. traced.Select((ray, i) => geometry.TimesS[i] - ray.TimeS)];
        double[] variances = geometry.Variances(ModelError.Conventional, Array.ConvertAll(traced, ray => ray.TimeS));
        double t0 = Likelihood.OriginTimeS(LocationMethod.Robust, r, variances, out _);
        return
        [
            .. traced.Select(
                (ray, i) =>
                {
                    var (east, north, down) = geometry.Gradient(i, best, ray);
                    return new LinearisedPick(
                        (east, north, options.IsDepthFixed ? 0 : down),
                        ray.TimeS,
                        r[i] - t0,
                        Statistics.Square(geometry.Observations[i].ErrorS)
                    );
                }
            ),
        ];
    }

    private static int DropBeyond(PickGeometry geometry, double limitKm, string reason, List<UnusedPick> unused)
    {
        int before = geometry.Count;
        for (int i = before - 1, at = unused.Count; i >= 0; i--)
        {
            if (geometry.DistanceKm(i, default) <= limitKm)
                continue;
            unused.Insert(at, new(geometry.Observations[i].Pick, reason));
            geometry.Observations.RemoveAt(i);
        }

        return before - geometry.Observations.Count;
    }

    /// <summary>
    /// Chooses the picks and finds the peaks. Picks beyond a distance limit are dropped, and the search is made again without them.
    /// </summary>
    private Surveyed? Survey(SeismicEvent quake, ModelError modelError, List<UnusedPick> unused, out string? failure)
    {
        List<Observation> observations = selector.Select(quake, unused);
        bool limited = false;
        while ((failure = quake.ReadError is null ? Shortage(observations, unused) : $"unreadable: {quake.ReadError}") is null)
        {
            var geometry = new PickGeometry(observations, SearchExtent.Anchor(observations));
            if (
                DropBeyond(geometry, SearchExtent.FarthestStationKm, "the station is more than 2000 km from the first to record", unused)
                > 0
            )
            {
                continue;
            }

            if (options.Region is GeoRegion region)
                geometry = new PickGeometry(observations, region.Clamp(geometry.Frame.Centre));
            if (geometry.DistanceKm(0, default) > SearchExtent.FarthestStationKm)
            {
                failure = "the region is more than 2000 km from the stations";
                return null;
            }

            Surveyed? found = survey.Run(geometry, modelError);
            if (
                found is null
                || limited
                || options.MaxDistanceKm is not double limitKm
                || DropBeyond(found.Geometry, limitKm, "the station is beyond the greatest distance", unused) == 0
            )
            {
                return found;
            }

            limited = true;
        }

        return null;
    }

    private string? Shortage(List<Observation> observations, List<UnusedPick> unused)
    {
        int needed = Math.Max(options.Rules.LeastPicks, options.IsDepthFixed ? 3 : 4);
        if (observations.Count(o => o.Wave == Earth.Wave.S) is var shear && shear < options.Rules.LeastSPicks)
            return $"{shear} usable S picks where {options.Rules.LeastSPicks} are needed";
        if (observations.Count >= needed)
            return observations.Exists(o => !ReferenceEquals(o.Station, observations[0].Station)) ? null : "all picks are at one station";

        // Amplitude readings are often the most numerous, and never the explanation.
        string? commonest = unused
            .GroupBy(pick => pick.Reason)
            .MaxBy(group => group.Key == PickSelector.OtherPhase ? 0 : group.Count())
            ?.Key;
        return $"{observations.Count} usable picks where {needed} are needed" + (commonest is null ? "" : $" (others: {commonest})");
    }

    private Hypocentre? Solve(SeismicEvent quake, Surveyed start, ModelError modelError)
    {
        var (geometry, extent, resolutionKm, peaks) = start;
        RegionMask? region = RegionMask.For(options.Region, geometry.Frame);
        posterior.Observe(geometry, extent.BottomKm, region);

        // EDT lets the model error follow the trial point. The others hold it at the scout's travel times: were it free,
        // least squares would prefer far points for their large errors, and the mixture near ones for their small.
        bool follows = options.Method is LocationMethod.Edt or LocationMethod.EdtOt;
        double[] variances = geometry.Variances(follows ? ModelError.None : modelError, posterior.TravelTimesS(peaks[0]));
        for (int widenings = 0; ; widenings++)
        {
            SearchBox box = extent.Box(region);
            LocalPoint best,
                mean;
            SpatialCovariance covariance;
            Cautions cautions = Cautions.None;
            if (options.Method == LocationMethod.Linear)
            {
                (best, covariance) = new Geiger(rays, geometry, variances, box, region).Solve(peaks[0]);
                mean = best;
            }
            else
            {
                posterior.Judge(options.Method, variances, follows ? modelError : ModelError.None);
                tree.Sample(box, options.SampleCount, peaks, resolutionKm);
                if (tree.Best(out float highestLn) is not LocalPoint cell)
                    return null;
                (mean, covariance) = tree.Moments(cell);
                best = MaximumRefiner.Refine(posterior, cell, highestLn, covariance, box);
                cautions = HasSeveralPeaks(highestLn) ? Cautions.SeveralPeaks : Cautions.None;
            }

            // A maximum at the edge widens the box to its limit. Mass alone widens it once, since with few picks the tails never end.
            const double Reach = 2.2;
            bool maximumAtSide = extent.ReachesSide(best.EastKm, best.NorthKm),
                maximumAtBottom = extent.ReachesBottom(best.DepthKm);
            bool massAtSide = extent.ReachesSide(
                Math.Abs(mean.EastKm) + (Reach * Math.Sqrt(covariance.EeKm2)),
                Math.Abs(mean.NorthKm) + (Reach * Math.Sqrt(covariance.NnKm2))
            );
            bool massAtBottom = extent.ReachesBottom(mean.DepthKm + (Reach * Math.Sqrt(covariance.DdKm2)));
            if (extent.Widen(maximumAtSide || (massAtSide && widenings == 0), maximumAtBottom || (massAtBottom && widenings == 0)))
            {
                posterior.Observe(geometry, extent.BottomKm, region);
                continue;
            }

            cautions |= BoundCautions(best, covariance, box, region);
            cautions |= maximumAtSide || maximumAtBottom || massAtSide || massAtBottom ? Cautions.Unbounded : Cautions.None;
            double[] tabulatedS = posterior.TravelTimesS(best);
            var estimate = new Estimate(best, mean, covariance, cautions, Scatter(quake, best, covariance));
            return HypocentreBuilder.Build(
                rays,
                geometry,
                estimate,
                follows ? geometry.Variances(modelError, tabulatedS) : variances,
                tabulatedS,
                options
            );
        }
    }

    private unsafe bool HasSeveralPeaks(float highestLn) => peakCounter.Count(tree.Cells, tree.Mass, highestLn) > 1;

    private Cautions BoundCautions(LocalPoint best, SpatialCovariance covariance, SearchBox box, RegionMask? region)
    {
        const double OnBoundKm = 0.01;
        Cautions depth =
            box.IsPlane ? Cautions.DepthFixed
            : best.DepthKm < box.TopKm + OnBoundKm ? (options.MinDepthKm is null ? Cautions.AtSurface : Cautions.OnDepthBound)
            : best.DepthKm > box.BottomKm - OnBoundKm && options.MaxDepthKm is not null ? Cautions.OnDepthBound
            : Cautions.None;
        bool onEdge = region?.IsNearEdge(best, Math.Max(OnBoundKm, 0.05 * covariance.EpicentralEllipse().MinorKm)) == true;
        return onEdge ? depth | Cautions.OnRegionBound : depth;
    }

    private LocalPoint[] Scatter(SeismicEvent quake, LocalPoint best, SpatialCovariance covariance) =>
        options.ScatterSamples == 0 ? []
        : options.Method == LocationMethod.Linear
            ? Geiger.Draw(best, covariance, options.ScatterSamples, RandomStream.For(options.Seed, quake.Id))
        : tree.Draw(options.ScatterSamples, RandomStream.For(options.Seed, quake.Id));
}
