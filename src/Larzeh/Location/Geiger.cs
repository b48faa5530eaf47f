using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Location.Likelihoods;
using Larzeh.Location.Search;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.Location;

/// <summary>Locates by Geiger's (1912) iterated weighted least squares on exact rays, with Levenberg's damping.</summary>
internal sealed class Geiger(TravelTimeSource times, PickGeometry geometry, double[] variances, SearchBox box, RegionMask? region)
{
    /// <summary>The deviation that is reported for a direction which the picks do not constrain at all.</summary>
    private const double UnconstrainedKm = 300;

    /// <summary>The damping is a prior on the step, whose width starts at about the thickness of the crust.</summary>
    private const double FirstTrustKm = 30;

    /// <summary>The iteration ends when only steps of under 10 cm are trusted, or when a step gains less than this in ln L.</summary>
    private const double LeastTrustKm = 1e-4;
    private const double LeastGain = 1e-7;

    private const int MostIterations = 200;

    /// <summary>The trust shrinks after a failed step by more than it grows after a good one, so that it cannot cycle.</summary>
    private const double TrustShrinkage = 3;
    private const double TrustGrowth = 2;

    public (LocalPoint Best, SpatialCovariance Covariance) Solve(LocalPoint start)
    {
        LocalPoint best = box.Clamp(start);
        Fit fit = FitAt(best);
        double trustKm = FirstTrustKm;
        for (int iteration = 0; iteration < MostIterations && trustKm > LeastTrustKm; iteration++)
        {
            LocalPoint trial = Step(best, fit, trustKm);
            Fit next = FitAt(trial);
            bool isOutsideRegion = region is not null && !region.Contains(trial.EastKm, trial.NorthKm);
            if (next.Misfit >= fit.Misfit || isOutsideRegion)
            {
                trustKm /= TrustShrinkage;
                continue;
            }

            double gain = fit.Misfit - next.Misfit;
            best = trial;
            fit = next;
            trustKm = Math.Min(TrustGrowth * trustKm, UnconstrainedKm);
            if (gain < LeastGain)
                break;
        }

        SpatialCovariance covariance = Equations(best, fit, UnconstrainedKm, box.IsPlane).Covariance();
        return (best, box.IsPlane ? covariance with { DdKm2 = 0 } : covariance);
    }

    /// <summary>Draws random points of the Gaussian that the linearisation implies.</summary>
    public static LocalPoint[] Draw(LocalPoint centre, SpatialCovariance covariance, int count, RandomStream random)
    {
        IReadOnlyList<ErrorAxis> axes = covariance.Ellipsoid();
        var points = new LocalPoint[count];
        for (int k = 0; k < count; k++)
        {
            points[k] = centre;
            foreach (ErrorAxis axis in axes)
            {
                double km = random.Normal() * axis.LengthKm / Math.Sqrt(SpatialCovariance.ChiSquare3);
                var (sin, cos) = Math.SinCos(double.DegreesToRadians(axis.AzimuthDeg));
                var (down, horizontal) = Math.SinCos(double.DegreesToRadians(axis.PlungeDeg));
                points[k] = new(
                    points[k].EastKm + (km * horizontal * sin),
                    points[k].NorthKm + (km * horizontal * cos),
                    points[k].DepthKm + (km * down)
                );
            }
        }

        return points;
    }

    /// <summary>
    /// Takes one damped step within the box. On a depth bound, a step that points outwards is solved again with the depth held.
    /// </summary>
    private LocalPoint Step(LocalPoint from, Fit fit, double trustKm)
    {
        LocalPoint shift = Equations(from, fit, trustKm, box.IsPlane).Solve().Shift;
        bool leavesBox = (from.DepthKm == box.TopKm && shift.DepthKm < 0) || (from.DepthKm == box.BottomKm && shift.DepthKm > 0);
        if (leavesBox)
            shift = Equations(from, fit, trustKm, holdDepth: true).Solve().Shift;
        return box.Clamp(new(from.EastKm + shift.EastKm, from.NorthKm + shift.NorthKm, from.DepthKm + shift.DepthKm));
    }

    private Fit FitAt(LocalPoint source)
    {
        Ray[] rays = geometry.Trace(times, source);
        double[] r = geometry.OriginTimesS(rays);
        double t0 = Likelihood.OriginTimeS(LocationMethod.Gaussian, r, variances, out _);
        return new(rays, Array.ConvertAll(r, ri => ri - t0), -Likelihood.Ln(LocationMethod.Gaussian, r, variances));
    }

    private HypocentreEquations Equations(LocalPoint source, Fit fit, double priorKm, bool holdDepth)
    {
        var equations = new HypocentreEquations(priorKm);
        for (int i = 0; i < geometry.Count; i++)
        {
            var (east, north, down) = geometry.Gradient(i, source, fit.Rays[i]);
            equations.Add((east, north, holdDepth ? 0 : down), fit.ResidualsS[i], 1 / variances[i]);
        }

        return equations;
    }

    private sealed record Fit(Ray[] Rays, double[] ResidualsS, double Misfit);
}
