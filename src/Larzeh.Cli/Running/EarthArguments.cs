using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Cli.Running;

/// <summary>A model as it was read: layers of constant velocity, or one that needs grids.</summary>
internal sealed record EarthModel(LayeredModel? Layers, VelocityVolume? Volume);

/// <summary>The options that place a 3-D model and size its travel-time grids.</summary>
internal sealed class EarthArguments
{
    private readonly Option<string> origin = Arguments.Text(
        "--model-origin",
        "LAT,LON[,ROTATION…]",
        "Where a SIMULPS model lies, and the degrees a in x = E cos a − N sin a"
    );
    private readonly Option<bool> mirrored = Arguments.Switch("--model-x-west", "Its x then points the other way, as in SIMULPS itself");
    private readonly Option<string> step = Arguments.Text(
        "--grid-step",
        "KM",
        "Of the travel-time grids of a 3-D model or of gradients [default: chosen]"
    );
    private readonly Option<string> region = Arguments.Text(
        "--grid-region",
        "W,E,S,N",
        "All that they cover [default: the stations, and --region]"
    );
    private readonly Option<string> bottom = Arguments.Text("--grid-depth", "KM", "Their bottom [default: below the sources and the rays]");
    private readonly CacheOptions cache = new("travel-time grids");

    public Option[] All => [origin, mirrored, step, region, bottom, .. cache.All];

    public static JsonObject? Describe(TravelTimeSource times) =>
        times is not GridTimes { Shape: var (x, y, z) }
            ? null
            : new()
            {
                ["step_km"] = z.StepKm,
                ["nodes"] = Json.Numbers(x.Count, y.Count, z.Count),
                ["depth_range_km"] = Json.Numbers(z.FirstKm, z.LastKm),
            };

    public void Check(ParseResult parsed) => _ = (Plane(parsed), Sized(parsed, new()));

    /// <summary>A NonLinLoc grid may be named by its .buf file too.</summary>
    public EarthModel Read(ParseResult parsed, Job job, string path, Projection? known = null)
    {
        var file = new TextFile(path.EndsWith(".buf", StringComparison.Ordinal) ? Path.ChangeExtension(path, ".hdr") : path, job.Reading);
        FileFormat format = SeismicFiles.FormatOf(file, InputKind.AnyModel);
        job.AddInput("model", file.Path, format.Name);
        Projection? plane = Plane(parsed);
        VelocityVolume? volume = format.Volume?.Invoke(file, plane ?? known);
        if (format == Formats.NonLinLoc.GridFile.Format)
            job.AddInput("model", Path.ChangeExtension(file.Path, ".buf"), format.Name);
        if (plane is not null && volume?.Plane != plane)
            job.Warn($"--model-origin does not apply to {file.Path}, which needs none");
        return volume is null ? new(SeismicFiles.ReadModel(file), null) : new(null, volume);
    }

    /// <summary>The paths, which are asked for only if grids are needed, are each station with each wave that it is read for.</summary>
    public TravelTimeSource Times(
        ParseResult parsed,
        Job job,
        EarthModel model,
        IReadOnlyCollection<Station> stations,
        Func<IEnumerable<(Station, Wave)>> paths,
        GridRequest request
    )
    {
        if (model.Volume is null)
            return TravelTimeTables.Of(model.Layers!, stations);
        var plan = new GridPlan(model.Volume, paths(), Sized(parsed, request));
        foreach (var group in plan.Outside.GroupBy(path => path.Reason.Message, path => path.Station.Name))
            job.Warn($"{NameList.Of([.. group.Distinct()])} left out: {group.Key}");
        return job.Own(GridBuilder.Build(job, plan, cache.Folder(parsed)));
    }

    private GridRequest Sized(ParseResult parsed, GridRequest request) =>
        request with
        {
            StepKm = parsed.Within(step, 0.001, 100),
            Region = parsed.Region(region),
            BottomKm = parsed.Within(bottom, 0.01, 800),
        };

    private Projection? Plane(ParseResult parsed) =>
        parsed.Numbers(origin) switch
        {
            null => parsed.GetValue(mirrored) ? throw new UsageException("--model-x-west needs --model-origin.") : null,
            [var latitude, var longitude, .. { Length: <= 1 } rotation] => new(
                ProjectionKind.Equidistant,
                Arguments.Checked(() => Numbers.Position(latitude, longitude)),
                rotation.FirstOrDefault()
            )
            {
                IsMirrored = parsed.GetValue(mirrored),
            },
            _ => throw new UsageException("--model-origin takes a latitude, a longitude and perhaps a rotation."),
        };
}
