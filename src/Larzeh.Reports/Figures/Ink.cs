using OxyPlot;

namespace Larzeh.Reports.Figures;

/// <summary>The colours of all figures, from Okabe and Ito's set, which colour-blind readers can tell apart.</summary>
internal static class Ink
{
    public static readonly OxyColor Blue = OxyColor.FromRgb(0, 114, 178);
    public static readonly OxyColor Vermilion = OxyColor.FromRgb(213, 94, 0);
    public static readonly OxyColor Orange = OxyColor.FromRgb(230, 159, 0);
    public static readonly OxyColor Grey = OxyColor.FromRgb(140, 140, 140);
    public static readonly OxyColor Black = OxyColor.FromRgb(25, 25, 25);
    public static readonly OxyColor Grid = OxyColor.FromRgb(232, 232, 232);

    public static OxyColor Faint(this OxyColor colour, double opacity) => OxyColor.FromAColor((byte)(255 * opacity), colour);
}
