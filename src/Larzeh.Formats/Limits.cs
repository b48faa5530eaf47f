namespace Larzeh.Formats;

/// <summary>What no real file reaches. Beyond these a file is refused at once, where it would take hours or all memory.</summary>
internal static class Limits
{
    /// <summary>XML and JSON may be one line of any length.</summary>
    public const int MostLineLength = 1_000_000;

    /// <summary>Of XML elements, and of JSON's and TOML's brackets.</summary>
    public const int MostNesting = 64;

    /// <summary>JSON is held whole.</summary>
    public const int MostJsonBytes = 256 << 20;

    /// <summary>Matching picks, and the likelihoods of their pairs, cost the square of their number.</summary>
    public const int MostPicks = 10_000;
}
