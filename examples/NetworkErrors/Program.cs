// Maps the location errors of the demo's network, and finds where to add stations: NetworkErrors DEMO_FOLDER OUT_FOLDER
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Geodesy;
using Larzeh.NetworkDesign;
using Larzeh.Reports;
using Larzeh.Stations;

if (args is not [string demo, string output])
{
    Console.Error.WriteLine("Usage: NetworkErrors DEMO_FOLDER OUT_FOLDER, where DEMO_FOLDER was written by 'larzeh demo'.");
    return 2;
}

// The readers report each line that they leave out, and all that they assume.
List<Finding> findings = [];
var reading = new ReadOptions { Notify = note => findings.Add(note.ToFinding()) };
var stations = SeismicFiles.ReadStations(Path.Join(demo, "input", "stations.csv"), reading);
var model = SeismicFiles.ReadModel(Path.Join(demo, "input", "synthetic-model.csv"), reading);
foreach (FindingGroup group in FindingGroup.Of(findings))
    Console.WriteLine($"{group.Code.Severity}: {group}");

var region = new GeoRegion(westDeg: 52.4, eastDeg: 54.3, southDeg: 35.0, northDeg: 36.6);
var grid = new SourceGrid(region, stepDeg: 0.05, depthKm: 5);
var options = new DesignOptions
{
    UsesS = true,
    PErrorS = 0.05,
    SErrorS = 0.1,
};
ErrorMap map = NetworkErrors.MapGrid(stations, model, grid, options);
Console.WriteLine(
    $"Epicentre errors: {map.Errors.Min(error => error.EpicentreKm):0.00} to {map.Errors.Max(error => error.EpicentreKm):0.00} km"
);

// A coarser grid gives the possible sites, and every source has the same weight.
var sites = new SourceGrid(region, stepDeg: 0.2, depthKm: 0).Sources.Select(
    (site, i) => new Station { Code = $"C{i}", Position = site.Position }
);
var change = new Redesign { Add = 2, Candidates = [.. sites] };
Design design = NetworkOptimizer.Optimize(stations, model, grid.Sources.Select(source => (source, 1.0)), change, options);
Console.WriteLine($"Mean error: {design.Before:0.000} km");
foreach (DesignStep step in design.Steps)
{
    GeoPoint site = step.Station.Position;
    Console.WriteLine($"With a station at {site.LatitudeDeg:0.0}° N, {site.LongitudeDeg:0.0}° E: {step.Value:0.000} km");
}

Directory.CreateDirectory(output);
ResultTables.WriteErrorMap(File.Create(Path.Join(output, "grid.csv")), map);
ResultTables.WriteDesignChanges(File.Create(Path.Join(output, "changes.csv")), design);
MethodReports.OfErrorMap(map).Save(output);
return 0;
