using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Findings;
using Larzeh.Formats.Csv;
using Larzeh.Formats.NonLinLoc;
using Larzeh.Formats.Nordic;
using Larzeh.Formats.QuakeMl;
using Larzeh.Geodesy;
using Larzeh.Location;

namespace Larzeh.Cli.Commands;

/// <summary>Writes each result to the tables, the two bulletins and the list of what was left out.</summary>
internal sealed class LocationFiles : IDisposable
{
    private readonly Job job;
    private readonly CsvWriter events,
        arrivals;
    private readonly CsvWriter? scatter;
    private readonly HypWriter? hyp;
    private readonly UniqueNames scatterNames = new();
    private readonly QuakeMlWriter quakeMl;
    private readonly NordicWriter nordic;
    private readonly Dictionary<string, int> unknownStations = [];

    public LocationFiles(Job job, LocationOptions options, bool oldNordic, Projection? hypPlane = null)
    {
        this.job = job;
        hyp = hypPlane is null ? null : new(job.Folder.Create("events.hyp"), hypPlane, Job.Version);
        events = new(job.Folder.Create("events.csv"), LocationTables.EventsHeader);
        arrivals = new(job.Folder.Create("arrivals.csv"), LocationTables.ArrivalsHeader);
        scatter = options.ScatterSamples > 0 ? new(job.Folder.Create("scatter.csv"), LocationTables.ScatterHeader) : null;
        quakeMl = new(job.Folder.Create("events.xml")) { PPickErrorS = options.PPickErrorS, SPickErrorS = options.SPickErrorS };
        nordic = new(job.Folder.Create("events.nordic"), LostInNordic)
        {
            OldLayout = oldNordic,
            PPickErrorS = options.PPickErrorS,
            SPickErrorS = options.SPickErrorS,
        };
    }

    public void Write(EventLocation result)
    {
        SeismicEvent quake = result.ToEvent();
        LocationTables.WriteEvent(events, result);
        LocationTables.WriteArrivals(arrivals, result);
        if (scatter is not null)
            LocationTables.WriteScatter(scatter, result);
        if (hyp is not null && result.Hypocentre is Hypocentre found)
        {
            hyp.Write(quake.Id, found);
            if (scatter is not null)
            {
                job.Folder.Write($"scatter/{scatterNames.Take(OutputFolder.Safe(quake.Id))}.scat", stream =>
                    hyp.WriteScatter(stream, found)
                );
            }
        }

        if (quake.ReadError is not null)
        {
            job.Fault(Skipped.Of("event", quake, null, result.Failure!));
            return;
        }

        if (result.Failure is not null)
            job.Skips.Add(Skipped.Of("event", quake, null, result.Failure));
        foreach (UnusedPick unused in result.UnusedPicks)
        {
            var (pick, reason) = unused;
            job.Skips.Add(Skipped.Of("pick", quake, pick, reason));
            if (unused.Code.Name == FindingCodes.UnknownStation.Name)
                unknownStations[pick.Channel.Station] = unknownStations.GetValueOrDefault(pick.Channel.Station) + 1;
        }

        quakeMl.Write(quake);
        if (quake.Time is not null)
            nordic.Write(quake);
    }

    public void WarnOfUnknownStations()
    {
        const int MostNamed = 12;
        if (unknownStations.Count == 0)
            return;
        IEnumerable<string> named = unknownStations
            .OrderByDescending(station => station.Value)
            .Take(MostNamed)
            .Select(station => $"{station.Key} ({station.Value})");
        job.Warn(
            $"{unknownStations.Values.Sum()} picks are at {unknownStations.Count} stations that are not in the station list: "
                + string.Join(", ", named)
                + (unknownStations.Count > MostNamed ? " and others" : "")
        );
    }

    public void Dispose()
    {
        events.Dispose();
        arrivals.Dispose();
        scatter?.Dispose();
        hyp?.Dispose();
        quakeMl.Dispose();
        nordic.Dispose();
    }

    private void LostInNordic(SeismicEvent quake, Pick? pick, string reason)
    {
        job.Skips.Add(Skipped.Of("output", quake, pick, $"not in events.nordic: {reason}"));
        job.Warn($"events.nordic is incomplete, the other results are not: {reason}");
    }
}
