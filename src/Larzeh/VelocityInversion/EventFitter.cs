using System.Runtime.CompilerServices;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.TravelTimes;

namespace Larzeh.VelocityInversion;

/// <summary>Where an event stands in one start, and how far its next step may be trusted.</summary>
internal readonly record struct EventState(LocalPoint At, double TimeS, double TrustKm = 3);

/// <summary>Moves events within one trial model and turns their picks into rows of the joint system. One thread's workspace.</summary>
internal sealed class EventFitter
{
    private const double LeastTrustKm = 0.02,
        GreatestTrustKm = 5;

    private readonly Unknowns model;
    private readonly SlownessProfile[] profiles;
    private readonly OutlierTaper taper;
    private readonly double scale;
    private Traced current,
        trial;

    /// <summary>A pick's standard deviation is its stated error times <paramref name="scale"/>.</summary>
    public EventFitter(Unknowns model, OutlierTaper taper, double scale, int mostPicks)
    {
        (this.model, this.taper, this.scale) = (model, taper, scale);
        profiles =
        [
            new(model.TopsKm, model.Values.AsSpan(0, model.Layers)),
            new(model.TopsKm, model.Values.AsSpan(model.Layers, model.Layers)),
        ];
        (current, trial) = (new(mostPicks, model.Layers), new(mostPicks, model.Layers));
    }

    /// <summary>Of the event last fitted.</summary>
    public ReadOnlySpan<double> ResidualsS => current.ResidualsS;

    /// <summary>The length in each layer of a ray of the event last fitted.</summary>
    public ReadOnlySpan<double> LengthsKm(int pick) => current.LengthsKm.AsSpan(pick * model.Layers, model.Layers);

    /// <summary>
    /// Takes damped steps of Geiger's method, each kept only if it lowers the event's loss: first arrivals have kinks in depth,
    /// across which a plain step would swing to and fro.
    /// </summary>
    public EventState Relocate(EventData quake, EventState state, Span<double> tangents, int steps)
    {
        Trace(quake, state, tangents, current);
        for (int step = 0; step < steps; step++)
        {
            var equations = new HypocentreEquations(state.TrustKm);
            for (int i = 0; i < quake.Picks.Length; i++)
                equations.Add(current.Gradients[i], current.ResidualsS[i], Weight(quake.Picks[i], current.ResidualsS[i]));
            var (shift, timeShiftS, _) = equations.Solve();
            if (Math.Abs(shift.EastKm) + Math.Abs(shift.NorthKm) + Math.Abs(shift.DepthKm) < 0.01)
                break;
            EventState moved = Move(quake, state, shift, timeShiftS);
            Trace(quake, moved, tangents, trial);
            if (trial.Loss < current.Loss)
                (state, current, trial) = (moved with { TrustKm = Math.Min(2 * state.TrustKm, GreatestTrustKm) }, trial, current);
            else
                state = state with { TrustKm = Math.Max(state.TrustKm / 4, LeastTrustKm) };
        }

        return state;
    }

    public static EventState Move(EventData quake, EventState state, LocalPoint shift, double timeShiftS) =>
        state with
        {
            At = new(
                state.At.EastKm + shift.EastKm,
                state.At.NorthKm + shift.NorthKm,
                Math.Max(quake.TopKm, state.At.DepthKm + shift.DepthKm)
            ),
            TimeS = state.TimeS + timeShiftS,
        };

