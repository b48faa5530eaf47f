using Larzeh.Numerics;
using Larzeh.Spectra;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>Made-up site responses for synthetic records.</summary>
internal static class ResonantSites
{
    /// <summary>The Qom preset with one resonance, between 1 and 7 Hz, under each station but the reference.</summary>
    public static RegionalModel Under(IEnumerable<Station> stations, string reference, long seed)
    {
        double[] frequenciesHz = Knots.LogSpaced(0.1, 50, 60);
        return RegionalModel.Qom with
        {
            Name = "synthetic",
            FrequenciesHz = frequenciesHz,
            LnSites = stations.ToDictionary(
                station => station.Code,
                IReadOnlyList<double> (station) =>
                {
                    var random = RandomStream.For(seed, station.Code);
                    double peakHz = Math.Exp(random.Uniform(0, 2)),
                        height = station.Code == reference ? 0 : random.Uniform(0.3, 1.3);
                    return Array.ConvertAll(frequenciesHz, hz => height * Math.Exp(-2 * Statistics.Square(Math.Log(hz / peakHz))));
                }
            ),
        };
    }
}
