// Finds the moment tensor of the demo's main shock from its raw counts with the library: MomentTensor DEMO_FOLDER OUT_FOLDER
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.MomentTensors;
using Larzeh.Reports;

if (args is not [string demo, string output])
{
    Console.Error.WriteLine("Usage: MomentTensor DEMO_FOLDER OUT_FOLDER, where DEMO_FOLDER was written by 'larzeh demo'.");
    return 2;
}

// The readers report each line that they leave out, and all that they assume.
List<Finding> findings = [];
var reading = new ReadOptions { Notify = note => findings.Add(note.ToFinding()) };
string input = Path.Join(demo, "input");
var quake = SeismicFiles.ReadEvents(Path.Join(input, "synthetic-mechanisms.xml"), reading).First();
var stations = SeismicFiles.ReadStations(Path.Join(input, "stations.csv"), reading);
var model = SeismicFiles.ReadModel(Path.Join(input, "synthetic-model.csv"), reading);
var responses = SeismicFiles.ReadResponses([Path.Join(input, "synthetic-responses.pz")], reading);
using var waveforms = SeismicFiles.OpenWaveforms(Directory.GetFiles(Path.Join(input, "synthetic-waveforms")), reading);

// The band follows from the magnitude, and the Green's functions are computed for just these stations and depths.
var options = new WaveformTensorOptions { DepthsKm = [6, 9, 12, 15, 18, 21, 24] };
WaveformTensorResult result = MomentTensorInversion.InvertWaveforms(quake, waveforms, responses, stations, model, options);

var groups = FindingGroup.Of([.. findings, .. result.Findings]);
foreach (FindingGroup group in groups)
    Console.WriteLine($"{group.Code.Severity}: {group}");

DepthFit best = result.Solution.Best;
var plane = best.Source.Planes[0];
Console.WriteLine($"{quake.Id}: Mw {best.Source.Mw:0.00} at {best.DepthKm} km, grade {result.Solution.Grade}");
Console.WriteLine($"Strike {plane.StrikeDeg:0}, dip {plane.DipDeg:0}, rake {plane.RakeDeg:0}; {best.Source.DcPercent:0} % double couple");
Console.WriteLine($"Verdict: {FindingGroup.VerdictOf(groups)}");

// The demo's event carries its true mechanism, which the table and the report compare the solution to.
Directory.CreateDirectory(output);
ResultTables.WriteMomentTensors(File.Create(Path.Join(output, "solutions.csv")), [result]);
MethodReports.OfMomentTensor(result).Save(output);
return 0;
