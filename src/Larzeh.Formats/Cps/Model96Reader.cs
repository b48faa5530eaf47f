using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Cps;

/// <summary>
/// Reads the model96 of Computer Programs in Seismology: twelve header lines, then thickness, Vp, Vs, density, Qp and Qs.
/// </summary>
internal static class Model96Reader
{
    public static FileFormat Format { get; } =
        new("model96", file => file.Head is [Line first, ..] && first.StartsWith("MODEL.01")) { Model = Read };

    private static LayeredModel? Read(TextFile file)
    {
        var draft = new ModelDraft(file);
        bool inLayers = false;
        foreach (Line line in file.Lines().Where(line => !line.IsBlank))
        {
            if (inLayers)
                ReadLayer(file, line, draft);
            else
                CheckHeader(file, line);

            // The layers follow the line that names their columns.
            inLayers |= line.Words() is ["H" or "H(KM)" or "HR", _, _, ..];
        }

        return draft.Build();
    }

    private static void CheckHeader(TextFile file, Line line)
    {
        if (line.StartsWith("TRANSVERSE ISOTROPIC") || line.StartsWith("ANISOTROPIC") || line.StartsWith("VARIABLE VELOCITY"))
            throw file.Error(line.Number, "only isotropic models with layers of constant velocity are read");
        if (line.StartsWith("SPHERICAL"))
            file.Assume(FindingCodes.SphericalModel96, line.Number, "the model is marked spherical, and is used as a flat one");
    }

    private static void ReadLayer(TextFile file, Line line, ModelDraft draft)
    {
        double[] values = file.Require(line.Number, () =>
            Array.ConvertAll(line.Words(6, "H, VP, VS, RHO, QP, QS"), word => Numbers.Parse(word, "value"))
        );
        double thicknessKm = values[0];
        var layer = new Layer(0, values[1], values[2])
        {
            DensityGCm3 = values[3],
            Qp = Quality(values[4]),
            Qs = Quality(values[5]),
        };
        draft.Stack(line.Number, thicknessKm, layer);
    }

    /// <summary>Values below one are 1/Q, and zero means no attenuation.</summary>
    private static double? Quality(double value)
    {
        if (value <= 0)
            return null;
        return value < 1 ? 1 / value : value;
    }
}
