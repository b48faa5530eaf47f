using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Location;
using Larzeh.Reports;
using Larzeh.Reports.Location;
using Larzeh.Stations;

namespace Larzeh.Cli.Commands;

/// <summary>What to locate, and how.</summary>
internal sealed record LocateRequest(string[] Picks, string[] Stations, string Model, LocationOptions Options)
{
    public string? StationTerms { get; init; }

    public bool OldNordic { get; init; }
}

/// <summary>The work of <c>larzeh locate</c>: read, locate, write.</summary>
internal static class LocateRun
{
    public static int Execute(Job job, LocateRequest request)
    {
        var bulletin = new BulletinInput(job, request.Picks);
        List<Station> stations = job.ReadStations(request.Stations);
        LayeredModel model = job.ReadModel(request.Model);
        LocationOptions options = request.StationTerms is string terms
            ? request.Options with { StationTerms = job.ReadStationTerms(terms) }
            : request.Options;
        WarnOfIdleOptions(job, options, stations, model);

        LocationRun run = Locator.Locate(bulletin, stations, model, options, cancellation: job.Cancellation);
        var digest = new LocationDigest();
        using (var files = new LocationFiles(job, options, request.OldNordic))
        {
            Progress.Show(job.Terminal, job.Settings.Quiet, "events", report =>
            {
                foreach (EventLocation result in run.Events)
                {
                    double share = bulletin.Release();
                    files.Write(result);
                    digest.Add(result);
                    report(digest.Events, share);
                }
            });
            bulletin.ReleaseRest();
            files.WarnOfUnknownStations();
        }

        var headline = LocateSummary.Headline(digest, run, options);
        job.Finish(
            "Earthquake locations", LocateSummary.Results(digest, run), LocateSummary.Settings(options, run, job.Reading), headline,
            AddFigures);
        if (digest.Located > 0)
            return App.Success;
        job.Terminal.Fail(job.Skips.Tallies.FirstOrDefault(tally => tally.Item == "event") is { } commonest
            ? $"no event was located; events.csv gives each reason, the commonest being: {commonest.Reason}"
            : $"no event was located: there are none in {string.Join(", ", request.Picks)}");
        return App.Failed;

        // The examples are located again, this time with a cloud.
        void AddFigures(Report report)
        {
            LocationOptions withCloud = options with
            {
                ModelError = run.ModelError,
                ScatterSamples = LocationReport.CloudPoints,
                Threads = 1,
            };
            LocationRun examples = Locator.Locate(digest.Examples.Values, stations, model, withCloud, cancellation: job.Cancellation);
            LocationReport.AddTo(report, digest, digest.Examples.Keys.Zip(examples.Events));
        }
    }

    private static void WarnOfIdleOptions(Job job, LocationOptions options, List<Station> stations, LayeredModel model)
    {
        if (options.NamedBranches && model.MohoKm is null)
            job.Warn("--named-branches has no effect: the model has no Moho, which is the first layer with Vp of 7.5 km/s or more");
        if (options.StationTerms.Count == 0)
            return;
        string[] strays = [.. options.StationTerms.Select(term =>
            term.Station).Except(stations.Select(station => station.Code), StringComparer.OrdinalIgnoreCase)];
        if (strays.Length > 0)
            job.Warn($"{strays.Length} station terms name no station of the list: {string.Join(", ", strays.Take(12))}");
    }
}
