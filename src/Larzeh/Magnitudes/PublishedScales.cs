using Larzeh.Signals;

namespace Larzeh.Magnitudes;

/// <summary>Scales from the literature. All were made for horizontal components.</summary>
public static class PublishedScales
{
    /// <summary>Southern California, from 10 to 700 km (Hutton and Boore 1987).</summary>
    public static MagnitudeScale HuttonBoore { get; } = Of("hutton-boore", new(1.110, 0.00189), 10, 700);

    /// <summary>The IASPEI standard, to 1,000 km: log10 A + 1.11 log10 R + 0.00189 R − 2.09, with A in nm and without the gain.</summary>
    public static MagnitudeScale Iaspei { get; } =
        Of("iaspei", new(1.11, 0.00189, Math.Log10(WoodAnderson.ToIamlNm(1)) + (1.11 * 2) + (0.00189 * 100) - 2.09), 0, 1000);

    /// <summary>
    /// The eastern and central Alborz, to 80 km (Nemati, Ghods and Ghassemi). The corrections are as printed, and sum to −0.117.
    /// </summary>
    public static MagnitudeScale Alborz { get; } =
        Of("alborz", new(1.986, 0.00452), 0, 80) with
        {
            Corrections =
            [
                S("764", -0.003, 5),
                S("766", 0.141, 7),
                S("768", 0.226, 9),
                S("770", 0.311, 6),
                S("771", -0.107, 6),
                S("786", -0.328, 10),
                S("791", 0.141, 14),
                S("797", -0.337, 25),
                S("798", -0.058, 18),
                S("864", 0.133, 39),
                S("866", -0.155, 95),
                S("868", -0.039, 52),
                S("870", -0.058, 84),
                S("871", 0.375, 11),
                S("886", -0.040, 66),
                S("891", 0.228, 34),
                S("897", -0.143, 85),
                S("898", 0.100, 30),
                S("ALA", -0.238, 57),
                S("FIR", -0.002, 117),
                S("KIA", 0.114, 76),
                S("LAS", -0.113, 111),
                S("SHM", -0.265, 156),
            ],
        };

    /// <summary>Each of them.</summary>
    public static IReadOnlyList<MagnitudeScale> All { get; } = [HuttonBoore, Iaspei, Alborz];

    private static MagnitudeScale Of(string name, ParametricCurve curve, double minKm, double maxKm) =>
        new()
        {
            Name = name,
            Curve = curve,
            MinDistanceKm = minKm,
            MaxDistanceKm = maxKm,
            Component = Component.Horizontal,
        };

    private static StationCorrection S(string station, double correction, int rays) =>
        new()
        {
            Station = station,
            Correction = correction,
            Readings = rays,
        };
}
