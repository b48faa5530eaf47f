using Larzeh.Earth;
using Larzeh.Numerics;

namespace Larzeh.VelocityInversion;

/// <summary>The two stages of random starts, run in parallel. In each the least rms wins.</summary>
internal sealed class Ensemble(
    JointInversion inversion,
    InversionData data,
    InversionOptions options,
    IProgress<int>? progress,
    CancellationToken cancellation
)
{
    public List<InversionRun> Runs { get; } = [];

    public JointFit Run(LayeredModel given)
    {
        if (options.Starts == 1)
            return Best(Invert(1, [given], options.HasFreeInterfaces, JointInversion.CarefulKmS));

        var random = new RandomStream(options.Seed);
        LayeredModel thin = StartingModels.Thin(given);
        JointFit first = Best(
            Invert(1, [.. Enumerable.Range(0, options.Starts).Select(_ => StartingModels.FirstStage(thin, random))], false)
        );

        bool free = options.HasFreeInterfaces;
        LayeredModel simple = LayerMerger.Merge(first.Model, inversion.Appraise(first).System.Precision, given, data.PickCount, options);
        if (free)
            simple = LayerMerger.Prune(Invert(2, [simple], free).Single(), inversion, models => Invert(2, models, free));
        return Best(
            Invert(2, [simple, .. Enumerable.Range(1, options.Starts - 1).Select(_ => StartingModels.SecondStage(simple, random))], free)
        );
    }

    /// <summary>
    /// The last run, damped towards the given model in place of a random one. The deep layers that no ray reaches go back to
    /// the given model's, unless the picks speak against those.
    /// </summary>
    public JointFit Finish(JointFit best, LayeredModel given, EventState[] events)
    {
        int[] rays = inversion.Appraise(best).Rays;
        List<Layer> layers = [.. best.Model.ToModel().Layers];
        int reached = 1 + Enumerable.Range(0, layers.Count).LastOrDefault(i => rays[i] + rays[layers.Count + i] > 0);
        Layer[] deep = [.. given.Layers.TakeLast(layers.Count - reached)];
        JointFit last = From(layers);
        if (deep.Length > 0 && deep.Length == layers.Count - reached && deep[0].TopKm > layers[reached - 1].TopKm)
        {
            JointFit restored = From([.. layers[..reached], .. deep]);
            double objection = 2 * (inversion.Misfit(restored.ResidualsS, last.Scale) - inversion.Misfit(last.ResidualsS, last.Scale));
            last = objection < 3 * Math.Log(data.PickCount) ? restored : last;
        }

        Runs.Add(last.Run);
        return last;

        JointFit From(List<Layer> start)
        {
            Unknowns first = Unknowns.Of(new(start), data.Stations.Count, best.Model.HasFreeInterfaces);
            best.Model.Values.AsSpan(first.OfLayers).CopyTo(first.Values.AsSpan(first.OfLayers));
            var prior = new LayeredModel(
                start.Select((layer, i) => StartingModels.Sample(given, first.TopsKm, i) with { TopKm = layer.TopKm })
            );
            return inversion.Run(3, first, Unknowns.Of(prior, first.Stations, first.HasFreeInterfaces), JointInversion.CarefulKmS, events);
        }
    }

    private IEnumerable<JointFit> Invert(int stage, LayeredModel[] starts, bool freeInterfaces, double limitKmS = JointInversion.BoldKmS) =>
        OrderedParallel.Map<Unknowns, JointFit>(
            starts.Select(start => Unknowns.Of(start, data.Stations.Count, freeInterfaces)),
            options.Threads ?? Environment.ProcessorCount,
            () => start => inversion.Run(stage, start, start, limitKmS),
            cancellation
        );

    /// <summary>Keeps every run's record, but the events of the best alone.</summary>
    private JointFit Best(IEnumerable<JointFit> fits)
    {
        JointFit? best = null;
        foreach (JointFit fit in fits)
        {
            Runs.Add(fit.Run);
            progress?.Report(Runs.Count);
            best = best is null || fit.RmsS < best.RmsS ? fit : best;
        }

        return best!;
    }
}
