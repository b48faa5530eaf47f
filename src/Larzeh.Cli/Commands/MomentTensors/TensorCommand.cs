using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats.Cps;
using Larzeh.Formats.MtTime;
using Larzeh.Formats.Text;
using Larzeh.Formats.Waveforms;
using Larzeh.MomentTensors;

namespace Larzeh.Cli.Commands;

internal sealed class TensorCommand() : JobCommand("mt invert", "Find moment tensors from raw waveforms.")
{
    private static readonly double[] UnitsM = [1, 1e-2, 1e-3, 1e-6, 1e-9];

    private readonly Argument<string[]> waveforms = WaveformInputs.Waveforms();
    private readonly EventArguments events = new();
    private readonly Option<string[]> responses = WaveformInputs.Responses(isRequired: false);
    private readonly Option<string[]> stations = Arguments.Paths(
        "--stations",
        "Station positions [default: StationXML's, else the SAC headers']"
    );
    private readonly Option<string> model = Arguments.Text("--model", "F", "A layered model");
    private readonly Option<string> greens = Arguments.Text(
        "--greens",
        "F",
        "A store from mt greens, or a folder of CPS functions as SAC files"
    );
    private readonly Option<bool> greensFiltered = Arguments.Switch(
        "--greens-filtered",
        "Those CPS functions have the filter already [default with --processed and no --band]"
    );
    private readonly Option<string> processed = Arguments.Text(
        "--processed",
        "m|cm|mm|um|nm",
        "The waveforms are filtered displacement in this unit"
    );
    private readonly FilterArguments filter = new("by magnitude; the paper's is 0.01,0.03");
    private readonly Option<string> depths = Arguments.Text(
        "--depths",
        "KM,…",
        "To try; FROM:TO:STEP gives a run [default: 2 to 40, or about a deeper hypocentre]"
    );
    private readonly Option<bool> full = Arguments.Switch("--full", "Solve for the isotropic part too");
    private readonly Option<string> duration = Arguments.Text("--half-duration", "S", "Of the source [default: by magnitude]");
    private readonly Option<string> weights = Arguments.Text("--weights", "distance|none", "[default: distance]");
    private readonly Option<string> range = Arguments.Text("--distance-range", "MIN,MAX", "Of the stations, in km [default: 0,1400]");
    private readonly Option<string> use = Arguments.Text("--use", "STATION,…", "Use these stations, all of them and no others");
    private readonly Option<string> exclude = Arguments.Text("--exclude", "STATION,…", "Leave these out");
    private readonly Option<string> shifts = Arguments.Text("--shifts", "STATION=S,…", "Hold these shifts; positive means late data");
    private readonly Option<string> maxShift = Arguments.Text(
        "--max-shift",
        "S",
        "How far a station's shift may lie from the common one [default: grows with distance]"
    );
    private readonly Option<string> window = Arguments.Text("--window", "START,END", "Seconds after the origin [default: from the model]");
    private readonly Option<string> plan = Arguments.Text(
        "--plan",
        "F",
        "Fixes stations, components, shifts and windows: a table, or mttime's mtinv.in"
    );
    private readonly Option<string> minFit = Arguments.Text(
        "--min-station-vr",
        "PERCENT",
        "Stations that fit worse are dropped [default: 40]"
    );
    private readonly Option<bool> keepAll = Arguments.Switch("--no-screening", "Drop no station for noise, amplitude or misfit");
    private readonly Option<string> clip = Arguments.Text(
        "--clip-counts",
        "N",
        "The size at which traces are known to clip [default: 24 bits]"
    );
    private readonly Option<string> scan = Arguments.Text("--scan", "RADIUS,STEP", "Also try a grid of epicentres, in km");
    private readonly Option<string> resamples = Arguments.Text("--bootstrap", "N", "Resamples of the stations; 0 for none [default: 200]");
    private readonly Option<string> reference = TensorInputs.Reference();
    private readonly GreensCache cache = new();

    protected override Argument Inputs => waveforms;

    protected override Option[] Options =>
        [
            .. events.All,
            responses,
            stations,
            model,
            .. filter.All,
            depths,
            full,
            duration,
            weights,
            range,
            use,
            exclude,
            shifts,
            maxShift,
            window,
            plan,
            minFit,
            keepAll,
            clip,
            scan,
            resamples,
            reference,
            processed,
            greens,
            greensFiltered,
            .. cache.All,
            ShardOption,
        ];

