using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>The exact two-point ray: the faster of the direct wave and the head waves.</summary>
internal static class FirstArrival
{
    /// <summary>Traces one ray.</summary>
    /// <param name="profile">The wave's layers.</param>
    /// <param name="distanceKm">Epicentral.</param>
    /// <param name="sourceKm">The source's depth.</param>
    /// <param name="receiverKm">The receiver's depth.</param>
    /// <param name="branch">As <see cref="SlownessProfile.Resolve"/> gives it.</param>
    /// <param name="tangent">Where the search for the direct ray starts and ends: 0, or the value left by a similar ray.</param>
    /// <param name="lengthsKm">Unless empty, receives the length of the path in each layer.</param>
    [MethodImpl(Lanes.Kernel)]
    public static Ray Trace(
        SlownessProfile profile,
        double distanceKm,
        double sourceKm,
        double receiverKm,
        Branch branch,
        ref double tangent,
        Span<double> lengthsKm
    )
    {
        int source = profile.LayerAt(sourceKm),
            receiver = profile.LayerAt(receiverKm);
        bool inCrust = sourceKm < profile.MohoKm;
        lengthsKm.Clear();
        Ray direct =
            branch == Branch.Mantle && inCrust
                ? new Ray { TimeS = double.PositiveInfinity }
                : Direct(profile, distanceKm, (sourceKm, source), (receiverKm, receiver), ref tangent, lengthsKm);

        Refractor? fastest = null;
        double bestS = direct.TimeS,
            alongKm = 0,
            depthDerivative = 0;
        foreach (Refractor refractor in profile.Refractors)
        {
            if (refractor.Start(sourceKm, source) is not { } down || refractor.Start(receiverKm, receiver) is not { } up)
                continue;
            double timeS = (refractor.SlownessSKm * distanceKm) + down.DelayAtS(sourceKm) + up.DelayAtS(receiverKm);
            if (timeS >= bestS || !profile.Carries(refractor, branch))
                continue;
            double beyondKm = distanceKm - down.OffsetAtKm(sourceKm) - up.OffsetAtKm(receiverKm);
            if (beyondKm >= 0 || (inCrust && profile.IsContinued(refractor, branch)))
                (fastest, bestS, alongKm, depthDerivative) = (refractor, timeS, beyondKm, down.DelaySlopeSKm);
        }

        if (fastest is null)
            return direct;
        for (int layer = 0; layer < lengthsKm.Length; layer++)
        {
            lengthsKm[layer] = fastest.Legs[layer] is not { } leg
                ? (layer == fastest.FastLayer ? alongKm : 0)
                : Math.Sqrt(1 + (leg.OffsetSlope * leg.OffsetSlope))
                    * (
                        profile.ThicknessBetweenKm(layer, sourceKm, fastest.DepthKm)
                        + profile.ThicknessBetweenKm(layer, receiverKm, fastest.DepthKm)
                    );
        }

        return new()
        {
            TimeS = bestS,
            SlownessSKm = fastest.SlownessSKm,
            DepthDerivativeSKm = depthDerivative,
            RefractorKm = fastest.DepthKm,
        };
    }

    /// <summary>
    /// Solves for q, the tangent of the ray's angle in the fastest layer crossed. With a = v / v_fastest, the distance is the sum
    /// of h a q / sqrt(1 + (1 - a²) q²), which rises and is concave: after its first step Newton's method stays below the root.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    [SkipLocalsInit]
    private static Ray Direct(
        SlownessProfile profile,
        double distanceKm,
        (double Km, int Layer) source,
        (double Km, int Layer) receiver,
        ref double tangent,
        Span<double> lengthsKm
    )
    {
        // Gives the layer that an end only touches a thickness, so that the ray can run along its edge.
        const double LeastThicknessKm = 1e-9;
        int first = Math.Min(source.Layer, receiver.Layer),
            count = Math.Abs(source.Layer - receiver.Layer) + 1;
        ReadOnlySpan<double> slowness = profile.SlownessSKm.AsSpan(first, count);
        Span<(double Km, double A, double Contrast)> layers =
            count <= 64 ? stackalloc (double, double, double)[count] : new (double, double, double)[count];
        double least = slowness[0];
        foreach (double s in slowness)
            least = double.MinNative(least, s);
        for (int i = 0; i < count; i++)
        {
            double a = least / slowness[i];
            layers[i] = (double.MaxNative(LeastThicknessKm, profile.ThicknessBetweenKm(first + i, source.Km, receiver.Km)), a, 1 - (a * a));
        }

        double q = tangent;
        for (int iteration = 0; iteration < 200; iteration++)
        {
            double reachKm = 0,
                slopeKm = 0;
            foreach (var (km, a, contrast) in layers)
            {
                double root = 1 / Math.Sqrt(1 + (contrast * q * q)),
                    term = km * a * root;
                (reachKm, slopeKm) = (reachKm + (term * q), slopeKm + (term * root * root));
            }

            double step = (distanceKm - reachKm) / slopeKm;
            q = double.MaxNative(0, q + step);

            // The error left after a step is of the order of its square, and p x + tau(p) is stationary in p.
            if (Math.Abs(step) <= 1e-3 * q)
                break;
        }

        tangent = q;
        double cosine = 1 / Math.Sqrt(1 + (q * q)),
            rayParameter = least * q * cosine,
            timeS = rayParameter * distanceKm,
            atSource = 0;
        for (int i = 0; i < count; i++)
        {
            double ownCosine = cosine * Math.Sqrt(1 + (layers[i].Contrast * q * q));
            timeS += layers[i].Km * slowness[i] * ownCosine;
            atSource = first + i == source.Layer ? slowness[i] * ownCosine : atSource;
            if (!lengthsKm.IsEmpty)
                lengthsKm[first + i] = layers[i].Km / ownCosine;
        }

        return new()
        {
            TimeS = timeS,
            SlownessSKm = rayParameter,
            DepthDerivativeSKm = source.Km >= receiver.Km ? atSource : -atSource,
        };
    }
}
