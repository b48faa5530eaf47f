using Larzeh.Geodesy;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Says when a network is taken, and where it is mapped.</summary>
public sealed record AreaSettings : SettingGroup
{
    /// <summary>Most crustal earthquakes that a local network records are about this deep.</summary>
    private const double UsualDepthKm = 5;

    /// <summary>Each depth gets its own figures, and more would swamp the report.</summary>
    private const int MostDepths = 20;

    // Sources lie between the highest mountains and the deepest earthquakes, with room to spare.
    private const double LeastDepthKm = -10;
    private const double GreatestDepthKm = 800;

    /// <summary>Take the stations that run at this time [default: now, or when the last closed].</summary>
    [Setting("date")]
    public DateTime? Date { get; init; }

    /// <summary>The region to map, in degrees [default: around the stations].</summary>
    [Setting("region")]
    public GeoRegion? Region { get; init; }

    /// <summary>The distance between nodes [default: about a fiftieth of the region].</summary>
    [Setting("step"), Positive]
    public Degrees? Step { get; init; }

    /// <summary>The depths of the trial sources [default: 5].</summary>
    [Setting("depth")]
    public IReadOnlyList<Kilometres> Depth { get; init; } = [];

    /// <summary>GeoJSON faults or borders to draw.</summary>
    [Setting("lines")]
    public IReadOnlyList<InputPath> Lines { get; init; } = [];

    /// <summary>Gives the depths to map, each once.</summary>
    internal double[] DepthsKm() => Depth.Count == 0 ? [UsualDepthKm] : [.. Depth.Select(depth => depth.Value).Distinct()];

    internal override void CheckRules()
    {
        double[] depthsKm = DepthsKm();
        if (depthsKm.Length > MostDepths || !depthsKm.All(km => km is >= LeastDepthKm and <= GreatestDepthKm))
            throw new InvalidOptionException("--depth takes up to 20 depths, each from -10 to 800 km.");

        // A grid refuses a step that gives too many nodes.
        if (Region is GeoRegion region && Step is Degrees step)
            _ = new GeoGrid(region, step);
    }
}
