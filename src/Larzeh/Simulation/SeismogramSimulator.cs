using System.Numerics;
using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Spectra;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using MathNet.Numerics.Interpolation;

namespace Larzeh.Simulation;

/// <summary>
/// Makes synthetic three-component records in counts, from which magnitudes, spectra and moment tensors all follow. High frequencies come
/// from the stochastic method, and begin at the layered model's ray times. An event with a mechanism has that model's complete
/// seismograms below them.
/// </summary>
internal sealed record SeismogramSimulator(IReadOnlyList<Station> Stations, LayeredModel Model, RegionalModel Region)
{
    private const double RateHz = 50,
        NoiseCounts = 1,
        CrossoverHz = 0.25;

    /// <summary>The sizes of the P wave and of the vertical, over that of a horizontal S wave.</summary>
    private const double PShare = 0.15,
        VerticalShare = 0.6;

    private readonly RayTracer rays = new(Model);

    /// <summary>Its gain is low enough for the nearest stations of a moderate event.</summary>
    public static Seismometer Sensor { get; } = new(5e7);

    public IEnumerable<ChannelId> Channels => Stations.SelectMany(station => "ZNE".Select(letter => ChannelOf(station, letter)));

    /// <summary>The event's magnitude is taken as Mw.</summary>
    public List<StoredTrace> Record(SeismicEvent quake, long seed)
    {
        var ((epicentre, depthKm), origin) = (quake.Origin!.Hypocentre!.Value, Instant.Of(quake.Origin.Time));
        var (fromS, toS) = quake.Mechanisms.Count > 0 ? (-100, 250) : (-30, 50);
        List<StoredTrace> slow =
            quake.Mechanisms.Count == 0
                ? []
                : new RegionalSimulator(Model)
                {
                    Sensor = Sensor,
                    NoiseM = 0,
                    DelayS = 0,
                }.Record(quake, Stations, seed);
        Complex[] gains = Gains(Fourier.SizeFor(RateHz * (toS - fromS)), isHighPassed: slow.Count > 0);
        var random = RandomStream.For(seed, quake.Id);
        List<StoredTrace> traces = [];
        foreach (Station station in Stations)
        {
            double km = Geodesic.Between(epicentre, station.Position).DistanceKm;
            Scenario scenario = new()
            {
                Mw = quake.Magnitude!.Value,
                DistanceKm = double.Hypot(km, depthKm),
                IntervalS = 1 / RateHz,
                Site = station.Code,
            };
            var method = new StochasticMethod(Region, scenario);
            foreach (char letter in "ZNE")
            {
                double[] acceleration = new double[(int)(RateHz * (toS - fromS))];
                foreach (var (wave, share) in ((Wave, double)[])[(Wave.P, PShare), (Wave.S, 1)])
                {
                    Accelerogram motion = method.Simulate(seed, $"{quake.Id} {station.Code} {letter} {wave}");
                    double lateS = rays.Trace(wave, km, depthKm, station.DepthKm).TimeS - (scenario.DistanceKm / Region.Rock.BetaKmS);
                    Add(acceleration, motion, motion.StartS + lateS - fromS, share * (letter == 'Z' ? VerticalShare : 1));
                }

                double[] counts = Fourier.Filter(acceleration, 2 * (gains.Length - 1), i => gains[i]);
                var below = LowPassed(slow.Find(own => own.Id.Station == station.Code && own.Id.Channel[^1] == letter), origin);
                for (int i = 0; i < counts.Length; i++)
                    counts[i] = Math.Round(counts[i] + below(fromS + (i / RateHz)) + (NoiseCounts * random.Normal()));
                traces.Add(new(ChannelOf(station, letter), origin.PlusSeconds(fromS), RateHz, counts));
            }
        }

        return traces;
    }

    /// <summary>The mean log10 of the Wood-Anderson peak in mm over all sites: the truth behind an ML scale.</summary>
    public double LogWoodAndersonMm(double mw, double distanceKm) =>
        Stations.Average(station =>
        {
            var method = new StochasticMethod(
                Region,
                new()
                {
                    Mw = mw,
                    DistanceKm = distanceKm,
                    IntervalS = 1 / RateHz,
                    Site = station.Code,
                }
            );
            return Enumerable
                .Range(0, 20)
                .Average(trial =>
                {
                    double[] samples = [.. method.Simulate(trial, station.Code).SamplesMS2];
                    int size = Fourier.SizeFor(samples.Length);
                    double[] mm = Fourier.Filter(samples, size, i => PerAcceleration(WoodAnderson.Iaspei.MmPerMetre, i * RateHz / size));
                    return Math.Log10(mm.Max(Math.Abs));
                });
        });

    private static ChannelId ChannelOf(Station station, char letter) => new(station.Code, station.Network, "", $"BH{letter}");

    private static Complex PerAcceleration(Func<double, Complex> perMetre, double hz) =>
        hz == 0 ? 0 : -perMetre(hz) / Statistics.Square(Math.Tau * hz);

    /// <summary>The high-pass is the complement of <see cref="LowPassed"/>.</summary>
    private static Complex[] Gains(int size, bool isHighPassed) =>
        [
            .. Enumerable
                .Range(0, (size / 2) + 1)
                .Select(i => i * RateHz / size)
                .Select(hz => PerAcceleration(Sensor.Response.At, hz) * (isHighPassed ? 1 - (1 / (1 + Math.Pow(hz / CrossoverHz, 8))) : 1)),
        ];

    private static void Add(double[] sum, Accelerogram motion, double startS, double share)
    {
        int first = (int)Math.Round(startS * RateHz);
        for (int i = Math.Max(0, -first); i < Math.Min(motion.SamplesMS2.Count, sum.Length - first); i++)
            sum[first + i] += share * motion.SamplesMS2[i];
    }

    /// <summary>Counts by the time after the origin.</summary>
    private static Func<double, double> LowPassed(StoredTrace? trace, Instant origin) =>
        trace is null
            ? _ => 0
            : CubicSpline
                .InterpolateNaturalSorted(
                    [.. trace.Samples.Select((_, i) => trace.Start.SecondsSince(origin) + (i / trace.RateHz))],
                    new Butterworth(4, null, CrossoverHz).Apply(trace.AsCounts(), zeroPhase: true).Samples
                )
                .Interpolate;
}
