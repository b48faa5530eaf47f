using Larzeh.Earth;
using Larzeh.Numerics;

namespace Larzeh.VelocityInversion;

/// <summary>Runs the two stages of random starts in parallel, and then the closing run. In each stage the least rms wins.</summary>
internal sealed class Ensemble(
    JointInversion inversion,
    InversionData data,
    InversionOptions options,
    IProgress<int>? progress,
    CancellationToken cancellation
)
{
    /// <summary>The record of every start so far, in order.</summary>
    public List<InversionRun> Runs { get; } = [];

    /// <summary>Finds the best fit of the second stage, or with one start that of the given model.</summary>
    public JointFit Search(LayeredModel given)
    {
        bool freeInterfaces = options.HasFreeInterfaces;
        if (options.Starts == 1)
            return RecordAndChoose(Invert(InversionRun.ThinStage, [given], freeInterfaces, JointInversion.CarefulStepKmS));

        var random = new RandomStream(options.Seed);
        LayeredModel thin = StartingModels.Thin(given);
        List<LayeredModel> thinStarts = [];
        while (thinStarts.Count < options.Starts)
            thinStarts.Add(StartingModels.FirstStage(thin, random));
        JointFit bestThin = RecordAndChoose(Invert(InversionRun.ThinStage, thinStarts, freeInterfaces: false));

        LayeredModel simple = Simplify(bestThin, given);
        List<LayeredModel> simpleStarts = [simple];
        while (simpleStarts.Count < options.Starts)
            simpleStarts.Add(StartingModels.SecondStage(simple, random));
        return RecordAndChoose(Invert(InversionRun.SimplifiedStage, simpleStarts, freeInterfaces));
    }

    /// <summary>
    /// Makes the closing run, which is damped towards the given model in place of a random one. The deep layers that no ray
    /// reaches go back to the given model's, unless the picks speak against those.
    /// </summary>
    public JointFit Close(JointFit best, LayeredModel given, EventState[] events)
    {
        JointFit last = RunClosing(best.Model.ToModel(), best.Model, given, events);
        if (WithGivenDeepLayers(best, given) is LayeredModel restoredStart)
        {
            JointFit restored = RunClosing(restoredStart, best.Model, given, events);
            if (inversion.ChiSquareRise(last, restored) < LayerMerger.FreeInterfacePenalty(data.PickCount))
                last = restored;
        }

        Runs.Add(last.Run);
        return last;
    }

    private LayeredModel Simplify(JointFit thin, LayeredModel given)
    {
        LayeredModel merged = LayerMerger.Merge(thin.Model, inversion.Coverage(thin).System.Precision, given, data.PickCount, options);
        return options.HasFreeInterfaces ? LayerMerger.Prune(Refit([merged]).Single(), inversion, Refit) : merged;

        IEnumerable<JointFit> Refit(LayeredModel[] models) => Invert(InversionRun.SimplifiedStage, models, freeInterfaces: true);
    }

    /// <summary>
    /// Replaces the layers below all rays with the given model's deepest; null if there are none, or they do not fit there.
    /// </summary>
    private LayeredModel? WithGivenDeepLayers(JointFit fit, LayeredModel given)
    {
        int[] rays = inversion.Coverage(fit).Rays;
        IReadOnlyList<Layer> layers = fit.Model.ToModel().Layers;
        int deepestReached = Enumerable.Range(0, layers.Count).LastOrDefault(layer => RaysIn(Wave.P, layer) + RaysIn(Wave.S, layer) > 0);
        int unreached = layers.Count - 1 - deepestReached;
        if (unreached == 0 || unreached > given.Layers.Count)
            return null;
        Layer[] deep = [.. given.Layers.TakeLast(unreached)];
        return deep[0].TopKm > layers[deepestReached].TopKm ? new([.. layers.SkipLast(unreached), .. deep]) : null;

        int RaysIn(Wave wave, int layer) => rays[fit.Model.VelocityIndex(wave, layer)];
    }

    /// <summary>Starts from some layers, with the station terms of the <paramref name="best"/> fit so far.</summary>
    private JointFit RunClosing(LayeredModel layers, ModelParameters best, LayeredModel given, EventState[] events)
    {
        ModelParameters start = ModelParameters.Of(layers, data.Stations.Count, best.HasFreeInterfaces);
        best.Values.AsSpan(start.LayerParameterCount).CopyTo(start.Values.AsSpan(start.LayerParameterCount));
        var sampled = new LayeredModel(
            layers.Layers.Select((layer, i) => StartingModels.Sample(given, start.TopsKm, i) with { TopKm = layer.TopKm })
        );
        ModelParameters prior = ModelParameters.Of(sampled, data.Stations.Count, best.HasFreeInterfaces);
        return inversion.Run(InversionRun.ClosingStage, start, prior, JointInversion.CarefulStepKmS, events);
    }

    private IEnumerable<JointFit> Invert(
        int stage,
        IEnumerable<LayeredModel> starts,
        bool freeInterfaces,
        double stepLimitKmS = JointInversion.BoldStepKmS
    ) =>
        OrderedParallel.Map<ModelParameters, JointFit>(
            starts.Select(start => ModelParameters.Of(start, data.Stations.Count, freeInterfaces)),
            options.Threads ?? Environment.ProcessorCount,
            () => start => inversion.Run(stage, start, prior: start, stepLimitKmS),
            cancellation
        );

    /// <summary>Keeps every run's record, but the events of the best alone.</summary>
    private JointFit RecordAndChoose(IEnumerable<JointFit> fits)
    {
        JointFit? best = null;
        foreach (JointFit fit in fits)
        {
            Runs.Add(fit.Run);
            progress?.Report(Runs.Count);
            if (best is null || fit.RmsS < best.RmsS)
                best = fit;
        }

        return best!;
    }
}
