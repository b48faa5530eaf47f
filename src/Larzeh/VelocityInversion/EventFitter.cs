using System.Runtime.CompilerServices;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.VelocityInversion;

/// <summary>Says where an event stands in one start, and the trust radius of its next step.</summary>
internal readonly record struct EventState(LocalPoint At, double TimeS, double TrustKm = EventFitter.FirstTrustKm);

/// <summary>Moves events within one trial model and turns their picks into rows of the joint system. It serves one thread.</summary>
internal sealed class EventFitter
{
    /// <summary>An event has four unknowns of its own: east, north, depth and origin time.</summary>
    public const int HypocentreUnknowns = 4;

    /// <summary>The trust radius starts at about the thickness of a thin layer, within which travel times are smooth.</summary>
    public const double FirstTrustKm = 3;

    // The radius doubles after a step that is kept and falls to a quarter after one that is not, within these limits.
    private const double LeastTrustKm = 0.02;
    private const double GreatestTrustKm = 5;

    /// <summary>A shorter step changes the times by a few milliseconds at most, and is not worth tracing the rays for.</summary>
    private const double NegligibleStepKm = 0.01;

    /// <summary>A kink in the travel times restrains the depth alone; the epicentre must stay free to follow the model.</summary>
    private const double EpicentreDampingPerKm2 = 1 / (GreatestTrustKm * GreatestTrustKm);

    /// <summary>A prior deviation of 100 s leaves the origin time free, but solvable if all picks have lost their weight.</summary>
    private const double TimeDampingPerS2 = 1e-4;

    /// <summary>This keeps the direction to a station defined when the source lies right under it.</summary>
    private const double LeastDistanceKm = 1e-9;

    private readonly ModelParameters model;
    private readonly SlownessProfile[] profiles;
    private readonly OutlierTaper taper;
    private readonly double errorScale;
    private TracedRays current;
    private TracedRays trial;

    /// <summary>A pick's standard deviation is its stated error times <paramref name="errorScale"/>.</summary>
    public EventFitter(ModelParameters model, OutlierTaper taper, double errorScale, int mostPicks)
    {
        this.model = model;
        this.taper = taper;
        this.errorScale = errorScale;
        profiles = [ProfileOf(model, Wave.P), ProfileOf(model, Wave.S)];
        current = new(mostPicks, model.LayerCount);
        trial = new(mostPicks, model.LayerCount);
    }

    /// <summary>The residuals of the event last fitted.</summary>
    public ReadOnlySpan<double> ResidualsS => current.ResidualsS;

    /// <summary>Gives the length in each layer of a ray of the event last fitted.</summary>
    public ReadOnlySpan<double> LengthsKm(int pick) => current.LengthsKm.AsSpan(pick * model.LayerCount, model.LayerCount);

    /// <summary>
    /// Takes damped steps of Geiger's method, each kept only if it lowers the event's loss: first arrivals have kinks in depth,
    /// across which a plain step would swing to and fro. Each ray starts from its last solution, which the tangents hold.
    /// </summary>
    public EventState Relocate(InversionEvent quake, EventState state, Span<double> tangents, int steps)
    {
        Trace(quake, state, tangents, current);
        for (int step = 0; step < steps; step++)
        {
            var equations = new HypocentreEquations(state.TrustKm);
            for (int i = 0; i < quake.Picks.Length; i++)
                equations.Add(current.Gradients[i], current.ResidualsS[i], Weight(quake.Picks[i], current.ResidualsS[i]));
            var (shift, timeShiftS, _) = equations.Solve();
            if (Math.Abs(shift.EastKm) + Math.Abs(shift.NorthKm) + Math.Abs(shift.DepthKm) < NegligibleStepKm)
                break;

            EventState moved = Move(quake, state, shift, timeShiftS);
            Trace(quake, moved, tangents, trial);
            if (trial.Loss < current.Loss)
            {
                state = moved with { TrustKm = Math.Min(2 * state.TrustKm, GreatestTrustKm) };
                (current, trial) = (trial, current);
            }
            else
            {
                state = state with { TrustKm = Math.Max(state.TrustKm / 4, LeastTrustKm) };
            }
        }

        return state;
    }

    /// <summary>Shifts an event, but never above its least depth.</summary>
    public static EventState Move(InversionEvent quake, EventState state, LocalPoint shift, double timeShiftS)
    {
        double depthKm = Math.Max(quake.LeastDepthKm, state.At.DepthKm + shift.DepthKm);
        var at = new LocalPoint(state.At.EastKm + shift.EastKm, state.At.NorthKm + shift.NorthKm, depthKm);
        return state with { At = at, TimeS = state.TimeS + timeShiftS };
    }

