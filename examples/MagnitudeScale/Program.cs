// Calibrates a local magnitude scale from the demo's raw counts with the library: MagnitudeScale DEMO_FOLDER OUT_FOLDER
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Formats.Scales;
using Larzeh.Magnitudes;
using Larzeh.Reports;

if (args is not [string demo, string output])
{
    Console.Error.WriteLine("Usage: MagnitudeScale DEMO_FOLDER OUT_FOLDER, where DEMO_FOLDER was written by 'larzeh demo'.");
    return 2;
}

// The readers report each line that they leave out, and all that they assume.
List<Finding> findings = [];
var reading = new ReadOptions { Notify = note => findings.Add(note.ToFinding()) };
string input = Path.Join(demo, "input");
string records = Path.Join(input, "synthetic-waveforms");
var stations = SeismicFiles.ReadStations(Path.Join(input, "stations.csv"), reading);
var responses = SeismicFiles.ReadResponses([Path.Join(input, "synthetic-responses.pz")], reading);
using var waveforms = SeismicFiles.OpenWaveforms([records], reading);

// The demo has a waveform file for only some of its events, each under the event's name.
var events = SeismicFiles
    .ReadEvents(Path.Join(input, "synthetic-truth.csv"), reading)
    .Where(quake => File.Exists(Path.Join(records, $"{quake.Id}.mseed")));
AmplitudeResult amplitudes = LocalMagnitude.Measure(events, waveforms, responses, stations);

// No station is 100 km away, so the level is set at 17 km.
CalibrationResult result = LocalMagnitude.Calibrate(amplitudes.Readings, new() { AnchorKm = 17, RejectAgainstFit = true });

findings.AddRange(amplitudes.Findings);
findings.AddRange(result.Magnitudes.Findings);
findings.AddRange(result.Magnitudes.Omitted.Select(omitted => omitted.ToFinding()));
var groups = FindingGroup.Of(findings);
foreach (FindingGroup group in groups)
    Console.WriteLine($"{group.Code.Severity}: {group}");

var curve = (ParametricCurve)result.Scale.Curve;
Console.WriteLine($"{amplitudes.Readings.Count} amplitudes of {result.Magnitudes.Events.Count} events at {result.Stations.Count} stations");
Console.WriteLine($"n = {curve.N:0.000} ± {result.Formal.N:0.000}, k = {curve.KPerKm:0.00000} ± {result.Formal.KPerKm:0.00000} per km");
Console.WriteLine($"Verdict: {FindingGroup.VerdictOf(groups)}");

// LocalMagnitude.Apply gives later events their magnitudes on the saved scale.
Directory.CreateDirectory(output);
using (FileStream file = File.Create(Path.Join(output, "scale.json")))
    ScaleFile.Write(file, result.Scale);
ResultTables.WriteAmplitudes(File.Create(Path.Join(output, "amplitudes.csv")), amplitudes);
ResultTables.WriteMagnitudes(File.Create(Path.Join(output, "events.csv")), result.Magnitudes);
ResultTables.WriteMagnitudeCorrections(File.Create(Path.Join(output, "stations.csv")), result);
MethodReports.OfCalibration(result).Save(output);
return 0;
