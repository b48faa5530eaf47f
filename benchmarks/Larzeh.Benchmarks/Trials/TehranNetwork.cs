using Larzeh.Stations;

namespace Larzeh.Trials;

/// <summary>The eleven stations of the Tehran network that have run since 1996, as the Iranian Seismological Center lists them.</summary>
internal static class TehranNetwork
{
    public static IReadOnlyList<Station> Stations { get; } =
    [
        At("AFJ", 35.8552, 51.7125, 2750),
        At("DMV", 35.5773, 52.0323, 2546),
        At("FIR", 35.6415, 52.7536, 2380),
        At("GZV", 36.3859, 50.2183, 2458),
        At("HSB", 35.4379, 51.2758, 1138),
        At("MHD", 35.6853, 50.6674, 1658),
        At("QOM", 34.8416, 51.0629, 1000),
        At("RAZ", 35.4046, 49.9291, 1950),
        At("SFB", 34.3519, 52.2407, 995),
        At("TEH", 35.7519, 51.3892, 1458),
        At("VRN", 34.9953, 51.7272, 1139),
    ];

    private static Station At(string code, double latitudeDeg, double longitudeDeg, double elevationM) =>
        new()
        {
            Code = code,
            Position = new(latitudeDeg, longitudeDeg),
            ElevationM = elevationM,
        };
}
