using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Earth;
using Larzeh.Formats.Csv;
using Larzeh.Geodesy;
using Larzeh.Location;
using Larzeh.Numerics;
using Larzeh.Reports;
using Larzeh.Reports.Location;
using Larzeh.Stations;
using Larzeh.TravelTimes;

namespace Larzeh.Cli.Commands;

/// <summary>What to locate, and how.</summary>
internal sealed record LocateRequest(BulletinInput Bulletin, List<Station> Stations, TravelTimeSource Times, LocationOptions Options)
{
    /// <summary>To draw, if the times come from one.</summary>
    public VelocityVolume? Volume { get; init; }

    public TermIteration? Terms { get; init; }

    public bool OldNordic { get; init; }

    /// <summary>Of the .hyp and scatter files; null for none.</summary>
    public Projection? HypPlane { get; init; }
}

/// <summary>The work of <c>larzeh locate</c>: locate and write.</summary>
internal static class LocateRun
{
    public static int Execute(Job job, LocateRequest request)
    {
        var (bulletin, stations, times, options) = request;
        WarnOfIdleOptions(job, options, stations, times);

        // Terms belong to picks, so the events that have them stay in memory.
        IEnumerable<SeismicEvent> events = request.Terms is null ? bulletin : bulletin.ToList();
        double[] residualsS = [];
        if (request.Terms is TermIteration terms)
        {
            Progress.Show(job.Terminal, job.Settings.Quiet, "rounds of station terms", show =>
            {
                (options, TermField field, residualsS) = terms.Run(
                    [.. events],
                    options,
                    own => Locate(events, own),
                    done => show(done, (double)done / terms.Rounds)
                );
                job.Folder.Write("station-terms.csv", stream => TermTable.Write(stream, stations, field));
            });
        }

        LocationRun run = Locate(events, options);
        var digest = new LocationDigest();
        using (var files = new LocationFiles(job, options, request.OldNordic, request.HypPlane))
        {
            Progress.Show(job.Terminal, job.Settings.Quiet, "events", report =>
            {
                foreach (var (quake, result) in job.Map(events, LocateEach))
                {
                    double share = bulletin.Release(quake);
                    files.Write(result);
                    digest.Add(result);
                    report(digest.Events, share);
                }
            });
            bulletin.ReleaseRest();
            files.WarnOfUnknownStations();
        }

        var (headline, results, settings) = (
            LocateSummary.Headline(digest, run, options),
            LocateSummary.Results(digest, run),
            LocateSummary.Settings(options, run, job.Reading)
        );
        if (times is GridTimes)
        {
            (settings["grid"], results["travel_time_error"]!["bound_s"], results["travel_time_error"]!["bound_fraction"]) = (
                EarthArguments.Describe(times),
                null,
                null
            );
        }

        if (request.Terms is var (rounds, radii))
        {
            (settings["term_rounds"], settings["term_radii_km"]) = (rounds, radii is var (first, last) ? Json.Numbers(first, last) : null);
            results["median_residual_before_each_round_s"] = Json.Array(residualsS.Select(value => Json.Rounded(value, 4)));
            headline.Add(
                (
                    "Station terms",
                    $"the median residual was {residualsS[0]:0.000} s before the first round, and {residualsS[^1]:0.000} s before the last"
                )
            );
        }

        job.Finish("Earthquake locations", results, settings, headline, AddFigures);
        if (digest.Located > 0 || job.Share.IsPart)
            return App.Success;
        job.Terminal.Fail(
            job.Skips.Tallies.FirstOrDefault(tally => tally.Item == "event") is { } commonest
                ? $"no event was located; events.csv gives each reason, the commonest being: {commonest.Reason}"
                : $"no event was located: there are none in {string.Join(", ", bulletin.Paths)}"
        );
        return App.Failed;

        LocationRun Locate(IEnumerable<SeismicEvent> some, LocationOptions own) =>
            Locator.LocateOn(Lanes.Widest, some, stations, times, own, null, job.Cancellation);

        // Every shard has fitted the model error to the same first events.
        IEnumerable<(SeismicEvent, EventLocation)> LocateEach(IEnumerable<SeismicEvent> some) =>
            Locate(some, options with { ModelError = run.ModelError }).Events.Select(result => (result.Event, result));

        // The examples are located again, this time with a cloud.
        void AddFigures(Report report)
        {
            LocationRun examples = Locate(
                digest.Examples.Values,
                options with
                {
                    ModelError = run.ModelError,
                    ScatterSamples = LocationReport.CloudPoints,
                    Threads = 1,
                }
            );
            LocationReport.AddTo(report, digest, digest.Examples.Keys.Zip(examples.Events));
            VolumeFigures.AddTo(report, request.Volume, times, stations);
        }
    }

    private static void WarnOfIdleOptions(Job job, LocationOptions options, List<Station> stations, TravelTimeSource times)
    {
        if (options.NamedBranches && times is GridTimes)
            job.Warn("--named-branches has no effect: grids hold only first arrivals");
        if (options.NamedBranches && times is TravelTimeTables { HasMoho: false })
            job.Warn("--named-branches has no effect: the model has no Moho, which is the first layer with Vp of 7.5 km/s or more");
        IEnumerable<string> codes = stations.Select(station => station.Code);
        string[] strays = [.. options.StationTerms.Select(term => term.Station).Except(codes, StringComparer.OrdinalIgnoreCase)];
        if (strays.Length > 0)
            job.Warn($"{strays.Length} station terms name no station of the list: {string.Join(", ", strays.Take(12))}");
    }
}
