using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Formats.Csv;
using Larzeh.Geodesy;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Reports.NetworkDesign;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Cli.Commands;

internal sealed class OptimizeCommand() : JobCommand("network optimize", "Find where to add, move or remove stations.")
{
    private readonly AreaArguments where = new();
    private readonly DesignArguments reading = new("P|PS");
    private readonly Option<string> add = Arguments.Text("--add", "K", "New stations");
    private readonly Option<string> move = Arguments.Text("--move", "K", "Stations to take elsewhere");
    private readonly Option<string> remove = Arguments.Text("--remove", "K", "Stations to close");
    private readonly Option<string> keep = Arguments.Text("--keep", "CODE,…", "Stations that must stay");
    private readonly Option<string[]> candidates = Arguments.Paths("--candidates", "A station list of possible sites [default: a grid]");
    private readonly Option<string> siteRegion = Arguments.Text("--candidate-region", "W,E,S,N", "Of that grid [default: --region]");
    private readonly Option<string> siteStep = Arguments.Text("--candidate-step", "DEG", "Of that grid [default: --step]");
    private readonly Option<string[]> exclude = Arguments.Paths("--exclude", "GeoJSON areas in which no new station may stand");
    private readonly Option<string> criterion = Arguments.Text(
        "--criterion",
        "mean|worst|d",
        "The epicentre error, or the determinant of the covariance [default: mean]"
    );
    private readonly Option<string[]> catalog = Arguments.Paths(
        "--catalog",
        "Weight each node by the events nearest to it [default: by its area]"
    );

    protected override Option[] Options =>
        [.. where.All, .. reading.All, add, move, remove, keep, candidates, siteRegion, siteStep, exclude, criterion, catalog];

    protected override void Check(ParseResult parsed, CommonSettings settings)
    {
        where.Check(parsed);
        reading.Check(parsed, settings);
        if (Array.ConvertAll([add, move, remove], option => parsed.Integer(option, 0, 10_000)) is [null, null, null])
            throw new UsageException("Give --add, --move or --remove; --add 0 gives only the loss from each failure.");
        if ((parsed.Region(siteRegion), parsed.Positive(siteStep)) is not (null, null) && parsed.GetValue(candidates) is [_, ..])
            throw new UsageException("Give --candidates or a grid of them, not both.");
    }

    protected override int Run(ParseResult parsed, Job job)
    {
        List<Station> stations = where.ReadStations(parsed, job);
        LayeredModel model = job.ReadModel(parsed.GetValue(reading.Model)!);
        MapArea area = where.Read(parsed, job, stations);
        DesignOptions options = reading.Read(parsed, job, stations);
        List<Outline> barred = AreaArguments.ReadOutlines(job, "excluded areas", parsed.GetValue(exclude));
        int moved = parsed.Integer(move) ?? 0;
        var change = new Redesign
        {
            Add = (parsed.Integer(add) ?? 0) + moved,
            Remove = (parsed.Integer(remove) ?? 0) + moved,
            Candidates = Candidates(parsed, job, area, stations, barred),
            Kept = parsed.Words(keep),
            Criterion = (DesignCriterion)(parsed.Choice(criterion) ?? 0),
            Seed = job.Settings.Seed,
        };
        double[] weights = Weights(parsed, job, area.Grid);
        var sources = area.Sources.Select((source, i) => (source, weights[i % weights.Length]));
        Design design = Progress.Of(
            job,
            "choices",
            done => done / (done + 1.0 + change.Add + change.Remove),
            progress =>
                Arguments.Checked(() => NetworkOptimizer.Optimize(stations, model, sources, change, options, progress, job.Cancellation))
        );
        design = parsed.GetValue(candidates) is [_, ..] ? design : Named(design, stations);
        var times = TravelTimeTables.Of(model, stations);
        ErrorField before = ErrorsCommand.Map(job, area, "Before", stations, times, options, "grid-before.csv"),
            after = ErrorsCommand.Map(job, area, "After", design.Stations, times, options, "grid.csv");
        JsonObject settings = Json.Join(
            Json.Join(area.Describe(), reading.Describe(parsed, options)),
            new()
            {
                ["add"] = change.Add,
                ["remove"] = change.Remove,
                ["keep"] = Json.Texts(change.Kept),
                ["candidates"] = change.Candidates.Count,
                ["criterion"] = criterion.HelpName!.Split('|')[(int)change.Criterion],
                ["seed"] = change.Seed,
            }
        );
        Finish(job, area with { Outlines = [.. area.Outlines, .. barred] }, design, change.Criterion, (before, after), settings);
        return App.Success;
    }

