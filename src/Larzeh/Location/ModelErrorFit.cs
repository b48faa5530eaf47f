using Larzeh.Location.Likelihoods;
using Larzeh.TravelTimes;

namespace Larzeh.Location;

/// <summary>A pick linearised about a first location of its event.</summary>
internal readonly record struct LinearisedPick(
    (double East, double North, double Down) Gradient,
    double TravelTimeS,
    double ResidualS,
    double PickVariance
);

/// <summary>
/// Finds the model error under which a set of events is most probable, with their hypocentres and origin times integrated out
/// (restricted maximum likelihood under the robust mixture). The answer is taken from two short ladders of round values, so
/// adding or dropping an event seldom changes it.
/// </summary>
internal static class ModelErrorFit
{
    /// <summary>With fewer picks than this to spare, after four for each event, the residuals say too little.</summary>
    public const int LeastFreedom = 50;

    /// <summary>Each rung up either ladder costs this in ln L, so that of two that fit alike the smaller error wins.</summary>
    private const double RungPenalty = 0.01;

    /// <summary>The width of a weak prior on the hypocentre's shift, which keeps the integral finite where the picks fix little.</summary>
    private const double PriorKm = 20;

    /// <summary>The passes of reweighted least squares. Few are needed, since the picks start from a robust location.</summary>
    private const int Reweightings = 2;

    private static readonly double[] Fractions = [0, 0.0025, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04, 0.06, 0.08];
    private static readonly double[] FloorsS = [0, 0.01, 0.02, 0.035, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1.2];

    /// <summary>The best model error, or null if the events are too few to tell.</summary>
    public static ModelError? Fit(IReadOnlyList<LinearisedPick[]> events)
    {
        int unknowns = HypocentreEquations.Unknowns(isDepthFixed: false);
        if (events.Sum(picks => Math.Max(0, picks.Length - unknowns)) < LeastFreedom)
            return null;

        // Climb from the conventional error to the best neighbouring rung, until none is better.
        double?[,] scores = new double?[Fractions.Length, FloorsS.Length];
        (int Fraction, int Floor) current = (
            Array.IndexOf(Fractions, ModelError.Conventional.Fraction),
            Array.IndexOf(FloorsS, ModelError.Conventional.MinS)
        );
        while (true)
        {
            var best = BestAround(current.Fraction, current.Floor);
            if (best == current)
                return Rung(best.Fraction, best.Floor);
            current = best;
        }

        (int Fraction, int Floor) BestAround(int fraction, int floor)
        {
            var best = (Fraction: fraction, Floor: floor);
            for (int i = Math.Max(0, fraction - 1); i <= Math.Min(fraction + 1, Fractions.Length - 1); i++)
            {
                for (int j = Math.Max(0, floor - 1); j <= Math.Min(floor + 1, FloorsS.Length - 1); j++)
                {
                    if (Score(i, j) > Score(best.Fraction, best.Floor))
                        best = (i, j);
                }
            }

            return best;
        }

        double Score(int i, int j)
        {
            scores[i, j] ??= events.Sum(picks => LnEvidence(picks, Rung(i, j))) - (RungPenalty * (i + j));
            return scores[i, j]!.Value;
        }
    }

    private static ModelError Rung(int fraction, int floor) =>
        fraction == 0 ? ModelError.Fixed(FloorsS[floor]) : new(Fractions[fraction], FloorsS[floor], ModelError.Conventional.MaxS);

    /// <summary>
    /// The log-probability of one event's picks under a model error, with its hypocentre integrated out by Laplace's method.
    /// </summary>
    private static double LnEvidence(LinearisedPick[] picks, ModelError error)
    {
        Span<double> variance = new double[picks.Length];
        Span<double> residual = new double[picks.Length];
        for (int i = 0; i < picks.Length; i++)
        {
            double modelS = error.ForTravelTimeS(picks[i].TravelTimeS);
            variance[i] = picks[i].PickVariance + (modelS * modelS);
            residual[i] = picks[i].ResidualS;
        }

        double ln = 0;
        for (int pass = 0; pass < Reweightings; pass++)
        {
            var equations = new HypocentreEquations(PriorKm);
            for (int i = 0; i < picks.Length; i++)
                equations.Add(picks[i].Gradient, picks[i].ResidualS, Likelihood.InlierProbability(residual[i], variance[i]) / variance[i]);
            var (shift, timeShiftS, lnDeterminant) = equations.Solve();
            for (int i = 0; i < picks.Length; i++)
            {
                var (east, north, down) = picks[i].Gradient;
                residual[i] = picks[i].ResidualS - timeShiftS - (east * shift.EastKm) - (north * shift.NorthKm) - (down * shift.DepthKm);
            }

            ln = -lnDeterminant / 2;
        }

        for (int i = 0; i < picks.Length; i++)
            ln += Math.Log(Likelihood.MixtureDensity(residual[i], variance[i]));
        return ln;
    }
}
