using Larzeh.Catalogs;
using Larzeh.Earth;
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
    public Func<Pick, Station, string?>? Refusal { get; init; }

    public int LeastPicks { get; init; }

    public int LeastSPicks { get; init; }

    /// <summary>The earliest are kept.</summary>
    public int MostPicks { get; init; } = int.MaxValue;
}
