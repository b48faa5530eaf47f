using Larzeh.Earth;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Tables;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Volumes;

/// <summary>Extends the <see cref="ModelTable"/> by velocity gradients. With them its layers are read as a volume.</summary>
internal static class GradientTable
{
    private static readonly Column VpGradient = Gradient("vp");
    private static readonly Column VsGradient = Gradient("vs");

    /// <summary>The format of a model table, with or without gradients.</summary>
    public static FileFormat Format { get; } =
        new("csv-model", file => Table.Matches(file, ModelTable.Schema))
        {
            Model = ReadConstantLayers,
            Volume = (file, _) => ReadGradients(file),
        };

    private static Column Gradient(string wave) =>
        new($"{wave}_gradient_per_s", $"{wave}_gradient") { Units = ["1/s"], Range = (-100, 100) };

    /// <summary>A 3-D table has the columns of a layered one too, so it must be told apart.</summary>
    private static LayeredModel? ReadConstantLayers(TextFile file)
    {
        if (VolumeTable.Format.Recognises(file))
            throw file.Error(0, "this is a 3-D model, which only locate and network errors take");
        return ModelTable.Read(file);
    }

    /// <summary>Returns null if no layer has a gradient.</summary>
    private static VelocityVolume? ReadGradients(TextFile file)
    {
        var table = new Table(file, ModelTable.Schema with { Optional = [.. ModelTable.Schema.Optional, VpGradient, VsGradient] });
        if (!table.Has(ModelTable.Top) || (!table.Has(VpGradient) && !table.Has(VsGradient)))
            return null;
        table.NoteUnusedColumns();
        var layers = table.ReadAll(row =>
            (
                row.Line,
                new Layer(row.Number(ModelTable.Top), row.Number(ModelTable.Vp), row.OptionalNumber(ModelTable.Vs) ?? double.NaN),
                VpPerS: row.OptionalNumber(VpGradient) ?? 0,
                VsPerS: row.OptionalNumber(VsGradient) ?? 0
            )
        );
        return layers.Exists(layer => layer.VpPerS != 0 || layer.VsPerS != 0) ? VolumeDraft.Profile(file, layers) : null;
    }
}
