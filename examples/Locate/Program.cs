// Locates the events of a bulletin with the library: Locate PICKS STATIONS MODEL
using Larzeh.Formats;
using Larzeh.Location;

var reading = new ReadOptions { Notify = note => Console.Error.WriteLine($"{note.File}, line {note.Line}: {note.Message}") };
LocationRun run = Locator.Locate(
    SeismicFiles.ReadEvents(args[0], reading),
    SeismicFiles.ReadStations(args[1], reading),
    SeismicFiles.ReadModel(args[2], reading),
    new LocationOptions { ModelError = ModelError.Fixed(0.05), MaxDistanceKm = 200 }
);

foreach (EventLocation result in run.Events)
{
    Console.WriteLine(
        result.Hypocentre is Hypocentre found
            ? $"{result.Event.Id}: {found.Maximum.DepthKm:0.0} ± {found.DepthErrorKm:0.0} km deep, class {found.Class}"
            : $"{result.Event.Id}: {result.Failure}"
    );
}
