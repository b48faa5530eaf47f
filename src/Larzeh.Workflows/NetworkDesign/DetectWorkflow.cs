using System.Text.Json.Nodes;
using Larzeh.Formats.Csv;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Stations;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Maps the detection threshold of a network from its stations' noise and a magnitude scale.</summary>
internal static class DetectWorkflow
{
    /// <summary>A hypocentre and its origin time are four unknowns.</summary>
    private const int UsualMinStations = 4;

    public static void Run(DetectSettings settings, Job job)
    {
        int minStations = settings.MinStations ?? UsualMinStations;
        List<Station> stations = RunningStations.Read(job, settings.Stations, settings.Area.Date);
        var area = MapArea.Read(job, settings.Area, stations);
        Sensitivity sensitivity = StationNoise.Read(job, settings.Sensitivity, stations);

        IReadOnlyList<Threshold> thresholds = NetworkDetection.Map(stations, sensitivity, area.Sources, minStations, job.Cancellation);
        double reachKm = sensitivity.Scale.MaxDistanceKm;
        job.Folder.Write("grid.csv", stream => GridTables.WriteThresholds(stream, area.Sources, thresholds, reachKm));

        double[] magnitudes = [.. thresholds.Select(threshold => threshold.Magnitude).OfType<double>()];
        int extrapolated = thresholds.Count(threshold => threshold.DistanceKm > reachKm);
        if (extrapolated > 0)
        {
            string message = Invariant(
                $"in {extrapolated:N0} cells the scale is extrapolated beyond its {reachKm:0} km; grid.csv marks them"
            );
            job.Tell(FindingCodes.ThresholdExtrapolated.With(message));
        }

        if (magnitudes.Length == 0)
            job.Tell(FindingCodes.NoCellResolved.With(Invariant($"no cell has {minStations} stations within the reach of the scale")));

        JsonObject used = Json.Join(area.Describe(), StationNoise.Describe(sensitivity));
        used["min_stations"] = minStations;
        job.Finish(
            "Detection thresholds",
            Results(thresholds.Count, magnitudes, extrapolated),
            used,
            [("Threshold", Headline(magnitudes, minStations, stations.Count, sensitivity))],
            report => report.Figure(area.Figures(isDepthFree: false).Thresholds(thresholds, stations, minStations))
        );
    }

    private static JsonObject Results(int cells, double[] magnitudes, int extrapolated) =>
        new()
        {
            ["cells"] = cells,
            ["unresolved"] = cells - magnitudes.Length,
            ["extrapolated"] = extrapolated,
            ["least_magnitude"] = Json.Rounded(Quantile(magnitudes, 0), 3),
            ["median_magnitude"] = Json.Rounded(Quantile(magnitudes, 0.5), 3),
            ["worst_magnitude"] = Json.Rounded(Quantile(magnitudes, 1), 3),
        };

    private static string Headline(double[] magnitudes, int minStations, int stations, Sensitivity sensitivity)
    {
        if (magnitudes.Length == 0)
            return "no cell is resolved";
        return Invariant($"ML {magnitudes.Min():0.0} to {magnitudes.Max():0.0}, median {Quantile(magnitudes, 0.5):0.0}, ")
            + Invariant($"at {minStations} of {stations:N0} stations by the scale {sensitivity.Scale.Name}");
    }

    private static double? Quantile(double[] magnitudes, double share) =>
        magnitudes.Length > 0 ? Statistics.Quantile(magnitudes, share) : null;
}
