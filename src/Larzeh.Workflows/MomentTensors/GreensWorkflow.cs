using System.Text.Json.Nodes;
using Larzeh.Earth;
using Larzeh.Formats.Greens;
using Larzeh.MomentTensors;
using Larzeh.Reports.Figures;
using Larzeh.Reports.MomentTensors;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>Computes a store of Green's functions, and exports its series if they are wanted.</summary>
internal static class GreensWorkflow
{
    /// <summary>More traces than this cannot be told apart in one panel.</summary>
    private const int MostDistancesDrawn = 8;

    /// <summary>Regional surface waves have mostly passed at this group velocity.</summary>
    private const double SlowestGroupVelocityKmS = 2.5;

    public static void Run(GreensSettings settings, Job job)
    {
        GreensRequest request = settings.ToRequest();
        LayeredModel model = job.ReadModel(settings.Model);
        GreensStore store = GreensCache.Open(job, settings.Cache, model).Obtain(request);
        job.Folder.Write(GreensInput.StoreName, stream => GreensFile.Write(stream, store));
        if (settings.Export is GreensFormat format)
            GreensExport.Write(job.Folder, store, settings.Series, format);

        double lengthS = request.Samples * request.IntervalS;
        double farthestKm = request.DistancesKm[^1];
        if (farthestKm > SlowestGroupVelocityKmS * lengthS)
        {
            string message = Invariant($"the functions end at {lengthS:0.#} s, before the surface waves have passed {farthestKm} km");
            job.Tell(FindingCodes.GreensTooShort.With(message));
        }

        var results = new JsonObject
        {
            ["depths"] = request.DepthsKm.Count,
            ["distances"] = request.DistancesKm.Count,
            ["store"] = GreensInput.StoreName,
        };
        string size = Invariant($"({request.DepthsKm.Count} × {request.DistancesKm.Count}), {lengthS:0.#} s long");
        job.Finish(
            "Green's functions",
            results,
            Json.Join(Describe(request), settings.Series.Describe()),
            [("Functions", $"ten at each depth and distance {size}, in {GreensInput.StoreName}")],
            report => report.Figure(DrawShallowest(store, settings.Series))
        );
    }

    private static JsonObject Describe(GreensRequest request) =>
        new()
        {
            ["depths_km"] = Json.Numbers([.. request.DepthsKm]),
            ["distances_km"] = Json.Numbers([.. request.DistancesKm]),
            ["dt_s"] = request.IntervalS,
            ["samples"] = request.Samples,
        };

    private static Figure DrawShallowest(GreensStore store, SeriesSettings series)
    {
        double depthKm = store.Request.DepthsKm[0];
        List<double> distancesKm = Panel.Thin([.. store.Request.DistancesKm], MostDistancesDrawn);
        return TraceFigures.Functions(depthKm, distancesKm.ConvertAll(km => (km, series.Of(store, depthKm, km))));
    }
}
