using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.MomentTensors;
using Larzeh.Numerics;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>Makes synthetic three-component records of a moment tensor, in counts.</summary>
internal sealed record RegionalSimulator(LayeredModel Model)
{
    // The records last 17 minutes at 2 Hz, which holds the long periods of a regional moment tensor inversion.
    private const double IntervalS = 0.5;
    private const int Samples = 2048;

    /// <summary>A record starts this long before the origin, so that a taper and a filter can settle before P.</summary>
    private const double BeforeS = 200;

    public Seismometer Sensor { get; init; } = Seismometer.Usual;

    /// <summary>The standard deviation of white noise in the ground's displacement.</summary>
    public double NoiseM { get; init; } = 1e-5;

    /// <summary>The standard deviation of a delay of each station, which stands for the errors of a model.</summary>
    public double DelayS { get; init; } = 0.5;

    /// <summary>Records the first mechanism of an event at each station, as up, north and east.</summary>
    public List<StoredTrace> Record(SeismicEvent quake, IReadOnlyList<Station> stations, long seed)
    {
        var random = RandomStream.For(seed, quake.Id);
        var (epicentre, depthKm) = quake.Origin!.Hypocentre!.Value;
        MomentTensor tensor = quake.Mechanisms[0].Tensor;
        double halfDurationS = quake.Mechanisms[0].HalfDurationS ?? 0;
        IEnumerable<double> distancesKm = stations.Select(station => Geodesic.Between(epicentre, station.Position).DistanceKm);
        GreensStore store = GreensFunctions.Compute(Model, new([depthKm], distancesKm, IntervalS, Samples), threads: 1);

        List<StoredTrace> traces = [];
        foreach (Station station in stations)
        {
            var (distanceKm, azimuthDeg) = Geodesic.Between(epicentre, station.Position);
            Motion motion = store
                .Series(depthKm, distanceKm, SourceFunction.Triangle(halfDurationS), -BeforeS)
                .Seismogram(tensor, azimuthDeg);
            double backAzimuthDeg = Geodesic.Between(station.Position, epicentre).AzimuthDeg;
            var (sin, cos) = double.SinCosPi(backAzimuthDeg / 180);
            double[] northM = [.. motion.RadialM!.Zip(motion.TransverseM!, (r, t) => (t * sin) - (r * cos))];
            double[] eastM = [.. motion.RadialM!.Zip(motion.TransverseM!, (r, t) => -(r * sin) - (t * cos))];

            double delayS = DelayS * random.Normal();
            Instant start = Instant.Of(quake.Origin.Time).PlusSeconds(halfDurationS + delayS - BeforeS);
            traces.Add(Trace("MHZ", [.. motion.UpM!]));
            traces.Add(Trace("MHN", northM));
            traces.Add(Trace("MHE", eastM));

            StoredTrace Trace(string channel, double[] displacementM) =>
                new(new(station.Code, station.Network, "", channel), start, 1 / IntervalS, Counts(displacementM, random));
        }

        return traces;
    }

    /// <summary>Adds the noise, applies the sensor's response and rounds to whole counts.</summary>
    private double[] Counts(double[] displacementM, RandomStream random)
    {
        double[] noisyM = new double[displacementM.Length];
        for (int i = 0; i < noisyM.Length; i++)
            noisyM[i] = displacementM[i] + (NoiseM * random.Normal());

        // The record is mirrored after its end, so that the static offset does not wrap around as a step.
        const int Size = 2 * Samples;
        double[] counts = Fourier.Filter([.. noisyM, .. Enumerable.Reverse(noisyM)], Size, i => Sensor.Response.At(i / (Size * IntervalS)));
        return Array.ConvertAll(counts[..Samples], Math.Round);
    }
}
