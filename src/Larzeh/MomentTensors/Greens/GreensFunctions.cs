using Larzeh.Earth;
using Larzeh.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>Complete Green's functions of a flat layered earth, by integration over wavenumber at complex frequencies.</summary>
public static class GreensFunctions
{
    /// <summary>Computes all ten functions for every depth and distance.</summary>
    /// <param name="model">
    /// What lies above sea level is cut off. A layer without Q is elastic, and one without density gets it from its Vp.
    /// </param>
    /// <param name="request">The depths, distances and sampling. A depth on an interface belongs to the layer below it.</param>
    /// <param name="threads">Null for all cores. Results do not depend on it.</param>
    /// <param name="progress">Told of the per cent done.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidOptionException">A density or Q is impossible, or the request is too large.</exception>
    public static GreensStore Compute(
        LayeredModel model,
        GreensRequest request,
        int? threads = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(request);
        return ComputeOn(Lanes.Widest, model, request, Math.Max(1, threads ?? Environment.ProcessorCount), progress, cancellation);
    }

    internal static GreensStore ComputeOn(
        LaneWidth width,
        LayeredModel model,
        GreensRequest request,
        int threads,
        IProgress<int>? progress,
        CancellationToken cancellation
    )
    {
        var store = new GreensStore(Completed(model), request);
        var grid = new WavenumberGrid(store.Model.Layers, request);
        Func<Func<int, int>> newWorker = width switch
        {
            LaneWidth.Bits512 => Worker<Lanes512>,
            LaneWidth.Bits256 => Worker<Lanes256>,
            _ => Worker<Lanes128>,
        };

        // Neighbouring frequencies share cache lines of the store, so a thread takes a run of them.
        const int Run = 16;
        foreach (int run in OrderedParallel.Map(Enumerable.Range(0, request.FrequencyCount / Run), threads, newWorker, cancellation))
            progress?.Report(100 * (run + 1) * Run / request.FrequencyCount);
        return store;

        Func<int, int> Worker<T>()
            where T : unmanaged, ILanes<T>
        {
            var integrator = new FrequencyIntegrator<T>(store.Model.Layers, request, grid);
            return run =>
            {
                for (int i = 0; i < Run; i++)
                    integrator.Integrate((run * Run) + i, store);
                return run;
            };
        }
    }

    /// <summary>The model as it is used. Gardner's rule, 1.74 Vp^0.25, gives the densities that are missing.</summary>
    /// <exception cref="InvalidOptionException">A density or Q is impossible.</exception>
    internal static LayeredModel Completed(LayeredModel model) =>
        new(
            model
                .Layers.SkipWhile(layer => layer != model.At(0))
                .Select(
                    (layer, i) =>
                        layer.DensityGCm3 is < 0.5 or > 15
                            ? throw new InvalidOptionException(
                                FormattableString.Invariant($"A density of {layer.DensityGCm3} is not in g/cm³.")
                            )
                        : layer.Qp < 10 || layer.Qs < 10
                            ? throw new InvalidOptionException("Q must be at least 10; leave it out for an elastic layer.")
                        : layer with
                        {
                            TopKm = i == 0 ? 0 : layer.TopKm,
                            DensityGCm3 = layer.DensityGCm3 ?? Math.Round(1.74 * Math.Pow(layer.VpKmS, 0.25), 3),
                        }
                )
        );
}
