using Larzeh.Numerics;

namespace Larzeh.VelocityInversion;

/// <summary>A model with its events fitted, and the system linearised there. The scale is that of <see cref="EventFitter"/>.</summary>
internal sealed record JointState(
    Unknowns Model,
    EventState[] Events,
    double[] ResidualsS,
    EventElimination System,
    EventResponse[] Responses
)
{
    public double Scale { get; init; }
}

/// <summary>Where one start ended.</summary>
internal sealed record JointFit(InversionRun Run, Unknowns Model, EventState[] Events, double[] ResidualsS, double Scale)
{
    public double RmsS => Run.RmsByIterationS[^1];
}

/// <summary>
/// One start of the coupled hypocentre-velocity problem (Kissling et al. 1994). Each iteration moves the events within the
/// model, eliminates them, solves for velocities and terms, and lets the events follow. A step that fits worse is taken back
/// and tried shorter.
/// </summary>
internal sealed class JointInversion(InversionData data, InversionOptions options, CancellationToken cancellation)
{
    /// <summary>
    /// The most that one iteration changes a velocity: VELEST's usual limit for the user's own model, more for a random one.
    /// </summary>
    public const double CarefulKmS = 0.2,
        BoldKmS = 0.6;

    /// <summary>An interface may move this many km for each km/s.</summary>
    private const double KmPerKmS = 5;

    /// <summary>The inversion rests when an iteration lowers the loss by less than this share.</summary>
    private const double Tolerance = 3e-4;

    private readonly OutlierTaper taper = new(options.OutlierSigma);
    private readonly double[] errorsS = [.. data.Events.SelectMany(quake => quake.Picks).Select(pick => pick.ErrorS)];
    private readonly int mostPicks = data.Events.Max(quake => quake.Picks.Length);

    /// <summary>The weighted rms in a model, with the events fitted to it.</summary>
    public double RmsS(Unknowns model) => RmsS(Settle(model, null, new double[data.PickCount]));

    public JointFit Run(int stage, Unknowns start, Unknowns prior, double limitKmS, EventState[]? events = null)
    {
        double[] tangents = new double[data.PickCount];
        JointState state = Settle(start, events, tangents);
        List<double> rmsS = [RmsS(state)];
        var system = new VelocitySystem(state.System, state.Model, prior, data.Reference, options);
        double reachKmS = limitKmS;
        bool rests = false;
        for (int iteration = 0, failures = 0; iteration < options.Iterations && !rests; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] step = system.Step(rising: !options.AllowLowVelocityLayers);

            // The whole step is shortened, so that it keeps its direction. One that undoes a low-velocity layer is taken whole.
            double length = step.Take(start.OfLayers).Select((change, i) => Math.Abs(change) / (i < start.Velocities ? 1 : KmPerKmS)).Max();
            bool mends = iteration == 0 && !Rises(state.Model);
            double share = mends ? 1 : Math.Min(1, reachKmS / length);
            EventState[] followed = [.. state.Events.Select((quake, e) => Follow(e, quake, state.Responses[e], step, share))];
            JointState next = Fit(
                state.Model.Plus(Array.ConvertAll(step, change => share * change)),
                followed,
                tangents,
                state.Scale,
                steps: 1 + failures,
                linearise: true
            );
            double before = Loss(state, prior, state.Scale),
                gain = before - Loss(next, prior, state.Scale);
            if (gain > 0 || mends)
            {
                rests = gain > 0 && gain < Tolerance * before * share;
                (state, failures, reachKmS) = (next, 0, Math.Min(2 * reachKmS, limitKmS));
                system = new(state.System, state.Model, prior, data.Reference, options);
                rmsS.Add(RmsS(state));
            }
            else
            {
                reachKmS = share * length / 3;
                rests = ++failures == 3 || length < 0.02;
            }
        }

