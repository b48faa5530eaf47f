using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Greens;
using Larzeh.Formats.Sac;
using Larzeh.Geodesy;
using Larzeh.MomentTensors;
using Larzeh.Reports.MomentTensors;
using Larzeh.Signals;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

internal sealed class SynthCommand() : JobCommand("mt synth", "Write the seismograms of a moment tensor.")
{
    private readonly TensorArguments tensor = new();
    private readonly EventArguments events = new();
    private readonly Option<string> model = Arguments.Text("--model", "F", "A layered model");
    private readonly Option<string> greens = Arguments.Text("--greens", "F", "A store from mt greens, in place of the model");
    private readonly Option<string> depth = Arguments.Text("--depth", "KM", "Of the source [default: the event's]");
    private readonly Option<string[]> stations = Arguments.Paths("--stations", "The receivers; it needs --event or --origin");
    private readonly Option<string> distances = Arguments.Text("--distances", "KM,…", "The receivers, in place of --stations");
    private readonly Option<string> azimuths = Arguments.Text("--azimuths", "DEG,…", "One for all distances, or one for each [default: 0]");
    private readonly Option<string> interval = Arguments.Text("--dt", "S", "The sampling interval [default: 1]");
    private readonly Option<string> samples = Arguments.Text("--samples", "N", "[default: until the surface waves have passed]");
    private readonly SeriesArguments series = new();
    private readonly FilterArguments filter = new("no filter");
    private readonly GreensCache cache = new();

    protected override Option[] Options =>
        [
            .. tensor.All,
            .. events.All,
            model,
            greens,
            depth,
            stations,
            distances,
            azimuths,
            interval,
            samples,
            .. series.All,
            .. filter.All,
            .. cache.All,
        ];

    protected override int Run(ParseResult parsed, Job job)
    {
        SeismicEvent? quake = events.Read(parsed, job) switch
        {
            null => null,
            [var one] => one,
            _ => throw new UsageException("--event must hold one event."),
        };
        MomentTensor source = tensor.Read(parsed)
            ?? (
                quake?.Mechanisms is [var own, ..]
                    ? own.Tensor
                    : throw new UsageException(
                        "Give the source as --tensor, --spherical or --mechanism, or an --event that has a moment tensor."
                    )
            );
        Origin origin = (quake?.Mechanisms is [{ Centroid: Origin centroid }, ..] ? centroid : quake?.Origin)
            ?? new() { Time = DateTime.UnixEpoch };
        double depthKm = parsed.Number(depth) ?? origin.DepthKm ?? throw new UsageException("Give the source's --depth.");
        List<Receiver> receivers = Receivers(parsed, job, origin);
        GreensStore store = Store(parsed, job, depthKm, receivers);
        Func<double, double, GreensSeries> seriesOf = series.Read(parsed, store);
        var (band, order, isZeroPhase) = filter.Read(parsed);
        Processing? processing = band is var (low, high) ? new(low, high, order, isZeroPhase, store.Request.IntervalS) : null;
        var made = receivers.ConvertAll(receiver =>
        {
            double km = store.Request.DistancesKm.MinBy(known => Math.Abs(known - receiver.DistanceKm));
            if (Math.Abs(km - receiver.DistanceKm) > 0.05)
            {
                job.Warn(
                    StoredGreens.IsNear(km, receiver.DistanceKm)
                        ? "receivers take the store's nearest distance"
                        : throw new UsageException($"The store has no distance near {receiver.DistanceKm:0} km.")
                );
            }

            return (
                Receiver: receiver,
                Motion: Arguments
                    .Checked(() => processing?.Apply(seriesOf(depthKm, km)) ?? seriesOf(depthKm, km))
                    .Seismogram(source, receiver.AzimuthDeg)
            );
        });
        Write(job, origin with { DepthKm = depthKm }, made);
        double peakM = made.Max(one => one.Motion.Components.Max(component => one.Motion[component]!.Max(Math.Abs)));
        job.Finish(
            "Synthetic seismograms",
            new()
            {
                ["stations"] = made.Count,
                ["peak_m"] = peakM,
                ["mw"] = Json.Rounded(new Decomposition(source).Mw, 3),
            },
            Json.Join(
                new()
                {
                    ["tensor_nm"] = Json.Numbers(source.Elements),
                    ["depth_km"] = depthKm,
                    ["dt_s"] = store.Request.IntervalS,
                    ["samples"] = store.Request.Samples,
                    ["band_hz"] = band is null ? null : Json.Numbers(band.Value.LowHz, band.Value.HighHz),
                },
                series.Describe(parsed)
            ),
            [("Seismograms", $"synthetic displacement at {made.Count:N0} stations, up to {peakM:0.00e0} m")],
            report =>
                report.Figure(
                    TraceFigures.Seismograms(
                        made.Select(one =>
                            (new[] { one.Receiver.Id.Station, $"{one.Receiver.DistanceKm:0} km, {one.Receiver.AzimuthDeg:0}°" }, one.Motion)
                        )
                    )
                )
        );
        return App.Success;
    }

