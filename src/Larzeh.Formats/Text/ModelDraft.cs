using Larzeh.Earth;
using Larzeh.Findings;

namespace Larzeh.Formats.Text;

/// <summary>A model while it is being read: it fills in Vs, and names the line of a layer that is at fault.</summary>
internal sealed class ModelDraft(TextFile file)
{
    /// <summary>The ratio of a Poisson solid, √3, as it is usually rounded.</summary>
    public const double UsualVpVs = 1.73;

    public const string LacksVs = "the model lacks Vs, so Vp/Vs = 1.73 was assumed; --vp-vs sets another ratio";
    public const string HasVs = "the model has its own Vs, which --vp-vs does not replace";

    /// <summary>Summed thicknesses are rounded, so that 0.1 + 0.2 km gives a top of 0.3 km.</summary>
    private const int TopDecimals = 9;

    private readonly List<(int Line, Layer Layer)> layers = [];
    private double nextTopKm;

    /// <summary>The ratio that the file states.</summary>
    public double? VpVs { get; set; }

    public double? MohoKm { get; set; }

    /// <summary>Adds a layer at its own top. A Vs of NaN stands for one that is not given.</summary>
    public void Add(int line, Layer layer) => layers.Add((line, layer));

    /// <summary>Adds a layer below the last; the first starts at sea level, or above it by a negative thickness.</summary>
    public void Stack(int line, double thicknessKm, Layer layer)
    {
        if (thicknessKm < 0 && layers.Count == 0)
            nextTopKm = thicknessKm;
        Add(line, layer with { TopKm = nextTopKm });
        nextTopKm = Math.Round(nextTopKm + Math.Abs(thicknessKm), TopDecimals);
    }

    /// <summary>Returns the model, or null if it has no layers.</summary>
    public LayeredModel? Build()
    {
        var complete = new List<Layer>();
        foreach (var (line, given) in layers)
        {
            Layer layer = WithVs(given);
            if (layer.Fault(complete.LastOrDefault()) is string fault)
                throw file.Error(line, fault);
            complete.Add(layer);
        }

        if (complete.Count == 0)
            return null;
        return new LayeredModel(complete, MohoKm > complete[0].TopKm ? MohoKm : null);
    }

    /// <summary>A layer's own Vs comes first, then the user's ratio, then the file's, and last the usual one.</summary>
    private Layer WithVs(Layer layer)
    {
        if (!double.IsNaN(layer.VsKmS))
        {
            if (file.Options.VpVs is not null)
                file.Assume(FindingCodes.UnusedVpVs, 0, HasVs);
            return layer;
        }

        double? ratio = file.Options.VpVs ?? VpVs;
        if (ratio is null)
            file.Assume(FindingCodes.AssumedVpVs, 0, LacksVs);
        return layer with { VsKmS = layer.VpKmS / (ratio ?? UsualVpVs) };
    }
}
