using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>A synthetic sequence on one fault under the Alborz stations: Omori's law in time, Gutenberg and Richter's in size.</summary>
internal static class AftershockSequence
{
    public const double StrikeDeg = 58,
        DipDeg = 70;

    private const double LengthKm = 36,
        TopKm = 3,
        BottomKm = 17,
        LeastMw = 2.2,
        MostSmallMw = 3.8;
    private const double DurationDays = 60,
        OmoriDelayDays = 0.5;

    private static readonly LocalFrame Fault = new(new(35.84, 53.28));
    private static readonly DateTime Start = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>
    /// The Mw and rake of the main shock and its two largest aftershocks, which are left-lateral like the region's faults.
    /// </summary>
    private static readonly (double Mw, double RakeDeg)[] Large = [(4.8, 15), (4.6, -10), (4.5, 35)];

    public static IEnumerable<SeismicEvent> Simulate(int count, long seed, IReadOnlyDictionary<string, StationTerm> terms)
    {
        var simulator = new PickSimulator(AlborzNetwork.Stations, AlborzNetwork.Model) { OutlierShare = 0.04, Terms = terms };
        var random = new RandomStream(seed);
        var (sinStrike, cosStrike) = Math.SinCos(double.DegreesToRadians(StrikeDeg));
        for (int i = 0; i < count; i++)
        {
            double days = OmoriDelayDays * (Math.Pow(1 + (DurationDays / OmoriDelayDays), (i + random.Uniform(0, 0.8)) / count) - 1);
            double depthKm = TopKm + ((BottomKm - TopKm) * (random.Uniform() + random.Uniform()) / 2),
                alongKm = random.Uniform(-0.5, 0.5) * LengthKm;
            double acrossKm = ((depthKm - ((TopKm + BottomKm) / 2)) / Math.Tan(double.DegreesToRadians(DipDeg))) + (0.3 * random.Normal());
            GeoPoint epicentre = Fault.ToGeographic(
                (alongKm * sinStrike) + (acrossKm * cosStrike),
                (alongKm * cosStrike) - (acrossKm * sinStrike)
            );

            // With b = 1; larger events are picked at more stations.
            int large = Array.IndexOf([0, count / 2, 3 * count / 4], i);
            double small = LeastMw - Math.Log10(1 - (random.Uniform() * (1 - double.Exp10(LeastMw - MostSmallMw))));
            double mw = large >= 0 ? Large[large].Mw : Math.Round(small, 2);
            int stations = 8 + (int)(14 * (mw - LeastMw));
            DateTime time = Start.AddMilliseconds(Math.Round(TimeSpan.FromDays(days).TotalMilliseconds));
            SeismicEvent quake = simulator.Record(
                FormattableString.Invariant($"synthetic-{i + 1:0000}"),
                time,
                new(epicentre, depthKm),
                random,
                stations
            );
            yield return quake with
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
                Mechanisms =
                    large < 0
                        ? []
                        :
                        [
                            new()
                            {
                                Tensor = MomentTensor.OfFault(new(StrikeDeg, DipDeg, Large[large].RakeDeg), MomentMagnitude.MomentNm(mw)),
                                HalfDurationS = 0.5,
                            },
                        ],
            };
        }
    }
}