    private static void Write(Job job, Origin origin, List<(Receiver Receiver, Motion Motion)> made)
    {
        using var csv = new CsvWriter(job.Folder.Create("seismograms.csv"), "station,time_s,up_m,radial_m,transverse_m");
        var names = new UniqueNames();
        foreach (var ((id, position, km, azimuthDeg), motion) in made)
        {
            for (int i = 0; i < motion.Length; i++)
            {
                csv.Text(id.Station)
                    .Significant(motion.StartS + (i * motion.IntervalS))
                    .Significant(motion.UpM![i])
                    .Significant(motion.RadialM![i])
                    .Significant(motion.TransverseM![i])
                    .EndRow();
            }

            var header = new RecordHeader
            {
                Station = position,
                OriginTime = Instant.Of(origin.Time),
                Epicentre = origin.Epicentre,
                DepthKm = origin.DepthKm,
                DistanceKm = km,
                AzimuthDeg = azimuthDeg,
            };
            foreach (int component in motion.Components)
            {
                var trace = new StoredTrace(
                    new(id.Station, id.Network, "", $"BX{Motion.Letters[component]}"),
                    header.OriginTime.Value.PlusSeconds(motion.StartS),
                    1 / motion.IntervalS,
                    [.. motion[component]!]
                );
                job.Folder.Write($"synthetic/{names.Take(OutputFolder.Safe(trace.Id.ToString().TrimStart('.')))}.sac", stream =>
                    Arguments.Checked(() => SacWriter.Write(stream, trace with { Header = header }))
                );
            }
        }
    }

    private List<Receiver> Receivers(ParseResult parsed, Job job, Origin origin)
    {
        if (parsed.Runs(distances) is double[] given)
        {
            double[] angles =
                (parsed.Runs(azimuths) ?? [0]) is var list && (list.Length == 1 || list.Length == given.Length)
                    ? list
                    : throw new UsageException("--azimuths takes one value, or one for each distance.");
            return
            [
                .. given.Select(
                    (km, i) =>
                        new Receiver(
                            new($"R{i + 1:000}"),
                            origin.Epicentre is GeoPoint from ? Geodesic.Destination(from, km, angles[i % angles.Length]) : null,
                            km,
                            angles[i % angles.Length]
                        )
                ),
            ];
        }

        if (parsed.GetValue(stations) is not [_, ..] files || origin.Epicentre is not GeoPoint epicentre)
            throw new UsageException("Give --distances, or --stations with --origin or --event.");
        List<Station> listed = job.ReadStations(files);
        var index = new StationIndex(listed);
        List<Receiver> receivers = [];
        foreach (ChannelId id in listed.Select(station => new ChannelId(station.Code, station.Network)).Distinct())
        {
            if (!index.TryFind(id, origin.Time, out Station? station, out Findings.Finding? problem))
            {
                job.Skips.Add(new("station", problem.Message) { Station = id.Station });
                continue;
            }

            var (km, azimuthDeg) = Geodesic.Between(epicentre, station.Position);
            receivers.Add(new(id, station.Position, Math.Round(km, 2), azimuthDeg));
        }

        return receivers.Count > 0 ? receivers : throw job.Exhausted("No station ran at the event's time");
    }

    private GreensStore Store(ParseResult parsed, Job job, double depthKm, List<Receiver> receivers)
    {
        parsed.RefuseBoth(model, greens);
        if (parsed.GetValue(greens) is string path)
        {
            parsed.RefuseBoth(greens, interval);
            parsed.RefuseBoth(greens, samples);
            return job.ReadStore(path) ?? GreensFile.Read(path);
        }

        double intervalS = parsed.Positive(interval) ?? 1;
        int count = parsed.Integer(samples)
            ?? (int)Math.Clamp((60 + (double.Hypot(receivers.Max(receiver => receiver.DistanceKm), depthKm) / 2)) / intervalS, 64, 65_536);
        GreensRequest request = Arguments.Checked(() =>
            new GreensRequest([depthKm], receivers.Select(receiver => receiver.DistanceKm), intervalS, count)
        );
        return cache.Open(parsed, job, job.ReadModel(parsed.GetValue(model) ?? throw new UsageException("Give --model or --greens.")))(
            request
        );
    }

    private sealed record Receiver(ChannelId Id, GeoPoint? Position, double DistanceKm, double AzimuthDeg);
}
