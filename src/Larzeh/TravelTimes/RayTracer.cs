using Larzeh.Earth;

namespace Larzeh.TravelTimes;

/// <summary>
/// Traces exact first arrivals in flat layers: the faster of the direct wave and all head waves. Either end may lie at any depth,
/// and low-velocity layers are allowed. Depths are km below sea level, so a station on a mountain has a negative one.
/// </summary>
public sealed class RayTracer
{
    internal const string NeedsFiniteEnds = "A ray needs finite depths and a distance of zero or more.";

    private readonly SlownessProfile p;
    private readonly SlownessProfile s;

    /// <summary>Prepares a model for tracing. The tracer may be shared between threads.</summary>
    public RayTracer(LayeredModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        p = SlownessProfile.Of(model, Wave.P);
        s = SlownessProfile.Of(model, Wave.S);
    }

    /// <summary>The fastest ray of a branch.</summary>
    /// <exception cref="ArgumentException">The distance is negative, or a coordinate is not finite.</exception>
    public Ray Trace(Wave wave, double distanceKm, double sourceDepthKm, double receiverDepthKm, Branch branch = Branch.First)
    {
        if (distanceKm < 0 || !double.IsFinite(distanceKm + sourceDepthKm + receiverDepthKm))
            throw new ArgumentException(NeedsFiniteEnds);
        SlownessProfile profile = Profile(wave);
        double tangent = 0;
        return FirstArrival.Trace(
            profile,
            distanceKm,
            sourceDepthKm,
            receiverDepthKm,
            profile.Resolve(branch, receiverDepthKm),
            ref tangent,
            []
        );
    }

    internal SlownessProfile Profile(Wave wave) => wave == Wave.P ? p : s;
}
