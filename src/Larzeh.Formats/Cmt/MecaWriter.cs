using Larzeh.Catalogs;
using static System.FormattableString;

namespace Larzeh.Formats.Cmt;

/// <summary>Lines for GMT's <c>meca -Sm</c>: the tensor on the axes r, t and p, as mantissas and an exponent of dyne cm.</summary>
internal static class MecaWriter
{
    public const string Header = "# longitude latitude depth_km mrr mtt mpp mrt mrp mtp exponent 0 0 title\n";

    public static string Text(SeismicEvent quake)
    {
        FocalMechanism mechanism = quake.Mechanisms[0];
        Origin at = mechanism.Centroid ?? quake.Origin!;
        int exponent = (int)Math.Floor(Math.Log10(mechanism.Tensor.Spherical.Max(Math.Abs)));
        return Invariant($"{at.Epicentre?.LongitudeDeg:0.0000} {at.Epicentre?.LatitudeDeg:0.0000} {at.DepthKm:0.0} ")
            + string.Concat(
                mechanism.Tensor.Spherical.Select(value => Invariant($"{Math.Round(value / double.Exp10(exponent), 4) + 0.0:0.0000} "))
            )
            + Invariant($"{exponent + 7} 0 0 {quake.Id} {mechanism.Comment}").ReplaceLineEndings(" ").TrimEnd()
            + "\n";
    }
}
