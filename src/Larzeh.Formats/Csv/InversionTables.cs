using Larzeh.Earth;
using Larzeh.VelocityInversion;

namespace Larzeh.Formats.Csv;

/// <summary>The tables by which an inversion is judged.</summary>
internal static class InversionTables
{
    /// <summary>Which of a layer's velocities are resolved: PS, P, S or no.</summary>
    public static string Resolved(LayerEstimate layer) =>
        (layer.P.IsResolved, layer.S.IsResolved) switch
        {
            (true, true) => "PS",
            (true, false) => "P",
            (false, true) => "S",
            _ => "no",
        };

    public static void WriteLayers(Stream stream, InversionResult result)
    {
        using var csv = new CsvWriter(
            stream,
            "top_km,vp_km_s,vs_km_s,resolved,top_error_km,p_rays,vp_error_km_s,vp_resolution,vp_spread_km_s,"
                + "s_rays,vs_error_km_s,vs_resolution,vs_spread_km_s"
        );
        foreach (LayerEstimate estimate in result.Layers)
        {
            Put(csv, estimate.Layer).Text(Resolved(estimate)).Number(estimate.TopErrorKm, 3);
            foreach (VelocityEstimate velocity in (VelocityEstimate[])[estimate.P, estimate.S])
                csv.Number(velocity.Rays, 0).Number(velocity.ErrorKmS, 4).Number(velocity.Resolution, 4).Number(velocity.SpreadKmS, 4);
            csv.EndRow();
        }
    }

    public static void WriteEnsemble(Stream stream, InversionResult result)
    {
        using var csv = new CsvWriter(stream, "run,stage,model,top_km,vp_km_s,vs_km_s");
        foreach (var (i, run) in result.Runs.Index())
        {
            foreach (
                var (kind, layer) in run
                    .Start.Layers.Select(layer => ("start", layer))
                    .Concat(run.Final.Layers.Select(layer => ("final", layer)))
            )
            {
                Put(csv.Number(i + 1, 0).Number(run.Stage, 0).Text(kind), layer).EndRow();
            }
        }
    }

    public static void WriteIterations(Stream stream, InversionResult result)
    {
        using var csv = new CsvWriter(stream, "run,stage,iteration,rms_s");
        foreach (var (i, run) in result.Runs.Index())
        {
            foreach (var (iteration, rmsS) in run.RmsByIterationS.Index())
                csv.Number(i + 1, 0).Number(run.Stage, 0).Number(iteration, 0).Number(rmsS, 5).EndRow();
        }
    }

    private static CsvWriter Put(CsvWriter csv, Layer layer) => csv.Number(layer.TopKm, 3).Number(layer.VpKmS, 4).Number(layer.VsKmS, 4);
}
