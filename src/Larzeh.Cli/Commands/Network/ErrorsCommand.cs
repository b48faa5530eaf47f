using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Formats.Csv;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Reports.Location;
using Larzeh.Reports.NetworkDesign;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Cli.Commands;

internal sealed class ErrorsCommand() : JobCommand("network errors", "Map the location errors that a network's geometry leaves.")
{
    private readonly AreaArguments where = new();
    private readonly EarthArguments earth = new();
    private readonly DesignArguments reading = new("P|PS|both");
    private readonly Option<string> otherModel = Arguments.Text("--compare-model", "F", "A second model, mapped beside the first");
    private readonly Option<string[]> otherStations = Arguments.Paths("--compare-stations", "A second network, mapped beside the first");
    private readonly Option<string> trials = Arguments.Text("--monte-carlo", "N", "Also locate this many simulated events at each node");
    private readonly Option<string> trueModel = Arguments.Text(
        "--true-model",
        "F",
        "Simulate those in another model than they are located in"
    );

    protected override Option[] Options => [.. where.All, .. reading.All, otherModel, otherStations, trials, trueModel, .. earth.All];

    protected override void Check(ParseResult parsed, CommonSettings settings)
    {
        where.Check(parsed);
        reading.Check(parsed, settings);
        earth.Check(parsed);
        bool simulates = parsed.Integer(trials, 10, 100_000) is not null;
        if (simulates ? reading.Choice(parsed) == 2 : parsed.GetValue(trueModel) is not null)
            throw new UsageException(simulates ? "--monte-carlo takes --phases P or PS." : "--true-model needs --monte-carlo.");
    }

    protected override int Run(ParseResult parsed, Job job)
    {
        int? trialCount = parsed.Integer(trials);
        List<Station> stations = where.ReadStations(parsed, job),
            others = parsed.GetValue(otherStations) is [_, ..] paths ? where.ReadStations(parsed, job, paths) : stations;
        List<Station> all = [.. stations.Union(others)];
        MapArea area = where.Read(parsed, job, all);
        DesignOptions options = reading.Read(parsed, job, all);
        EarthModel drawn = earth.Read(parsed, job, parsed.GetValue(reading.Model)!);
        TravelTimeSource model = Times(drawn),
            second = Other(otherModel),
            truth = Other(trueModel);
        string[] names =
            second != model
                ? JobInputs.Labels([parsed.GetValue(reading.Model)!, parsed.GetValue(otherModel)!])
                : ["First network", "Second network"];

        JsonObject results = [];
        List<(string Name, string Value)> headline =
        [
            ("Network", $"{stations.Count:N0} stations; {area.Grid.Columns} × {area.Grid.Rows} nodes"),
        ];
        List<(string Phases, ErrorField First, ErrorField? Second)> cases = [];
        foreach (string phases in (string[])(reading.Choice(parsed) == 2 ? ["P", "PS"] : [options.UsesS ? "PS" : "P"]))
        {
            string suffix = cases.Count == 0 ? "" : "-ps";
            ErrorField first = Field(names[0], stations, model, suffix);
            ErrorField? beside = second != model || others != stations ? Field(names[1], others, second, $"-second{suffix}") : null;
            if (beside is not null)
            {
                job.Folder.Write($"difference{suffix}.csv", stream =>
                    GridTables.WriteDifference(stream, area.Sources, first.Errors, beside.Errors)
                );
            }

            cases.Add((phases, first, beside));

            ErrorField Field(string name, List<Station> network, TravelTimeSource times, string ending)
            {
                ErrorField field = Map(job, area, name, network, times, options with { UsesS = phases == "PS" }, $"grid{ending}.csv");
                JsonObject digest = DesignArguments.Digest(field.Errors);
                headline.Add(
                    (phases + (ending.Contains("second", StringComparison.Ordinal) ? ", second" : ""), DesignArguments.Words(digest))
                );
                Json.Join(results, ending.Length == 0 ? digest : new() { [ending[1..].Replace('-', '_')] = digest });
                return field;
            }
        }

        List<TrialErrors?>? found = trialCount is int count
            ? Simulate(job, area, new(model, truth, options, count, job.Settings.Seed), cases[0].First, results, headline)
            : null;
        JsonObject settings = Json.Join(
            Json.Join(area.Describe(), reading.Describe(parsed, options)),
            new() { ["monte_carlo"] = trialCount, ["seed"] = found is null ? null : job.Settings.Seed }
        );
        job.Finish("Expected location errors", results, settings, headline, report =>
        {
            ErrorFigures figures = area.Figures(options.IsDepthFree);
            cases.ForEach(own => figures.AddTo(report, own.Phases, own.First, own.Second));
            if (found is not null)
                figures.AddTrials(report, cases[0].First, found);
            VolumeFigures.AddTo(report, drawn.Volume, model, stations);
        });
        return App.Success;

        TravelTimeSource Other(Option<string> option) =>
            parsed.GetValue(option) is string path ? Times(earth.Read(parsed, job, path)) : model;

        TravelTimeSource Times(EarthModel own) =>
            earth.Times(
                parsed,
                job,
                own,
                all,
                () =>
                    all.SelectMany(station =>
                        Enum.GetValues<Wave>().Take(reading.Choice(parsed) == 0 ? 1 : 2).Select(wave => (station, wave))
                    ),
                new() { Sources = area.Grid.Region, SourceDepths = (Math.Min(0, area.DepthsKm.Min()), area.DepthsKm.Max()) }
            );
    }

