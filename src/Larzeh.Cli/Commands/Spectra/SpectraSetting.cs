using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Spectra;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

/// <summary>The events and stations of a table of spectra. The inversion does not need them: they serve the map and the checks.</summary>
internal sealed class SpectraSetting
{
    private readonly Option<string[]> events = Arguments.Paths(
        "--events",
        "For the map, and to check the distances [default: an events.csv beside the spectra]"
    );
    private readonly Option<string[]> stations = Arguments.Paths(
        "--stations",
        "The same, and for Vs30 [default: a stations.csv beside the spectra]"
    );

    public Option[] All => [events, stations];

    public SpectralPlaces Read(ParseResult parsed, Job job, SpectralSet spectra)
    {
        string[] folders =
        [
            .. spectra.Records.Select(record => record.File).Distinct().Select(path => Path.GetDirectoryName(path) ?? "").Distinct(),
        ];
        IEnumerable<SeismicEvent> catalog = parsed.GetValue(events) is [_, ..] paths
            ? job.ReadEvents(paths)
            : Beside("events", path => SeismicFiles.ReadEvents(path));
        IEnumerable<Station> sites = parsed.GetValue(stations) is [_, ..] lists
            ? job.ReadStations(lists)
            : Beside("stations", path => SeismicFiles.ReadStations(path));
        return new(
            catalog
                .Where(quake => quake.Origin is not null)
                .DistinctBy(quake => quake.Id)
                .ToDictionary(quake => quake.Id, quake => quake.Origin!),
            sites
                .DistinctBy(station => station.Code, StringComparer.OrdinalIgnoreCase)
                .ToDictionary(station => station.Code, StringComparer.OrdinalIgnoreCase)
        );

        // Nobody asked for such a file, so a fault in it must not stop the run.
        List<T> Beside<T>(string role, Func<string, IEnumerable<T>> read)
        {
            List<T> items = [];
            foreach (string path in folders.Select(folder => Path.Join(folder, $"{role}.csv")).Where(File.Exists))
            {
                try
                {
                    items.AddRange([.. read(path)]);
                    job.AddInput(role, path, SeismicFiles.Recognise(path)!);
                }
                catch (InputException fault)
                {
                    job.Warn($"{fault.Message}; it is not used for the map");
                }
            }

            return items;
        }
    }
}
