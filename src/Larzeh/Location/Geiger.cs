using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Location.Likelihoods;
using Larzeh.Location.Search;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.Location;

/// <summary>Geiger's (1912) iterated weighted least squares on exact rays, with Levenberg's damping.</summary>
internal sealed class Geiger(TravelTimeSource rays, PickGeometry geometry, double[] variances, SearchBox box, RegionMask? region)
{
    /// <summary>The deviation that is reported for a direction which the picks do not constrain at all.</summary>
    private const double UnconstrainedKm = 300;

    public (LocalPoint Best, SpatialCovariance Covariance) Solve(LocalPoint start)
    {
        LocalPoint best = box.Clamp(start);
        Fit fit = FitAt(best);
        double trustKm = 30;
        for (int iteration = 0; iteration < 200 && trustKm > 1e-4; iteration++)
        {
            // On a bound, a step that points outwards is solved again with the depth held.
            LocalPoint shift = Equations(best, fit, trustKm, box.IsPlane).Solve().Shift;
            if ((best.DepthKm == box.TopKm && shift.DepthKm < 0) || (best.DepthKm == box.BottomKm && shift.DepthKm > 0))
                shift = Equations(best, fit, trustKm, holdDepth: true).Solve().Shift;
            LocalPoint trial = box.Clamp(new(best.EastKm + shift.EastKm, best.NorthKm + shift.NorthKm, best.DepthKm + shift.DepthKm));
            Fit next = FitAt(trial);
            if (next.Misfit >= fit.Misfit || region?.Contains(trial.EastKm, trial.NorthKm) == false)
            {
                trustKm /= 3;
                continue;
            }

            bool settled = fit.Misfit - next.Misfit < 1e-7;
            (best, fit, trustKm) = (trial, next, Math.Min(2 * trustKm, UnconstrainedKm));
            if (settled)
                break;
        }

        SpatialCovariance covariance = Equations(best, fit, UnconstrainedKm, box.IsPlane).Covariance();
        return (best, box.IsPlane ? covariance with { DdKm2 = 0 } : covariance);
    }

    /// <summary>Random points of the Gaussian that the linearisation implies.</summary>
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
                var (down, level) = Math.SinCos(double.DegreesToRadians(axis.PlungeDeg));
                points[k] = new(
                    points[k].EastKm + (km * level * sin),
                    points[k].NorthKm + (km * level * cos),
                    points[k].DepthKm + (km * down)
                );
            }
        }

        return points;
    }

    private Fit FitAt(LocalPoint source)
    {
        Ray[] traced = geometry.Trace(rays, source);
        double[] r = geometry.OriginTimesS(traced);
        double t0 = Likelihood.OriginTimeS(LocationMethod.Gaussian, r, variances, out _);
        return new(traced, Array.ConvertAll(r, ri => ri - t0), -Likelihood.Ln(LocationMethod.Gaussian, r, variances));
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
