using System.Numerics;
using System.Runtime.CompilerServices;
using Larzeh.Earth;
using Larzeh.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>
/// Integrates over wavenumber for all ten functions of all depths and distances, one frequency at a time. Each thread has its own.
/// </summary>
internal sealed unsafe class FrequencyIntegrator<T>(IReadOnlyList<Layer> layers, GreensRequest request, WavenumberGrid grid)
    where T : unmanaged, ILanes<T>
{
    private const int Terms = StackKernel<T>.Terms;
    private const int Group = WavenumberGrid.Group;

    private readonly StackKernel<T> kernel = new(layers.Count);
    private readonly double[] depthsKm = [.. request.DepthsKm];
    private readonly AlignedBuffer<float> wavenumbers = new(grid.Capacity);
    private readonly AlignedBuffer<float> weights = new(grid.Capacity);

    /// <summary>The integrands are laid out by depth, term, real or imaginary part, and wavenumber.</summary>
    private readonly AlignedBuffer<float> kernels = new(checked(2 * Terms * request.DepthsKm.Count * grid.Capacity));

    /// <summary>This is the order of the Bessel function that each <see cref="Term"/> goes with.</summary>
    private static ReadOnlySpan<int> OrderOfTerm => [0, 0, 0, 1, 1, 1, 1, 2, 2, 3];

    /// <summary>Writes one column of the store's spectra.</summary>
    public void Integrate(int frequency, GreensStore store)
    {
        Medium[] media = Medium.Of(layers, request.Omega(frequency));
        int[] counts = Array.ConvertAll(depthsKm, km => Math.Min(grid.Capacity, grid.CountFor(media, km)));
        EvaluateKernels(media, counts);
        SumOverWavenumbers(counts, frequency, store);
    }

    /// <summary>Fills the integrands. The shallowest source needs the most wavenumbers, and its count is the length of every row.</summary>
    private void EvaluateKernels(Medium[] media, int[] counts)
    {
        int stride = counts[0];
        grid.Fill(media, stride, wavenumbers.Pointer, weights.Pointer);
        int depths = depthsKm.Length;
        for (int i = 0; i < stride; i += T.Count)
        {
            // The deeper sources drop out as their waves become evanescent.
            while (counts[depths - 1] <= i)
                depths--;
            kernel.Evaluate(
                media,
                depthsKm.AsSpan(0, depths),
                T.Load(wavenumbers.Pointer + i),
                i * grid.Step,
                T.Load(weights.Pointer + i),
                kernels.Pointer + i,
                stride
            );
        }
    }

    private void SumOverWavenumbers(int[] counts, int frequency, GreensStore store)
    {
        int stride = counts[0];
        Span<Complex> sums = stackalloc Complex[Group * Terms];
        for (int depth = 0; depth < depthsKm.Length; depth++)
        {
            for (int first = 0; first < request.DistancesKm.Count; first += Group)
            {
                for (int term = 0; term < Terms; term++)
                {
                    float* real = kernels.Pointer + ((long)2 * ((depth * Terms) + term) * stride);
                    Sum(
                        real,
                        real + stride,
                        grid.Bessel(first, OrderOfTerm[term]),
                        WavenumberGrid.Orders * grid.Capacity,
                        counts[depth],
                        sums[term..]
                    );
                }

                for (int i = 0; i < Group && first + i < request.DistancesKm.Count; i++)
                    Combine(sums[(i * Terms)..], store, depth, first + i, frequency);
            }
        }
    }

    /// <summary>
    /// Sums a complex row against four distances' Bessel functions. Six loads feed eight sums, which all stay in registers.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Sum(float* real, float* imaginary, float* bessel, nint apart, int count, Span<Complex> sums)
    {
        T r0 = T.Of(0);
        T r1 = r0;
        T r2 = r0;
        T r3 = r0;
        T i0 = r0;
        T i1 = r0;
        T i2 = r0;
        T i3 = r0;
        for (nint at = 0; at < count; at += T.Count)
        {
            T x = T.Load(real + at);
            T y = T.Load(imaginary + at);
            T j = T.Load(bessel + at);
            r0 = T.MultiplyAdd(x, j, r0);
            i0 = T.MultiplyAdd(y, j, i0);
            j = T.Load(bessel + apart + at);
            r1 = T.MultiplyAdd(x, j, r1);
            i1 = T.MultiplyAdd(y, j, i1);
            j = T.Load(bessel + (2 * apart) + at);
            r2 = T.MultiplyAdd(x, j, r2);
            i2 = T.MultiplyAdd(y, j, i2);
            j = T.Load(bessel + (3 * apart) + at);
            r3 = T.MultiplyAdd(x, j, r3);
            i3 = T.MultiplyAdd(y, j, i3);
        }

        sums[0] = new(r0.Total(), i0.Total());
        sums[Terms] = new(r1.Total(), i1.Total());
        sums[2 * Terms] = new(r2.Total(), i2.Total());
        sums[3 * Terms] = new(r3.Total(), i3.Total());
    }

    /// <summary>Combines the integrals into Herrmann's functions, in which Z is up.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static void Combine(ReadOnlySpan<Complex> sums, GreensStore store, int depth, int distance, int frequency)
    {
        ReadOnlySpan<Complex> functions =
        [
            -sums[(int)Term.DipJ0],
            -sums[(int)Term.DipJ1],
            -sums[(int)Term.ShearJ1],
            sums[(int)Term.ShearJ0] - sums[(int)Term.ShearJ2],
            -sums[(int)Term.ShearJ0] - sums[(int)Term.ShearJ2],
            sums[(int)Term.StrikeJ2],
            sums[(int)Term.StrikeJ3] - sums[(int)Term.StrikeJ1],
            sums[(int)Term.StrikeJ1] + sums[(int)Term.StrikeJ3],
            -sums[(int)Term.ExplosionJ0],
            -sums[(int)Term.ExplosionJ1],
        ];
        store.Set(depth, distance, frequency, functions);
    }
}
