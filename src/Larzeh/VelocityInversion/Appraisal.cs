using Larzeh.Earth;
using Larzeh.Stations;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Larzeh.VelocityInversion;

/// <summary>Judges how well the picks hold the final model: its rays, errors and resolution, and the spread of the starts.</summary>
internal sealed class Appraisal
{
    /// <summary>No local or regional bulletin fits a working model this badly.</summary>
    private const double WorstRmsS = 2;

    /// <summary>A rounded Vp or Vp/Vs this near a limit of the inversion has been held by it.</summary>
    private const double LimitTolerance = 1e-3;

    private const string DivergenceAdvice =
        "Check the picks, the station positions and the units of the model, and select well-located events.";

    private readonly JointFit fit;
    private readonly LayeredModel model;
    private readonly RayCoverage coverage;
    private readonly InversionOptions options;
    private readonly Vector<double> variances;

    /// <summary>The final models of the better half of the second stage, and at least two; none with one start.</summary>
    private readonly LayeredModel[] betterStarts;

    /// <summary>Appraises a fit, whose <paramref name="model"/> is rounded as the files hold it.</summary>
    public Appraisal(JointFit fit, LayeredModel model, RayCoverage coverage, IEnumerable<InversionRun> runs, InversionOptions options)
    {
        this.fit = fit;
        this.model = model;
        this.coverage = coverage;
        this.options = options;
        variances = coverage.System.Variances();
        InversionRun[] second = [.. runs.Where(run => run.Stage == InversionRun.SimplifiedStage).OrderBy(run => run.RmsByIterationS[^1])];
        betterStarts = [.. second.Take(Math.Max(2, second.Length / 2)).Select(run => run.Final)];
        Layers = [.. model.Layers.Select(EstimateLayer)];
    }

    public IReadOnlyList<LayerEstimate> Layers { get; }

    /// <inheritdoc cref="InversionResult.VpVs"/>
    public double? VpVs => options.POnly ? null : TimeAlongSRaysS(Wave.S) / TimeAlongSRaysS(Wave.P);

    /// <summary>Gives each station's terms their errors and pick counts.</summary>
    public List<TermEstimate> EstimateTerms(StationTerm[] terms, InversionData data) =>
        [
            .. terms.Select(
                (term, i) =>
                    new TermEstimate
                    {
                        Station = data.Stations[i],
                        Term = term,
                        PPicks = data.PicksAt(Wave.P, i),
                        SPicks = data.PicksAt(Wave.S, i),
                        PErrorS = Math.Sqrt(variances[fit.Model.TermIndex(Wave.P, i)]),
                        SErrorS = Math.Sqrt(variances[fit.Model.TermIndex(Wave.S, i)]),
                    }
            ),
        ];

    /// <exception cref="NoResultException">The fit is absurd, or the picks drive a velocity to what no rock has.</exception>
    public void RefuseIfDiverged()
    {
        if (!(fit.RmsS < WorstRmsS))
            throw new NoResultException(Invariant($"The inversion diverged: its rms is still {fit.RmsS:0.0} s. {DivergenceAdvice}"));

        // A thin top layer may rest on a limit without harm; the layer that is measured best may not.
        Layer best = Layers.MinBy(estimate => estimate.P.ErrorKmS / estimate.Layer.VpKmS)!.Layer;
        double vpVs = best.VpKmS / best.VsKmS;
        bool isVpHeld = IsAtLimit(best.VpKmS, ModelParameters.LeastVpKmS, ModelParameters.GreatestVpKmS);
        if (isVpHeld || IsAtLimit(vpVs, ModelParameters.LeastVpVs, ModelParameters.GreatestVpVs))
        {
            string symptom = Invariant($"the layer at {best.TopKm:0.#} km ran to Vp {best.VpKmS:0.0#} km/s and Vp/Vs {vpVs:0.0#}");
            throw new NoResultException($"The inversion diverged: {symptom}. {DivergenceAdvice}");
        }
    }

    private static bool IsAtLimit(double value, double least, double greatest) =>
        value <= least + LimitTolerance || value >= greatest - LimitTolerance;

    private LayerEstimate EstimateLayer(Layer layer, int index) =>
        new()
        {
            Layer = layer,
            P = EstimateVelocity(Wave.P, index),
            S = EstimateVelocity(Wave.S, index),
            TopErrorKm = fit.Model.IsTopFree(index) ? Math.Sqrt(variances[fit.Model.TopIndex(index)]) : null,
        };

    private VelocityEstimate EstimateVelocity(Wave wave, int layer)
    {
        // With damping of precision d, the resolution matrix is I - covariance × d.
        int i = fit.Model.VelocityIndex(wave, layer);
        double resolution = 1 - (variances[i] * VelocitySystem.PriorPrecision(fit.Model, i, options));
        return new()
        {
            Rays = coverage.Rays[i],
            ErrorKmS = Math.Sqrt(variances[i]),
            Resolution = Math.Clamp(resolution, 0, 1),
            SpreadKmS =
                betterStarts.Length > 1 ? betterStarts.Select(other => other.Layers[layer].VelocityKmS(wave)).StandardDeviation() : null,
        };
    }

    private double TimeAlongSRaysS(Wave wave) =>
        model.Layers.Select((layer, i) => coverage.LengthsKm[fit.Model.VelocityIndex(Wave.S, i)] / layer.VelocityKmS(wave)).Sum();
}
