using Larzeh.Earth;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Csv;

/// <summary>Larzeh's own table of layers, by their tops or by their thicknesses from sea level down.</summary>
internal static class ModelTable
{
    private static readonly string[] VelocityUnits = ["km/s", "km/sec"];
    public static readonly Column Top = new("top_km", "top", "top_depth_km", "layer_top_km", "depth_km", "depth", "z_km", "عمق")
    {
        Units = ["km"],
        Range = (-100, 3000),
    };
    private static readonly Column Thickness = new("thickness_km", "thickness", "thick", "h_km", "h", "ضخامت")
    {
        Units = ["km"],
        Range = (-100, 3000),
    };
    public static readonly Column Vp = new("vp_km_s", "vp", "p_velocity", "p_velocity_km_s") { Units = VelocityUnits, Range = (0, 15) };
    public static readonly Column Vs = new("vs_km_s", "vs", "s_velocity", "s_velocity_km_s") { Units = VelocityUnits, Range = (0, 15) };
    private static readonly Column Density = new("rho_g_cm3", "density_g_cm3", "rho", "density")
    {
        Units = ["g/cm3", "g/cm³", "g/cc"],
        Range = (0, 15),
    };
    private static readonly Column Qp = new("qp");
    private static readonly Column Qs = new("qs");

    public static TableSchema Schema { get; } =
        new(
            "model table",
            [
                [Top, Thickness],
                [Vp],
            ],
            [Vs, Density, Qp, Qs, new("resolved")]
        );

    /// <summary>Density and Q are written if any layer has them; <paramref name="resolved"/> marks the layers of an inversion.</summary>
    public static void Write(Stream stream, LayeredModel model, IReadOnlyList<string>? resolved = null)
    {
        bool hasDensityOrQ = model.Layers.Any(layer => (layer.DensityGCm3 ?? layer.Qp ?? layer.Qs) is not null);
        string header = "top_km,vp_km_s,vs_km_s";
        if (hasDensityOrQ)
            header += ",rho_g_cm3,qp,qs";
        if (resolved is not null)
            header += ",resolved";
        using var csv = new CsvWriter(stream, header);
        foreach (var (i, layer) in model.Layers.Index())
        {
            csv.Significant(layer.TopKm).Significant(layer.VpKmS).Significant(layer.VsKmS);
            if (hasDensityOrQ)
                csv.Number(layer.DensityGCm3, 3).Number(layer.Qp, 1).Number(layer.Qs, 1);
            if (resolved is not null)
                csv.Text(resolved[i]);
            csv.EndRow();
        }
    }

    /// <summary>Reads layers of constant velocity. It returns null if the table has no rows.</summary>
    public static LayeredModel? Read(TextFile file)
    {
        var table = new Table(file, Schema);
        table.NoteUnusedColumns();
        bool hasTops = table.Has(Top);
        var rows = table.ReadAll(row =>
            (row.Line, TopOrThicknessKm: hasTops ? row.Number(Top) : row.OptionalNumber(Thickness) ?? 0, Layer: ReadLayer(row))
        );
        var draft = new ModelDraft(file);
        foreach (var (line, topOrThicknessKm, layer) in rows)
        {
            if (hasTops)
                draft.Add(line, layer with { TopKm = topOrThicknessKm });
            else
                draft.Stack(line, topOrThicknessKm, layer);
        }

        return draft.Build();
    }

    /// <summary>Reads all of a layer but its depth.</summary>
    private static Layer ReadLayer(Row row) =>
        new(0, row.Number(Vp), row.OptionalNumber(Vs) ?? double.NaN)
        {
            DensityGCm3 = row.OptionalNumber(Density),
            Qp = row.OptionalNumber(Qp),
            Qs = row.OptionalNumber(Qs),
        };
}