    /// <summary>Adds the rows of the event last fitted. A time changes with a layer's velocity by -length / v².</summary>
    [MethodImpl(Lanes.Kernel)]
    public EventResponse AddTo(EventElimination system, EventData quake, EventState state)
    {
        Span<int> columns = stackalloc int[2 * model.Layers];
        Span<double> row = stackalloc double[2 * model.Layers];
        for (int i = 0; i < quake.Picks.Length; i++)
        {
            ref readonly Datum pick = ref quake.Picks[i];
            ReadOnlySpan<double> lengthsKm = LengthsKm(i),
                slowness = profiles[(int)pick.Wave].SlownessSKm;
            int count = 0,
                first = model.Velocity(pick.Wave, 0);
            for (int layer = 0; layer < lengthsKm.Length; layer++)
            {
                (columns[count], row[count]) = (first + layer, -lengthsKm[layer] * slowness[layer] * slowness[layer]);
                count += lengthsKm[layer] > 0 ? 1 : 0;
            }

            for (int layer = 1; layer < lengthsKm.Length && model.HasFreeInterfaces; layer++)
            {
                (columns[count], row[count]) = (model.Top(layer), PerInterfaceKm(pick, current.Rays[i], state.At.DepthKm, layer));
                count += row[count] != 0 ? 1 : 0;
            }

            (columns[count], row[count]) = (model.Term(pick.Wave, pick.Station), 1);
            var (east, north, down) = current.Gradients[i];
            system.Add(
                [east, north, down, 1],
                columns[..++count],
                row[..count],
                current.ResidualsS[i],
                Weight(pick, current.ResidualsS[i])
            );
        }

        // A kink restrains the depth alone; the epicentre must stay free to follow the model.
        const double Free = 1 / (GreatestTrustKm * GreatestTrustKm);
        return system.Eliminate([Free, Free, 1 / (state.TrustKm * state.TrustKm), 1e-4]);
    }

    /// <summary>Each crossing of an interface that moves down trades a vertical slowness below it for the one above.</summary>
    private double PerInterfaceKm(in Datum pick, in Ray ray, double sourceKm, int layer)
    {
        SlownessProfile profile = profiles[(int)pick.Wave];
        double depthKm = profile.BoundsKm[layer],
            turnKm = ray.RefractorKm ?? Math.Max(sourceKm, pick.Receiver.DepthKm),
            p = ray.SlownessSKm;
        int crossings = Crosses(sourceKm) + Crosses(pick.Receiver.DepthKm);
        return crossings == 0 ? 0 : crossings * (Vertical(profile.SlownessSKm[layer - 1]) - Vertical(profile.SlownessSKm[layer]));

        int Crosses(double endKm) => (endKm < depthKm && depthKm <= turnKm) || (turnKm <= depthKm && depthKm < endKm) ? 1 : 0;

        double Vertical(double slowness) => Math.Sqrt(Math.Max(0, (slowness * slowness) - (p * p)));
    }

    private double Weight(in Datum pick, double residualS) =>
        taper.Weight(residualS / (scale * pick.ErrorS)) / Statistics.Square(scale * pick.ErrorS);

    [MethodImpl(Lanes.Kernel)]
    private void Trace(EventData quake, EventState state, Span<double> tangents, Traced into)
    {
        double loss = 0;
        for (int i = 0; i < quake.Picks.Length; i++)
        {
            ref readonly Datum pick = ref quake.Picks[i];
            double east = pick.Receiver.EastKm - state.At.EastKm,
                north = pick.Receiver.NorthKm - state.At.NorthKm;
            double distanceKm = Math.Sqrt((east * east) + (north * north)) + 1e-9;
            Ray ray = into.Rays[i] = FirstArrival.Trace(
                profiles[pick.Wave == Wave.P ? 0 : 1],
                distanceKm,
                state.At.DepthKm,
                pick.Receiver.DepthKm,
                Branch.First,
                ref tangents[i],
                into.LengthsKm.AsSpan(i * model.Layers, model.Layers)
            );
            into.ResidualsS[i] = pick.TimeS - state.TimeS - ray.TimeS - model.Values[model.Term(pick.Wave, pick.Station)];
            into.Gradients[i] = (-ray.SlownessSKm * east / distanceKm, -ray.SlownessSKm * north / distanceKm, ray.DepthDerivativeSKm);
            loss += taper.Loss(into.ResidualsS[i] / (scale * pick.ErrorS));
        }

        into.Loss = loss;
    }

    private sealed class Traced(int picks, int layers)
    {
        public Ray[] Rays { get; } = new Ray[picks];

        public double[] ResidualsS { get; } = new double[picks];

        public (double East, double North, double Down)[] Gradients { get; } = new (double, double, double)[picks];

        /// <summary>[pick][layer].</summary>
        public double[] LengthsKm { get; } = new double[picks * layers];

        public double Loss { get; set; }
    }
}
