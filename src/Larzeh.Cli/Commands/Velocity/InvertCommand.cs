using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Stations;
using Larzeh.VelocityInversion;

namespace Larzeh.Cli.Commands;

internal sealed class InvertCommand() : JobCommand("velocity invert", "Find the minimum 1-D model and its station terms.")
{
    private readonly Argument<string[]> picks = Arguments.Files("PICKS", "Pick files, folders or globs");
    private readonly NetworkOptions network = new();
    private readonly Option<string> starts = Arguments.Text(
        "--starts",
        "N",
        "Random starts in each stage; 1 inverts the given model alone [default: 50]"
    );
    private readonly Option<string> reference = Arguments.Text(
        "--reference",
        "CODE",
        "The station whose P term is zero [default: the one with most P picks]"
    );
    private readonly Option<string> iterations = Arguments.Text("--iterations", "N", "The most for one start [default: 30]");
    private readonly Option<string> damping = Arguments.Text(
        "--damping",
        "KM_S,S",
        "How far velocities and terms may be expected to go [default: 0.5,0.5]"
    );
    private readonly Option<string> outliers = Arguments.Text(
        "--outlier-sigma",
        "X",
        "Where a residual has half its weight; 0 keeps all [default: 6]"
    );
    private readonly Option<bool> slowLayers = Arguments.Switch("--low-velocity-layers", "Let a layer be slower than the one above");
    private readonly Option<string> interfaces = Arguments.Text(
        "--interfaces",
        "fixed|free",
        "Whether their depths are unknowns [default: free; fixed with one start]"
    );
    private readonly Option<string> layers = Arguments.Text(
        "--layers",
        "N",
        "The most measured layers above 30 km after simplifying [default: 6]"
    );
    private readonly Option<string> phases = Arguments.Text("--phases", "ps|p", "With P alone, Vs keeps the given ratio [default: ps]");

    protected override Argument Inputs => picks;

    protected override Option[] Options =>
        [.. network.All, starts, reference, iterations, damping, outliers, slowLayers, interfaces, layers, phases];

    protected override void Check(ParseResult parsed, CommonSettings settings) =>
        Arguments.Checked(ReadOptions(parsed, settings).Validated);

    protected override int Run(ParseResult parsed, Job job)
    {
        InversionOptions options = ReadOptions(parsed, job.Settings);
        List<SeismicEvent> events = job.ReadEvents(parsed.GetValue(picks)!);
        List<Station> stations = job.ReadStations(parsed.GetValue(network.Stations)!);
        LayeredModel given = job.ReadModel(parsed.GetValue(network.Model)!);

        InversionResult result = Progress.Of(
            job,
            "starts",
            done => Math.Min(1, done / (2.0 * options.Starts)),
            progress => Arguments.Checked(() => MinimumModel.Invert(events, stations, given, options, progress, job.Cancellation))
        );
        InversionOutput.Write(job, result, given, options);
        return App.Success;
    }

    private InversionOptions ReadOptions(ParseResult parsed, CommonSettings settings)
    {
        var usual = new InversionOptions();
        double[]? dampings = parsed.Numbers(damping),
            errors = parsed.Numbers(network.PickError);
        return new()
        {
            Starts = parsed.Integer(starts) ?? usual.Starts,
            ReferenceStation = parsed.GetValue(reference),
            Iterations = parsed.Integer(iterations) ?? usual.Iterations,
            VelocityDampingKmS = dampings?[0] ?? usual.VelocityDampingKmS,
            TermDampingS = dampings?[1] ?? usual.TermDampingS,
            OutlierSigma = parsed.Number(outliers) ?? usual.OutlierSigma,
            AllowLowVelocityLayers = parsed.GetValue(slowLayers),
            FreeInterfaces = parsed.Choice(interfaces) is int choice ? choice == 1 : null,
            MostLayers = parsed.Integer(layers) ?? usual.MostLayers,
            POnly = parsed.Choice(phases) == 1,
            MaxDistanceKm = parsed.Positive(network.MaxDistance),
            PPickErrorS = errors?[0] ?? usual.PPickErrorS,
            SPickErrorS = errors?[1] ?? usual.SPickErrorS,
            Seed = settings.Seed,
            Threads = settings.Threads,
        };
    }
}