    protected override void Check(ParseResult parsed, CommonSettings settings) => ReadSettings(parsed, settings, null);

    protected override int Run(ParseResult parsed, Job job)
    {
        Plan? planned = parsed.GetValue(plan) is string path ? PlanReader.Read(new TextFile(path, job.Reading)) : null;
        if (planned is not null)
            job.AddInput("plan", parsed.GetValue(plan)!, "mt-plan");
        TensorSettings settings = ReadSettings(parsed, job.Settings, planned) with { Model = job.ReadModel(parsed, model) };
        List<SeismicEvent> catalog = events.Read(parsed, job)
            ?? [EventArguments.Of(planned?.Origin ?? throw new UsageException("Give the event as --event or --origin."))];
        if (settings.ProcessedUnitM is null && parsed.GetValue(responses) is not [_, ..])
            throw new UsageException("Raw counts need --responses; for waveforms that are displacement already, give --processed.");
        IGreensLibrary library = OpenLibrary(parsed, job, settings);
        var referenceOf = job.ReadReference(parsed, reference, catalog.Count)
            ?? (quake => quake.Mechanisms is [var own, ..] ? new(own.Tensor) : null);
        var (responseSet, stationList) = job.ReadResponses(parsed.GetValue(responses) ?? [], parsed.GetValue(stations));
        using WaveformArchive archive = job.OpenWaveforms(parsed.GetValue(waveforms)!);
        var inversion = new EventInversion(archive, responseSet, new(stationList), library, settings);

        using var output = new TensorOutput(job, isBatch: catalog.Count > 1);
        var results = job.Map(job.Located(catalog), some => some.Select(quake => (quake, inversion.Run(quake, job.Cancellation))));
        foreach (var (quake, result) in results)
            output.Add(result, referenceOf(quake));
        job.Account(archive);
        output.Finish(catalog, Describe(settings));
        return App.Success;
    }

    private static JsonObject Describe(TensorSettings s) =>
        new()
        {
            ["tensor"] = s.Inversion.IsFull ? "full" : "deviatoric",
            ["band_hz"] = s.Band is var (low, high) ? Json.Numbers(low, high) : null,
            ["order"] = s.FilterOrder,
            ["zero_phase"] = s.IsZeroPhase,
            ["processed_unit_m"] = s.ProcessedUnitM,
            ["depths_km"] = s.DepthsKm is null ? null : Json.Numbers([.. s.DepthsKm]),
            ["half_duration_s"] = s.HalfDurationS,
            ["weights"] = s.Inversion.WeightsByDistance ? "distance" : "none",
            ["distance_range_km"] = Json.Numbers(s.Distances.LeastKm, s.Distances.MostKm),
            ["stations_fixed"] = s.IsSelectionFixed,
            ["excluded"] = Json.Texts(s.Excluded),
            ["max_shift_s"] = s.Inversion.MaxShiftS,
            ["window_s"] = s.Window is var (start, end) ? Json.Numbers(start, end) : null,
            ["min_station_vr_percent"] = s.IsSelectionFixed ? null : s.Inversion.MinStationVrPercent,
            ["clip_counts"] = s.ClipCounts,
            ["scan_km"] = s.Scan is var (radius, step) ? Json.Numbers(radius, step) : null,
            ["bootstrap"] = s.Inversion.Resamples,
            ["seed"] = s.Inversion.Seed,
        };

