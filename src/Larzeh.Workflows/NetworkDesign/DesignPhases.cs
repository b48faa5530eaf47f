namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Says which phases each station is taken to read.</summary>
public enum DesignPhases
{
    /// <summary>P alone.</summary>
    P,

    /// <summary>P and S.</summary>
    PS,

    /// <summary>One map for P alone, and one for P and S.</summary>
    Both,
}
