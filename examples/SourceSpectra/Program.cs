// Goes from the demo's raw counts to Q, site responses and Mw with the library: SourceSpectra DEMO_FOLDER OUT_FOLDER
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Reports;
using Larzeh.Spectra;

if (args is not [string demo, string output])
{
    Console.Error.WriteLine("Usage: SourceSpectra DEMO_FOLDER OUT_FOLDER, where DEMO_FOLDER was written by 'larzeh demo'.");
    return 2;
}

// The readers report each line that they leave out, and all that they assume.
List<Finding> findings = [];
var reading = new ReadOptions { Notify = note => findings.Add(note.ToFinding()) };
string input = Path.Join(demo, "input");
var events = SeismicFiles.ReadEvents(Path.Join(input, "synthetic-truth.csv"), reading);
var stations = SeismicFiles.ReadStations(Path.Join(input, "stations.csv"), reading);
var model = SeismicFiles.ReadModel(Path.Join(input, "synthetic-model.csv"), reading);
var responses = SeismicFiles.ReadResponses([Path.Join(input, "synthetic-responses.pz")], reading);
using var waveforms = SeismicFiles.OpenWaveforms(Directory.GetFiles(Path.Join(input, "synthetic-waveforms")), reading);

// The demo has a waveform file for some of its events, and the first 25 of those are enough.
var recorded = events.Where(quake => File.Exists(Path.Join(input, "synthetic-waveforms", $"{quake.Id}.mseed"))).Take(25);

// The model predicts the S times, since these events have no picks.
MeasuredSpectra measured = SpectralInversion.Measure(recorded, waveforms, responses, stations, new() { Model = model });

// Station 870 stands on rock, so its response is taken as flat but for κ0.
SpectralResult result = SpectralInversion.Invert(measured.Spectra, new() { References = ["870"], Kappa0S = measured.Kappa0S ?? 0 });

findings.AddRange(measured.Findings);
findings.AddRange(result.Sources.Findings);
findings.AddRange(result.Sources.Omitted.Select(record => record.ToFinding()));
foreach (FindingGroup group in FindingGroup.Of(findings))
    Console.WriteLine($"{group.Code.Severity}: {group}");

Console.WriteLine($"{measured.Spectra.Records.Count} spectra give κ0 = {measured.Kappa0S:0.000} s.");
Console.WriteLine($"Q = {result.Quality?.Law.Q0:0} f^{result.Quality?.Law.Exponent:0.00}");
foreach (SourceEstimate estimate in result.Sources.Events.Take(10))
{
    if (estimate.Source is BruneSource source)
        Console.WriteLine($"{estimate.Spectrum.Name}: Mw {source.Mw:0.00} ± {estimate.MwError:0.00}, corner {source.CornerHz:0.0} Hz");
}

Directory.CreateDirectory(output);
ResultTables.WriteSpectra(File.Create(Path.Join(output, "spectra.csv")), measured);
ResultTables.WriteSources(File.Create(Path.Join(output, "sources.csv")), result.Sources);
ResultTables.WriteSites(File.Create(Path.Join(output, "sites.csv")), result);
ResultTables.WriteQ(File.Create(Path.Join(output, "q.csv")), result);
MethodReports.OfSpectralInversion(result).Save(output);
return 0;
