using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats.Text;
using Larzeh.Numerics;
using Larzeh.Spectra;

namespace Larzeh.Cli.Commands;

/// <summary>How records are turned into spectra.</summary>
internal sealed class SpectrumArguments
{
    private readonly Option<string> model = Arguments.Text(
        "--model",
        "F",
        "Predicts the times that are not picked [default: a plain crust]"
    );
    private readonly Option<string> unit = Arguments.Text(
        "--unit",
        "UNIT",
        "Of traces that have no response, such as m/s2, cm/s2, g or nm/s"
    );
    private readonly Option<string> band = Arguments.Text("--band", "LOW,HIGH", "The span of the frequencies in Hz [default: 0.4,15]");
    private readonly Option<string> count = Arguments.Text("--count", "N", "How many, evenly spaced in their logarithm [default: 20]");
    private readonly Option<string> frequencies = Arguments.Text("--frequencies", "HZ,…", "In place of --band and --count");
    private readonly Option<string> window = Arguments.Text(
        "--window",
        "BEFORE,LENGTH",
        "Seconds before its start, and its length [default: to Kinoshita's end]"
    );
    private readonly Option<string> start = Arguments.Text(
        "--start",
        "s|husid",
        "The S time where there is a clock, or always 5 % of the energy [default: s]"
    );
    private readonly Option<string> taper = Arguments.Text("--taper", "SHARE", "Of each end of the window [default: 0.05]");
    private readonly Option<string> average = Arguments.Text("--average", "X", "Smooth by the mean from f/X to fX [default: 1.2]");
    private readonly Option<string> konno = Arguments.Text("--konno-ohmachi", "B", "Smooth by Konno and Ohmachi's window, such as 40");
    private readonly Option<string> baseline = Arguments.Text(
        "--baseline",
        "ORDER",
        "Of the polynomial that is taken off each record [default: 1]"
    );
    private readonly Option<bool> denoise = Arguments.Switch("--denoise", "Threshold wavelets, and report what that removed");
    private readonly Option<string> ratio = Arguments.Text(
        "--min-snr",
        "X",
        "The signal-to-noise ratio of a usable frequency [default: 3]"
    );
    private readonly Option<string> kappa = Arguments.Text(
        "--kappa-band",
        "LOW,HIGH",
        "Where the slope gives kappa, in Hz [default: 8,25]"
    );
    private readonly Option<string> maxDistance = Arguments.Text(
        "--max-distance",
        "KM",
        "Leave out stations farther from the epicentre [default: 1000]"
    );
    private readonly Option<string> clip = Arguments.Text(
        "--clip-counts",
        "N",
        "The size at which traces are known to clip [default: 24 bits]"
    );

    public Option[] All =>
        [model, unit, band, count, frequencies, window, start, taper, average, konno, baseline, denoise, ratio, kappa, maxDistance, clip];

    public static JsonObject Describe(SpectrumOptions options) =>
        new()
        {
            ["frequencies_hz"] = Json.Array(options.FrequenciesHz.Select(hz => Json.Significant(hz))),
            ["window_s"] = options.Window is var (before, length) ? Json.Numbers(before, length) : null,
            ["start"] = options.StartsByEnergy ? "husid" : "s",
            ["taper"] = options.TaperShare,
            ["average"] = options.KonnoOhmachi is null ? options.AverageFactor : null,
            ["konno_ohmachi"] = options.KonnoOhmachi,
            ["baseline"] = options.BaselineOrder,
            ["denoise"] = options.Denoises,
            ["min_snr"] = options.MinSignalToNoise,
            ["kappa_band_hz"] = Json.Numbers(options.KappaBand.LowHz, options.KappaBand.HighHz),
            ["unit"] = options.Unit is var (factor, order) ? $"{factor} {((string[])["m", "m/s", "m/s2"])[order]}" : null,
            ["max_distance_km"] = options.MaxEpicentralKm,
            ["clip_counts"] = options.ClipCounts,
        };

    public SpectrumOptions Read(ParseResult parsed, Job job) => Read(parsed, job.Settings) with { Model = job.ReadModel(parsed, model) };

    /// <summary>Without the model.</summary>
    public SpectrumOptions Read(ParseResult parsed, CommonSettings settings)
    {
        parsed.RefuseBoth(average, konno);
        parsed.RefuseBoth(frequencies, band);
        parsed.RefuseBoth(frequencies, count);
        var usual = new SpectrumOptions();
        var (lowHz, highHz) = parsed.Band(band) ?? (usual.FrequenciesHz[0], usual.FrequenciesHz[^1]);
        double[] hz = parsed.Numbers(frequencies)
            ?? Knots.LogSpaced(lowHz, highHz, parsed.Integer(count, 2, 1000) ?? usual.FrequenciesHz.Length);
        return new()
        {
            FrequenciesHz =
                hz is [>= 0.01, .., <= 1000] && Knots.Rise(hz)
                    ? hz
                    : throw new UsageException("There must be two or more rising frequencies from 0.01 to 1,000 Hz."),
            Window = parsed.Numbers(window) switch
            {
                null => null,
                [>= 0 and <= 600 and var before, >= 0.5 and <= 3600 and var length] when length > before => (before, length),
                _ => throw new UsageException("--window takes up to 600 s before the start, and a greater length of 0.5 to 3,600 s."),
            },
            StartsByEnergy = parsed.Choice(start) == 1,
            TaperShare = parsed.Within(taper, 0, 0.5) ?? usual.TaperShare,
            AverageFactor = parsed.Within(average, 1, 3) ?? usual.AverageFactor,
            KonnoOhmachi = parsed.Within(konno, 5, 500),
            BaselineOrder = parsed.Integer(baseline, 0, 8) ?? usual.BaselineOrder,
            Denoises = parsed.GetValue(denoise),
            MinSignalToNoise = parsed.Within(ratio, 0, 1000) ?? usual.MinSignalToNoise,
            KappaBand =
                parsed.Band(kappa) is var given && given?.HighHz - given?.LowHz < 3
                    ? throw new UsageException("--kappa-band must span at least 3 Hz.")
                    : given ?? usual.KappaBand,
            Unit = parsed.GetValue(unit) is string text
                ? MotionUnit.Find(text)
                    ?? throw new UsageException($"The unit '{text}' is unknown; give one such as m/s2, cm/s2, gal, g, m/s or nm.")
                : null,
            MaxEpicentralKm = Math.Min(parsed.Positive(maxDistance) ?? usual.MaxEpicentralKm, 20_000),
            ClipCounts = parsed.Positive(clip),
            Threads = settings.Threads ?? Environment.ProcessorCount,
        };
    }
}
