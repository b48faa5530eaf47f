using Larzeh.Earth;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Text;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Stations;
using Larzeh.TravelTimes;
using Larzeh.Workflows.Earth;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Location;

/// <summary>Finds the picks, stations, model and travel times that a NonLinLoc control file points to.</summary>
internal sealed class ControlInput
{
    // The words of "LOCFILES obsFiles obsFileType ttimeFileRoot outputFileRoot" and of "GTFILES ttimeFileRoot outputFileRoot waveType".
    private const int PicksWord = 1;
    private const int TimeRootWord = 3;
    private const int VelocityRootWord = 1;

    private readonly Job job;
    private readonly ControlFile control;
    private readonly ControlSettings settings;
    private readonly ControlTimeGrids timeGrids;

    /// <summary>Reads a control file with those that it includes, and looks for its time grids.</summary>
    /// <exception cref="InvalidOptionException">A statement cannot be followed, and may not be skipped.</exception>
    public ControlInput(Job job, InputPath path, bool skipsUnsupported)
    {
        this.job = job;
        control = new(new TextFile(path.Path, job.Reading));
        foreach (string file in control.Paths)
            job.AddInput("control", file, ControlReader.Format.Name);
        settings = new(control);
        if (settings.VpVs is not null)
            job.Overruled.Add(FindingCodes.AssumedVpVs);
        if (!skipsUnsupported)
            RefuseUnsupported();
        job.Tell(settings.Unsupported.Select(unsupported => Skipped(unsupported.Where, unsupported.What)));
        timeGrids = new(job, settings, control.Resolve(TimeRoot, $".*{ControlTimeGrids.HeaderEnding}"));
    }

    public LocationOptions Options => settings.Options;

    /// <summary>The projection of the TRANS statement.</summary>
    public Projection Plane => settings.Plane;

    /// <summary>LOCMETH's Vp/Vs; null if S has its own travel times.</summary>
    public double? VpVs => settings.VpVs;

    public InputPath Picks => control.Resolve(control.Require("LOCFILES").Word(PicksWord));

    public bool HasTimeGrids => timeGrids.Count > 0;

    private string TimeRoot => control.Require("LOCFILES").Word(TimeRootWord);

    /// <summary>Reads the stations. As in NLLoc, a time grid's own station takes the place of a listed one.</summary>
    public List<Station> ReadStations(bool usesTimeGrids)
    {
        List<Station> listed = settings.ReadStations();
        List<Station> ofGrids = usesTimeGrids ? timeGrids.ReadStations() : [];
        List<Station> stations = [.. ofGrids, .. listed.ExceptBy(ofGrids.Select(station => station.Code), station => station.Code)];
        if (stations.Count == 0)
            throw new InvalidOptionException("The control file has no GTSRCE statement and no time grids; give --stations.");
        return stations;
    }

    /// <summary>Reads the LAYER statements, or else the velocity grid that GTFILES names.</summary>
    public EarthModel ReadModel(EarthSettings earth)
    {
        List<Statement> layers = [.. control.All("LAYER")];
        if (layers.Count > 0)
            return ReadLayers(layers);

        if (control.All("GTFILES").FirstOrDefault() is Statement grids)
        {
            string header = control.Resolve($"{grids.Word(VelocityRootWord)}.P.mod.hdr");
            if (File.Exists(header))
                return earth.Read(job, header, Plane);
        }

        throw new InvalidOptionException(
            "The control file has no LAYER statement, and there are no grids "
                + $"{TimeRoot}.P.*{ControlTimeGrids.HeaderEnding} nor a velocity grid; give --model."
        );
    }

    /// <inheritdoc cref="ControlTimeGrids.Read"/>
    public GridTimes ReadTimeGrids(IEnumerable<(Station Station, Wave Wave)> paths) => timeGrids.Read(paths);

    private static EarthModel ReadLayers(List<Statement> layers)
    {
        TextFile file = layers[0].File;
        var lines = layers.ConvertAll(layer => layer.Line);
        if (ControlReader.ReadGradients(file, lines) is VelocityVolume profile)
            return new(null, profile);
        return new(ControlReader.ReadModel(file, lines), null);
    }

    private static Finding Skipped(Statement statement, string what) =>
        new(FindingCodes.ControlStatementSkipped, $"{what} is not supported, and is not followed")
        {
            File = statement.File.Path,
            Line = statement.Line.Number,
        };

    private void RefuseUnsupported()
    {
        if (settings.Unsupported.Count == 0)
            return;
        var refusals = settings.Unsupported.Select(unsupported => $"{unsupported.Where.Place}: {unsupported.What} is not supported");
        throw new InvalidOptionException(
            $"{string.Join("; ", refusals)}. That would change the results; remove it, or give --skip-unsupported."
        );
    }
}
