using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Geodesy;
using Larzeh.Location;

namespace Larzeh.Cli.Commands;

/// <summary>The command line of <c>larzeh locate</c>.</summary>
internal sealed class LocateCommand
{
    private readonly Argument<string[]> picks = new("PICKS")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "Pick files, folders or globs",
    };
    private readonly Option<string[]> stations = new("--stations")
    {
        Required = true,
        HelpName = "F",
        Description = "A station list, folder or glob; may be repeated",
    };
    private readonly Option<string> model = new("--model") { Required = true, HelpName = "F", Description = "A layered velocity model" };
    private readonly Option<string> method = Arguments.Text(
        "--method", "robust|edt|edt-ot|gaussian|linear", "The likelihood [default: robust]");
    private readonly Option<string> modelError = Arguments.Text(
        "--model-error", "S", "The error of computed times [default: fitted to the residuals]");
    private readonly Option<string> modelErrorFraction =
        Arguments.Text("--model-error-fraction", "F,MIN,MAX", "The same as a fraction of the travel time, within bounds in s");
    private readonly Option<string> pickError = Arguments.Text(
        "--pick-error", "P,S", "Errors in s of the best picks that state none [default: 0.1,0.2]");
    private readonly Option<string> samples = Arguments.Text(
        "--samples", "N", "Oct-tree cells for each event [default: 5000; 10000 for edt and edt-ot]");
    private readonly Option<string> depthRange = Arguments.Text(
        "--depth-range", "MIN,MAX", "Km below sea level [default: from the ground down]");
    private readonly Option<string> fixDepth = Arguments.Text("--fix-depth", "KM", "Hold every event at this depth");
    private readonly Option<string> region = Arguments.Text(
        "--region", "W,E,S,N", "Keep epicentres within these degrees [default: anywhere]");
    private readonly Option<string> maxDistance = Arguments.Text("--max-distance", "KM", "Leave out stations farther from the epicentre");
    private readonly Option<string> stationTerms = Arguments.Text("--station-terms", "F", "P and S delays to add to computed times");
    private readonly Option<bool> branches = Arguments.Switch("--named-branches", "Take Pg, Pn, Sg and Sn as named, not as first arrivals");
    private readonly Option<string> scatter = Arguments.Text("--scatter", "N", "Write N draws from each posterior to scatter.csv");
    private readonly Option<bool> oldNordic = Arguments.Switch("--old-nordic", "Write events.nordic for SEISAN before version 12");
    private readonly CommonOptions common = new("larzeh-locate");
    private readonly ReadingOptions reading = new();

    public Command Build(Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command("locate", "Locate earthquakes from their picks, with error ellipsoids.") { picks };
        Option[] own = [stations, model, method, modelError, modelErrorFraction, pickError, samples, depthRange, fixDepth, region,
            maxDistance, stationTerms, branches, scatter, oldNordic];
        foreach (Option option in own.Concat(reading.All).Concat(common.All))
            command.Add(option);
        command.SetAction(parsed =>
        {
            CommonSettings settings = common.Read(parsed);
            var request = new LocateRequest(parsed.GetValue(picks)!, parsed.GetValue(stations)!, parsed.GetValue(model)!,
                Arguments.Checked(() => Options(parsed, settings)))
            {
                StationTerms = parsed.GetValue(stationTerms),
                OldNordic = parsed.GetValue(oldNordic),
            };
            using var job = new Job("locate", settings, reading.Read(parsed), terminal, cancellation);
            return LocateRun.Execute(job, request);
        });
        return command;
    }

    private LocationOptions Options(ParseResult parsed, CommonSettings settings)
    {
        parsed.RefuseBoth(modelError, modelErrorFraction);
        parsed.RefuseBoth(depthRange, fixDepth);
        double[]? depths = parsed.Numbers(depthRange) ?? parsed.Numbers(fixDepth), errors = parsed.Numbers(pickError);
        var options = new LocationOptions
        {
            Method = (LocationMethod)(parsed.Choice(method) ?? 0),
            ModelError = parsed.Number(modelError) is double seconds ? ModelError.Fixed(seconds)
                : parsed.Numbers(modelErrorFraction) is [var fraction, var least, var most] ? new(fraction, least, most)
                : null,
            Samples = parsed.Integer(samples),
            MinDepthKm = depths?[0],
            MaxDepthKm = depths?[^1],
            Region = parsed.Numbers(region) is [var west, var east, var south, var north] ? new GeoRegion(west, east, south, north) : null,
            MaxDistanceKm = parsed.Number(maxDistance),
            NamedBranches = parsed.GetValue(branches),
            ScatterSamples = parsed.Integer(scatter) ?? 0,
            Seed = settings.Seed,
            Threads = settings.Threads,
        };
        return (errors is null ? options : options with { PPickErrorS = errors[0], SPickErrorS = errors[1] }).Validated();
    }
}
