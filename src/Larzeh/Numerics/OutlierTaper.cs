namespace Larzeh.Numerics;

/// <summary>
/// A loss that is least squares for small residuals and ignores large ones: the weight of a residual u, in standard deviations,
/// is 1 / (1 + (u / width)⁴). A width of 0 stands for plain least squares.
/// </summary>
internal readonly record struct OutlierTaper(double Width)
{
    public double Weight(double u) => Width == 0 ? 1 : 1 / (1 + Statistics.Square(u * u / (Width * Width)));

    /// <summary>The function whose slope is u × weight; u² / 2 near zero.</summary>
    public double Loss(double u) => Width == 0 ? u * u / 2 : Width * Width / 2 * Math.Atan(u * u / (Width * Width));
}
