using Larzeh.Stations;

namespace Larzeh.NetworkDesign;

/// <summary>Says what a design minimises. An unresolved source counts as <see cref="DesignOptions.MaxErrorKm"/>.</summary>
public enum DesignCriterion
{
    /// <summary>The weighted mean of the epicentral error, in km.</summary>
    Mean,

    /// <summary>The largest epicentral error, in km.</summary>
    Worst,

    /// <summary>The D-criterion: the weighted geometric mean of det(C)^(1/2n), for n unknowns in km and s.</summary>
    Determinant,
}

/// <summary>Describes a change of the network to look for. To move stations, add and remove as many.</summary>
public sealed record Redesign
{
    /// <summary>How many of the candidates to take.</summary>
    public int Add { get; init; }

    /// <summary>How many of the present stations to close.</summary>
    public int Remove { get; init; }

    /// <summary>Where new stations may stand.</summary>
    public IReadOnlyList<Station> Candidates { get; init; } = [];

    /// <summary>The codes of stations that must stay.</summary>
    public IReadOnlyList<string> Kept { get; init; } = [];

    /// <summary>What is minimised.</summary>
    public DesignCriterion Criterion { get; init; }

    /// <summary>The seed of the random starts that small problems get besides the greedy one.</summary>
    public long Seed { get; init; } = 1;
}

/// <summary>Holds a station, and the criterion's value once it is added or taken away.</summary>
/// <param name="Station">The station that is added or taken away.</param>
/// <param name="IsAdded">True if it is added, and false if it is taken away.</param>
/// <param name="Value">The value of the criterion after the step.</param>
public readonly record struct DesignStep(Station Station, bool IsAdded, double Value);

/// <summary>Holds the best change that was found.</summary>
public sealed record Design
{
    internal Design(double before, DesignStep[] steps, Station[] stations, DesignStep[] failures)
    {
        Before = before;
        Steps = steps;
        Stations = stations;
        Failures = failures;
    }

    /// <summary>The criterion for the present network.</summary>
    public double Before { get; }

    /// <summary>The criterion for the new network.</summary>
    public double After => Steps.Count > 0 ? Steps[^1].Value : Before;

    /// <summary>The additions and then the removals, each in the order that does best.</summary>
    public IReadOnlyList<DesignStep> Steps { get; }

    /// <summary>The new network.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>The new network without each one of its stations, the worst loss first.</summary>
    public IReadOnlyList<DesignStep> Failures { get; }

    /// <summary>Gives the rise of the criterion from one of the <see cref="Failures"/>.</summary>
    internal double LossPercent(DesignStep failure) => 100 * ((failure.Value / After) - 1);
}
