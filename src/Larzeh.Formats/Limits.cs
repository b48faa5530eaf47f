namespace Larzeh.Formats;

/// <summary>Sizes that no real file reaches. A file beyond them is refused at once, where it would take hours or all memory.</summary>
internal static class Limits
{
    /// <summary>The most characters in a line. XML and JSON are exempt, since they may be one line of any length.</summary>
    public const int MostLineLength = 1_000_000;

    /// <summary>The deepest nesting of XML, JSON, TOML and YAML, whose readers recurse.</summary>
    public const int MostNesting = 64;

    /// <summary>The largest JSON file, which is held in memory whole.</summary>
    public const int MostJsonBytes = 256 << 20;

    /// <summary>The most values that a YAML file's aliases may stand for. Aliases of aliases multiply with each line.</summary>
    public const int MostAliasedValues = 1_000_000;

    /// <summary>The most picks in an event. Matching picks, and the likelihoods of their pairs, cost the square of their number.</summary>
    public const int MostPicks = 10_000;
}
