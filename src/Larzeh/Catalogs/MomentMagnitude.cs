namespace Larzeh.Catalogs;

/// <summary>
/// Converts between seismic moment and moment magnitude by the IASPEI form, Mw = 2/3 (log10 M0 − 9.1) with M0 in N m. Hanks and Kanamori's
/// (1979) 10.7 gives 0.033 more.
/// </summary>
internal static class MomentMagnitude
{
    public static double Of(double momentNm) => 2 * (Math.Log10(momentNm) - 9.1) / 3;

    public static double MomentNm(double magnitude) => double.Exp10((1.5 * magnitude) + 9.1);
}
