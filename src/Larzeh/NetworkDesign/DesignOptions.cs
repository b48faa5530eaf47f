using Larzeh.TravelTimes;

namespace Larzeh.NetworkDesign;

/// <summary>Says what a network is taken to read, and what is solved for. The defaults are Ashtari Jafari's.</summary>
public sealed record DesignOptions
{
    /// <summary>Whether each station gives S as well as P.</summary>
    public bool UsesS { get; init; }

    /// <summary>One standard deviation of a P time at the epicentre.</summary>
    public double PErrorS { get; init; } = 1;

    /// <summary>One standard deviation of an S time at the epicentre.</summary>
    public double SErrorS { get; init; } = 1;

    /// <summary>The share of itself by which each error grows in 100 km from the epicentre.</summary>
    public double GrowthPer100Km { get; init; }

    /// <summary>Whether the depth is an unknown.</summary>
    public bool IsDepthFree { get; init; }

    /// <summary>Stations farther from the epicentre are not counted.</summary>
    public double MaxDistanceKm { get; init; } = TravelTimeSource.ReachKm;

    /// <summary>An error beyond this is unresolved, since no linear estimate holds so far.</summary>
    public double MaxErrorKm { get; init; } = 200;

    /// <summary>Counts only the stations that would record this magnitude; null for all.</summary>
    public (double Magnitude, Sensitivity Sensitivity)? Recording { get; init; }

    /// <summary>The number of threads; null for one for each core. Results do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <exception cref="InvalidOptionException">An option is out of range.</exception>
    internal DesignOptions Validated()
    {
        if (PErrorS is not (>= 1e-4 and < 100) || SErrorS is not (>= 1e-4 and < 100))
            throw new InvalidOptionException("Pick errors must be from 0.0001 to under 100 s.");
        if (GrowthPer100Km is not (>= 0 and <= 100))
            throw new InvalidOptionException("The growth of the pick errors must be 0 to 100.");
        if (MaxDistanceKm is not (> 0 and <= TravelTimeSource.ReachKm))
            throw new InvalidOptionException("The greatest distance must be positive, and at most 2,000 km.");
        if (MaxErrorKm is not (> 0 and <= 2000))
            throw new InvalidOptionException("The greatest error must be positive, and at most 2,000 km.");
        if (Recording is { Magnitude: not (>= -5 and <= 10) })
            throw new InvalidOptionException("The magnitude must be between -5 and 10.");
        if (Threads < 1)
            throw new InvalidOptionException("There must be at least one thread.");
        return this;
    }
}
