using System.Numerics;
using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Magnitudes;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Simulation;

/// <summary>
/// Makes synthetic horizontal records in counts, whose Wood-Anderson amplitudes follow a scale. P and S are narrow wave packets, so
/// that each instrument's gain at their frequency gives the amplitude without any transform.
/// </summary>
internal sealed record SeismogramSimulator(IReadOnlyList<Station> Stations, LayeredModel Model, MagnitudeScale Scale)
{
    public const double CountsPerMetrePerSecond = 8e8;

    private const double RateHz = 50, NoiseCounts = 1, BeforeS = 8, AfterS = 16;

    private readonly RayTracer rays = new(Model);

    /// <summary>A velocity sensor with a period of 30 s, for displacement.</summary>
    public static Complex[] Zeros { get; } = [0, 0, 0];

    public static Complex[] Poles { get; } = [new(-0.148, 0.148), new(-0.148, -0.148)];

    /// <summary>The standard deviation of a station's magnitude.</summary>
    public double Scatter { get; init; } = 0.15;

    public IEnumerable<ChannelId> Channels => Stations.SelectMany(ChannelsOf);

    public IEnumerable<StoredTrace> Record(SeismicEvent quake, long seed)
    {
        var random = RandomStream.For(seed, quake.Id);
        var (epicentre, depthKm) = quake.Origin!.Hypocentre!.Value;
        var sensor = new PolesAndZeros(TransferVariable.RadiansPerSecond, CountsPerMetrePerSecond, Zeros, Poles);
        foreach (Station station in Stations)
        {
            double epicentralKm = Geodesic.Between(epicentre, station.Position).DistanceKm, km = double.Hypot(epicentralKm, depthKm);
            double p = rays.Trace(Wave.P, epicentralKm, depthKm, station.DepthKm).TimeS,
                s = rays.Trace(Wave.S, epicentralKm, depthKm, station.DepthKm).TimeS;
            double correction = Scale.CorrectionOf(new(station.Code, station.Network))?.Correction ?? 0;
            double millimetres = double.Exp10(
                quake.Magnitude!.Value - Scale.Curve.MinusLogA0(km) - correction + (Scatter * random.Normal()));
            foreach (ChannelId id in ChannelsOf(station))
            {
                double hz = random.Uniform(2, 4), counts = millimetres * (sensor.At(hz) / WoodAnderson.Iaspei.MmPerMetre(hz)).Magnitude;
                double[] samples = new double[(int)(RateHz * (BeforeS + s - p + AfterS))];
                for (int i = 0; i < samples.Length; i++)
                {
                    double time = p - BeforeS + (i / RateHz);
                    samples[i] = Math.Round(
                        (NoiseCounts * random.Normal()) + (counts * ((0.2 * Packet(time - p, 0.3, 6)) + Packet(time - s, 1.5, hz))));
                }

                yield return new(id, Instant.Of(quake.Origin.Time).PlusSeconds(p - BeforeS), RateHz, samples);
            }
        }
    }

    private static IEnumerable<ChannelId> ChannelsOf(Station station) =>
        ((string[])["HHN", "HHE"]).Select(channel => new ChannelId(station.Code, station.Network, "", channel));

    /// <summary>It starts at zero time, is largest at <paramref name="riseS"/>, where its envelope is one, and then dies away.</summary>
    private static double Packet(double timeS, double riseS, double hz) =>
        timeS <= 0 ? 0 : Statistics.Square(timeS / riseS * Math.Exp(1 - (timeS / riseS))) * double.SinPi(2 * hz * timeS);
}
