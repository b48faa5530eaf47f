using Larzeh.Catalogs;
using Larzeh.Geodesy;
using Larzeh.Signals;
using Larzeh.Spectra;
using Larzeh.Stations;

namespace Larzeh.Simulation;

/// <summary>Holds one horizontal of a synthetic record, as a file would hold it and as it was made.</summary>
internal sealed record SyntheticChannel(StoredTrace Trace, Accelerogram Motion, StochasticMethod Method, double DistanceKm);

/// <summary>
/// Makes stochastic records of events at stations. An event's magnitude is taken as Mw, and a station has its site if the model has one.
/// </summary>
internal sealed record AccelerogramSimulator(RegionalModel Model, double IntervalS)
{
    /// <summary>Simulates two horizontals that are independent of each other.</summary>
    /// <exception cref="InvalidOptionException">The scenario is out of range.</exception>
    public SyntheticChannel[] Record(SeismicEvent quake, Station station, long seed)
    {
        Origin origin = quake.Origin!;
        double epicentralKm = Geodesic.Between(origin.Epicentre!.Value, station.Position).DistanceKm;
        double hypocentralKm = double.Hypot(epicentralKm, origin.DepthKm!.Value);
        var scenario = new Scenario
        {
            Mw = quake.Magnitude!.Value,
            DistanceKm = hypocentralKm,
            IntervalS = IntervalS,
            Site = Model.LnSites.ContainsKey(station.Code) ? station.Code : null,
        };
        var method = new StochasticMethod(Model, scenario);
        var header = new RecordHeader
        {
            EventId = quake.Id,
            OriginTime = Instant.Of(origin.Time),
            Epicentre = origin.Epicentre,
            DepthKm = origin.DepthKm,
            Magnitude = quake.Magnitude.Value,
            Station = station.Position,
            ElevationM = station.ElevationM,
            Vs30MS = station.Vs30MS,
            DistanceKm = epicentralKm,
            UnitMS2 = 1,
        };
        return [Channel("HNE", 90), Channel("HNN", 0)];

        SyntheticChannel Channel(string code, double azimuthDeg)
        {
            Accelerogram motion = method.Simulate(seed, $"{quake.Id} {station.Code} {code}");
            var trace = new StoredTrace(
                new(station.Code, station.Network, "", code),
                Instant.Of(origin.Time).PlusSeconds(motion.StartS),
                1 / IntervalS,
                [.. motion.SamplesMS2]
            );
            return new(trace with { Header = header with { Direction = new(azimuthDeg) } }, motion, method, hypocentralKm);
        }
    }
}

/// <summary>Holds what is kept of a synthetic channel once its samples are written.</summary>
internal sealed record SimulatedMotion(
    string EventId,
    ChannelId Channel,
    double Mw,
    double DistanceKm,
    double PgaMS2,
    double PgvMS,
    double[] ResponseMS2
);
