using System.Text.Json.Nodes;
using Larzeh.Formats.GeoJson;
using Larzeh.Geodesy;
using Larzeh.Reports.Figures;
using Larzeh.Reports.NetworkDesign;
using Larzeh.Stations;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Holds the trial sources of a map, which are every node of a grid at each depth in turn, and the lines drawn on it.</summary>
internal sealed record MapArea(GeoGrid Grid, double[] DepthsKm, List<Outline> Outlines)
{
    /// <summary>A map reaches this share of the network's size beyond it, to show how fast the errors grow outside.</summary>
    private const double MarginShare = 0.3;

    /// <summary>The step is rounded from this part of the longer side, which leaves about fifty nodes along it.</summary>
    private const double StepsAcross = 60;

    public int Count => Grid.Count * DepthsKm.Length;

    public IEnumerable<EarthPoint> Sources => DepthsKm.SelectMany(depthKm => Grid.Nodes.Select(node => new EarthPoint(node, depthKm)));

    /// <summary>Lays the grid, around the network unless a region is given, and reads the lines.</summary>
    public static MapArea Read(Job job, AreaSettings settings, IReadOnlyList<Station> network)
    {
        GeoRegion region = settings.Region ?? GeoGrid.Around([.. network.Select(station => station.Position)], MarginShare);
        double longerSideDeg = Math.Max(region.WidthDeg, region.NorthDeg - region.SouthDeg);
        double stepDeg = settings.Step?.Value ?? Extent.RoundStep(longerSideDeg / StepsAcross);
        return new(new(region, stepDeg), settings.DepthsKm(), ReadOutlines(job, "lines", settings.Lines));
    }

    /// <summary>Reads the lines and areas of GeoJSON files, and records each file as an input in the given role.</summary>
    public static List<Outline> ReadOutlines(Job job, string role, IReadOnlyList<InputPath> paths)
    {
        if (paths.Count == 0)
            return [];
        return [.. job.Gather(paths, "GeoJSON file", ReadFile).SelectMany(outlines => outlines)];

        List<Outline> ReadFile(string path)
        {
            List<Outline> outlines = GeoJsonReader.Read(new(path, job.Reading));
            job.AddInput(role, path, GeoJsonReader.FormatName);
            return outlines;
        }
    }

    public ErrorFigures Figures(bool isDepthFree) => new(new(Grid, Outlines), DepthsKm, isDepthFree);

    /// <summary>Gives the settings as they were used, for summary.json.</summary>
    public JsonObject Describe() =>
        new()
        {
            ["region"] = Json.Region(Grid.Region),
            ["step_deg"] = Grid.StepDeg,
            ["depths_km"] = Json.Numbers(DepthsKm),
        };
}
