using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Stations;

namespace Larzeh.Location;

/// <summary>Another program's rules for which picks count, where they differ from the usual ones.</summary>
internal sealed record PickRules
{
    /// <summary>The wave of each phase name; null for the usual names.</summary>
    public IReadOnlyDictionary<string, Wave>? Phases { get; init; }

    /// <summary>The error of each weight class, for picks that state none; empty for the usual rule.</summary>
    public double[] ClassErrorsS { get; init; } = [];

    /// <summary>Why a pick is left out; null if it is not.</summary>
    public Func<Pick, Station, Finding?>? Refusal { get; init; }

    /// <summary>An event with fewer usable picks is not located.</summary>
    public int LeastPicks { get; init; }

    /// <summary>An event with fewer usable S picks is not located.</summary>
    public int LeastSPicks { get; init; }

    /// <summary>Of an event with more picks than this, the earliest are kept.</summary>
    public int MostPicks { get; init; } = int.MaxValue;
}
