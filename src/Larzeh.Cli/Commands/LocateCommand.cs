using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Location;

namespace Larzeh.Cli.Commands;

/// <summary>The command line of <c>larzeh locate</c>.</summary>
internal sealed class LocateCommand() : JobCommand("locate", "Locate earthquakes from their picks, with error ellipsoids.")
{
    private readonly Argument<string[]> picks = Arguments.Files("PICKS", "Pick files, folders or globs");
    private readonly NetworkOptions network = new();
    private readonly Option<string> method = Arguments.Text(
        "--method", "robust|edt|edt-ot|gaussian|linear", "The likelihood [default: robust]");
    private readonly Option<string> modelError = Arguments.Text(
        "--model-error", "S", "The error of computed times [default: fitted to the residuals]");
    private readonly Option<string> modelErrorFraction =
        Arguments.Text("--model-error-fraction", "F,MIN,MAX", "The same as a fraction of the travel time, within bounds in s");
    private readonly Option<string> samples = Arguments.Text(
        "--samples", "N", "Oct-tree cells for each event [default: 5000; 10000 for edt and edt-ot]");
    private readonly Option<string> depthRange = Arguments.Text(
        "--depth-range", "MIN,MAX", "Km below sea level [default: from the ground down]");
    private readonly Option<string> fixDepth = Arguments.Text("--fix-depth", "KM", "Hold every event at this depth");
    private readonly Option<string> region = Arguments.Text(
        "--region", "W,E,S,N", "Keep epicentres within these degrees [default: anywhere]");
    private readonly Option<string> stationTerms = Arguments.Text("--station-terms", "F", "P and S delays to add to computed times");
    private readonly Option<bool> branches = Arguments.Switch("--named-branches", "Take Pg, Pn, Sg and Sn as named, not as first arrivals");
    private readonly Option<string> scatter = Arguments.Text("--scatter", "N", "Write N draws from each posterior to scatter.csv");
    private readonly Option<bool> oldNordic = Arguments.Switch("--old-nordic", "Write events.nordic for SEISAN before version 12");

    protected override Argument Inputs => picks;

    protected override Option[] Options =>
    [
        .. network.All, method, modelError, modelErrorFraction, samples, depthRange, fixDepth, region, stationTerms, branches, scatter,
            oldNordic,
    ];

    protected override int Run(ParseResult parsed, Job job)
    {
        LocationOptions options = Arguments.Checked(() => ReadOptions(parsed, job.Settings));
        var request = new LocateRequest(
            parsed.GetValue(picks)!, parsed.GetValue(network.Stations)!, parsed.GetValue(network.Model)!, options);
        return LocateRun.Execute(job, request with
        {
            StationTerms = parsed.GetValue(stationTerms),
            OldNordic = parsed.GetValue(oldNordic),
        });
    }

    private LocationOptions ReadOptions(ParseResult parsed, CommonSettings settings)
    {
        parsed.RefuseBoth(modelError, modelErrorFraction);
        parsed.RefuseBoth(depthRange, fixDepth);
        double[]? depths = parsed.Numbers(depthRange) ?? parsed.Numbers(fixDepth), errors = parsed.Numbers(network.PickError);
        var options = new LocationOptions
        {
            Method = (LocationMethod)(parsed.Choice(method) ?? 0),
            ModelError = parsed.Number(modelError) is double seconds ? ModelError.Fixed(seconds)
                : parsed.Numbers(modelErrorFraction) is [var fraction, var least, var most] ? new(fraction, least, most)
                : null,
            Samples = parsed.Integer(samples),
            MinDepthKm = depths?[0],
            MaxDepthKm = depths?[^1],
            Region = parsed.Region(region),
            MaxDistanceKm = parsed.Number(network.MaxDistance),
            NamedBranches = parsed.GetValue(branches),
            ScatterSamples = parsed.Integer(scatter) ?? 0,
            Seed = settings.Seed,
            Threads = settings.Threads,
        };
        return (errors is null ? options : options with { PPickErrorS = errors[0], SPickErrorS = errors[1] }).Validated();
    }
}
