using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats.GeoJson;
using Larzeh.Geodesy;
using Larzeh.Reports.Figures;
using Larzeh.Reports.NetworkDesign;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

/// <summary>The trial sources of a map: every node of a grid at each depth in turn.</summary>
internal sealed record MapArea(GeoGrid Grid, double[] DepthsKm, List<Outline> Outlines)
{
    public int Count => Grid.Count * DepthsKm.Length;

    public IEnumerable<EarthPoint> Sources => DepthsKm.SelectMany(depthKm => Grid.Nodes.Select(node => new EarthPoint(node, depthKm)));

    public ErrorFigures Figures(bool isDepthFree) => new(new(Grid, Outlines), DepthsKm, isDepthFree);

    public JsonObject Describe() =>
        new()
        {
            ["region"] = Json.Region(Grid.Region),
            ["step_deg"] = Grid.StepDeg,
            ["depths_km"] = Json.Numbers(DepthsKm),
        };
}

/// <summary>The network, and where it is mapped.</summary>
internal sealed class AreaArguments
{
    private readonly Option<string[]> stations = Arguments.Paths(
        "--stations",
        "A station list, folder or glob; may be repeated",
        isRequired: true
    );
    private readonly Option<string> date = Arguments.Text(
        "--date",
        "TIME",
        "Take the stations that run at this time [default: now, or when the last closed]"
    );
    private readonly Option<string> region = Arguments.Text("--region", "W,E,S,N", "In degrees [default: around the stations]");
    private readonly Option<string> step = Arguments.Text("--step", "DEG", "Between nodes [default: about a fiftieth of the region]");
    private readonly Option<string> depth = Arguments.Text("--depth", "KM,…", "Of the sources [default: 5]");
    private readonly Option<string[]> lines = Arguments.Paths("--lines", "GeoJSON faults or borders to draw");

    public Option[] All => [stations, date, region, step, depth, lines];

    public static List<Outline> ReadOutlines(Job job, string role, string[]? paths) =>
        paths is not [_, ..]
            ? []
            :
            [
                .. job.Gather(paths, "GeoJSON file", path =>
                    {
                        List<Outline> outlines = GeoJsonReader.Read(new(path, job.Reading));
                        job.AddInput(role, path, GeoJsonReader.FormatName);
                        return outlines;
                    })
                    .SelectMany(outlines => outlines),
            ];

    public void Check(ParseResult parsed)
    {
        _ = (parsed.Time(date), DepthsKm(parsed));
        if ((parsed.Region(region), parsed.Positive(step)) is (GeoRegion area, double stepDeg))
            Arguments.Checked(() => new GeoGrid(area, stepDeg));
    }

    /// <summary>One entry for each station that runs: of several sensors, the one nearest the surface.</summary>
    public List<Station> ReadStations(ParseResult parsed, Job job, string[]? paths = null)
    {
        List<Station> all = job.ReadStations(paths ?? parsed.GetValue(stations)!),
            running = [];
        DateTime time = parsed.Time(date) ?? all.Max(station => station.End < DateTime.UtcNow ? station.End.Value : DateTime.UtcNow);
        foreach (var entries in all.GroupBy(station => StationName.Of(station.Code, station.Network)))
        {
            Station[] open =
            [
                .. entries
                    .Where(station => !(time < station.Start) && !(time > station.End))
                    .OrderByDescending(station => station.Start)
                    .ThenBy(station => station.BurialM),
            ];
            running.AddRange(open.Take(1));
            if (open.Length == 0)
                job.Skips.Add(new("station", "it does not run at the date") { Station = entries.First().Name });
            else if (open.Any(other => other.Start == open[0].Start && Geodesic.Between(other.Position, open[0].Position).DistanceKm > 1))
                job.Fault(new("station", $"{open[0].Name} is listed at two places, and only the first counts") { Station = open[0].Name });
        }

        return running.Count > 0 ? running : throw new NoResultException($"No station runs on {time:yyyy-MM-dd}; give another --date.");
    }

    public MapArea Read(ParseResult parsed, Job job, IReadOnlyList<Station> network)
    {
        GeoRegion area = parsed.Region(region)
            ?? Arguments.Checked(() => GeoGrid.Around([.. network.Select(station => station.Position)], 0.3));
        double stepDeg = parsed.Positive(step) ?? Extent.RoundStep(Math.Max(area.WidthDeg, area.NorthDeg - area.SouthDeg) / 60);
        GeoGrid grid = Arguments.Checked(() => new GeoGrid(area, stepDeg));
        return new(grid, DepthsKm(parsed), ReadOutlines(job, "lines", parsed.GetValue(lines)));
    }

    private double[] DepthsKm(ParseResult parsed)
    {
        double[] depthsKm = [.. (parsed.Runs(depth) ?? [5]).Distinct()];
        return depthsKm.Length <= 20 && depthsKm.All(km => km is >= -10 and <= 800)
            ? depthsKm
            : throw new UsageException("--depth takes up to 20 depths, each from -10 to 800 km.");
    }
}
