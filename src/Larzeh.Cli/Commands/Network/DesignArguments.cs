using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.NetworkDesign;
using Larzeh.Numerics;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

/// <summary>What a network reads, for the commands that give location errors.</summary>
internal sealed class DesignArguments(string phaseChoices)
{
    private readonly Option<string> error = Arguments.Text("--pick-error", "S[,S…]", "Of all picks, or of P and of S, in s [default: 1]");
    private readonly Option<string> growth = Arguments.Text(
        "--error-growth",
        "X",
        "The share by which pick errors grow in 100 km [default: 0]"
    );
    private readonly Option<bool> freeDepth = Arguments.Switch("--free-depth", "Solve for the depth too");
    private readonly Option<string> maxDistance = Arguments.Text("--max-distance", "KM", "Leave out stations farther from the epicentre");
    private readonly Option<string> maxError = Arguments.Text("--max-error", "KM", "Larger errors are unresolved [default: 200]");
    private readonly Option<string> magnitude = Arguments.Text(
        "--magnitude",
        "ML",
        "Count only the stations that would record it; needs their noise"
    );
    private readonly NoiseArguments noise = new();

    public Option<string> Model { get; } = Arguments.Text("--model", "F", "A velocity model").Required();

    public Option<string> Phases { get; } = Arguments.Text("--phases", phaseChoices, "What each station reads [default: P]");

    public Option[] All => [Model, Phases, error, growth, freeDepth, maxDistance, maxError, magnitude, .. noise.All];

    public static JsonObject Digest(IReadOnlyList<ExpectedError> errors)
    {
        ExpectedError[] known = [.. errors.Where(error => error.EastKm is not null)];
        return new()
        {
            ["cells"] = errors.Count,
            ["unresolved"] = errors.Count - known.Length,
            ["least_epicentre_km"] = Json.Rounded(known.Min(error => error.EpicentreKm), 4),
            ["median_epicentre_km"] =
                known.Length == 0 ? null : Json.Rounded(Statistics.Median(known.Select(error => error.EpicentreKm!.Value)), 4),
            ["mean_epicentre_km"] = Json.Rounded(known.Average(error => error.EpicentreKm), 4),
            ["worst_epicentre_km"] = Json.Rounded(known.Max(error => error.EpicentreKm), 4),
            ["east_better_share"] = Json.Rounded(known.Average(error => (double?)(error.EastKm < error.NorthKm ? 1 : 0)), 4),
        };
    }

    public static string Words(JsonObject digest) =>
        digest["median_epicentre_km"] is null
            ? "no cell is resolved"
            : $"epicentre error {(double)digest["least_epicentre_km"]!:G3} to {(double)digest["worst_epicentre_km"]!:G3} km, "
                + $"median {(double)digest["median_epicentre_km"]!:G3}; "
                + $"{digest["unresolved"]} of {digest["cells"]} cells unresolved";

    public JsonObject Describe(ParseResult parsed, DesignOptions options) =>
        Json.Join(
            new()
            {
                ["phases"] = Phases.HelpName!.Split('|')[Choice(parsed)],
                ["pick_error_s"] = Json.Numbers(options.PErrorS, options.SErrorS),
                ["error_growth"] = options.GrowthPer100Km,
                ["free_depth"] = options.IsDepthFree,
                ["max_distance_km"] = options.MaxDistanceKm,
                ["max_error_km"] = options.MaxErrorKm,
                ["magnitude"] = options.Recording?.Magnitude,
            },
            NoiseArguments.Describe(options.Recording?.Sensitivity)
        );

    public int Choice(ParseResult parsed) => parsed.Choice(Phases) ?? 0;

    public void Check(ParseResult parsed, CommonSettings settings)
    {
        Read(parsed, settings);
        if (parsed.Within(magnitude, -5, 10) is not null)
            noise.Check(parsed);
        else if (Array.Find(noise.All, option => parsed.GetResult(option) is { Implicit: false }) is Option idle)
            throw new UsageException($"{idle.Name} needs --magnitude.");
    }

    public DesignOptions Read(ParseResult parsed, Job job, IReadOnlyList<Station> stations) =>
        Arguments.Checked(
            (
                Read(parsed, job.Settings) with
                {
                    Recording = parsed.Number(magnitude) is double size ? (size, noise.Read(parsed, job, stations)) : null,
                }
            ).Validated
        );

    private DesignOptions Read(ParseResult parsed, CommonSettings settings)
    {
        double[] errorsS = (parsed.Numbers(error) ?? [1]) is { Length: <= 2 } given
            ? given
            : throw new UsageException("--pick-error takes one error, or those of P and of S.");
        var usual = new DesignOptions();
        return Arguments.Checked(
            new DesignOptions
            {
                UsesS = Choice(parsed) == 1,
                PErrorS = errorsS[0],
                SErrorS = errorsS[^1],
                GrowthPer100Km = parsed.Number(growth) ?? 0,
                IsDepthFree = parsed.GetValue(freeDepth),
                MaxDistanceKm = Math.Min(parsed.Positive(maxDistance) ?? usual.MaxDistanceKm, usual.MaxDistanceKm),
                MaxErrorKm = parsed.Number(maxError) ?? usual.MaxErrorKm,
                Threads = settings.Threads,
            }.Validated
        );
    }
}
