using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Cli.Running;
using Larzeh.Formats.Csv;

namespace Larzeh.Cli.Commands;

internal sealed class MergeCommand() : JobCommand("catalog merge", "Merge the bulletins of several networks into one.")
{
    private readonly Argument<string[]> inputs = Arguments.Files(
        "BULLETINS",
        "A file, folder or quoted glob for each network, the preferred first",
        2
    );
    private readonly Option<string> window = Arguments.Text("--window", "S", "The greatest difference of origin times [default: 60]");
    private readonly Option<string> distance = Arguments.Text(
        "--distance",
        "KM",
        "The greatest distance between epicentres [default: 100]"
    );
    private readonly Option<string> agencies = Arguments.Text(
        "--agencies",
        "A,B,…",
        "For picks that name none [default: that of the origins, else the file name]"
    );

    protected override Argument Inputs => inputs;

    protected override Option[] Options => [window, distance, agencies];

    protected override void Check(ParseResult parsed, CommonSettings settings) =>
        _ = (parsed.Positive(window), parsed.Positive(distance), parsed.Names(agencies, parsed.GetValue(inputs)!.Length));

    protected override int Run(ParseResult parsed, Job job)
    {
        string[] paths = parsed.GetValue(inputs)!,
            labels = JobInputs.Labels(paths);
        string[]? named = parsed.Names(agencies, paths.Length);
        double windowS = parsed.Positive(window) ?? EventMatcher.UsualWindowS;
        double distanceKm = parsed.Positive(distance) ?? EventMatcher.UsualDistanceKm;
        List<SeismicEvent>[] read = Array.ConvertAll(paths, path => job.ReadEvents(path));
        string[] stated = Array.ConvertAll(read, events =>
            events.CountBy(quake => quake.Origin?.Agency ?? "").MaxBy(agency => agency.Value).Key
        );
        Bulletin[] bulletins =
        [
            .. read.Select((events, i) => new Bulletin(named?[i] ?? (stated[i].Length > 0 ? stated[i] : labels[i]), events)),
        ];

        MergeResult merged = BulletinMerger.Merge(bulletins, windowS, distanceKm, job.Cancellation);
        List<Decision> doubtful = merged.Decisions.FindAll(decision => decision.Doubt is not null);
        job.WriteCatalog(merged.Events);
        CatalogTables.WriteDecisions(job.Folder.Create("matches.csv"), merged.Decisions, bulletins, labels);
        CatalogTables.WriteDecisions(job.Folder.Create("doubtful.csv"), doubtful, bulletins, labels);
        foreach (var (id, source, pick, lagS) in merged.Duplicates)
        {
            string how = Math.Abs(lagS) > 1 ? ", which differs by more than a second," : "";
            job.Skips.Add(Skipped.Of("pick", source, pick, $"another bulletin's reading of this onset{how} is kept") with { EventId = id });
        }

        int matches = merged.Decisions.Count(decision => decision.IsMerged),
            picks = merged.Events.Sum(quake => quake.Picks.Count);
        job.Finish(
            "Merged bulletins",
            new()
            {
                ["events"] = merged.Events.Count,
                ["matches"] = matches,
                ["doubtful"] = doubtful.Count,
                ["picks"] = picks,
                ["duplicate_picks"] = merged.Duplicates.Count,
            },
            new()
            {
                ["window_s"] = windowS,
                ["distance_km"] = distanceKm,
                ["agencies"] = Json.Texts(bulletins.Select(bulletin => bulletin.Agency)),
            },
            [
                ("Merged", $"{merged.Events.Count:N0} events from {string.Join(" + ", read.Select(events => $"{events.Count:N0}"))}"),
                ("Matches", $"{matches:N0}; {doubtful.Count:N0} pairs are doubtful, and listed in doubtful.csv"),
                ("Picks", $"{picks:N0} kept, {merged.Duplicates.Count:N0} duplicates dropped"),
            ],
            report =>
            {
                if (doubtful.Count > 0)
                {
                    report
                        .Heading("Doubtful pairs")
                        .Table(
                            ["Event", "With", "Lag (s)", "Doubt"],
                            doubtful.Take(30).Select(d => new[] { d.EventId, IdOf(d.Pair.Second), $"{d.Pair.LagS:0.0}", d.Doubt! })
                        );
                }

                report.Compare([.. read.Select((events, i) => CatalogOutput.Named(labels[i], events))]);
            }
        );
        return App.Success;

        string IdOf(EventKey key) => read[key.Bulletin][key.Index].Id;
    }
}
