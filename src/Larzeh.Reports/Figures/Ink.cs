using Larzeh.Catalogs;
using OxyPlot;

namespace Larzeh.Reports.Figures;

/// <summary>Holds the colours of all figures, from Okabe and Ito's set, which colour-blind readers can tell apart.</summary>
internal static class Ink
{
    public static readonly OxyColor Blue = OxyColor.FromRgb(0, 114, 178);
    public static readonly OxyColor Vermilion = OxyColor.FromRgb(213, 94, 0);
    public static readonly OxyColor Orange = OxyColor.FromRgb(230, 159, 0);
    public static readonly OxyColor Grey = OxyColor.FromRgb(140, 140, 140);
    public static readonly OxyColor Black = OxyColor.FromRgb(25, 25, 25);
    public static readonly OxyColor Grid = OxyColor.FromRgb(232, 232, 232);

    /// <summary>The colours of the members of a comparison, in order.</summary>
    public static readonly OxyColor[] Series =
    [
        Blue,
        Vermilion,
        OxyColor.FromRgb(0, 158, 115),
        OxyColor.FromRgb(204, 121, 167),
        Orange,
        Black,
    ];

    /// <summary>The quality classes in the order of drawing, the best on top.</summary>
    public static readonly (QualityClass Class, OxyColor Colour, string Label)[] Classes =
    [
        (QualityClass.None, Grey, "other"),
        (QualityClass.B, Orange, "B"),
        (QualityClass.A, Blue, "A"),
    ];

    /// <summary>Makes a colour translucent, with an opacity from 0 to 1.</summary>
    public static OxyColor Faint(this OxyColor colour, double opacity) => OxyColor.FromAColor((byte)(255 * opacity), colour);
}
