using Larzeh.Stations;

namespace Larzeh.NetworkDesign;

/// <summary>Holds the location errors that <see cref="NetworkErrors.MapGrid"/> expects over a region, and what they hold for.</summary>
public sealed class ErrorMap
{
    internal ErrorMap(SourceGrid grid, IReadOnlyList<Station> stations, DesignOptions options, IReadOnlyList<ExpectedError> errors)
    {
        Grid = grid;
        Stations = stations;
        Options = options;
        Errors = errors;
    }

    /// <summary>The trial sources.</summary>
    public SourceGrid Grid { get; }

    /// <summary>The stations of the network.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>What the network was taken to read, and what was solved for.</summary>
    public DesignOptions Options { get; }

    /// <summary>The errors at each source of the grid, in its order.</summary>
    public IReadOnlyList<ExpectedError> Errors { get; }
}
