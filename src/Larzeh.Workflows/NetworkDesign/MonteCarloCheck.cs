using System.Text.Json.Nodes;
using Larzeh.Earth;
using Larzeh.Formats.Csv;
using Larzeh.Geodesy;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Reports.NetworkDesign;
using Larzeh.Stations;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.NetworkDesign;

/// <summary>Compares the linear estimate of the errors with the mislocations of simulated events.</summary>
internal sealed class MonteCarloCheck
{
    /// <summary>A linear estimate within this factor of the trials is good enough to design a network by.</summary>
    private const double LeastTolerance = 1.25;

    /// <summary>The rms of n trials is itself uncertain by up to 1/√(2n). The estimate may be off by this many times that.</summary>
    private const double StandardErrors = 3;

    private readonly double tolerance;
    private readonly int failingCells;
    private readonly double? medianRatio;
    private readonly double? largestBiasKm;

    private MonteCarloCheck(List<TrialErrors?> nodes, ErrorField linear, int trials)
    {
        Nodes = nodes;
        double[] ratios =
        [
            .. nodes.Zip(linear.Errors, (found, expected) => found?.Rms.EpicentreKm / expected.EpicentreKm).OfType<double>(),
        ];
        tolerance = Math.Max(LeastTolerance, 1 + (StandardErrors / Math.Sqrt(2 * trials)));
        failingCells = ratios.Count(ratio => ratio > tolerance || ratio < 1 / tolerance);
        medianRatio = ratios.Length > 0 ? Statistics.Median(ratios) : null;
        largestBiasKm = nodes.Max(found => found?.Bias.EpicentreKm);
    }

    /// <summary>The mislocations at each source of the area; null where too few trials were located.</summary>
    public IReadOnlyList<TrialErrors?> Nodes { get; }

    /// <summary>Locates the trials at each source of the area, and writes monte-carlo.csv.</summary>
    public static MonteCarloCheck Run(Job job, MapArea area, MonteCarlo method, ErrorField linear)
    {
        Station[] stations = [.. linear.Stations.Where(station => method.TrueModel.Lack(station, Wave.P) is null)];
        GeoPoint[] epicentres = [.. area.Grid.Nodes];
        List<TrialErrors?> nodes = [];
        job.ShowProgress("nodes simulated", show =>
        {
            foreach (TrialErrors? node in area.DepthsKm.SelectMany(depthKm => method.Run(stations, epicentres, depthKm, job.Cancellation)))
            {
                nodes.Add(node);
                show(nodes.Count, (double)nodes.Count / area.Count);
            }
        });
        job.Folder.Write("monte-carlo.csv", stream =>
            GridTables.WriteTrials(stream, area.Sources, linear.Errors, nodes, method.Options.IsDepthFree)
        );
        return new(nodes, linear, method.Trials);
    }

    /// <summary>Gives the outcome for summary.json.</summary>
    public JsonObject Digest() =>
        new()
        {
            ["median_ratio"] = Json.Rounded(medianRatio, 3),
            ["cells_where_linear_fails"] = failingCells,
            ["largest_bias_km"] = Json.Rounded(largestBiasKm, 4),
        };

    /// <summary>Gives the outcome in one line.</summary>
    public string Headline()
    {
        if (medianRatio is null)
            return "no cell can be compared";
        return Invariant($"{medianRatio:0.00} times the linear estimate in the median, ")
            + Invariant($"and off by over {tolerance:0.00} times in {failingCells:N0} cells; bias up to {largestBiasKm:G3} km");
    }
}
