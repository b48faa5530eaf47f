using Larzeh.Earth;
using Larzeh.Findings;
using Larzeh.Formats.Text;

namespace Larzeh.Formats.Cps;

/// <summary>The model96 of Computer Programs in Seismology: twelve header lines, then thickness, Vp, Vs, density, Qp and Qs.</summary>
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
            {
                double[] v = file.Require(line.Number, () =>
                    Array.ConvertAll(line.Words(6, "H, VP, VS, RHO, QP, QS"), word => Numbers.Parse(word, "value"))
                );
                draft.Stack(
                    line.Number,
                    v[0],
                    new(0, v[1], v[2])
                    {
                        DensityGCm3 = v[3],
                        Qp = Quality(v[4]),
                        Qs = Quality(v[5]),
                    }
                );
            }
            else if (line.StartsWith("TRANSVERSE ISOTROPIC") || line.StartsWith("ANISOTROPIC") || line.StartsWith("VARIABLE VELOCITY"))
            {
                throw file.Error(line.Number, "only isotropic models with layers of constant velocity are read");
            }
            else if (line.StartsWith("SPHERICAL"))
            {
                file.Assume(FindingCodes.SphericalModel96, line.Number, "the model is marked spherical, and is used as a flat one");
            }

            inLayers |= line.Words() is ["H" or "H(KM)" or "HR", _, _, ..];
        }

        return draft.Build();
    }

    /// <summary>Values below one are 1/Q, and zero means no attenuation.</summary>
    private static double? Quality(double value) =>
        value <= 0 ? null
        : value < 1 ? 1 / value
        : value;
}