    private static void Finish(
        Job job,
        MapArea area,
        Design design,
        DesignCriterion criterion,
        (ErrorField Before, ErrorField After) fields,
        JsonObject settings
    )
    {
        job.Folder.Write("changes.csv", stream => GridTables.WriteSteps(stream, design));
        job.Folder.Write("failures.csv", stream => GridTables.WriteFailures(stream, design));
        job.Folder.Write("stations.csv", stream => StationTable.Write(stream, design.Stations));
        JsonObject before = DesignArguments.Digest(fields.Before.Errors),
            after = DesignArguments.Digest(fields.After.Errors);
        double gain = 100 * (1 - (design.After / design.Before));
        if ((int)before["unresolved"]! + (int)after["unresolved"]! > 0)
            job.Warn($"some cells are unresolved, and count as {settings["max_error_km"]} km in the criterion");
        if (gain < 0 && design.Stations.Count >= fields.Before.Stations.Count)
            job.Warn("the best change that was found is worse than none");
        job.Finish(
            "Network design",
            new()
            {
                ["criterion_before"] = Json.Significant(design.Before),
                ["criterion_after"] = Json.Significant(design.After),
                ["gain_percent"] = Json.Rounded(gain, 2),
                ["before"] = before,
                ["after"] = after,
            },
            settings,
            [
                (
                    "Criterion",
                    $"{DesignFigures.Label(criterion)}: {design.Before:G4} before and {design.After:G4} after, "
                        + $"a {(gain < 0 ? "loss" : "gain")} of {Math.Abs(gain):0.0} %"
                ),
                .. design.Steps.Take(12).Select(step => (step.IsAdded ? "Add" : "Remove", Words(step))),
                (
                    "Worst failure",
                    $"{design.Failures[0].Station.Code}, which raises it by {100 * ((design.Failures[0].Value / design.After) - 1):0.0} %"
                ),
            ],
            report => DesignFigures.AddTo(report, area.Figures(false), design, criterion, fields.Before, fields.After)
        );
    }

    private static string Words(DesignStep step) =>
        $"{step.Station.Code} at {step.Station.Position.LatitudeDeg:0.###}°, {step.Station.Position.LongitudeDeg:0.###}°, "
        + $"giving {step.Value:G4}";

    /// <summary>Sites of a grid are numbered in the order of their use.</summary>
    private static Design Named(Design design, List<Station> present)
    {
        IEnumerable<string> codes = Enumerable
            .Range(1, design.Steps.Count + present.Count)
            .Select(i => $"NEW{i}")
            .Except(present.Select(station => station.Code), StringComparer.OrdinalIgnoreCase);
        var named = design
            .Steps.Where(step => step.IsAdded)
            .Zip(codes)
            .ToDictionary(own => own.First.Station, own => own.First.Station with { Code = own.Second });
        return new(
            design.Before,
            [.. design.Steps.Select(Renamed)],
            [.. design.Stations.Select(station => named.GetValueOrDefault(station, station))],
            [.. design.Failures.Select(Renamed)]
        );

        DesignStep Renamed(DesignStep step) => step with { Station = named.GetValueOrDefault(step.Station, step.Station) };
    }

    /// <summary>A site of a grid has the median height of the present stations.</summary>
    private List<Station> Candidates(ParseResult parsed, Job job, MapArea area, List<Station> present, List<Outline> barred)
    {
        if (barred.Count > 0 && !barred.Exists(outline => outline.IsArea))
            throw new UsageException("--exclude needs polygons, and its files hold only lines.");
        if (parsed.GetValue(candidates) is not [_, ..] paths)
        {
            double heightM = Math.Round(Statistics.Median(present.Select(station => station.ElevationM)));
            return
            [
                .. Arguments
                    .Checked(() =>
                        new GeoGrid(parsed.Region(siteRegion) ?? area.Grid.Region, parsed.Positive(siteStep) ?? area.Grid.StepDeg)
                    )
                    .Nodes.Where(IsAllowed)
                    .Select(node => new Station
                    {
                        Code = "",
                        Position = node,
                        ElevationM = heightM,
                    }),
            ];
        }

        return
        [
            .. job.ReadStations(paths)
                .DistinctBy(site => (site.Name, site.Position))
                .Where(site =>
                {
                    string? reason =
                        !IsAllowed(site.Position) ? "the site lies in an excluded area"
                        : present.Exists(own => own.Name == site.Name) ? "the site has the code of a present station"
                        : null;
                    if (reason is not null)
                        job.Skips.Add(new("station", reason) { Station = site.Name });
                    return reason is null;
                }),
        ];

        bool IsAllowed(GeoPoint point) => !barred.Exists(outline => outline.Contains(point));
    }

    private double[] Weights(ParseResult parsed, Job job, GeoGrid grid)
    {
        if (parsed.GetValue(catalog) is not [_, ..] paths)
            return [.. grid.Nodes.Select(node => double.CosPi(node.LatitudeDeg / 180))];
        double[] counts = new double[grid.Count];
        foreach (SeismicEvent quake in job.ReadEvents(paths))
        {
            if (quake.Origin?.Epicentre is GeoPoint epicentre && grid.Nearest(epicentre) is int node)
                counts[node]++;
            else
                job.Skips.Add(Skipped.Of("event", quake, null, "it has no epicentre in the region"));
        }

        return counts.Sum() > 0 ? counts : throw new NoResultException("No event of the catalogue lies in the region.");
    }
}
