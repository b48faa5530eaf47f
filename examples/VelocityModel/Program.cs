// Finds Vp/Vs and the minimum 1-D model of the demo's picks with the library: VelocityModel DEMO_FOLDER OUT_FOLDER
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Reports;
using Larzeh.VelocityInversion;

if (args is not [string demo, string output])
{
    Console.Error.WriteLine("Usage: VelocityModel DEMO_FOLDER OUT_FOLDER, where DEMO_FOLDER was written by 'larzeh demo'.");
    return 2;
}

// The readers report each line that they leave out, and all that they assume.
List<Finding> findings = [];
var reading = new ReadOptions { Notify = note => findings.Add(note.ToFinding()) };
var events = SeismicFiles.ReadEvents(Path.Join(demo, "input", "synthetic-picks.csv"), reading).ToList();
var stations = SeismicFiles.ReadStations(Path.Join(demo, "input", "stations.csv"), reading);
var given = SeismicFiles.ReadModel(Path.Join(demo, "input", "synthetic-start-model.csv"), reading);

// Four random starts in each stage keep this quick. For a study, leave Starts at its default of 50.
WadatiResult wadati = Wadati.Fit(events);
InversionResult result = MinimumModel.Invert(events, stations, given, new InversionOptions { Starts = 4, ReferenceStation = "870" });

findings.AddRange([.. wadati.Findings, .. result.Findings, .. result.After.SelectMany(located => located.Findings)]);
IReadOnlyList<FindingGroup> groups = FindingGroup.Of(findings);
foreach (FindingGroup group in groups)
    Console.WriteLine($"{group.Code.Severity}: {group}");

Console.WriteLine($"Verdict: {FindingGroup.VerdictOf(groups)}");
Console.WriteLine(
    $"Vp/Vs is {wadati.VpVs:0.000} ± {wadati.Error:0.000}. The rms falls from {result.StartRmsS:0.000} to {result.RmsS:0.000} s."
);
foreach (LayerEstimate estimate in result.Layers)
{
    string quality = estimate.P.IsResolved ? "resolved" : "unresolved";
    Console.WriteLine($"From {estimate.Layer.TopKm:0.0} km: Vp {estimate.Layer.VpKmS:0.00} ± {estimate.P.ErrorKmS:0.00} km/s, {quality}");
}

Directory.CreateDirectory(output);
ResultTables.WriteMinimumModel(File.Create(Path.Join(output, "model.csv")), result);
ResultTables.WriteStationTerms(File.Create(Path.Join(output, "station-terms.csv")), result);
MethodReports.OfMinimumModel(result, given).Save(output);
MethodReports.OfWadati(wadati).Save(Path.Join(output, "wadati"));
return 0;
