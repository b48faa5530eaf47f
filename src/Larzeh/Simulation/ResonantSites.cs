using Larzeh.Numerics;
using Larzeh.Spectra;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>Makes up site responses for synthetic records.</summary>
internal static class ResonantSites
{
    /// <summary>Gives the Qom preset with one resonance under each station but the reference.</summary>
    public static RegionalModel Under(IEnumerable<Station> stations, string reference, long seed)
    {
        double[] frequenciesHz = Knots.LogSpaced(0.1, 50, 60);
        var lnSites = new Dictionary<string, IReadOnlyList<double>>();
        foreach (Station station in stations)
            lnSites.Add(station.Code, LnAmplification(frequenciesHz, station.Code == reference, RandomStream.For(seed, station.Code)));
        return RegionalModel.Qom with { Name = "synthetic", FrequenciesHz = frequenciesHz, LnSites = lnSites };
    }

    /// <summary>Draws a Gaussian peak in log frequency, between 1 and 7 Hz, that amplifies by 1.3 to 3.7 as soft ground does.</summary>
    private static double[] LnAmplification(double[] frequenciesHz, bool isReference, RandomStream random)
    {
        double peakHz = Math.Exp(random.Uniform(0, 2));
        double lnPeak = isReference ? 0 : random.Uniform(0.3, 1.3);
        return Array.ConvertAll(frequenciesHz, hz => lnPeak * Math.Exp(-2 * Statistics.Square(Math.Log(hz / peakHz))));
    }
}
