using Larzeh.Catalogs;
using static System.FormattableString;

namespace Larzeh.Formats.Cmt;

/// <summary>Writes lines for GMT's <c>meca -Sm</c>: the tensor on the axes r, t and p, as mantissas and an exponent of dyne cm.</summary>
internal static class MecaWriter
{
    public const string Header = "# longitude latitude depth_km mrr mtt mpp mrt mrp mtp exponent 0 0 title\n";

    /// <summary>One N m is 10⁷ dyne cm.</summary>
    private const int DyneCmExponent = 7;

    public static string Text(SeismicEvent quake)
    {
        FocalMechanism mechanism = quake.Mechanisms[0];
        Origin at = mechanism.Centroid ?? quake.Origin!;
        int exponent = (int)Math.Floor(Math.Log10(mechanism.Tensor.Spherical.Max(Math.Abs)));
        string place = Invariant($"{at.Epicentre?.LongitudeDeg:0.0000} {at.Epicentre?.LatitudeDeg:0.0000} {at.DepthKm:0.0}");
        string mantissas = string.Join(' ', mechanism.Tensor.Spherical.Select(Mantissa));
        string title = $"{quake.Id} {mechanism.Comment}".ReplaceLineEndings(" ");
        return Invariant($"{place} {mantissas} {exponent + DyneCmExponent} 0 0 {title}").TrimEnd() + "\n";

        // Adding 0.0 turns −0 into 0.
        string Mantissa(double valueNm) => Invariant($"{Math.Round(valueNm / double.Exp10(exponent), 4) + 0.0:0.0000}");
    }
}
