using Larzeh.Earth;

namespace Larzeh.TravelTimes;

/// <summary>
/// Exact first arrivals in flat layers: the faster of the direct wave and all head waves. Either end may lie at any depth,
/// and low-velocity layers are allowed. Depths are km below sea level, so a station on a mountain has a negative one.
/// </summary>
public sealed class RayTracer
{
    private readonly SlownessProfile p, s;

    /// <summary>Prepares a model for tracing. The tracer may be shared between threads.</summary>
    public RayTracer(LayeredModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        (p, s) = (new SlownessProfile(model, Wave.P), new SlownessProfile(model, Wave.S));
    }

    /// <summary>The fastest ray of a branch.</summary>
    /// <exception cref="ArgumentException">The distance is negative, or a coordinate is not finite.</exception>
    public Ray Trace(Wave wave, double distanceKm, double sourceDepthKm, double receiverDepthKm, Branch branch = Branch.First)
    {
        if (distanceKm < 0 || !double.IsFinite(distanceKm + sourceDepthKm + receiverDepthKm))
            throw new ArgumentException("A ray needs finite depths and a distance of zero or more.");
        SlownessProfile profile = Profile(wave);
        branch = profile.Resolve(branch, receiverDepthKm);
        Ray best = branch == Branch.Mantle && sourceDepthKm < profile.MohoKm
            ? new Ray { TimeS = double.PositiveInfinity }
            : Direct(profile, distanceKm, sourceDepthKm, receiverDepthKm);
        foreach (Refractor refractor in profile.Refractors)
        {
            if (!profile.Carries(refractor, branch) || refractor.Leg(sourceDepthKm) is not { } down
                || refractor.Leg(receiverDepthKm) is not { } up)
            {
                continue;
            }

            double timeS = (refractor.SlownessSKm * distanceKm) + down.DelayS + up.DelayS;
            bool exists = distanceKm >= down.OffsetKm + up.OffsetKm
                || (profile.IsContinued(refractor, branch) && sourceDepthKm < profile.MohoKm);
            if (exists && timeS < best.TimeS)
            {
                best = new()
                {
                    TimeS = timeS,
                    SlownessSKm = refractor.SlownessSKm,
                    DepthDerivativeSKm = down.DelaySlopeSKm,
                    RefractorKm = refractor.DepthKm,
                };
            }
        }

        return best;
    }

    internal SlownessProfile Profile(Wave wave) => wave == Wave.P ? p : s;

    /// <summary>
    /// Solves for q, the tangent of the ray's angle in the fastest layer crossed. With a = v / v_fastest, the distance is
    /// the sum of h a q / sqrt(1 + (1 - a²) q²), which rises and is concave, so Newton's method from zero cannot overshoot.
    /// </summary>
    private static Ray Direct(SlownessProfile profile, double distanceKm, double sourceKm, double receiverKm)
    {
        // Gives the layer that an end only touches a thickness, so that the ray can run along its edge.
        const double LeastThicknessKm = 1e-9;
        double[] slowness = profile.SlownessSKm;
        int source = profile.LayerAt(sourceKm), receiver = profile.LayerAt(receiverKm);
        int first = Math.Min(source, receiver), count = Math.Abs(source - receiver) + 1;
        Span<double> thickness = count <= 64 ? stackalloc double[count] : new double[count];
        double least = double.PositiveInfinity;
        for (int i = 0; i < count; i++)
        {
            thickness[i] = Math.Max(LeastThicknessKm, profile.ThicknessBetweenKm(first + i, sourceKm, receiverKm));
            least = Math.Min(least, slowness[first + i]);
        }

        double q = 0;
        for (int iteration = 0; iteration < 200; iteration++)
        {
            double reachKm = 0, slopeKm = 0;
            for (int i = 0; i < count; i++)
            {
                double a = least / slowness[first + i], root = 1 / Math.Sqrt(1 + ((1 - (a * a)) * q * q));
                reachKm += thickness[i] * a * q * root;
                slopeKm += thickness[i] * a * root * root * root;
            }

            q += (distanceKm - reachKm) / slopeKm;
            if (distanceKm - reachKm <= 1e-7 * distanceKm)
                break;
        }

        // p x + tau(p) is stationary in p, so what error is left in q does not reach the time.
        double cosine = 1 / Math.Sqrt(1 + (q * q)), rayParameter = least * q * cosine, timeS = rayParameter * distanceKm;
        for (int i = 0; i < count; i++)
            timeS += thickness[i] * Vertical(first + i);
        return new()
        {
            TimeS = timeS,
            SlownessSKm = rayParameter,
            DepthDerivativeSKm = (sourceKm >= receiverKm ? 1 : -1) * Vertical(source),
        };

        double Vertical(int layer) => Math.Sqrt((slowness[layer] * slowness[layer]) - (least * least) + (least * least * cosine * cosine));
    }
}
