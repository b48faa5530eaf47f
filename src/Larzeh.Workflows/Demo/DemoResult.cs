using Larzeh.Workflows.Studies;

namespace Larzeh.Workflows.Demo;

/// <summary>What the demo's study gave, and how near it came to the truth.</summary>
public sealed class DemoResult
{
    internal DemoResult(StudyResult study, IReadOnlyList<RecoveredValue> comparison)
    {
        Study = study;
        Comparison = comparison;
    }

    /// <summary>The result of the study.</summary>
    public StudyResult Study { get; }

    /// <summary>The recovered values beside the true ones; none if a step gave no result.</summary>
    public IReadOnlyList<RecoveredValue> Comparison { get; }
}

/// <summary>One row of the demo's comparison, in words for people.</summary>
/// <param name="Quantity">What is compared, with its unit.</param>
/// <param name="Recovered">What the study found.</param>
/// <param name="Truth">What was simulated.</param>
public sealed record RecoveredValue(string Quantity, string Recovered, string Truth);
