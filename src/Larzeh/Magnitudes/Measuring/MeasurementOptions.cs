using Larzeh.Earth;
using Larzeh.Signals;

namespace Larzeh.Magnitudes.Measuring;

/// <summary>The settings of <see cref="AmplitudeMeter"/>.</summary>
internal sealed record MeasurementOptions
{
    /// <summary>Unknown takes all. Null takes a station's horizontals, or its vertical if it has none.</summary>
    public Component? Component { get; init; }

    public WoodAnderson Instrument { get; init; } = WoodAnderson.Iaspei;

    /// <summary>Whether half the largest swing is read, as in SEISAN, and not the largest deflection from zero.</summary>
    public bool ReadsHalfSwing { get; init; }

    /// <summary>The corners of a four-pole Butterworth filter. Readings are corrected for its gain at their period.</summary>
    public (double LowHz, double HighHz)? Band { get; init; }

    /// <summary>The window around the S time; null for one that grows with distance.</summary>
    public (double BeforeS, double AfterS)? Window { get; init; }

    /// <summary>Predicts the times that are not picked; null for a plain crust.</summary>
    public LayeredModel? Model { get; init; }

    public double MaxEpicentralKm { get; init; } = 1000;

    public double? ClipCounts { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>A reading with the way it was made, or the reason why a channel gave none.</summary>
internal sealed record Measurement(Catalogs.ChannelId Channel)
{
    public AmplitudeReading? Reading { get; init; }

    public string? Problem { get; init; }

    public Instant PeakTime { get; init; }

    /// <summary>As it was searched.</summary>
    public SWindow? Window { get; init; }

    /// <summary>What was assumed to find the response.</summary>
    public string? Assumption { get; init; }

    /// <summary>The Wood-Anderson trace, with the noise before it.</summary>
    public Trace<WoodAndersonMm>? Trace { get; init; }
}