        var run = new InversionRun
        {
            Stage = stage,
            Start = start.ToModel(),
            Final = state.Model.ToModel(),
            RmsByIterationS = rmsS,
            HasConverged = rests,
        };
        return new(run, state.Model, state.Events, state.ResidualsS, state.Scale);
    }

    /// <summary>
    /// The system at the end of a run with every depth free, as errors must be judged, and for each velocity the number of rays
    /// in its layer and their length there.
    /// </summary>
    public (VelocitySystem System, int[] Rays, double[] LengthsKm) Appraise(JointFit fit)
    {
        var fitter = new EventFitter(fit.Model, taper, fit.Scale, mostPicks);
        var system = new EventElimination(fit.Model.Values.Length, 4);
        int[] rays = new int[fit.Model.Velocities];
        double[] lengthsKm = new double[fit.Model.Velocities];
        foreach (var (quake, state) in data.Events.Zip(fit.Events))
        {
            fitter.Relocate(quake, state, new double[quake.Picks.Length], 0);
            fitter.AddTo(system, quake, state with { TrustKm = 10 });
            for (int i = 0; i < quake.Picks.Length; i++)
            {
                for (int layer = 0; layer < fit.Model.Layers; layer++)
                {
                    int velocity = fit.Model.Velocity(quake.Picks[i].Wave, layer);
                    rays[velocity] += fitter.LengthsKm(i)[layer] > 0.01 ? 1 : 0;
                    lengthsKm[velocity] += fitter.LengthsKm(i)[layer];
                }
            }
        }

        return (new(system, fit.Model, fit.Model, data.Reference, options), rays, lengthsKm);
    }

    /// <summary>Half of chi-square, with the outliers tapered off.</summary>
    public double Misfit(double[] residualsS, double scale)
    {
        double loss = 0;
        for (int i = 0; i < errorsS.Length; i++)
            loss += taper.Loss(residualsS[i] / (scale * errorsS[i]));
        return loss;
    }

    private bool Rises(Unknowns model) =>
        options.AllowLowVelocityLayers
        || Enumerable.Range(1, model.Velocities - 1).All(i => i == model.Layers || model.Values[i] >= model.Values[i - 1] - 1e-4);

    private EventState Follow(int e, EventState state, EventResponse response, double[] step, double share)
    {
        // The linear forecast of a poorly held event can be far out; it is cut to a length that a relocation can mend.
        const double FarthestKm = 10;
        double east = response.Own(0, step),
            north = response.Own(1, step),
            down = response.Own(2, step);
        share = Math.Min(share, FarthestKm / Math.Sqrt((east * east) + (north * north) + (down * down) + 1e-12));
        return EventFitter.Move(data.Events[e], state, new(share * east, share * north, share * down), share * response.Own(3, step));
    }

    /// <summary>Brings the events from their first locations into a new model, whose misfit is at first unknown.</summary>
    private JointState Settle(Unknowns model, EventState[]? events, double[] tangents)
    {
        EventState[] first = events
            ?? Array.ConvertAll(data.Events, quake => new EventState(new(0, 0, Math.Max(quake.TopKm, quake.First.Maximum.DepthKm)), 0));
        JointState state = Fit(model, first, tangents, 1, steps: 0, linearise: false);
        state = Fit(model, state.Events, tangents, state.Scale, steps: 2, linearise: false);
        return Fit(model, state.Events, tangents, state.Scale, steps: 1, linearise: true);
    }

    /// <summary>Fits the events under one scale, and measures the next: how many times their stated errors the residuals are.</summary>
    private JointState Fit(Unknowns model, EventState[] events, double[] tangents, double scale, int steps, bool linearise)
    {
        var fitter = new EventFitter(model, taper, scale, mostPicks);
        var state = new JointState(
            model,
            new EventState[events.Length],
            new double[data.PickCount],
            new(model.Values.Length, 4),
            new EventResponse[events.Length]
        );
        for (int e = 0, first = 0; e < events.Length; first += data.Events[e++].Picks.Length)
        {
            EventData quake = data.Events[e];
            state.Events[e] = fitter.Relocate(quake, events[e], tangents.AsSpan(first, quake.Picks.Length), steps);
            fitter.ResidualsS[..quake.Picks.Length].CopyTo(state.ResidualsS.AsSpan(first));
            if (linearise)
                state.Responses[e] = fitter.AddTo(state.System, quake, state.Events[e]);
        }

        // Fitting the hypocentres has shrunk the residuals, which the root undoes.
        double deviation = Statistics.RobustDeviation(state.ResidualsS.Select((r, i) => r / errorsS[i]));
        return state with { Scale = Math.Max(0.01, deviation * Math.Sqrt(data.PickCount / (data.PickCount - (4.0 * events.Length)))) };
    }

    private double Loss(JointState state, Unknowns prior, double scale)
    {
        double loss = Misfit(state.ResidualsS, scale);
        for (int i = 0; i < prior.Values.Length; i++)
            loss += VelocitySystem.PriorPrecision(prior, i, options) * Statistics.Square(state.Model.Values[i] - prior.Values[i]) / 2;
        return loss;
    }

    private double RmsS(JointState state)
    {
        double scale = state.Scale,
            sum = 0,
            total = 0;
        for (int i = 0; i < errorsS.Length; i++)
        {
            double weight = taper.Weight(state.ResidualsS[i] / (scale * errorsS[i])) / (errorsS[i] * errorsS[i]);
            (sum, total) = (sum + (weight * state.ResidualsS[i] * state.ResidualsS[i]), total + weight);
        }

        return Math.Sqrt(sum / total);
    }
}
