using Larzeh.Earth;
using Larzeh.Findings;

namespace Larzeh.Formats.Text;

/// <summary>A model while it is being read: it fills in Vs, and names the line of a layer that is at fault.</summary>
internal sealed class ModelDraft(TextFile file)
{
    public const double UsualVpVs = 1.73;
    public const string LacksVs = "the model lacks Vs, so Vp/Vs = 1.73 was assumed; --vp-vs sets another ratio",
        HasVs = "the model has its own Vs, which --vp-vs does not replace";

    private readonly List<(int Line, Layer Layer)> layers = [];
    private double nextTopKm;

    /// <summary>The ratio that the file states.</summary>
    public double? VpVs { get; set; }

    public double? MohoKm { get; set; }

    /// <summary>A Vs of NaN stands for one that is not given.</summary>
    public void Add(int line, Layer layer) => layers.Add((line, layer));

    /// <summary>Adds a layer below the last; the first starts at sea level, or above it by a negative thickness.</summary>
    public void Stack(int line, double thicknessKm, Layer layer)
    {
        if (thicknessKm < 0 && layers.Count == 0)
            nextTopKm = thicknessKm;
        Add(line, layer with { TopKm = nextTopKm });
        nextTopKm = Math.Round(nextTopKm + Math.Abs(thicknessKm), 9);
    }

    public LayeredModel? Build()
    {
        double ratio = file.Options.VpVs ?? VpVs ?? UsualVpVs;
        var whole = new List<Layer>();
        foreach (var (line, given) in layers)
        {
            if (double.IsNaN(given.VsKmS) && (file.Options.VpVs ?? VpVs) is null)
                file.Assume(FindingCodes.AssumedVpVs, 0, LacksVs);
            if (!double.IsNaN(given.VsKmS) && file.Options.VpVs is not null)
                file.Assume(FindingCodes.UnusedVpVs, 0, HasVs);
            Layer layer = double.IsNaN(given.VsKmS) ? given with { VsKmS = given.VpKmS / ratio } : given;
            whole.Add(layer.Fault(whole.Count > 0 ? whole[^1] : null) is string fault ? throw file.Error(line, fault) : layer);
        }

        return whole.Count == 0 ? null : new LayeredModel(whole, MohoKm > whole[0].TopKm ? MohoKm : null);
    }
}
