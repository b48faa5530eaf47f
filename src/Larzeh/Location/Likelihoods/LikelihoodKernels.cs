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

    [MethodImpl(Lanes.Kernel)]
    public static T Gaussian(float* r, float* v, int count)
    {
        T sum = T.Of(0),
            total = T.Of(0),
            misfit = T.Of(0);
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

    /// <summary>Nearly all the time of an EDT location is spent in the inner loop, which takes two rows of pairs at once.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static T Edt(float* r, float* v, float* later, int count, bool withOriginTime)
    {
        T variance = T.Of(0),
            total = T.Of(0),
            moment = T.Of(0);
        nint end = count * Row;
        for (nint i = 0; i < end; i += Row)
        {
            (T.Load(r + i) * T.Of(BellScale)).Store(r + i);
            variance += T.Load(v + i);
        }

        T.Of(0).Store(later + end - Row);
        for (nint i = 0; i + Row < end; i += 2 * Row)
        {
            T r0 = T.Load(r + i),
                v0 = T.Load(v + i),
                r1 = T.Load(r + i + Row),
                v1 = T.Load(v + i + Row);
            T w = T.InverseSqrt(v0 + v1),
                sum0 = Lanes.Bell((r0 - r1) * w) * w,
                sum1 = T.Of(0);
            for (nint j = i + (2 * Row); j < end; j += Row)
            {
                T rj = T.Load(r + j),
                    vj = T.Load(v + j),
                    w0 = T.InverseSqrt(v0 + vj),
                    w1 = T.InverseSqrt(v1 + vj);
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
        T mean = moment / total,
            scatter = T.Of(0);
        for (nint i = 0; i < end; i += Row)
        {
            T d = T.Load(r + i) - mean;
            scatter = T.MultiplyAdd(d * d, T.Load(later + i), scatter);
        }

        return ln + T.Max(scatter * T.Of(-count / (BellScale * BellScale)) / (total * variance), T.Of((float)Likelihood.LeastTimePenalty));
    }

    [MethodImpl(Lanes.Kernel)]
    public static T Robust(float* r, float* v, float* scratch, int count, int[] medianNetwork)
    {
        const float Peak = (float)((1 - Likelihood.OutlierShare) * 0.3989422804014327);
        nint end = count * Row;
        T median = Median(r, scratch, count, medianNetwork),
            slope = T.Of(0),
            curvature = T.Of(0);
        for (nint i = 0; i < end; i += Row)
        {
            T d = T.Load(r + i) - median,
                variance = T.Load(v + i),
                weight = T.Reciprocal(T.MultiplyAdd(d, d, variance * T.Of(4)));
            T.InverseSqrt(variance).Store(scratch + i);
            slope = T.MultiplyAdd(weight, d, slope);
            curvature += weight;
        }

        T t0 = median + (slope / curvature),
            ln = T.Of(0);
        for (int pass = 0; pass < 2; pass++)
        {
            (slope, curvature) = (T.Of(0), T.Of((float)Likelihood.LeastTimePrecision));

            // Eight densities, each between 0.005 and 4,000, make a product that a float still holds.
            for (nint group = 0; group < end; group += 8 * Row)
            {
                T product = T.Of(1);
                for (nint i = group, last = Math.Min(group + (8 * Row), end); i < last; i += Row)
                {
                    T d = T.Load(r + i) - t0,
                        precision = T.Load(scratch + i);
                    T inlier = Lanes.Bell(d * (precision * T.Of(BellScale))) * (precision * T.Of(Peak));
                    T density = inlier + T.Of((float)Likelihood.OutlierDensity),
                        weight = inlier * (precision * precision) * T.Reciprocal(density);
                    product *= density;
                    slope = T.MultiplyAdd(weight, d, slope);
                    curvature += weight;
                }

                if (pass == 1)
                    ln += Lanes.Log(product);
            }

            t0 += slope / curvature;
        }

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
                float* low = sorted + ((nint)step[0] * Row),
                    high = sorted + ((nint)step[1] * Row);
                T a = T.Load(low),
                    b = T.Load(high);
                T.Min(a, b).Store(low);
                T.Max(a, b).Store(high);
            }
        }

        return (T.Load(sorted + ((count - 1) / 2 * Row)) + T.Load(sorted + (count / 2 * Row))) * T.Of(0.5f);
    }
}
