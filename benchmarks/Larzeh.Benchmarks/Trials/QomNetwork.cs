using Larzeh.Catalogs;
using Larzeh.Simulation;
using Larzeh.Spectra;
using Larzeh.Stations;

namespace Larzeh.Trials;

/// <summary>The accelerographs and epicentres of Aram and Khazaie Moghaddam, as the setting of synthetic records.</summary>
internal static class QomNetwork
{
    /// <summary>The stiffest site.</summary>
    public const string Reference = "SUL";

    public static IReadOnlyList<Station> Stations { get; } =
    [
        At("ARK", 34.101, 49.731, 713),
        At("DAS", 33.45, 49.06),
        At("DRD", 33.491, 49.059, 771),
        At("FMH", 34.498, 49.684, 589),
        At("HAB", 35.367, 51.253, 450),
        At("JVD", 35.215, 51.668),
        At("JQS", 34.045, 51.222),
        At("KHD", 34.401, 49.154, 466),
        At("KMJ", 34.725, 49.329, 691),
        At("PKD", 35.458, 51.687, 504),
        At("GHV", 34.857, 49.002),
        At(Reference, 33.184, 49.192, 1084),
        At("VAH", 35.608, 51.019, 300),
        At("VES", 34.251, 50.995),
    ];

    /// <summary>With the paper's epicentres and Mw; the times and depths are made up.</summary>
    public static IReadOnlyList<SeismicEvent> Events { get; } =
    [
        Event(1, 34.23, 48.16, 4.94),
        Event(2, 35.71, 49.02, 6.1),
        Event(3, 36.3, 51.56, 5.3),
        Event(4, 33.69, 48.95, 5.3),
        Event(5, 33.79, 48.8, 5.1),
        Event(6, 33.69, 49, 6.1),
        Event(7, 33.56, 49.15, 5.5),
        Event(8, 34.54, 50.94, 5.6),
        Event(9, 34.199, 51.119, 4.1),
    ];

    public static RegionalModel Model(long seed) => ResonantSites.Under(Stations, Reference, seed);

    private static Station At(string code, double latitudeDeg, double longitudeDeg, double? vs30MS = null) =>
        new()
        {
            Code = code,
            Position = new(latitudeDeg, longitudeDeg),
            Vs30MS = vs30MS,
        };

    private static SeismicEvent Event(int number, double latitudeDeg, double longitudeDeg, double mw) =>
        new()
        {
            Id = FormattableString.Invariant($"synthetic-{number}"),
            Origins =
            [
                new()
                {
                    Time = new(2020, 1, number, 0, 0, 0, DateTimeKind.Utc),
                    Epicentre = new(latitudeDeg, longitudeDeg),
                    DepthKm = 12,
                },
            ],
            Magnitudes = [new() { Value = mw, Type = "Mw" }],
        };
}
