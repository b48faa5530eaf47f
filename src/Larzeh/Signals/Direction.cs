namespace Larzeh.Signals;

/// <summary>The way that a channel's positive motion points: clockwise from north, and down from the horizontal.</summary>
internal readonly record struct Direction(double AzimuthDeg, double DipDeg = 0)
{
    public static Direction Up => new(0, -90);

    /// <summary>The unit vector.</summary>
    public double[] NorthEastDown
    {
        get
        {
            var (east, north) = double.SinCosPi(AzimuthDeg / 180);
            var (down, level) = double.SinCosPi(DipDeg / 180);
            return [level * north, level * east, down];
        }
    }

    /// <summary>The radial direction, which points away from the source.</summary>
    public static Direction Radial(double backAzimuthDeg) => new(backAzimuthDeg + 180);

    /// <summary>The transverse direction, which points to the right of the radial.</summary>
    public static Direction Transverse(double backAzimuthDeg) => new(backAzimuthDeg + 270);
}
