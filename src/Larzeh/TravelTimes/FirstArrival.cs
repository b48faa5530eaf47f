using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.TravelTimes;

/// <summary>Traces the exact two-point ray in flat layers, which is the faster of the direct wave and the head waves.</summary>
internal static class FirstArrival
{
    /// <summary>Gives a layer that an end only touches a thickness, so that the ray can run along its edge.</summary>
    private const double LeastThicknessKm = 1e-9;

    /// <summary>
    /// Newton's method ends at a step of this share of q. The error left after a step is of the order of its square, and p x + tau(p) is
    /// stationary in p.
    /// </summary>
    private const double StepTolerance = 1e-3;
    private const int MostIterations = 200;

    /// <summary>A ray through more layers than this keeps them on the heap.</summary>
    private const int MostLayersOnStack = 64;

    /// <summary>Traces one ray.</summary>
    /// <param name="profile">The wave's layers.</param>
    /// <param name="distanceKm">The epicentral distance.</param>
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
        int source = profile.LayerAt(sourceKm);
        int receiver = profile.LayerAt(receiverKm);
        bool inCrust = sourceKm < profile.MohoKm;
        lengthsKm.Clear();
        Ray direct =
            branch == Branch.Mantle && inCrust
                ? new Ray { TimeS = double.PositiveInfinity }
                : Direct(profile, distanceKm, (sourceKm, source), (receiverKm, receiver), ref tangent, lengthsKm);

        Refractor? fastest = null;
        double bestS = direct.TimeS;
        double alongKm = 0;
        double depthDerivative = 0;
        foreach (Refractor refractor in profile.Refractors)
        {
            if (refractor.Start(sourceKm, source) is not { } down || refractor.Start(receiverKm, receiver) is not { } up)
                continue;
            double timeS = (refractor.SlownessSKm * distanceKm) + down.DelayAtS(sourceKm) + up.DelayAtS(receiverKm);
            if (timeS >= bestS || !profile.Carries(refractor, branch))
                continue;
            double beyondKm = distanceKm - down.OffsetAtKm(sourceKm) - up.OffsetAtKm(receiverKm);
            if (beyondKm >= 0 || (inCrust && profile.IsContinued(refractor, branch)))
            {
                fastest = refractor;
                bestS = timeS;
                alongKm = beyondKm;
                depthDerivative = down.DelaySlopeSKm;
            }
        }

        if (fastest is null)
            return direct;
        if (!lengthsKm.IsEmpty)
            HeadWaveLengths(profile, fastest, sourceKm, receiverKm, alongKm, lengthsKm);
        return new()
        {
            TimeS = bestS,
            SlownessSKm = fastest.SlownessSKm,
            DepthDerivativeSKm = depthDerivative,
            RefractorKm = fastest.DepthKm,
        };
    }

    /// <summary>Writes a head wave's length in each layer: its two slanting legs, and its run along the refractor.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void HeadWaveLengths(
        SlownessProfile profile,
        Refractor refractor,
        double sourceKm,
        double receiverKm,
        double alongKm,
        Span<double> lengthsKm
    )
    {
        for (int layer = 0; layer < lengthsKm.Length; layer++)
        {
            if (refractor.Legs[layer] is not Refractor.LegInLayer leg)
            {
                lengthsKm[layer] = layer == refractor.FastLayer ? alongKm : 0;
                continue;
            }

            double crossedKm =
                profile.ThicknessBetweenKm(layer, sourceKm, refractor.DepthKm)
                + profile.ThicknessBetweenKm(layer, receiverKm, refractor.DepthKm);
            lengthsKm[layer] = Math.Sqrt(1 + (leg.OffsetSlope * leg.OffsetSlope)) * crossedKm;
        }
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
        int first = Math.Min(source.Layer, receiver.Layer);
        int count = Math.Abs(source.Layer - receiver.Layer) + 1;
        ReadOnlySpan<double> slowness = profile.SlownessSKm.AsSpan(first, count);
        Span<(double Km, double A, double Contrast)> layers =
            count <= MostLayersOnStack ? stackalloc (double, double, double)[count] : new (double, double, double)[count];
        double leastSlowness = slowness[0];
        foreach (double s in slowness)
            leastSlowness = double.MinNative(leastSlowness, s);
        for (int i = 0; i < count; i++)
        {
            double a = leastSlowness / slowness[i];
            layers[i] = (double.MaxNative(LeastThicknessKm, profile.ThicknessBetweenKm(first + i, source.Km, receiver.Km)), a, 1 - (a * a));
        }

        double q = tangent;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double reachKm = 0;
            double slopeKm = 0;
            foreach (var (km, a, contrast) in layers)
            {
                double root = 1 / Math.Sqrt(1 + (contrast * q * q));
                double term = km * a * root;
                reachKm += term * q;
                slopeKm += term * root * root;
            }

            double step = (distanceKm - reachKm) / slopeKm;
            q = double.MaxNative(0, q + step);

            if (Math.Abs(step) <= StepTolerance * q)
                break;
        }

        tangent = q;
        double cosine = 1 / Math.Sqrt(1 + (q * q));
        double rayParameter = leastSlowness * q * cosine;
        double timeS = rayParameter * distanceKm;
        double verticalSlowness = 0;
        for (int i = 0; i < count; i++)
        {
            double ownCosine = cosine * Math.Sqrt(1 + (layers[i].Contrast * q * q));
            timeS += layers[i].Km * slowness[i] * ownCosine;
            if (first + i == source.Layer)
                verticalSlowness = slowness[i] * ownCosine;
            if (!lengthsKm.IsEmpty)
                lengthsKm[first + i] = layers[i].Km / ownCosine;
        }

        return new()
        {
            TimeS = timeS,
            SlownessSKm = rayParameter,
            DepthDerivativeSKm = source.Km >= receiver.Km ? verticalSlowness : -verticalSlowness,
        };
    }
}
