using Larzeh.Findings;

namespace Larzeh.MomentTensors;

/// <summary>
/// Holds which stations take part in an inversion, and the best trial at each depth that they give. A dropped station has no weight.
/// </summary>
internal sealed class StationSelection(DepthSystem[] systems, double[] givenWeights)
{
    /// <summary>These are null until they are asked for, and again after each change of the weights.</summary>
    private Trial[]? trials;

    public double[] Weights { get; } = [.. givenWeights];

    /// <summary>Why each station was dropped; null for one that is used.</summary>
    public Finding?[] DropReasons { get; } = new Finding?[givenWeights.Length];

    /// <exception cref="NoResultException">There is nothing to fit.</exception>
    public Trial[] Trials => trials ??= Array.ConvertAll(systems, Search);

    public Trial Best => Trial.Best(Trials)!;

    /// <summary>At least half of the stations stay, and at least two: beyond that, it cannot be told which are the bad ones.</summary>
    private int Droppable => Weights.Count(weight => weight > 0) - Math.Max(2, (Weights.Length + 1) / 2);

    /// <summary>Drops the stations whose amplitudes or waveforms do not agree with the rest.</summary>
    public void Screen(double leastVrPercent)
    {
        foreach (var (station, reason) in StationScreen.ByAmplitude(systems[systems.Length / 2]).Take(Droppable))
            Drop(station, reason);

        // A station near a node of the radiation pattern looks too small, until the mechanism is known.
        Trial first = Best;
        for (int station = 0; station < Weights.Length; station++)
        {
            if (Weights[station] == 0 && StationScreen.Passes(first, station, leastVrPercent))
                Restore(station);
        }

        // Stations are dropped one at a time, since a bad one makes good ones look bad too.
        while (Droppable > 0)
        {
            if (StationScreen.Worst(Best, Weights, leastVrPercent) is not (int station, Finding reason))
                break;
            Drop(station, reason);
        }
    }

    /// <summary>Returns the best solution under other weights, with each depth's shifts as the start; null if there is none.</summary>
    public DepthFit? Refit(double[] weights) => Trial.Best(Trials.Select(trial => trial.System.Iterate(weights, trial.ShiftsS)))?.ToFit();

    private Trial Search(DepthSystem system) =>
        system.Search(Weights)
        ?? throw new NoResultException(
            FindingCodes.UnsuitableGreens,
            "The records or the Green's functions are zero throughout the windows."
        );

    private void Drop(int station, Finding reason)
    {
        Weights[station] = 0;
        DropReasons[station] = reason;
        trials = null;
    }

    private void Restore(int station)
    {
        Weights[station] = givenWeights[station];
        DropReasons[station] = null;
        trials = null;
    }
}
