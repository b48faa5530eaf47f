using System.Diagnostics;
using Larzeh.Magnitudes;

namespace Larzeh.Workflows.Magnitudes;

/// <summary>The components whose amplitudes are used.</summary>
public enum ComponentChoice
{
    /// <summary>The horizontals and the vertical.</summary>
    All,

    /// <summary>Only the horizontals.</summary>
    Horizontal,

    /// <summary>Only the vertical.</summary>
    Vertical,
}

/// <summary>Translates a choice of components for the library and for summary.json.</summary>
internal static class ComponentChoices
{
    public static Component ToComponent(this ComponentChoice choice) =>
        choice switch
        {
            ComponentChoice.All => Component.Unknown,
            ComponentChoice.Horizontal => Component.Horizontal,
            ComponentChoice.Vertical => Component.Vertical,
            _ => throw new UnreachableException(),
        };

    public static string NameOf(Component? component) =>
        component switch
        {
            null => "auto",
            Component.Horizontal => "horizontal",
            Component.Vertical => "vertical",
            _ => "all",
        };
}
