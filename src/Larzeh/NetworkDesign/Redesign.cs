using Larzeh.Stations;

namespace Larzeh.NetworkDesign;

/// <summary>What a design minimises. An unresolved source counts as <see cref="DesignOptions.MaxErrorKm"/>.</summary>
public enum DesignCriterion
{
    /// <summary>The weighted mean of the epicentral error, in km.</summary>
    Mean,

    /// <summary>The largest epicentral error, in km.</summary>
    Worst,

    /// <summary>The D-criterion: the weighted geometric mean of det(C)^(1/2n), for n unknowns in km and s.</summary>
    Determinant,
}

/// <summary>A change to look for. To move stations, add and remove as many.</summary>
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

    /// <summary>Of the random starts that small problems get besides the greedy one.</summary>
    public long Seed { get; init; } = 1;
}

/// <summary>A station, and the criterion's value once it is added or taken away.</summary>
/// <param name="Station">Which.</param>
/// <param name="IsAdded">Else taken away.</param>
/// <param name="Value">Of the criterion.</param>
public readonly record struct DesignStep(Station Station, bool IsAdded, double Value);

/// <summary>The best change that was found.</summary>
public sealed record Design
{
    internal Design(double before, DesignStep[] steps, Station[] stations, DesignStep[] failures) =>
        (Before, Steps, Stations, Failures) = (before, steps, stations, failures);

    /// <summary>The criterion for the present network.</summary>
    public double Before { get; }

    /// <summary>The criterion for the new one.</summary>
    public double After => Steps.Count > 0 ? Steps[^1].Value : Before;

    /// <summary>The additions and then the removals, each in the order that does best.</summary>
    public IReadOnlyList<DesignStep> Steps { get; }

    /// <summary>The new network.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>The new network without each one of its stations, the worst loss first.</summary>
    public IReadOnlyList<DesignStep> Failures { get; }
}
