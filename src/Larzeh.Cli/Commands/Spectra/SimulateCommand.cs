using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Sac;
using Larzeh.Formats.StrongMotion;
using Larzeh.Geodesy;
using Larzeh.Numerics;
using Larzeh.Reports.Spectra;
using Larzeh.Simulation;
using Larzeh.Spectra;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

internal sealed class SimulateCommand()
    : JobCommand("spectra simulate", "Make synthetic accelerograms and response spectra by the stochastic method.")
{
    private readonly Option<string> model = Arguments.Text(
        "--model",
        "F|qom",
        "The model.json of an inversion, or the Qom preset [default: qom]"
    );
    private readonly Option<string> mw = Arguments.Text("--mw", "M", "Of one scenario");
    private readonly Option<string> distance = Arguments.Text("--distance", "KM", "From its hypocentre");
    private readonly Option<string> site = Arguments.Text(
        "--site",
        "CODE",
        "One of the model's stations [default: ground that does not amplify]"
    );
    private readonly Option<string> count = Arguments.Text("--count", "N", "How many records of it, each of two horizontals [default: 10]");
    private readonly Option<string[]> events = Arguments.Paths(
        "--events",
        "In place of a scenario: located events, whose magnitudes are taken as Mw"
    );
    private readonly Option<string[]> stations = Arguments.Paths("--stations", "Where those are recorded");
    private readonly Option<string> maxDistance = Arguments.Text(
        "--max-distance",
        "KM",
        "Leave out stations farther from their epicentres [default: 300]"
    );
    private readonly Option<string> stress = Arguments.Text("--stress-drop", "MPA", "Overrules the model's; 1 MPa is 10 bar");
    private readonly Option<string> kappa = Arguments.Text("--kappa0", "S", "Overrules the model's");
    private readonly Option<string> interval = Arguments.Text("--dt", "S", "Between samples [default: 0.005]");
    private readonly Option<string> periods = Arguments.Text("--periods", "S,…", "Of the response spectra [default: 40 from 0.02 to 10]");
    private readonly Option<string> damping = Arguments.Text("--damping", "X", "Of their oscillators [default: 0.05]");
    private readonly Option<string> format = Arguments.Text("--format", "esm|sac", "ESM ASCII in cm/s², or SAC in m/s² [default: esm]");

    protected override Option[] Options =>
        [model, mw, distance, site, count, events, stations, maxDistance, stress, kappa, interval, periods, damping, format];

    protected override int Run(ParseResult parsed, Job job)
    {
        RegionalModel region = SpectraInput.ReadModel(job, parsed.GetValue(model) ?? RegionalModel.Qom.Name);
        region = region with
        {
            StressDropPa = (1e6 * parsed.Positive(stress)) ?? region.StressDropPa,
            Kappa0S = parsed.Within(kappa, 0, 0.5) ?? region.Kappa0S,
        };
        var simulator = new AccelerogramSimulator(region, parsed.Positive(interval) ?? 0.005);
        var (periodsS, ratio, isSac) = (
            parsed.Runs(periods) ?? Knots.LogSpaced(0.02, 10, 40),
            parsed.Number(damping) ?? 0.05,
            parsed.Choice(format) == 1
        );
        bool isScenario = parsed.GetValue(events) is not [_, ..];
        List<(SeismicEvent Event, Station Station)> pairs = isScenario ? Scenario(parsed, region) : Network(parsed, job);
        List<SimulatedMotion> motions = [];
        SyntheticChannel? first = null;
        var made = OrderedParallel.Map<(SeismicEvent Event, Station Station), (SyntheticChannel, double[])[]>(
            pairs,
            job.Settings.Threads ?? Environment.ProcessorCount,
            () =>
                pair =>
                    Arguments.Checked(() =>
                        Array.ConvertAll(simulator.Record(pair.Event, pair.Station, job.Settings.Seed), own =>
                            (own, Array.ConvertAll(periodsS, periodS => own.Motion.ResponseMS2(periodS, ratio)))
                        )
                    ),
            job.Cancellation
        );
        foreach (var (channel, responseMS2) in made.SelectMany(record => record))
        {
            var (trace, id) = (channel.Trace, channel.Trace.Header!.EventId!);
            string name = OutputFolder.Safe($"{(id.StartsWith("synthetic", StringComparison.Ordinal) ? "" : "synthetic-")}{id}.{trace.Id}");
            job.Folder.Write($"accelerograms/{name}.{(isSac ? "sac" : "ASC")}", stream =>
                Arguments.Checked(() =>
                    (isSac ? SacWriter.Write : (Action<Stream, Signals.StoredTrace>)EsmFile.WriteSynthetic)(stream, trace)
                )
            );
            motions.Add(
                new(id, trace.Id, channel.Method.Source.Mw, channel.DistanceKm, channel.Motion.PgaMS2, channel.Motion.PgvMS, responseMS2)
            );
            first ??= channel;
        }

        Doubt(job, region, motions);
        Write(job, motions, periodsS);
        double pga = Mean(motion => motion.PgaMS2),
            pgv = Mean(motion => motion.PgvMS);
        job.Finish(
            "Synthetic accelerograms",
            new()
            {
                ["synthetic"] = true,
                ["records"] = pairs.Count,
                ["pga_m_s2"] = Json.Significant(pga),
                ["pgv_m_s"] = Json.Significant(pgv),
                ["corner_hz"] = isScenario ? Json.Significant(first!.Method.Source.CornerHz) : null,
            },
            new()
            {
                ["model"] = region.Name,
                ["mw"] = parsed.Number(mw),
                ["distance_km"] = parsed.Number(distance),
                ["site"] = parsed.GetValue(site),
                ["stress_drop_mpa"] = Json.Significant(region.StressDropPa / 1e6),
                ["kappa0_s"] = region.Kappa0S,
                ["dt_s"] = simulator.IntervalS,
                ["damping"] = ratio,
                ["seed"] = job.Settings.Seed,
            },
            [
                ("Records", $"{pairs.Count:N0} synthetic, each of two horizontals"),
                ("Peaks", $"PGA {pga:G3} m/s², PGV {pgv:G3} m/s, as geometric means"),
            ],
            report => MotionFigures.AddTo(report, first!, motions, periodsS, isScenario)
        );
        return App.Success;

        double Mean(Func<SimulatedMotion, double> value) => Math.Exp(motions.Average(motion => Math.Log(value(motion))));
    }

    private static void Doubt(Job job, RegionalModel region, List<SimulatedMotion> motions)
    {
        if (region.Range is var (leastKm, mostKm) && motions.Exists(motion => motion.DistanceKm < leastKm || motion.DistanceKm > mostKm))
            job.Warn($"the model was found from {leastKm:0} to {mostKm:0} km, and is extrapolated beyond");
        if (region.Kappa0S == 0)
            job.Warn("κ0 is zero, so nothing but Q damps the highest frequencies, and PGA is too high and depends on --dt; give --kappa0");
        if (motions.Exists(motion => motion.Mw > 6.5 && motion.DistanceKm < 30))
            job.Warn("so near an event above Mw 6.5, a point source overstates the motion");
    }

    private static void Write(Job job, List<SimulatedMotion> motions, double[] periodsS)
    {
        using var peaks = new CsvWriter(job.Folder.Create("peaks.csv"), "event_id,station,channel,mw,distance_km,pga_m_s2,pgv_m_s");
        using var spectra = new CsvWriter(job.Folder.Create("response-spectra.csv"), "event_id,station,channel,period_s,psa_m_s2");
        foreach (SimulatedMotion m in motions)
        {
            peaks
                .Text(m.EventId)
                .Text(m.Channel.Station)
                .Text(m.Channel.Channel)
                .Number(m.Mw, 2)
                .Number(m.DistanceKm, 3)
                .Significant(m.PgaMS2)
                .Significant(m.PgvMS)
                .EndRow();
            foreach (var (periodS, value) in periodsS.Zip(m.ResponseMS2))
                spectra.Text(m.EventId).Text(m.Channel.Station).Text(m.Channel.Channel).Significant(periodS).Significant(value).EndRow();
        }
    }

    /// <summary>The files need a time and a place, so each record is an event of its own on the equator, a day after the last.</summary>
    private List<(SeismicEvent, Station)> Scenario(ParseResult parsed, RegionalModel region)
    {
        if (
            (parsed.Number(mw), parsed.Within(distance, 0.5, 1500)) is not (double size, double km)
            || parsed.GetValue(stations) is [_, ..]
            || parsed.GetValue(maxDistance) is not null
        )
        {
            throw new UsageException("Give --mw and --distance, or --events and --stations.");
        }

        if (parsed.GetValue(site) is string code && !region.LnSites.ContainsKey(code))
        {
            throw new UsageException(
                $"The model has no site {code}{(region.LnSites.Count == 0 ? "" : $"; it has {NameList.Of([.. region.LnSites.Keys])}")}."
            );
        }

        double depthKm = Math.Min(10, km / 2);
        var station = new Station
        {
            Code = parsed.GetValue(site) ?? "SYNTH",
            Position = Geodesic.Destination(new(0, 0), Math.Sqrt((km * km) - (depthKm * depthKm)), 90),
        };
        return
        [
            .. Enumerable
                .Range(1, parsed.Integer(count, 1, 10_000) ?? 10)
                .Select(i =>
                    (
                        new SeismicEvent
                        {
                            Id = $"synthetic-{i:000}",
                            Origins =
                            [
                                new()
                                {
                                    Time = DateTime.UnixEpoch.AddDays(i),
                                    Epicentre = new(0, 0),
                                    DepthKm = depthKm,
                                },
                            ],
                            Magnitudes = [new() { Value = size, Type = "Mw" }],
                        },
                        station
                    )
                ),
        ];
    }

    private List<(SeismicEvent, Station)> Network(ParseResult parsed, Job job)
    {
        if (
            parsed.GetValue(stations) is not [_, ..] paths
            || Array.Exists([mw, distance, site, count], option => parsed.GetValue(option) is not null)
        )
        {
            throw new UsageException("--events needs --stations, and takes no --mw, --distance, --site or --count.");
        }

        List<Station> sites = [.. job.ReadStations(paths).DistinctBy(station => (station.Network, station.Code))];
        List<(SeismicEvent, Station)> pairs = [];
        double mostKm = parsed.Positive(maxDistance) ?? 300;
        foreach (SeismicEvent quake in job.Located(job.ReadEvents(parsed.GetValue(events)!)))
        {
            Station[] near =
            [
                .. sites.Where(station => Geodesic.Between(quake.Origin!.Epicentre!.Value, station.Position).DistanceKm <= mostKm),
            ];
            if (quake.Magnitude is null || near.Length == 0)
                job.Refuse(quake, null, near.Length == 0 ? $"no station is within {mostKm} km" : "it has no magnitude");
            else
                pairs.AddRange(near.Select(station => (quake, station)));
        }

        return pairs.Count > 0 ? pairs : throw job.Exhausted("There is nothing to simulate");
    }
}
