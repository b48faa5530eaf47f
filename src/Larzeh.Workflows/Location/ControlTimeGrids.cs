using Larzeh.Earth;
using Larzeh.Formats;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using Larzeh.Workflows.Earth;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.Location;

/// <summary>Reads the travel-time grids that NonLinLoc's Grid2Time wrote, whose headers are named ROOT.WAVE.STATION.time.hdr.</summary>
internal sealed class ControlTimeGrids
{
    public const string HeaderEnding = ".time.hdr";

    private const double MetresPerKm = 1000;

    private readonly Job job;
    private readonly ControlSettings settings;

    /// <summary>The path of each header.</summary>
    private readonly Dictionary<(Wave Wave, string Station), string> headers = [];

    /// <summary>Lists the P and S grids of a root, without opening them.</summary>
    public ControlTimeGrids(Job job, ControlSettings settings, string root)
    {
        this.job = job;
        this.settings = settings;
        string fullRoot = Path.GetFullPath(root);
        string? folder = Path.GetDirectoryName(fullRoot);
        if (!Directory.Exists(folder))
            return;

        string prefix = $"{Path.GetFileName(fullRoot)}.";
        foreach (string header in Directory.GetFiles(folder, $"{prefix}?.*{HeaderEnding}"))
        {
            string[] waveAndStation = Path.GetFileName(header)[prefix.Length..^HeaderEnding.Length].Split('.', 2);
            if (waveAndStation is not ["P" or "S", _])
                continue;
            Wave wave = waveAndStation[0] == "P" ? Wave.P : Wave.S;
            headers[(wave, waveAndStation[1])] = Path.GetRelativePath(".", header);
        }
    }

    public int Count => headers.Count;

    /// <summary>Reads each station's position from the first of its headers.</summary>
    public List<Station> ReadStations() =>
        [
            .. headers
                .OrderBy(header => header.Value, StringComparer.Ordinal)
                .DistinctBy(header => header.Key.Station)
                .Select(header => ReadStation(header.Key.Station, header.Value)),
        ];

    /// <summary>Reads the time grids of these paths. The locator leaves out the picks of a path that has none, and says so.</summary>
    /// <exception cref="InvalidOptionException">The grids do not fit in memory.</exception>
    public GridTimes Read(IEnumerable<(Station Station, Wave Wave)> paths)
    {
        var wanted = paths
            .GroupBy(HeaderOf)
            .Where(group => group.Key is not null)
            .Select(group => (Header: group.Key!, File: Open(group.Key!), Paths: group))
            .ToList();
        CheckMemory(wanted.ConvertAll(grid => grid.File));

        var times = new GridTimes(settings.Plane);
        foreach (var (header, file, served) in wanted)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            TimeGrid grid = file.ReadTimes();
            job.AddInput("travel times", file.BufferPath, GridFile.Format.Name);
            if (!grid.Shape.IsRadial && times.Volume is GridShape shared && shared != grid.Shape)
                throw new InputException(header, 0, "its nodes differ from those of the other stations' grids");
            foreach (var (station, wave) in served)
                times.Add(station, wave, grid with { Scale = wave == Wave.S ? settings.VpVs ?? 1 : 1 });
        }

        return times;
    }

    /// <summary>With LOCMETH's Vp/Vs, the times of S are scaled from the grid of P.</summary>
    private string? HeaderOf((Station Station, Wave Wave) path) =>
        headers.GetValueOrDefault((settings.VpVs is null ? path.Wave : Wave.P, path.Station.Code));

    private void CheckMemory(List<GridFile> files)
    {
        double neededMb = GridBuilder.SizeMb(files.Sum(file => (double)file.Shape.Count));
        if (neededMb > GridBuilder.MachineMemoryMb)
        {
            throw new InvalidOptionException(
                Invariant($"The time grids need {neededMb:N0} MB of memory, and the machine has {GridBuilder.MachineMemoryMb:N0}; ")
                    + "give their velocity grid as --model, with a --grid-step."
            );
        }

        job.Remark(Invariant($"{files.Count:N0} of NonLinLoc's time grids are used, and need {neededMb:N0} MB of memory"));
    }

    private Station ReadStation(string code, string header)
    {
        LocalPoint place = Open(header).Station;
        return new()
        {
            Code = code,
            Position = settings.Plane.ToEarth(place.EastKm, place.NorthKm),
            ElevationM = -MetresPerKm * place.DepthKm,
        };
    }

    private GridFile Open(string header)
    {
        var file = new GridFile(new TextFile(header, job.Reading));
        if (file.Plane is not null && Transform.Line(file.Plane) != Transform.Line(settings.Plane))
        {
            throw new InputException(
                header,
                0,
                "it was made under another TRANS than the control file's; make the grids again, or give --model"
            );
        }

        return file;
    }
}
