using Larzeh.Earth;
using Larzeh.Stations;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Larzeh.VelocityInversion;

/// <summary>How well the picks hold the final model: rays, errors, resolution and the spread of the starts.</summary>
internal sealed class Appraisal
{
    /// <summary>No local or regional bulletin fits a working model this badly.</summary>
    private const double WorstRmsS = 2;

    private readonly InversionData data;
    private readonly JointFit fit;
    private readonly Vector<double> variances;

    public Appraisal(
        JointInversion inversion,
        InversionData data,
        JointFit fit,
        LayeredModel model,
        List<InversionRun> runs,
        InversionOptions options
    )
    {
        (this.data, this.fit, Model) = (data, fit, model);
        var (system, rays, lengthsKm) = inversion.Appraise(fit);
        variances = system.Variances();
        List<InversionRun> second = [.. runs.Where(run => run.Stage == 2).OrderBy(run => run.RmsByIterationS[^1])];
        Layers =
        [
            .. model.Layers.Select(
                (layer, i) =>
                    new LayerEstimate
                    {
                        Layer = layer,
                        P = Estimate(Wave.P, i),
                        S = Estimate(Wave.S, i),
                        TopErrorKm = fit.Model.IsTopFree(i) ? Math.Sqrt(variances[fit.Model.Top(i)]) : null,
                    }
            ),
        ];
        VpVs = options.POnly ? null : AlongS(Wave.S) / AlongS(Wave.P);

        double AlongS(Wave wave) =>
            model.Layers.Select((layer, i) => lengthsKm[fit.Model.Velocity(Wave.S, i)] / layer.VelocityKmS(wave)).Sum();

        // With damping of precision d, the resolution matrix is I - covariance × d.
        VelocityEstimate Estimate(Wave wave, int layer)
        {
            int i = fit.Model.Velocity(wave, layer);
            IEnumerable<double> better = second
                .Take(Math.Max(2, second.Count / 2))
                .Select(run => run.Final.Layers[layer].VelocityKmS(wave));
            return new()
            {
                Rays = rays[i],
                ErrorKmS = Math.Sqrt(variances[i]),
                Resolution = Math.Clamp(1 - (variances[i] * VelocitySystem.PriorPrecision(fit.Model, i, options)), 0, 1),
                SpreadKmS = second.Count > 1 ? better.StandardDeviation() : null,
            };
        }
    }

    public LayeredModel Model { get; }

    public IReadOnlyList<LayerEstimate> Layers { get; }

    public double? VpVs { get; }

    public List<TermEstimate> Terms(StationTerm[] terms) =>
        [
            .. terms.Select(
                (term, i) =>
                    new TermEstimate
                    {
                        Station = data.Stations[i],
                        Term = term,
                        PPicks = data.PickCounts[i],
                        SPicks = data.PickCounts[terms.Length + i],
                        PErrorS = Math.Sqrt(variances[fit.Model.Term(Wave.P, i)]),
                        SErrorS = Math.Sqrt(variances[fit.Model.Term(Wave.S, i)]),
                    }
            ),
        ];

    /// <exception cref="NoResultException">The fit is absurd, or the picks drive a velocity to what no rock has.</exception>
    public void RefuseIfDiverged()
    {
        const string Advice = "Check the picks, the station positions and the units of the model, and select well-located events.";
        if (!(fit.RmsS < WorstRmsS))
        {
            throw new NoResultException(
                FormattableString.Invariant($"The inversion diverged: its rms is still {fit.RmsS:0.0} s. {Advice}")
            );
        }

        // A thin top layer may rest on a limit without harm; the layer that is measured best may not.
        Layer layer = Layers.MinBy(estimate => estimate.P.ErrorKmS / estimate.Layer.VpKmS)!.Layer;
        double vp = layer.VpKmS,
            ratio = vp / layer.VsKmS;
        if (
            vp is <= Unknowns.LeastVpKmS + 1e-3 or >= Unknowns.GreatestVpKmS - 1e-3
            || ratio is <= Unknowns.LeastVpVs + 1e-3 or >= Unknowns.GreatestVpVs - 1e-3
        )
        {
            throw new NoResultException(
                FormattableString.Invariant(
                    $"The inversion diverged: the layer at {layer.TopKm:0.#} km ran to Vp {vp:0.0#} km/s and Vp/Vs {ratio:0.0#}. {Advice}"
                )
            );
        }
    }
}
