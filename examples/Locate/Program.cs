// Locates the events of the demo's bulletin with the library: Locate DEMO_FOLDER OUT_FOLDER
using Larzeh.Findings;
using Larzeh.Formats;
using Larzeh.Location;
using Larzeh.Reports;

if (args is not [string demo, string output])
{
    Console.Error.WriteLine("Usage: Locate DEMO_FOLDER OUT_FOLDER, where DEMO_FOLDER was written by 'larzeh demo'.");
    return 2;
}

// The readers report each line that they leave out, and all that they assume.
List<Finding> findings = [];
var reading = new ReadOptions { Notify = note => findings.Add(note.ToFinding()) };
var events = SeismicFiles.ReadEvents(Path.Join(demo, "input", "synthetic-picks.csv"), reading).ToList();
var stations = SeismicFiles.ReadStations(Path.Join(demo, "input", "stations.csv"), reading);
var model = SeismicFiles.ReadModel(Path.Join(demo, "input", "synthetic-model.csv"), reading);

// For a 3-D model, use SeismicFiles.ReadVelocityVolume and Locator.LocateInVolume. The report draws posteriors from the scatter samples.
LocationRun run = Locator.Locate(events, stations, model, new LocationOptions { MaxDistanceKm = 200, ScatterSamples = 500 });
List<EventLocation> results = [.. run.Events];

findings.AddRange(results.SelectMany(result => result.Findings));
foreach (FindingGroup group in FindingGroup.Of(findings))
    Console.WriteLine($"{group.Code.Severity}: {group}");

Console.WriteLine($"Located {results.Count(result => result.Hypocentre is not null)} of {results.Count} events.");
Console.WriteLine($"Model error: {run.ModelError}");
foreach (EventLocation result in results.Take(10))
{
    if (result.Hypocentre is Hypocentre found)
        Console.WriteLine($"{result.Event.Id}: {found.Maximum.DepthKm:0.0} ± {found.DepthErrorKm:0.0} km deep, class {found.Class}");
}

Directory.CreateDirectory(output);
ResultTables.WriteLocations(File.Create(Path.Join(output, "events.csv")), results);
ResultTables.WriteArrivals(File.Create(Path.Join(output, "arrivals.csv")), results);
MethodReports.OfLocations(results).Save(output);
return 0;
