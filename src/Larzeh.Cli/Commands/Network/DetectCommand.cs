using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

internal sealed class DetectCommand() : JobCommand("network detect", "Map the least magnitude that enough stations record.")
{
    private readonly AreaArguments where = new();
    private readonly NoiseArguments noise = new();
    private readonly Option<string> least = Arguments.Text("--min-stations", "N", "How many must record an event [default: 4]");

    protected override Option[] Options => [.. where.All, .. noise.All, least];

    protected override void Check(ParseResult parsed, CommonSettings settings)
    {
        where.Check(parsed);
        noise.Check(parsed);
        parsed.Positive(least);
        parsed.Integer(least);
    }

    protected override int Run(ParseResult parsed, Job job)
    {
        int count = parsed.Integer(least) ?? 4;
        List<Station> stations = where.ReadStations(parsed, job);
        MapArea area = where.Read(parsed, job, stations);
        Sensitivity sensitivity = noise.Read(parsed, job, stations);
        IReadOnlyList<Threshold> thresholds = NetworkDetection.Map(stations, sensitivity, area.Sources, count, job.Cancellation);
        double reachKm = sensitivity.Scale.MaxDistanceKm;
        job.Folder.Write("grid.csv", stream => GridTables.WriteThresholds(stream, area.Sources, thresholds, reachKm));

        double[] sizes = [.. thresholds.Select(threshold => threshold.Magnitude).OfType<double>()];
        int beyond = thresholds.Count(threshold => threshold.DistanceKm > reachKm);
        if (beyond > 0)
            job.Warn($"in {beyond:N0} cells the scale is extrapolated beyond its {reachKm:0} km; grid.csv marks them");
        if (sizes.Length == 0)
            job.Warn($"no cell has {count} stations within the reach of the scale");
        job.Finish(
            "Detection thresholds",
            new()
            {
                ["cells"] = thresholds.Count,
                ["unresolved"] = thresholds.Count - sizes.Length,
                ["extrapolated"] = beyond,
                ["least_magnitude"] = Json.Rounded(At(0), 3),
                ["median_magnitude"] = Json.Rounded(At(0.5), 3),
                ["worst_magnitude"] = Json.Rounded(At(1), 3),
            },
            Json.Join(Json.Join(area.Describe(), NoiseArguments.Describe(sensitivity)), new() { ["min_stations"] = count }),
            [
                (
                    "Threshold",
                    sizes.Length == 0
                        ? "no cell is resolved"
                        : $"ML {At(0):0.0} to {At(1):0.0}, median {At(0.5):0.0}, at {count} of {stations.Count:N0} stations by the scale "
                            + $"{sensitivity.Scale.Name}"
                ),
            ],
            report => report.Figure(area.Figures(false).Thresholds(thresholds, stations, count))
        );
        return App.Success;

        double? At(double share) => sizes.Length > 0 ? Statistics.Quantile(sizes, share) : null;
    }
}
