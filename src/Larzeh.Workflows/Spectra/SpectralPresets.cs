namespace Larzeh.Workflows.Spectra;

/// <summary>A published model of path and source that can stand in place of an inversion's model.json.</summary>
public enum RegionalPreset
{
    /// <summary>The model of Aram and Khazaie Moghaddam for the Qom region, which has no site terms.</summary>
    Qom,
}

/// <summary>A published response of the reference stations that can stand in place of a table.</summary>
public enum AmplificationPreset
{
    /// <summary>Generic rock, after Boore and Joyner.</summary>
    Rock,
}
