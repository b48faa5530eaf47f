using System.Runtime.CompilerServices;
using Larzeh.Geodesy;
using Larzeh.Location.Likelihoods;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.Location.Search;

/// <summary>The log-likelihood of one event at any trial points. One thread's workspace: evaluating allocates nothing.</summary>
internal sealed unsafe class Posterior<T>(TravelTimeSource tables)
    where T : unmanaged, ILanes<T>
{
    private const int Batch = Lanes.Batch;

    private readonly IRayBundle rays = tables.NewBundle<T>();
    private readonly AlignedBuffer<PickTerms> picks = new();

    /// <summary>Three blocks of [pick][point]: residuals, variances and scratch.</summary>
    private readonly AlignedBuffer<float> rows = new();
    private int[] medianNetwork = [];
    private int count;
    private LocationMethod method;
    private ModelError modelError = ModelError.Conventional;
    private RegionMask? mask;

    /// <summary>Sets the picks and where sources may lie. Follow it with <see cref="SetLikelihood"/>.</summary>
    public void SetPicks(PickGeometry geometry, double bottomKm, RegionMask? region)
    {
        (count, mask) = (geometry.Count, region);
        picks.Reserve(count);
        rows.Reserve(3 * count * Batch);
        rays.Aim(geometry.Receivers, bottomKm, geometry.Frame);
        for (int i = 0; i < count; i++)
        {
            picks.Pointer[i] = new()
            {
                TimeS = (float)geometry.TimesS[i],
                SlownessSKm = geometry.Receivers[i].Wave == Earth.Wave.P ? 1 / 5.5f : 1 / 3.2f,
            };
        }
    }

    /// <summary>Sets the likelihood. A pick's variance is <paramref name="variances"/> plus the model error of its trial path.</summary>
    public void SetLikelihood(LocationMethod likelihood, double[] variances, ModelError pathError)
    {
        (method, modelError) = (likelihood, pathError);
        medianNetwork = likelihood == LocationMethod.Robust ? SortingNetwork.ForMedian(count) : [];
        for (int i = 0; i < count; i++)
            picks.Pointer[i].Variance = (float)variances[i];
    }

    /// <summary>
    /// Evaluates a multiple of <see cref="Lanes.Batch"/> points. A blur widens each pick's error by the time that a wave needs
    /// for that distance, so that one point can stand for a large cell.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void Evaluate(float* east, float* north, float* depth, float* ln, int points, float blurKm = 0)
    {
        float* r = rows.Pointer,
            v = r + (count * Batch),
            scratch = v + (count * Batch);
        PickTerms* terms = picks.Pointer;
        for (int first = 0; first < points; first += Batch)
        {
            rays.Times(east + first, north + first, depth + first, r);
            for (int lane = 0; lane < Batch; lane += T.Count)
            {
                T fraction = T.Of((float)modelError.Fraction),
                    least = T.Of((float)modelError.MinS),
                    most = T.Of((float)modelError.MaxS);
                for (int i = 0, at = lane; i < count; i++, at += Batch)
                {
                    float blurS = blurKm * terms[i].SlownessSKm;
                    T time = T.Load(r + at),
                        error = T.Min(T.Max(time * fraction, least), most);
                    (T.Of(terms[i].TimeS) - time).Store(r + at);
                    T.MultiplyAdd(error, error, T.Of(terms[i].Variance + (blurS * blurS))).Store(v + at);
                }

                T value =
                    method == LocationMethod.Robust ? LikelihoodKernels<T>.Robust(r + lane, v + lane, scratch + lane, count, medianNetwork)
                    : method == LocationMethod.Gaussian ? LikelihoodKernels<T>.Gaussian(r + lane, v + lane, count)
                    : LikelihoodKernels<T>.Edt(r + lane, v + lane, scratch + lane, count, method == LocationMethod.EdtOt);
                value.Store(ln + first + lane);
            }
        }

        mask?.Exclude(east, north, ln, points);
    }

    /// <summary>The tabulated times from one point.</summary>
    public double[] TravelTimesS(LocalPoint source)
    {
        float* point = stackalloc float[3 * Batch];
        for (int lane = 0; lane < Batch; lane++)
        {
            (point[lane], point[Batch + lane], point[(2 * Batch) + lane]) = (
                (float)source.EastKm,
                (float)source.NorthKm,
                (float)source.DepthKm
            );
        }

        rays.Times(point, point + Batch, point + (2 * Batch), rows.Pointer);
        double[] times = new double[count];
        for (int i = 0; i < count; i++)
            times[i] = rows.Pointer[i * Batch];
        return times;
    }

    private struct PickTerms
    {
        public float TimeS;
        public float Variance;

        /// <summary>A typical crustal value, for the blur only.</summary>
        public float SlownessSKm;
    }
}
