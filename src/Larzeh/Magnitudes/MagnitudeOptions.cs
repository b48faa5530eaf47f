namespace Larzeh.Magnitudes;

/// <summary>Which readings are used, in a calibration and under a finished scale alike.</summary>
public sealed record ReadingLimits
{
    /// <summary>
    /// Readings of the other direction are left out, since verticals read lower. Null takes the direction of a calibrated scale, or
    /// else the one that more stations have read.
    /// </summary>
    public Component? Component { get; init; }

    /// <summary>
    /// Stations farther from the epicentre are left out; Nemati, Ghods and Ghassemi take 80. A reading without an epicentral distance
    /// is judged by its hypocentral one.
    /// </summary>
    public double? MaxEpicentralKm { get; init; }

    /// <summary>Readings that state a lower signal-to-noise ratio are left out.</summary>
    public double MinSignalToNoise { get; init; } = 2;
}

/// <summary>The settings of <see cref="LocalMagnitude.Apply"/>.</summary>
public sealed record MagnitudeOptions
{
    /// <summary>Which readings are used.</summary>
    public ReadingLimits Limits { get; init; } = new();

    /// <summary>Whether an event gets the median of its station magnitudes, and not their mean.</summary>
    public bool UseMedian { get; init; }

    /// <summary>Whether readings outside the scale's distance range are left out, and not only warned of.</summary>
    public bool WithinRangeOnly { get; init; }
}
