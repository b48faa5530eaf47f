using Larzeh.Earth;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;
using Larzeh.Formats.Volumes;

namespace Larzeh.Formats.Csv;

/// <summary>Larzeh's own table of layers, by their tops or by their thicknesses from sea level down.</summary>
internal static class ModelTable
{
    private static readonly string[] Speed = ["km/s", "km/sec"];
    private static readonly Column Top = new("top_km", "top", "top_depth_km", "layer_top_km", "depth_km", "depth", "z_km", "عمق")
    {
        Units = ["km"],
        Range = (-100, 3000),
    };
    private static readonly Column Thickness = new("thickness_km", "thickness", "thick", "h_km", "h", "ضخامت")
    {
        Units = ["km"],
        Range = (-100, 3000),
    };
    public static readonly Column Vp = new("vp_km_s", "vp", "p_velocity", "p_velocity_km_s") { Units = Speed, Range = (0, 15) };
    public static readonly Column Vs = new("vs_km_s", "vs", "s_velocity", "s_velocity_km_s") { Units = Speed, Range = (0, 15) };
    private static readonly Column Density = new("rho_g_cm3", "density_g_cm3", "rho", "density")
    {
        Units = ["g/cm3", "g/cm³", "g/cc"],
        Range = (0, 15),
    };
    private static readonly Column Qp = new("qp"),
        Qs = new("qs");
    private static readonly Column VpGradient = Gradient("vp"),
        VsGradient = Gradient("vs");

    public static TableSchema Schema { get; } =
        new(
            "model table",
            [
                [Top, Thickness],
                [Vp],
            ],
            [Vs, Density, Qp, Qs, new("resolved")]
        );

    public static FileFormat Format { get; } =
        new("csv-model", file => Table.Matches(file, Schema)) { Model = Read, Volume = (file, _) => ReadGradients(file) };

    /// <summary>Density and Q are written if any layer has them; <paramref name="resolved"/> marks the layers of an inversion.</summary>
    public static void Write(Stream stream, LayeredModel model, IReadOnlyList<string>? resolved = null)
    {
        bool more = model.Layers.Any(layer => (layer.DensityGCm3 ?? layer.Qp ?? layer.Qs) is not null);
        using var csv = new CsvWriter(
            stream,
            $"top_km,vp_km_s,vs_km_s{(more ? ",rho_g_cm3,qp,qs" : "")}{(resolved is null ? "" : ",resolved")}"
        );
        foreach (var (i, layer) in model.Layers.Index())
        {
            csv.Significant(layer.TopKm).Significant(layer.VpKmS).Significant(layer.VsKmS);
            if (more)
                csv.Number(layer.DensityGCm3, 3).Number(layer.Qp, 1).Number(layer.Qs, 1);
            if (resolved is not null)
                csv.Text(resolved[i]);
            csv.EndRow();
        }
    }

    private static Column Gradient(string wave) =>
        new($"{wave}_gradient_per_s", $"{wave}_gradient") { Units = ["1/s"], Range = (-100, 100) };

    private static VelocityVolume? ReadGradients(TextFile file)
    {
        var table = new Table(file, Schema with { Optional = [.. Schema.Optional, VpGradient, VsGradient] });
        if (!table.Has(Top) || (!table.Has(VpGradient) && !table.Has(VsGradient)))
            return null;
        table.NoteUnusedColumns();
        var layers = table.ReadAll(row =>
            (
                row.Line,
                new Layer(row.Number(Top), row.Number(Vp), row.OptionalNumber(Vs) ?? double.NaN),
                VpPerS: row.OptionalNumber(VpGradient) ?? 0,
                VsPerS: row.OptionalNumber(VsGradient) ?? 0
            )
        );
        return layers.Exists(layer => layer.VpPerS != 0 || layer.VsPerS != 0) ? VolumeDraft.Profile(file, layers) : null;
    }

    private static LayeredModel? Read(TextFile file)
    {
        if (VolumeTable.Format.Recognises(file))
            throw file.Error(0, "this is a 3-D model, which only locate and network errors take");
        var table = new Table(file, Schema);
        table.NoteUnusedColumns();
        var draft = new ModelDraft(file);
        var rows = table.ReadAll(row =>
            (
                row.Line,
                Extent: table.Has(Top) ? row.Number(Top) : row.OptionalNumber(Thickness) ?? 0,
                Layer: new Layer(0, row.Number(Vp), row.OptionalNumber(Vs) ?? double.NaN)
                {
                    DensityGCm3 = row.OptionalNumber(Density),
                    Qp = row.OptionalNumber(Qp),
                    Qs = row.OptionalNumber(Qs),
                }
            )
        );
        foreach (var (line, extentKm, layer) in rows)
        {
            if (table.Has(Top))
                draft.Add(line, layer with { TopKm = extentKm });
            else
                draft.Stack(line, extentKm, layer);
        }

        return draft.Build();
    }
}
