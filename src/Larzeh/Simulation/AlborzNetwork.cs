using Larzeh.Earth;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>Sets the scene of the demo: real station positions in the eastern Alborz, and a plausible crust.</summary>
internal static class AlborzNetwork
{
    /// <summary>
    /// The positions are from the station table of Nemati, Ghods and Ghassemi, which gives no elevations. SHM is left out,
    /// since the table repeats the position of station 898 for it.
    /// </summary>
    public static IReadOnlyList<Station> Stations { get; } =
    [
        At("764", 36.16, 53.83),
        At("766", 36.19, 53.87),
        At("768", 36.05, 53.55),
        At("770", 36.09, 53.93),
        At("771", 36.14, 53.67),
        At("786", 36.05, 53.70),
        At("791", 35.99, 53.62),
        At("797", 35.97, 53.56),
        At("798", 36.02, 53.82),
        At("864", 35.75, 53.36),
        At("866", 35.60, 53.12),
        At("868", 35.54, 53.30),
        At("870", 35.90, 53.26),
        At("871", 35.73, 53.02),
        At("886", 35.95, 53.09),
        At("891", 35.91, 52.98),
        At("897", 35.81, 53.01),
        At("898", 35.80, 53.20),
        At("ALA", 36.08, 52.81),
        At("FIR", 35.64, 52.75),
        At("KIA", 36.21, 53.68),
        At("LAS", 35.38, 52.96),
    ];

    /// <summary>This crust is made up for the demo, and is not a published model.</summary>
    public static LayeredModel Model { get; } =
        new([Rock(0, 5.4, 3.12, 2.6), Rock(4, 5.9, 3.41, 2.7), Rock(14, 6.3, 3.64, 2.85), Rock(48, 8.0, 4.62, 3.3)]);

    private static Layer Rock(double topKm, double vpKmS, double vsKmS, double densityGCm3) =>
        new(topKm, vpKmS, vsKmS)
        {
            DensityGCm3 = densityGCm3,
            Qp = 450,
            Qs = 200,
        };

    private static Station At(string code, double latitudeDeg, double longitudeDeg) =>
        new() { Code = code, Position = new(latitudeDeg, longitudeDeg) };
}
