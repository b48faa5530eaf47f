namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Says what a design minimises.</summary>
public enum OptimizeCriterion
{
    /// <summary>The weighted mean of the epicentre error.</summary>
    Mean,

    /// <summary>The largest epicentre error.</summary>
    Worst,

    /// <summary>The D-criterion, which is a root of the determinant of the covariance.</summary>
    D,
}
