using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>A synthetic sequence on one fault under the Alborz stations: Omori's law in time, Gutenberg and Richter's in size.</summary>
internal static class AftershockSequence
{
    public const double StrikeDeg = 58, DipDeg = 70;

    private const double LengthKm = 36, TopKm = 3, BottomKm = 17, LeastMagnitude = 1.2;
    private const double DurationDays = 60, OmoriDelayDays = 0.5;

    private static readonly LocalFrame Fault = new(new(35.84, 53.28));
    private static readonly DateTime Start = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Left-lateral, like the faults of the eastern Alborz, in the middle of the fault and an hour before the sequence.</summary>
    public static SeismicEvent MainShock => new()
    {
        Id = "synthetic-main-shock",
        Origins = [new()
        {
            Time = Start.AddHours(-1),
            Epicentre = Fault.Centre,
            DepthKm = (TopKm + BottomKm) / 2,
            Agency = PickSimulator.Agency,
        }],
        Mechanisms = [new()
        {
            Tensor = MomentTensor.OfFault(new(StrikeDeg, DipDeg, 15), MomentMagnitude.MomentNm(5.4)),
            HalfDurationS = 1.2,
        }],
    };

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
                (alongKm * sinStrike) + (acrossKm * cosStrike), (alongKm * cosStrike) - (acrossKm * sinStrike));

            // With b = 1; larger events are picked at more stations.
            double magnitude = LeastMagnitude - Math.Log10(1 - random.Uniform());
            int stations = 8 + (int)(14 * (magnitude - LeastMagnitude));
            DateTime time = Start.AddMilliseconds(Math.Round(TimeSpan.FromDays(days).TotalMilliseconds));
            SeismicEvent quake = simulator.Record(
                FormattableString.Invariant($"synthetic-{i + 1:0000}"), time, new(epicentre, depthKm), random, stations);
            yield return quake with
            {
                Magnitudes = [new() { Value = Math.Round(magnitude, 1), Type = "ML", Agency = PickSimulator.Agency }],
            };
        }
    }
}