    /// <summary>Computes a field and writes its table.</summary>
    internal static ErrorField Map(
        Job job,
        MapArea area,
        string name,
        IReadOnlyList<Station> stations,
        TravelTimeSource model,
        DesignOptions options,
        string file
    )
    {
        stations = [.. stations.Where(station => model.Lack(station, Wave.P) is null)];
        List<ExpectedError> errors = Progress.Of(
            job,
            "nodes",
            done => (double)done / area.Count,
            progress => NetworkErrors.MapIn(stations, model, area.Sources, options, progress, job.Cancellation)
        );
        if (errors.All(error => error.EastKm is null))
        {
            job.Warn(
                $"no cell of {file} is resolved: the stations in reach are too few, lie on one line, or leave errors above "
                    + $"{options.MaxErrorKm} km"
            );
        }

        job.Folder.Write(file, stream => GridTables.Write(stream, area.Sources, errors));
        return new(name, stations, errors);
    }

    private static List<TrialErrors?> Simulate(
        Job job,
        MapArea area,
        MonteCarlo method,
        ErrorField linear,
        JsonObject results,
        List<(string, string)> headline
    )
    {
        List<TrialErrors?> found = [];
        Station[] stations = [.. linear.Stations.Where(station => method.TrueModel.Lack(station, Wave.P) is null)];
        Progress.Show(job.Terminal, job.Settings.Quiet, "nodes simulated", show =>
        {
            foreach (
                TrialErrors? node in area.DepthsKm.SelectMany(depthKm =>
                    method.Run(stations, [.. area.Grid.Nodes], depthKm, job.Cancellation)
                )
            )
            {
                found.Add(node);
                show(found.Count, (double)found.Count / area.Count);
            }
        });
        job.Folder.Write("monte-carlo.csv", stream =>
            GridTables.WriteTrials(stream, area.Sources, linear.Errors, found, method.Options.IsDepthFree)
        );
        double[] ratios = [.. found.Zip(linear.Errors, (own, error) => own?.Rms.EpicentreKm / error.EpicentreKm).OfType<double>()];

        // The rms of n trials is itself uncertain by up to 1/√(2n).
        double slack = Math.Max(1.25, 1 + (3 / Math.Sqrt(2 * method.Trials)));
        int failing = ratios.Count(ratio => ratio > slack || ratio < 1 / slack);
        double? median = ratios.Length > 0 ? Statistics.Median(ratios) : null,
            biasKm = found.Max(own => own?.Bias.EpicentreKm);
        results["monte_carlo"] = new JsonObject
        {
            ["median_ratio"] = Json.Rounded(median, 3),
            ["cells_where_linear_fails"] = failing,
            ["largest_bias_km"] = Json.Rounded(biasKm, 4),
        };
        headline.Add(
            (
                "Monte Carlo",
                median is null
                    ? "no cell can be compared"
                    : $"{median:0.00} times the linear estimate in the median, and off by over {slack:0.00} times in {failing:N0} cells; bias "
                        + $"up to {biasKm:G3} km"
            )
        );
        return found;
    }
}
