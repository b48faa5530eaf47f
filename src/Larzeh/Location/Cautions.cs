namespace Larzeh.Location;

/// <summary>Conditions under which the maximum and the ellipsoid do not tell the whole story.</summary>
[Flags]
public enum Cautions
{
    /// <summary>None.</summary>
    None = 0,

    /// <summary>A second peak, apart from the first, holds a tenth or more of the probability.</summary>
    SeveralPeaks = 1,

    /// <summary>The maximum lies on a depth limit that the user set.</summary>
    OnDepthBound = 2,

    /// <summary>The maximum lies on the edge of the user's region.</summary>
    OnRegionBound = 4,

    /// <summary>The maximum lies at the ground surface.</summary>
    AtSurface = 8,

    /// <summary>The posterior still reaches the edge of the widened search box, so the errors are lower limits.</summary>
    Unbounded = 16,

    /// <summary>The depth was held.</summary>
    DepthFixed = 32,

    /// <summary>The maximum lies beyond the travel-time grids, where times are extrapolated.</summary>
    OutsideGrid = 64,
}
