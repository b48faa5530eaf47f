using System.CommandLine;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Cli.Commands;

/// <summary>The command line of <c>larzeh locate</c>.</summary>
internal sealed class LocateCommand() : JobCommand("locate", "Locate earthquakes from their picks, with error ellipsoids.")
{
    private const int UsualRounds = 12;

    private readonly Argument<string[]> picks = Arguments.Files("PICKS", "Pick files, folders or globs", least: 0);
    private readonly NetworkOptions network = new(isRequired: false, "A layered or 3-D velocity model");
    private readonly EarthArguments earth = new();
    private readonly Option<string> method = Arguments.Text(
        "--method",
        "robust|edt|edt-ot|gaussian|linear",
        "The likelihood [default: robust]"
    );
    private readonly Option<string> modelError = Arguments.Text(
        "--model-error",
        "S",
        "The error of computed times [default: fitted to the residuals]"
    );
    private readonly Option<string> modelErrorFraction = Arguments.Text(
        "--model-error-fraction",
        "F,MIN,MAX",
        "The same as a fraction of the travel time, within bounds in s"
    );
    private readonly Option<string> samples = Arguments.Text(
        "--samples",
        "N",
        "Oct-tree cells for each event [default: 5000; 10000 for edt and edt-ot]"
    );
    private readonly Option<string> depthRange = Arguments.Text(
        "--depth-range",
        "MIN,MAX",
        "Km below sea level [default: from the ground down]"
    );
    private readonly Option<string> fixDepth = Arguments.Text("--fix-depth", "KM", "Hold every event at this depth");
    private readonly Option<string> region = Arguments.Text(
        "--region",
        "W,E,S,N",
        "Keep epicentres within these degrees [default: anywhere]"
    );
    private readonly Option<string> stationTerms = Arguments.Text("--station-terms", "F", "P and S delays to add to computed times");
    private readonly Option<bool> branches = Arguments.Switch("--named-branches", "Take Pg, Pn, Sg and Sn as named, not as first arrivals");
    private readonly Option<string> scatter = Arguments.Text("--scatter", "N", "Write N draws from each posterior to scatter.csv");
    private readonly Option<bool> oldNordic = Arguments.Switch("--old-nordic", "Write events.nordic for SEISAN before version 12");
    private readonly Option<string> control = Arguments.Text("--control", "F", "A NonLinLoc control file, which other arguments overrule");
    private readonly Option<bool> goOn = Arguments.Switch("--skip-unsupported", "Only warn of its statements that cannot be followed");
    private readonly Option<bool> hyp = Arguments.Switch("--hyp", "Write NonLinLoc's .hyp and scatter files, as --control does");
    private readonly Option<bool> staticTerms = Arguments.Switch("--static-terms", "Find a delay for each station and wave, by iteration");
    private readonly Option<string> sourceTerms = Arguments.Text(
        "--source-terms",
        "FIRST,LAST",
        "Find delays from the events within a radius that shrinks between these km"
    );
    private readonly Option<string> rounds = Arguments.Text("--term-rounds", "N", $"Of either iteration [default: {UsualRounds}]");

    protected override Argument Inputs => picks;

    protected override Option[] Options =>
        [
            .. network.All,
            method,
            modelError,
            modelErrorFraction,
            samples,
            depthRange,
            fixDepth,
            region,
            stationTerms,
            branches,
            scatter,
            oldNordic,
            control,
            goOn,
            hyp,
            staticTerms,
            sourceTerms,
            rounds,
            .. earth.All,
            ShardOption,
        ];

    protected override void Check(ParseResult parsed, CommonSettings settings)
    {
        Arguments.Checked(() => ReadOptions(parsed, settings, new()));
        earth.Check(parsed);
        if (ReadTerms(parsed) is not null && parsed.GetValue(ShardOption) is not null)
            throw new UsageException("Station terms are found from all events at once; find them first, and give shards --station-terms.");
        string? lacking =
            parsed.GetValue(picks) is not [_, ..] ? "PICKS"
            : parsed.GetValue(network.Stations) is not [_, ..] ? "Option '--stations'"
            : parsed.GetValue(network.Model) is null ? "Option '--model'"
            : null;
        if (parsed.GetValue(control) is null && lacking is not null)
            throw new UsageException($"{lacking} is required without --control. See 'larzeh locate --help'.");
    }

