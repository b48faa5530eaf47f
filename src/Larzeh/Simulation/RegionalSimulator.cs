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
    private const double IntervalS = 0.5,
        BeforeS = 200;
    private const int Samples = 2048;

    public Seismometer Sensor { get; init; } = Seismometer.Usual;

    /// <summary>The standard deviation of white noise in the ground's displacement.</summary>
    public double NoiseM { get; init; } = 1e-5;

    /// <summary>That of a delay of each station, which stands for the errors of a model.</summary>
    public double DelayS { get; init; } = 0.5;

    public List<StoredTrace> Record(SeismicEvent quake, IReadOnlyList<Station> stations, long seed)
    {
        var random = RandomStream.For(seed, quake.Id);
        var ((epicentre, depthKm), mechanism) = (quake.Origin!.Hypocentre!.Value, quake.Mechanisms[0]);
        GreensStore store = GreensFunctions.Compute(
            Model,
            new([depthKm], stations.Select(s => Geodesic.Between(epicentre, s.Position).DistanceKm), IntervalS, Samples),
            threads: 1
        );
        List<StoredTrace> traces = [];
        foreach (Station station in stations)
        {
            var (distanceKm, azimuthDeg) = Geodesic.Between(epicentre, station.Position);
            Motion motion = store
                .Series(depthKm, distanceKm, SourceFunction.Triangle(mechanism.HalfDurationS ?? 0), -BeforeS)
                .Seismogram(mechanism.Tensor, azimuthDeg);
            var (sin, cos) = double.SinCosPi(Geodesic.Between(station.Position, epicentre).AzimuthDeg / 180);
            Instant start = Instant
                .Of(quake.Origin.Time)
                .PlusSeconds((mechanism.HalfDurationS ?? 0) + (DelayS * random.Normal()) - BeforeS);
            Add("MHZ", motion.UpM!);
            Add("MHN", motion.RadialM!.Zip(motion.TransverseM!, (r, t) => (t * sin) - (r * cos)));
            Add("MHE", motion.RadialM!.Zip(motion.TransverseM!, (r, t) => -(r * sin) - (t * cos)));

            void Add(string channel, IEnumerable<double> metres) =>
                traces.Add(
                    new(
                        new(station.Code, station.Network, "", channel),
                        start,
                        1 / IntervalS,
                        Array.ConvertAll(Counts([.. metres.Select(value => value + (NoiseM * random.Normal()))]), Math.Round)
                    )
                );
        }

        return traces;
    }

    /// <summary>The record is mirrored after its end, so that the static offset does not wrap round as a step.</summary>
    private double[] Counts(double[] metres) =>
        Fourier.Filter([.. metres, .. Enumerable.Reverse(metres)], 2 * Samples, i => Sensor.Response.At(i / (2 * Samples * IntervalS)))[
            ..Samples
        ];
}
