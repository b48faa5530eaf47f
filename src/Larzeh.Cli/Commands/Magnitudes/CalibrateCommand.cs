using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;

namespace Larzeh.Cli.Commands;

internal sealed class CalibrateCommand() : JobCommand("ml calibrate", "Find a regional ML scale and its station corrections.")
{
    private readonly AmplitudeOptions amplitudes = new();
    private readonly Option<string> rejectSigma = Arguments.Text(
        "--reject-sigma",
        "X",
        "Reject residuals beyond this many standard deviations; 0 keeps all [default: 2]"
    );
    private readonly Option<string> rejectAgainst = Arguments.Text(
        "--reject-against",
        "hutton-boore|fit",
        "The curve of those residuals [default: hutton-boore, as in the paper]"
    );
    private readonly Option<string> minMagnitude = Arguments.Text("--min-magnitude", "ML", "Use only larger events; the paper takes 1.5");
    private readonly Option<string> stationReadings = Arguments.Text(
        "--min-station-readings",
        "N",
        "[default: 5; 1 with --reject-sigma 0]"
    );
    private readonly Option<string> eventReadings = Arguments.Text("--min-event-readings", "N", "[default: 2]");
    private readonly Option<string> span = Arguments.Text("--min-span", "KM", "Use only events whose distances span this much");
    private readonly Option<bool> falling = Arguments.Switch("--falling-only", "Use only events whose amplitudes fall with distance");
    private readonly Option<string> fixN = Arguments.Text("--fix-n", "X", "Hold the exponent of spreading");
    private readonly Option<string> fixK = Arguments.Text("--fix-k", "X", "Hold the attenuation per km");
    private readonly Option<string> nodes = Arguments.Text(
        "--nodes",
        "KM,…",
        "Fit a curve that is straight between these hypocentral distances"
    );
    private readonly Option<string> smoothing = Arguments.Text(
        "--smoothing",
        "X",
        "The weight of that curve's second differences [default: 0]"
    );
    private readonly Option<string> anchor = Arguments.Text("--anchor", "KM", "100 sets −log A0 to 3 there, and 17 to 2 [default: 100]");
    private readonly Option<string> anchorMw = Arguments.Text(
        "--anchor-mw",
        "F",
        "A table of event_id and mw; these events are held, and set the level"
    );
    private readonly Option<string> resamples = Arguments.Text("--bootstrap", "N", "Resamples of whole events; 0 for none [default: 200]");

    protected override Argument Inputs => amplitudes.Inputs;

    protected override Option[] Options =>
        [
            rejectSigma,
            rejectAgainst,
            minMagnitude,
            stationReadings,
            eventReadings,
            span,
            falling,
            fixN,
            fixK,
            nodes,
            smoothing,
            anchor,
            anchorMw,
            resamples,
            .. amplitudes.All,
        ];

    protected override void Check(ParseResult parsed, CommonSettings settings) =>
        Arguments.Checked(ReadOptions(parsed, settings).Validated);

    protected override int Run(ParseResult parsed, Job job)
    {
        CalibrationOptions options = ReadOptions(parsed, job.Settings);
        if (parsed.GetValue(anchorMw) is string path)
            options = Arguments.Checked((options with { HeldMagnitudes = ReadHeld(job, path) }).Validated);
        AmplitudeInput input = amplitudes.Open(parsed, job);
        CalibrationResult result = Progress.Of(
            job,
            "resamples",
            done => (double)done / options.Resamples,
            progress => LocalMagnitude.Calibrate(input.Readings, options, progress, job.Cancellation)
        );
        CalibrationOutput.Write(job, input, result, Describe(options));
        return App.Success;
    }

    private static JsonObject Describe(CalibrationOptions options) =>
        Json.Join(
            new()
            {
                ["reject_sigma"] = options.RejectSigma,
                ["reject_against"] = options.RejectAgainstFit ? "fit" : "hutton-boore",
                ["min_magnitude"] = options.AboveMagnitude,
                ["min_station_readings"] = options.StationReadings,
                ["min_event_readings"] = options.MinEventReadings,
                ["min_span_km"] = options.MinSpanKm,
                ["falling_only"] = options.FallingOnly,
                ["fix_n"] = options.FixedN,
                ["fix_k"] = options.FixedKPerKm,
                ["nodes_km"] = options.NodesKm is null ? null : Json.Numbers([.. options.NodesKm]),
                ["smoothing"] = options.Smoothing,
                ["anchor_km"] = options.HeldMagnitudes.Count == 0 ? options.AnchorKm : null,
                ["held_events"] = options.HeldMagnitudes.Count,
                ["bootstrap"] = options.Resamples,
                ["seed"] = options.Seed,
            },
            AmplitudeOptions.Describe(options.Limits)
        );

    private static Dictionary<string, double> ReadHeld(Job job, string path)
    {
        var file = new TextFile(path, job.Reading);
        job.AddInput("held magnitudes", path, "csv-magnitudes");
        return MagnitudeTables.ReadMagnitudes(file) is { Count: > 0 } held ? held : throw file.Error(0, "the file lists no magnitudes");
    }

    private CalibrationOptions ReadOptions(ParseResult parsed, CommonSettings settings)
    {
        parsed.RefuseBoth(anchor, anchorMw);
        var usual = new CalibrationOptions();
        return new()
        {
            Limits = amplitudes.Limits(parsed),
            RejectSigma = parsed.Number(rejectSigma) ?? usual.RejectSigma,
            RejectAgainstFit = parsed.Choice(rejectAgainst) == 1,
            AboveMagnitude = parsed.Number(minMagnitude),
            MinStationReadings = parsed.Integer(stationReadings),
            MinEventReadings = parsed.Integer(eventReadings) ?? usual.MinEventReadings,
            MinSpanKm = parsed.Number(span) ?? 0,
            FallingOnly = parsed.GetValue(falling),
            FixedN = parsed.Number(fixN),
            FixedKPerKm = parsed.Number(fixK),
            NodesKm = parsed.Numbers(nodes),
            Smoothing = parsed.Number(smoothing) ?? 0,
            AnchorKm = parsed.Number(anchor) ?? usual.AnchorKm,
            Resamples = parsed.Integer(resamples) ?? usual.Resamples,
            Seed = settings.Seed,
            Threads = settings.Threads,
        };
    }
}
