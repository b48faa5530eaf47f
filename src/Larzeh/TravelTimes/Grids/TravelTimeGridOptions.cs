using Larzeh.Geodesy;

namespace Larzeh.TravelTimes;

/// <summary>Sizes the travel-time grids that a 3-D model or a model with gradients needs. Whatever is null is chosen.</summary>
public sealed record TravelTimeGridOptions
{
    /// <summary>The spacing of the nodes; null for the finest round spacing that keeps a grid within a few megabytes.</summary>
    public double? StepKm { get; init; }

    /// <summary>The area of the grids; null for that of the stations and of the sources. Stations outside it are left out.</summary>
    public GeoRegion? Region { get; init; }

    /// <summary>The greatest depth of the grids; null to reach below the sources and the rays.</summary>
    public double? MaxDepthKm { get; init; }

    /// <exception cref="InvalidOptionException">The step or the depth is out of range.</exception>
    internal GridRequest ToRequest()
    {
        if (StepKm is not (null or (>= 0.001 and <= 100)))
            throw new InvalidOptionException("The step of the travel-time grids must be between 0.001 and 100 km.");
        if (MaxDepthKm is not (null or (>= 0.01 and <= TableGrid.BottomKm)))
            throw new InvalidOptionException("The greatest depth of the travel-time grids must be between 0.01 and 800 km.");
        return new()
        {
            StepKm = StepKm,
            Region = Region,
            BottomKm = MaxDepthKm,
        };
    }
}
