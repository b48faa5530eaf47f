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
    private const double RateHz = 50;

    /// <summary>The recorder adds white noise of this standard deviation.</summary>
    private const double NoiseCounts = 1;

    /// <summary>The complete seismograms give way to the stochastic ones here, well below their Nyquist frequency.</summary>
    private const double CrossoverHz = 0.25;

    private const int CrossoverPoles = 4;

    // The P wave and the vertical are made smaller than a horizontal S wave by these plausible factors.
    private const double PShare = 0.15;
    private const double VerticalShare = 0.6;

    /// <summary>The expected amplitude at a site is the mean of this many random records.</summary>
    private const int AmplitudeTrials = 20;

    private const string Components = "ZNE";

    // A record spans these times after the origin. An event with a mechanism needs room for its long periods.
    private static readonly (double FromS, double ToS) ShortRecord = (-30, 50);
    private static readonly (double FromS, double ToS) LongRecord = (-100, 250);

    private readonly RayTracer rays = new(Model);

    /// <summary>Its gain is low enough for the nearest stations of a moderate event.</summary>
    public static Seismometer Sensor { get; } = new(5e7);

    public IEnumerable<ChannelId> Channels => Stations.SelectMany(station => Components.Select(component => ChannelOf(station, component)));

    /// <summary>Records an event on all channels. Its magnitude is taken as Mw.</summary>
    public List<StoredTrace> Record(SeismicEvent quake, long seed)
    {
        var (epicentre, depthKm) = quake.Origin!.Hypocentre!.Value;
        Instant origin = Instant.Of(quake.Origin.Time);
        bool hasMechanism = quake.Mechanisms.Count > 0;
        var (fromS, toS) = hasMechanism ? LongRecord : ShortRecord;
        var regional = new RegionalSimulator(Model)
        {
            Sensor = Sensor,
            NoiseM = 0,
            DelayS = 0,
        };
        List<StoredTrace> longPeriods = hasMechanism ? regional.Record(quake, Stations, seed) : [];
        int fourierSize = Fourier.SizeFor(RateHz * (toS - fromS));
        Complex[] gains = CountsPerAcceleration(fourierSize, isHighPassed: hasMechanism);

        var random = RandomStream.For(seed, quake.Id);
        List<StoredTrace> traces = [];
        foreach (Station station in Stations)
        {
            double epicentralKm = Geodesic.Between(epicentre, station.Position).DistanceKm;
            double hypocentralKm = double.Hypot(epicentralKm, depthKm);
            StochasticMethod method = MethodAt(station, quake.Magnitude!.Value, hypocentralKm);
            foreach (char component in Components)
            {
                double[] accelerationMS2 = new double[(int)(RateHz * (toS - fromS))];
                AddWave(Wave.P, PShare);
                AddWave(Wave.S, 1);
                double[] counts = Fourier.Filter(accelerationMS2, fourierSize, i => gains[i]);

                StoredTrace? longPeriod = longPeriods.Find(trace => trace.Id.Station == station.Code && trace.Id.Channel[^1] == component);
                Func<double, double> longPeriodAt = longPeriod is null ? _ => 0 : LowPassed(longPeriod, origin);
                for (int i = 0; i < counts.Length; i++)
                    counts[i] = Math.Round(counts[i] + longPeriodAt(fromS + (i / RateHz)) + (NoiseCounts * random.Normal()));
                traces.Add(new(ChannelOf(station, component), origin.PlusSeconds(fromS), RateHz, counts));

                // The stochastic method times its motion by a straight S ray, so it is moved to the layered model's arrival.
                void AddWave(Wave wave, double share)
                {
                    Accelerogram motion = method.Simulate(seed, $"{quake.Id} {station.Code} {component} {wave}");
                    double shiftS = rays.Trace(wave, epicentralKm, depthKm, station.DepthKm).TimeS - (hypocentralKm / Region.Rock.BetaKmS);
                    Add(accelerationMS2, motion, motion.StartS + shiftS - fromS, share * (component == 'Z' ? VerticalShare : 1));
                }
            }
        }

        return traces;
    }

    /// <summary>Computes the mean log10 of the Wood-Anderson peak in mm over all sites, which is the truth behind an ML scale.</summary>
    public double LogWoodAndersonMm(double mw, double distanceKm) =>
        Stations.Average(station =>
        {
            StochasticMethod method = MethodAt(station, mw, distanceKm);
            return Enumerable
                .Range(0, AmplitudeTrials)
                .Average(trial => Math.Log10(WoodAndersonPeakMm(method.Simulate(trial, station.Code))));
        });

    private static double WoodAndersonPeakMm(Accelerogram motion)
    {
        double[] samplesMS2 = [.. motion.SamplesMS2];
        int size = Fourier.SizeFor(samplesMS2.Length);
        return Fourier.Filter(samplesMS2, size, i => PerAcceleration(WoodAnderson.Iaspei.MmPerMetre, i * RateHz / size)).Max(Math.Abs);
    }

    private static ChannelId ChannelOf(Station station, char component) => new(station.Code, station.Network, "", $"BH{component}");

    /// <summary>Turns a response to displacement into one to acceleration.</summary>
    private static Complex PerAcceleration(Func<double, Complex> perMetre, double hz) =>
        hz == 0 ? 0 : -perMetre(hz) / Statistics.Square(Math.Tau * hz);

    /// <summary>Tabulates the sensor's response. The high-pass is the complement of <see cref="LowPassed"/>.</summary>
    private static Complex[] CountsPerAcceleration(int fourierSize, bool isHighPassed)
    {
        var gains = new Complex[(fourierSize / 2) + 1];
        for (int i = 0; i < gains.Length; i++)
        {
            double hz = i * RateHz / fourierSize;
            double lowPass = isHighPassed ? 1 / (1 + Math.Pow(hz / CrossoverHz, 2 * CrossoverPoles)) : 0;
            gains[i] = PerAcceleration(Sensor.Response.At, hz) * (1 - lowPass);
        }

        return gains;
    }

    private static void Add(double[] sum, Accelerogram motion, double startS, double share)
    {
        int first = (int)Math.Round(startS * RateHz);
        for (int i = Math.Max(0, -first); i < Math.Min(motion.SamplesMS2.Count, sum.Length - first); i++)
            sum[first + i] += share * motion.SamplesMS2[i];
    }

    /// <summary>Low-passes a trace at the crossover, and interpolates its counts by the time after the origin.</summary>
    private static Func<double, double> LowPassed(StoredTrace trace, Instant origin)
    {
        double[] timesS = [.. trace.Samples.Select((_, i) => trace.Start.SecondsSince(origin) + (i / trace.RateHz))];
        double[] counts = new Butterworth(CrossoverPoles, null, CrossoverHz).Apply(trace.AsCounts(), zeroPhase: true).Samples;
        return CubicSpline.InterpolateNaturalSorted(timesS, counts).Interpolate;
    }

    private StochasticMethod MethodAt(Station station, double mw, double hypocentralKm) =>
        new(
            Region,
            new Scenario
            {
                Mw = mw,
                DistanceKm = hypocentralKm,
                IntervalS = 1 / RateHz,
                Site = station.Code,
            }
        );
}