    private TensorSettings ReadSettings(ParseResult parsed, CommonSettings settings, Plan? planned)
    {
        parsed.RefuseBoth(plan, use);
        parsed.RefuseBoth(greens, scan);
        var (band, order, isZeroPhase) = filter.Read(parsed);
        var usual = new TensorSettings();
        return new()
        {
            Inversion = new()
            {
                IsFull = parsed.GetValue(full) || planned?.IsFull == true,
                WeightsByDistance = parsed.Choice(weights) is int choice ? choice == 0 : planned?.WeightsByDistance ?? true,
                MaxShiftS = parsed.Within(maxShift, 0, 300),
                MinStationVrPercent = parsed.GetValue(keepAll) ? null : parsed.Number(minFit) ?? usual.Inversion.MinStationVrPercent,
                Resamples = parsed.Integer(resamples, 0, 100_000) ?? usual.Inversion.Resamples,
                Seed = settings.Seed,
            },
            Band = band,
            FilterOrder = order,
            IsZeroPhase = isZeroPhase,
            ProcessedUnitM = parsed.Choice(processed) is int unit ? UnitsM[unit] : null,
            DepthsKm = (parsed.Runs(depths) ?? planned?.DepthsKm) is double[] given
                ? Arguments.Checked(() => new GreensRequest(given, [0], 1, 16)).DepthsKm
                : null,
            HalfDurationS = parsed.Within(duration, 0, 200),
            Distances = parsed.Range(range) is var (least, most) ? (least, Math.Min(most, 5000)) : usual.Distances,
            Window = parsed.Range(window) is var span and (null or { Least: >= -600, Most: <= 7200 })
                ? span
                : throw new UsageException("--window must lie between -600 and 7,200 s."),
            Plans = ReadPlans(parsed, planned),
            IsSelectionFixed = planned is not null || parsed.GetValue(use) is not null,
            Excluded = parsed.Words(exclude),
            ClipCounts = parsed.Positive(clip),
            Scan = parsed.Numbers(scan) switch
            {
                null => null,
                [<= 200 and var radius, > 0 and var step] when radius / step is >= 1 and <= 15 => (radius, step),
                _ => throw new UsageException("--scan takes a radius of up to 200 km, which is 1 to 15 steps."),
            },
        };
    }

    private List<StationPlan> ReadPlans(ParseResult parsed, Plan? planned)
    {
        List<StationPlan> plans = planned?.Stations ?? [.. parsed.Words(use).Select(name => new StationPlan(name))];
        bool isClosed = plans.Count > 0;
        foreach (string[] pair in parsed.Words(shifts).Select(word => word.Split('=', StringSplitOptions.TrimEntries)))
        {
            double shiftS =
                pair is [_, var value] && Numbers.TryParse(value) is double known and >= -600 and <= 600
                    ? known
                    : throw Arguments.Bad(shifts, parsed.GetValue(shifts)!);
            int place = plans.FindIndex(own =>
                own.Station.Equals(pair[0], StringComparison.OrdinalIgnoreCase) || TensorSettings.Names(own.Station, new(pair[0]))
            );
            if (place >= 0)
            {
                plans[place] = plans[place] with { ShiftS = shiftS };
            }
            else
            {
                plans.Add(
                    isClosed
                        ? throw new UsageException($"--shifts names {pair[0]}, which is not among the chosen stations.")
                        : new(pair[0]) { ShiftS = shiftS }
                );
            }
        }

        return plans;
    }

    private IGreensLibrary OpenLibrary(ParseResult parsed, Job job, TensorSettings settings)
    {
        string? path = parsed.GetValue(greens);
        bool lacksBand = settings is { ProcessedUnitM: not null, Band: null };
        IGreensLibrary library =
            path is null
                ? new ComputedGreens(cache.Open(parsed, job, settings.Model ?? throw new UsageException("Give --model or --greens.")))
            : job.ReadStore(path) is GreensStore store ? new StoredGreens(store)
            : new GivenGreens(
                CpsGreensReader.Assemble([.. job.Gather([path], "Green's function", Read)], settings.Inversion.IsFull),
                lacksBand || parsed.GetValue(greensFiltered)
            );
        return lacksBand && library is not GivenGreens
                ? throw new UsageException(
                    "--processed needs the --band that the waveforms were filtered with, and its --order and --zero-phase."
                )
            : library.DepthsKm is { } held && settings.DepthsKm?.Except(held).ToArray() is [_, ..] missing
                ? throw new UsageException(
                    $"{path} has no functions for {string.Join(", ", missing)} km; its depths are {string.Join(", ", held)}."
                )
            : library;

        CpsGreensReader.Function Read(string file)
        {
            CpsGreensReader.Function function = CpsGreensReader.Read(file, job.Reading);
            job.AddInput("greens", file, "sac");
            return function;
        }
    }
}
