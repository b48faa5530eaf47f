using System.Runtime.CompilerServices;
using Larzeh.Numerics;

namespace Larzeh.Location.Likelihoods;

/// <summary>
/// The vector twins of <see cref="Likelihood"/>, within 2e-4 of it for each pick. A lane is a trial point; r, v and the
/// scratch space are laid out [pick][point], and the pointers given already stand at the first lane to work on.
/// </summary>
internal static unsafe class LikelihoodKernels<T>
    where T : unmanaged, ILanes<T>
{
    private const int Row = Lanes.Batch;

    /// <summary>exp(-x² / 2) = 2^-(BellScale x)².</summary>
    private const float BellScale = 0.84932180f;

    private const double InverseSqrtTwoPi = 0.3989422804014327;

    /// <summary>
    /// So many densities, each between 0.005 and 4,000, make a product that a float still holds. They share one logarithm.
    /// </summary>
    private const int DensitiesPerLog = 8;

    /// <summary>Least squares about the weighted mean origin time. It overwrites v with the weights.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static T Gaussian(float* r, float* v, int count)
    {
        T sum = T.Of(0);
        T total = T.Of(0);
        T misfit = T.Of(0);
        for (int i = 0; i < count * Row; i += Row)
        {
            T weight = T.Of(1) / T.Load(v + i);
            weight.Store(v + i);
            sum = T.MultiplyAdd(weight, T.Load(r + i), sum);
            total += weight;
        }

        T t0 = sum / total;
        for (int i = 0; i < count * Row; i += Row)
        {
            T d = T.Load(r + i) - t0;
            misfit = T.MultiplyAdd(d * d, T.Load(v + i), misfit);
        }

        return misfit * T.Of(-0.5f);
    }

    /// <summary>
    /// Equal differential times; it scales r in place. Nearly all the time of an EDT location is spent in the inner loop, which takes two
    /// rows of pairs at once.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public static T Edt(float* r, float* v, float* later, int count, bool withOriginTime)
    {
        T variance = T.Of(0);
        T total = T.Of(0);
        T moment = T.Of(0);
        nint end = count * Row;
        for (nint i = 0; i < end; i += Row)
        {
            (T.Load(r + i) * T.Of(BellScale)).Store(r + i);
            variance += T.Load(v + i);
        }

        T.Of(0).Store(later + end - Row);
        for (nint i = 0; i + Row < end; i += 2 * Row)
        {
            T r0 = T.Load(r + i);
            T v0 = T.Load(v + i);
            T r1 = T.Load(r + i + Row);
            T v1 = T.Load(v + i + Row);
            T w = T.InverseSqrt(v0 + v1);
            T sum0 = Lanes.Bell((r0 - r1) * w) * w;
            T sum1 = T.Of(0);
            for (nint j = i + (2 * Row); j < end; j += Row)
            {
                T rj = T.Load(r + j);
                T vj = T.Load(v + j);
                T w0 = T.InverseSqrt(v0 + vj);
                T w1 = T.InverseSqrt(v1 + vj);
                sum0 = T.MultiplyAdd(Lanes.Bell((r0 - rj) * w0), w0, sum0);
                sum1 = T.MultiplyAdd(Lanes.Bell((r1 - rj) * w1), w1, sum1);
            }

            sum0.Store(later + i);
            sum1.Store(later + i + Row);
            total += sum0 + sum1;
            moment += T.MultiplyAdd(sum0, r0, sum1 * r1);
        }

        T ln = Lanes.Log(total) * T.Of(count);
        if (!withOriginTime)
            return ln;
        T mean = moment / total;
        T scatter = T.Of(0);
        for (nint i = 0; i < end; i += Row)
        {
            T d = T.Load(r + i) - mean;
            scatter = T.MultiplyAdd(d * d, T.Load(later + i), scatter);
        }

        T penalty = scatter * T.Of(-count / (BellScale * BellScale)) / (total * variance);
        return ln + T.Max(penalty, T.Of((float)Likelihood.LeastTimePenalty));
    }

    /// <summary>The mixture, with the origin time integrated out.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static T Robust(float* r, float* v, float* scratch, int count, int[] medianNetwork)
    {
        const float Peak = (float)((1 - Likelihood.OutlierShare) * InverseSqrtTwoPi);
        nint end = count * Row;

        // The first origin time is the median, moved by one step with Cauchy weights.
        T median = Median(r, scratch, count, medianNetwork);
        T slope = T.Of(0);
        T curvature = T.Of(0);
        for (nint i = 0; i < end; i += Row)
        {
            T d = T.Load(r + i) - median;
            T variance = T.Load(v + i);
            T weight = T.Reciprocal(T.MultiplyAdd(d, d, variance * T.Of(Likelihood.CauchyVariances)));
            T.InverseSqrt(variance).Store(scratch + i);
            slope = T.MultiplyAdd(weight, d, slope);
            curvature += weight;
        }

        // The first pass takes a Newton step in the origin time, and the second takes the densities there.
        T t0 = median + (slope / curvature);
        T ln = T.Of(0);
        for (int pass = 0; pass < 2; pass++)
        {
            slope = T.Of(0);
            curvature = T.Of((float)Likelihood.LeastTimePrecision);

            for (nint group = 0; group < end; group += DensitiesPerLog * Row)
            {
                T product = T.Of(1);
                for (nint i = group, last = Math.Min(group + (DensitiesPerLog * Row), end); i < last; i += Row)
                {
                    T d = T.Load(r + i) - t0;
                    T precision = T.Load(scratch + i);
                    T inlier = Lanes.Bell(d * (precision * T.Of(BellScale))) * (precision * T.Of(Peak));
                    T density = inlier + T.Of((float)Likelihood.OutlierDensity);
                    T weight = inlier * (precision * precision) * T.Reciprocal(density);
                    product *= density;
                    slope = T.MultiplyAdd(weight, d, slope);
                    curvature += weight;
                }

                if (pass == 1)
                    ln += Lanes.Log(product);
            }

            t0 += slope / curvature;
        }

        // Laplace's method adds g² / 2h + ln sqrt(2π / h), for the slope g and the curvature h.
        return T.MultiplyAdd((slope * slope / curvature) - Lanes.Log(curvature * T.Of(1 / (2 * MathF.PI))), T.Of(0.5f), ln);
    }

    [MethodImpl(Lanes.Kernel)]
    private static T Median(float* r, float* sorted, int count, int[] network)
    {
        for (int i = 0; i < count * Row; i += Row)
            T.Load(r + i).Store(sorted + i);
        fixed (int* first = network)
        {
            for (int* step = first, end = first + network.Length; step < end; step += 2)
            {
                float* low = sorted + ((nint)step[0] * Row);
                float* high = sorted + ((nint)step[1] * Row);
                T a = T.Load(low);
                T b = T.Load(high);
                T.Min(a, b).Store(low);
                T.Max(a, b).Store(high);
            }
        }

        return (T.Load(sorted + ((count - 1) / 2 * Row)) + T.Load(sorted + (count / 2 * Row))) * T.Of(0.5f);
    }
}