    /// <summary>Adds a row for each pick of the event last fitted, and eliminates its hypocentre from them.</summary>
    [MethodImpl(Lanes.Kernel)]
    public EventResponse AddTo(EventElimination system, InversionEvent quake, EventState state)
    {
        // A row is sparse. Each derivative is written to the next free slot, and counted only if it is not zero, which spares a branch.
        Span<int> columns = stackalloc int[2 * model.LayerCount];
        Span<double> derivatives = stackalloc double[2 * model.LayerCount];
        for (int i = 0; i < quake.Picks.Length; i++)
        {
            ref readonly InversionPick pick = ref quake.Picks[i];
            ReadOnlySpan<double> lengthsKm = LengthsKm(i);
            ReadOnlySpan<double> slowness = profiles[(int)pick.Wave].SlownessSKm;
            int firstVelocity = model.VelocityIndex(pick.Wave, 0);
            int count = 0;

            // A time changes with a layer's velocity by -length / v².
            for (int layer = 0; layer < lengthsKm.Length; layer++)
            {
                columns[count] = firstVelocity + layer;
                derivatives[count] = -lengthsKm[layer] * slowness[layer] * slowness[layer];
                count += lengthsKm[layer] > 0 ? 1 : 0;
            }

            for (int layer = 1; layer < lengthsKm.Length && model.HasFreeInterfaces; layer++)
            {
                columns[count] = model.TopIndex(layer);
                derivatives[count] = InterfaceDerivativeSKm(pick, current.Rays[i], state.At.DepthKm, layer);
                count += derivatives[count] != 0 ? 1 : 0;
            }

            columns[count] = model.TermIndex(pick.Wave, pick.Station);
            derivatives[count] = 1;
            count++;

            var (east, north, down) = current.Gradients[i];
            double residualS = current.ResidualsS[i];
            system.Add([east, north, down, 1], columns[..count], derivatives[..count], residualS, Weight(pick, residualS));
        }

        return system.Eliminate([EpicentreDampingPerKm2, EpicentreDampingPerKm2, 1 / (state.TrustKm * state.TrustKm), TimeDampingPerS2]);
    }

    private static SlownessProfile ProfileOf(ModelParameters model, Wave wave) =>
        new(model.TopsKm, model.Values.AsSpan(model.VelocityIndex(wave, 0), model.LayerCount));

    /// <summary>Each crossing of an interface that moves down trades a vertical slowness below it for the one above.</summary>
    private double InterfaceDerivativeSKm(in InversionPick pick, in Ray ray, double sourceKm, int layer)
    {
        SlownessProfile profile = profiles[(int)pick.Wave];
        double interfaceKm = profile.BoundsKm[layer];
        double deepestKm = ray.RefractorKm ?? Math.Max(sourceKm, pick.Receiver.DepthKm);
        double rayParameter = ray.SlownessSKm;
        int crossings = CrossingsFrom(sourceKm) + CrossingsFrom(pick.Receiver.DepthKm);
        if (crossings == 0)
            return 0;
        return crossings * (Vertical(profile.SlownessSKm[layer - 1]) - Vertical(profile.SlownessSKm[layer]));

        int CrossingsFrom(double endKm) =>
            (endKm < interfaceKm && interfaceKm <= deepestKm) || (deepestKm <= interfaceKm && interfaceKm < endKm) ? 1 : 0;

        double Vertical(double slowness) => Math.Sqrt(Math.Max(0, (slowness * slowness) - (rayParameter * rayParameter)));
    }

    private double Weight(in InversionPick pick, double residualS) =>
        taper.Weight(residualS / (errorScale * pick.ErrorS)) / Statistics.Square(errorScale * pick.ErrorS);

    [MethodImpl(Lanes.Kernel)]
    private void Trace(InversionEvent quake, EventState state, Span<double> tangents, TracedRays into)
    {
        double loss = 0;
        for (int i = 0; i < quake.Picks.Length; i++)
        {
            ref readonly InversionPick pick = ref quake.Picks[i];
            double east = pick.Receiver.EastKm - state.At.EastKm;
            double north = pick.Receiver.NorthKm - state.At.NorthKm;
            double distanceKm = Math.Sqrt((east * east) + (north * north)) + LeastDistanceKm;
            Ray ray = FirstArrival.Trace(
                profiles[pick.Wave == Wave.P ? 0 : 1],
                distanceKm,
                state.At.DepthKm,
                pick.Receiver.DepthKm,
                Branch.First,
                ref tangents[i],
                into.LengthsKm.AsSpan(i * model.LayerCount, model.LayerCount)
            );
            into.Rays[i] = ray;
            into.ResidualsS[i] = pick.TimeS - state.TimeS - ray.TimeS - model.Values[model.TermIndex(pick.Wave, pick.Station)];
            into.Gradients[i] = (-ray.SlownessSKm * east / distanceKm, -ray.SlownessSKm * north / distanceKm, ray.DepthDerivativeSKm);
            loss += taper.Loss(into.ResidualsS[i] / (errorScale * pick.ErrorS));
        }

        into.Loss = loss;
    }

    /// <summary>Holds the rays of one event at one trial hypocentre. It is used again for each event.</summary>
    private sealed class TracedRays(int picks, int layers)
    {
        public Ray[] Rays { get; } = new Ray[picks];

        public double[] ResidualsS { get; } = new double[picks];

        public (double East, double North, double Down)[] Gradients { get; } = new (double, double, double)[picks];

        /// <summary>The path lengths are laid out by pick, then layer.</summary>
        public double[] LengthsKm { get; } = new double[picks * layers];

        public double Loss { get; set; }
    }
}
