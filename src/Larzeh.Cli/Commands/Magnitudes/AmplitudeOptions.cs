using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;
using Larzeh.Magnitudes;

namespace Larzeh.Cli.Commands;

/// <summary>The options of the commands that take amplitudes from tables and bulletins.</summary>
internal sealed class AmplitudeOptions
{
    private readonly Option<string[]> stations = Arguments.Paths(
        "--stations",
        "Station positions, for maps and for the distances of a bulletin's amplitudes"
    );
    private readonly Option<string> components = Components("[default: the scale's, else the one read at more stations]");
    private readonly Option<string> maxDistance = Arguments.Text(
        "--max-distance",
        "KM",
        "Leave out stations farther from the epicentre; the paper takes 80"
    );
    private readonly Option<string> minRatio = Arguments.Text(
        "--min-snr",
        "X",
        "Leave out readings with a lower signal-to-noise ratio [default: 2]"
    );
    private readonly Option<string> gain = Arguments.Text(
        "--bulletin-gain",
        "without|with",
        "Whether a bulletin's amplitudes include the gain of 2080 [default: by their type]"
    );

    public Argument<string[]> Inputs { get; } = Arguments.Files("AMPLITUDES", "Amplitude tables, or Nordic or QuakeML bulletins");

    public Option[] All => [stations, components, maxDistance, minRatio, gain];

    public static Option<string> Components(string usual) =>
        Arguments.Text("--components", "all|horizontal|vertical", $"Which to use {usual}");

    public static Component? Read(ParseResult parsed, Option<string> components) => (Component?)parsed.Choice(components);

    public static string NameOf(Component? component) =>
        component switch
        {
            null => "auto",
            Component.Unknown => "all",
            Component direction => AmplitudeTable.NameOf(direction),
        };

    public static JsonObject Describe(ReadingLimits limits) =>
        new()
        {
            ["components"] = NameOf(limits.Component),
            ["max_distance_km"] = limits.MaxEpicentralKm,
            ["min_snr"] = limits.MinSignalToNoise,
        };

    public ReadingLimits Limits(ParseResult parsed) =>
        new()
        {
            Component = Read(parsed, components),
            MaxEpicentralKm = parsed.Positive(maxDistance),
            MinSignalToNoise = parsed.Number(minRatio) ?? new ReadingLimits().MinSignalToNoise,
        };

    public AmplitudeInput Open(ParseResult parsed, Job job) =>
        new(job, parsed.GetValue(Inputs)!, parsed.GetValue(stations) ?? [], parsed.Choice(gain) is int choice ? choice == 1 : null);
}
