using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>
/// Simulates a sequence on one fault under the Alborz stations: Omori's law in time, Gutenberg and Richter's in size. All its
/// figures are made up to be plausible.
/// </summary>
internal static class AftershockSequence
{
    // The fault is a rectangle, about which the hypocentres scatter sideways.
    public const double StrikeDeg = 58;
    public const double DipDeg = 70;
    private const double LengthKm = 36;
    private const double TopKm = 3;
    private const double BottomKm = 17;
    private const double ScatterKm = 0.3;

    // All but the three large events lie between these magnitudes.
    private const double LeastMw = 2.2;
    private const double GreatestSmallMw = 3.8;

    // The rate falls as 1 / (c + t), with the delay c, until the sequence ends.
    private const double OmoriDelayDays = 0.5;
    private const double DurationDays = 60;

    /// <summary>Each event comes within this share of its own slot of the sequence, so that no two coincide.</summary>
    private const double SlotShare = 0.8;

    // Larger events are picked at more stations.
    private const int LeastStations = 8;
    private const int StationsPerMagnitude = 14;

    /// <summary>A few picks are blunders, which the robust methods must withstand.</summary>
    private const double OutlierShare = 0.04;

    private const double LargeHalfDurationS = 0.5;

    private static readonly LocalFrame Fault = new(new(35.84, 53.28));
    private static readonly DateTime Start = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>
    /// The Mw and rake of the main shock and its two largest aftershocks, which are left-lateral like the region's faults.
    /// </summary>
    private static readonly (double Mw, double RakeDeg)[] Large = [(4.8, 15), (4.6, -10), (4.5, 35)];

    /// <summary>Makes the events in order of time. The large ones come first, half way and three quarters of the way through.</summary>
    public static IEnumerable<SeismicEvent> Simulate(int count, long seed, IReadOnlyDictionary<string, StationTerm> terms)
    {
        var simulator = new PickSimulator(AlborzNetwork.Stations, AlborzNetwork.Model) { OutlierShare = OutlierShare, Terms = terms };
        var random = new RandomStream(seed);
        int[] largeIndices = [0, count / 2, 3 * count / 4];
        for (int i = 0; i < count; i++)
        {
            DateTime time = OmoriTime((i + random.Uniform(0, SlotShare)) / count);
            EarthPoint hypocentre = DrawHypocentre(random);
            double smallMw = DrawSmallMw(random);
            int large = Array.IndexOf(largeIndices, i);
            double mw = large < 0 ? smallMw : Large[large].Mw;

            int stations = LeastStations + (int)(StationsPerMagnitude * (mw - LeastMw));
            SeismicEvent quake = simulator.Record(
                FormattableString.Invariant($"synthetic-{i + 1:0000}"),
                time,
                hypocentre,
                random,
                stations
            );
            quake = quake with
            {
                Magnitudes =
                [
                    new()
                    {
                        Value = mw,
                        Type = "Mw",
                        Agency = PickSimulator.Agency,
                    },
                ],
            };
            yield return large < 0 ? quake : WithMechanism(quake, mw, Large[large].RakeDeg);
        }
    }

    /// <summary>Finds the time, to a millisecond, by which a share of all events has happened.</summary>
    private static DateTime OmoriTime(double share)
    {
        double days = OmoriDelayDays * (Math.Pow(1 + (DurationDays / OmoriDelayDays), share) - 1);
        return Start.AddMilliseconds(Math.Round(TimeSpan.FromDays(days).TotalMilliseconds));
    }

    /// <summary>Hypocentres are even along the strike, and commonest at the fault's middle depth.</summary>
    private static EarthPoint DrawHypocentre(RandomStream random)
    {
        double depthKm = TopKm + ((BottomKm - TopKm) * (random.Uniform() + random.Uniform()) / 2);
        double alongKm = random.Uniform(-0.5, 0.5) * LengthKm;
        double onPlaneKm = (depthKm - ((TopKm + BottomKm) / 2)) / Math.Tan(double.DegreesToRadians(DipDeg));
        double acrossKm = onPlaneKm + (ScatterKm * random.Normal());
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(StrikeDeg));
        return new(Fault.ToGeographic((alongKm * sin) + (acrossKm * cos), (alongKm * cos) - (acrossKm * sin)), depthKm);
    }

    /// <summary>Draws from the truncated Gutenberg-Richter law with b = 1.</summary>
    private static double DrawSmallMw(RandomStream random)
    {
        double shareBelowGreatest = 1 - double.Exp10(LeastMw - GreatestSmallMw);
        return Math.Round(LeastMw - Math.Log10(1 - (random.Uniform() * shareBelowGreatest)), 2);
    }

    private static SeismicEvent WithMechanism(SeismicEvent quake, double mw, double rakeDeg)
    {
        MomentTensor tensor = MomentTensor.OfFault(new(StrikeDeg, DipDeg, rakeDeg), MomentMagnitude.MomentNm(mw));
        return quake with { Mechanisms = [new() { Tensor = tensor, HalfDurationS = LargeHalfDurationS }] };
    }
}
