namespace Larzeh.Catalogs;

/// <summary>One event of a bulletin: its readings and the solutions that came with them.</summary>
public sealed record SeismicEvent
{
    /// <summary>The name that the file gives the event, else one made from its time or its place in the file.</summary>
    public required string Id { get; init; }

    /// <summary>Every reading, amplitude readings included.</summary>
    public IReadOnlyList<Pick> Picks { get; init; } = [];

    /// <summary>The solutions, the preferred one first.</summary>
    public IReadOnlyList<Origin> Origins { get; init; } = [];

    /// <summary>The magnitudes, in the order of the file.</summary>
    public IReadOnlyList<Magnitude> Magnitudes { get; init; } = [];

    /// <summary>The amplitudes and coda durations.</summary>
    public IReadOnlyList<Amplitude> Amplitudes { get; init; } = [];

    /// <summary>The moment tensors, the preferred one first.</summary>
    public IReadOnlyList<FocalMechanism> Mechanisms { get; init; } = [];

    /// <summary>The file that the event was read from.</summary>
    public string? File { get; init; }

    /// <summary>The line on which the event starts in <see cref="File"/>, or 0.</summary>
    public int Line { get; init; }

    /// <summary>
    /// Why the event could not be read, if so. It then has no picks, and stays in the stream so that it is accounted for.
    /// </summary>
    public string? ReadError { get; init; }

    /// <summary>The preferred origin; null if there is none.</summary>
    internal Origin? Origin => Origins.Count > 0 ? Origins[0] : null;

    /// <summary>The first magnitude; null if there is none.</summary>
    internal Magnitude? Magnitude => Magnitudes.Count > 0 ? Magnitudes[0] : null;

    /// <summary>The time of the preferred origin, else of the earliest pick.</summary>
    internal DateTime? Time => Origin?.Time ?? Picks.Min(pick => (DateTime?)pick.Time);
}
