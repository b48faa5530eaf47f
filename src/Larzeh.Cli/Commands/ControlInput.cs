using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Cli.Commands;

/// <summary>The picks, stations and travel times that a NonLinLoc control file points to.</summary>
internal sealed class ControlInput
{
    private const string Ending = ".time.hdr";

    private readonly Job job;
    private readonly ControlFile control;
    private readonly Dictionary<(string Wave, string Label), string> headers = [];

    public ControlInput(Job job, string path, bool goesOn)
    {
        (this.job, control) = (job, new(new(path, job.Reading)));
        control.Paths.ForEach(file => job.AddInput("control", file, ControlReader.Format.Name));
        Settings = new(control);
        if (Settings.VpVs is not null)
            job.Overruled.Add(ModelDraft.LacksVs);
        string[] refusals = [.. Settings.Unsupported.Select(own => $"{own.Where.Place}: {own.What} is not supported")];
        if (refusals.Length > 0 && !goesOn)
        {
            throw new UsageException(
                $"{string.Join("; ", refusals)}. That would change the results; remove it, or give --skip-unsupported."
            );
        }

        Array.ForEach(refusals, refusal => job.Warn($"{refusal}, and is not followed"));
        string root = Path.GetFullPath(control.Resolve(control.Require("LOCFILES").Word(3), $".*{Ending}")),
            name = Path.GetFileName(root);
        foreach (
            string header in Directory.Exists(Path.GetDirectoryName(root))
                ? Directory.GetFiles(Path.GetDirectoryName(root)!, $"{name}.?.*{Ending}")
                : []
        )
        {
            if (Path.GetFileName(header)[(name.Length + 1)..^Ending.Length].Split('.', 2) is [var wave and ("P" or "S"), var label])
                headers[(wave, label)] = Path.GetRelativePath(".", header);
        }
    }

    public ControlSettings Settings { get; }

    public string Picks => control.Resolve(control.Require("LOCFILES").Word(1));

    public bool HasTimeGrids => headers.Count > 0;

    /// <summary>As in NLLoc, a time grid's own station takes the place of a listed one.</summary>
    public List<Station> Stations(bool usesTimeGrids)
    {
        List<Station> listed = Settings.ReadStations(),
            stations = [];
        foreach (
            var (label, path) in headers
                .Where(_ => usesTimeGrids)
                .OrderBy(own => own.Value, StringComparer.Ordinal)
                .DistinctBy(own => own.Key.Label)
                .Select(own => (own.Key.Label, own.Value))
        )
        {
            LocalPoint at = Open(path).Station;
            stations.Add(
                new()
                {
                    Code = label,
                    Position = Settings.Plane.ToEarth(at.EastKm, at.NorthKm),
                    ElevationM = -1000 * at.DepthKm,
                }
            );
        }

        stations.AddRange([.. listed.ExceptBy(stations.Select(station => station.Code), station => station.Code)]);
        return stations.Count > 0
            ? stations
            : throw new UsageException("The control file has no GTSRCE statement and no time grids; give --stations.");
    }

    /// <summary>The layers, else the velocity grid that GTFILES names.</summary>
    public EarthModel Model(Func<string, EarthModel> read)
    {
        if (control.All("LAYER").ToList() is [var first, ..] layers)
        {
            return ControlReader.ReadGradients(first.File, layers.Select(layer => layer.Line)) is VelocityVolume profile
                ? new(null, profile)
                : new(ControlReader.ReadModel(first.File, layers.Select(layer => layer.Line)), null);
        }

        return
            control.All("GTFILES").FirstOrDefault() is Statement grids
            && control.Resolve($"{grids.Word(1)}.P.mod.hdr") is var path
            && File.Exists(path)
            ? read(path)
            : throw new UsageException(
                $"The control file has no LAYER statement, and there are no grids "
                    + $"{control.Require("LOCFILES").Word(3)}.P.*{Ending} nor a velocity grid; give --model."
            );
    }

    /// <summary>With LOCMETH's Vp/Vs, S follows P whatever the model says.</summary>
    public EarthModel WithRatio(EarthModel model) =>
        Settings.VpVs is not double ratio
            ? model
            : new(
                model.Layers is null ? null : new(model.Layers.Layers.Select(layer => layer with { VsKmS = layer.VpKmS / ratio })),
                model.Volume is null ? null : model.Volume with { VsKmS = null, VpVs = ratio }
            );

    public GridTimes ReadTimeGrids(IEnumerable<(Station Station, Wave Wave)> paths)
    {
        var times = new GridTimes(Settings.Plane);
        var wanted = paths.ToLookup(path => headers.GetValueOrDefault((Settings.VpVs is null ? $"{path.Wave}" : "P", path.Station.Code)));
        if (wanted.Contains(null))
        {
            job.Warn(
                $"these picks have no time grid, and are left out: "
                    + NameList.Of([.. wanted[null].Select(path => $"{path.Wave} at {path.Station.Code}")])
            );
        }

        var files = wanted
            .Where(group => group.Key is not null)
            .Select(group => (Header: group.Key!, File: Open(group.Key!), Paths: group))
            .ToList();
        double neededMb = files.Sum(own => 4e-6 * own.File.Shape.Count),
            freeMb = 1e-6 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (neededMb > freeMb)
        {
            throw new UsageException(
                $"The time grids need {neededMb:N0} MB of memory, and the machine has {freeMb:N0}; give their velocity grid as --model, "
                    + "with a --grid-step."
            );
        }

        if (!job.Settings.Quiet)
            job.Terminal.Error.WriteLine($"{files.Count:N0} of NonLinLoc's time grids are used, and need {neededMb:N0} MB of memory");
        foreach (var (header, file, own) in files)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            TimeGrid grid = file.ReadTimes();
            job.AddInput("travel times", file.BufferPath, GridFile.Format.Name);
            if (!grid.Shape.IsRadial && times.Volume is GridShape shared && shared != grid.Shape)
                throw new InputException(header, 0, "its nodes differ from those of the other stations' grids");
            foreach (var (station, wave) in own)
                times.Add(station, wave, grid with { Scale = wave == Wave.S ? Settings.VpVs ?? 1 : 1 });
        }

        return times;
    }

    private GridFile Open(string header) =>
        new GridFile(new TextFile(header, job.Reading)) is var file
        && file.Plane is Projection own
        && Transform.Line(own) != Transform.Line(Settings.Plane)
            ? throw new InputException(
                header,
                0,
                "it was made under another TRANS than the control file's; make the grids again, or give --model"
            )
            : file;
}