    protected override int Run(ParseResult parsed, Job job)
    {
        ControlInput? input = parsed.GetValue(control) is string path ? new(job, path, parsed.GetValue(goOn)) : null;
        var (pickPaths, stationPaths, modelPath) = (
            parsed.GetValue(picks) ?? [],
            parsed.GetValue(network.Stations) ?? [],
            parsed.GetValue(network.Model)
        );
        LocationOptions options = Arguments.Checked(() => ReadOptions(parsed, job.Settings, input?.Settings.Options ?? new()));
        TermIteration? terms = ReadTerms(parsed);
        var bulletin = new BulletinInput(job, pickPaths is [] ? [input!.Picks] : pickPaths);
        bool usesTimeGrids = modelPath is null && input!.HasTimeGrids;
        List<Station> stations = stationPaths is [] ? input!.Stations(usesTimeGrids) : job.ReadStations(stationPaths);
        EarthModel? model =
            usesTimeGrids ? null
            : modelPath is null ? input!.Model(Read)
            : Read(modelPath);
        if (input is not null && model is not null)
            model = input.WithRatio(model);
        if (parsed.GetValue(stationTerms) is string delays)
            options = options with { StationTerms = job.ReadStationTerms(delays) };
        var request = new GridRequest { Sources = options.Region, SourceDepths = (options.MinDepthKm, options.MaxDepthKm) };
        TravelTimeSource times = model is null ? input!.ReadTimeGrids(Paths()) : earth.Times(parsed, job, model, stations, Paths, request);
        return LocateRun.Execute(
            job,
            new(bulletin, stations, times, options)
            {
                Volume = model?.Volume,
                Terms = terms,
                OldNordic = parsed.GetValue(oldNordic),
                HypPlane = input?.Settings.Plane ?? (parsed.GetValue(hyp) ? PlaneAmong(stations) : null),
            }
        );

        EarthModel Read(string file) => earth.Read(parsed, job, file, input?.Settings.Plane);

        IEnumerable<(Station, Wave)> Paths()
        {
            var selector = new PickSelector(stations, options);
            return [.. bulletin.SelectMany(quake => selector.Select(quake, [])).Select(own => (own.Station, own.Wave)).Distinct()];
        }
    }

    private static Projection PlaneAmong(List<Station> stations)
    {
        GeoPoint middle = LocalFrame.CentreOf(stations.Select(station => station.Position));
        return new(ProjectionKind.SphericalEquidistant, new(Math.Round(middle.LatitudeDeg, 2), Math.Round(middle.LongitudeDeg, 2)));
    }

    private TermIteration? ReadTerms(ParseResult parsed) =>
        (parsed.GetValue(staticTerms), parsed.Numbers(sourceTerms), parsed.Integer(rounds, 1, 100)) switch
        {
            (false, null, null) => null,
            (true, null, var count) => new(count ?? UsualRounds, null),
            (false, [var first, > 0 and var last], var count) when first >= last => new(count ?? UsualRounds, (first, last)),
            _ => throw new UsageException("Give --static-terms, or --source-terms with two positive radii, the larger first."),
        };

    private LocationOptions ReadOptions(ParseResult parsed, CommonSettings settings, LocationOptions given)
    {
        parsed.RefuseBoth(modelError, modelErrorFraction);
        parsed.RefuseBoth(depthRange, fixDepth);
        double[]? depths = parsed.Numbers(depthRange) ?? parsed.Numbers(fixDepth),
            errors = parsed.Numbers(network.PickError);
        return (
            given with
            {
                Method = (LocationMethod?)parsed.Choice(method) ?? given.Method,
                ModelError =
                    parsed.Number(modelError) is double seconds ? ModelError.Fixed(seconds)
                    : parsed.Numbers(modelErrorFraction) is [var fraction, var least, var most] ? new(fraction, least, most)
                    : given.ModelError,
                Samples = parsed.Integer(samples) ?? given.Samples,
                MinDepthKm = depths?[0] ?? given.MinDepthKm,
                MaxDepthKm = depths?[^1] ?? given.MaxDepthKm,
                Region = parsed.Region(region) ?? given.Region,
                MaxDistanceKm = parsed.Number(network.MaxDistance),
                NamedBranches = parsed.GetValue(branches),
                ScatterSamples = parsed.Integer(scatter) ?? given.ScatterSamples,
                PPickErrorS = errors?[0] ?? given.PPickErrorS,
                SPickErrorS = errors?[1] ?? given.SPickErrorS,
                Seed = settings.Seed,
                Threads = settings.Threads,
            }
        ).Validated();
    }
}
