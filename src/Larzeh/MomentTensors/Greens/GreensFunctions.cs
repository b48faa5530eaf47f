using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Numerics;

namespace Larzeh.MomentTensors;

/// <summary>Complete Green's functions of a flat layered earth, by integration over wavenumber at complex frequencies.</summary>
public static class GreensFunctions
{
    /// <summary>Neighbouring frequencies share cache lines of the store, so a thread takes a run of this many.</summary>
    private const int RunLength = 16;

    /// <summary>The dispersion that keeps attenuation causal is of first order in 1/Q, which does not hold below this.</summary>
    private const double LeastQ = 10;

    /// <summary>Computes all ten functions for every depth and distance.</summary>
    /// <param name="model">
    /// The layers. What lies above sea level is cut off. A layer without Q is elastic, and one without density gets it from its Vp.
    /// </param>
    /// <param name="request">The depths, distances and sampling. A depth on an interface belongs to the layer below it.</param>
    /// <param name="threads">The number of threads; null for all cores. Results do not depend on it.</param>
    /// <param name="progress">Is told how many per cent are done.</param>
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

        foreach (int run in OrderedParallel.Map(Enumerable.Range(0, request.FrequencyCount / RunLength), threads, newWorker, cancellation))
            progress?.Report(100 * (run + 1) * RunLength / request.FrequencyCount);
        return store;

        Func<int, int> Worker<T>()
            where T : unmanaged, ILanes<T>
        {
            var integrator = new FrequencyIntegrator<T>(store.Model.Layers, request, grid);
            return run =>
            {
                for (int i = 0; i < RunLength; i++)
                    integrator.Integrate((run * RunLength) + i, store);
                return run;
            };
        }
    }

    /// <summary>Returns the model as it is used: cut off at sea level, and with a density in every layer.</summary>
    /// <exception cref="InvalidOptionException">A density or Q is impossible.</exception>
    internal static LayeredModel Completed(LayeredModel model)
    {
        List<Layer> layers = [];
        foreach (Layer layer in model.Layers.SkipWhile(layer => layer != model.At(0)))
        {
            if (layer.DensityGCm3 is < 0.5 or > 15)
                throw new InvalidOptionException(FormattableString.Invariant($"A density of {layer.DensityGCm3} is not in g/cm³."));
            if (layer.Qp < LeastQ || layer.Qs < LeastQ)
                throw new InvalidOptionException("Q must be at least 10; leave it out for an elastic layer.");
            layers.Add(
                layer with
                {
                    TopKm = layers.Count == 0 ? 0 : layer.TopKm,
                    DensityGCm3 = layer.DensityGCm3 ?? GardnerDensityGCm3(layer.VpKmS),
                }
            );
        }

        return new(layers);
    }

    /// <summary>Says what is assumed where a model lacks densities or Q.</summary>
    internal static IEnumerable<Finding> Assumptions(LayeredModel model)
    {
        if (model.Layers.Any(layer => layer.DensityGCm3 is null))
            yield return FindingCodes.GreensAssumedDensity.With("layers without a density get 1.74 Vp^0.25");
        if (model.Layers.Any(layer => layer.Qp is null || layer.Qs is null))
            yield return FindingCodes.GreensAssumedElastic.With("layers without Q are taken as elastic");
    }

    private static double GardnerDensityGCm3(double vpKmS) => Math.Round(1.74 * Math.Pow(vpKmS, 0.25), 3);
}
