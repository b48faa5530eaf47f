using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Nordic;
using Larzeh.Formats.Text;
using Larzeh.Magnitudes;
using Larzeh.Reports.Magnitudes;

namespace Larzeh.Cli.Commands;

internal sealed class ApplyCommand() : JobCommand("ml apply", "Give events their magnitudes on a saved or published scale.")
{
    private const string UsualAgency = "LRZ";

    private readonly AmplitudeOptions amplitudes = new();
    private readonly Option<string> scale = ScaleSettings.Option(isRequired: true);
    private readonly Option<string[]> events = Arguments.Paths(
        "--events",
        "The catalogue to write the magnitudes into [default: the bulletins read]"
    );
    private readonly Option<string> average = Arguments.Text("--average", "mean|median", "Of the station magnitudes [default: mean]");
    private readonly Option<bool> withinRange = Arguments.Switch("--within-range", "Leave out readings outside the scale's distance range");
    private readonly Option<string> agency = Arguments.Text(
        "--agency",
        "CODE",
        $"Of the new magnitudes; its earlier ML is replaced [default: {UsualAgency}]"
    );

    protected override Argument Inputs => amplitudes.Inputs;

    protected override Option[] Options => [scale, events, average, withinRange, agency, .. amplitudes.All];

    protected override void Check(ParseResult parsed, CommonSettings settings) => _ = (amplitudes.Limits(parsed), Author(parsed));

    protected override int Run(ParseResult parsed, Job job)
    {
        var options = new MagnitudeOptions
        {
            Limits = amplitudes.Limits(parsed),
            UseMedian = parsed.Choice(average) == 1,
            WithinRangeOnly = parsed.GetValue(withinRange),
        };
        string author = Author(parsed);
        MagnitudeScale found = job.ReadScale(parsed.GetValue(scale)!);
        AmplitudeInput input = amplitudes.Open(parsed, job);
        List<SeismicEvent> catalog = parsed.GetValue(events) is [_, ..] given ? job.ReadEvents(given) : input.Events;

        MagnitudeResult result = LocalMagnitude.Apply(input.Readings, found, options, null, job.Cancellation);
        var (results, headline) = input.Write(result);
        int written = catalog.Count > 0 ? WriteBack(job, catalog, result, author) : 0;
        job.Finish(
            "Local magnitudes",
            Json.Join(
                results,
                new() { ["outside_range"] = result.Events.Sum(e => e.Stations.Count(s => s.IsOutsideRange)), ["written_back"] = written }
            ),
            Json.Join(
                new()
                {
                    ["scale"] = found.Name,
                    ["average"] = options.UseMedian ? "median" : "mean",
                    ["within_range"] = options.WithinRangeOnly,
                    ["agency"] = author,
                },
                AmplitudeOptions.Describe(options.Limits)
            ),
            [("Scale", found.Name), .. headline],
            report => MagnitudeFigures.AddTo(report, result)
        );
        return App.Success;
    }

    /// <summary>The new magnitude becomes the preferred one. Returns how many events get one.</summary>
    private static int WriteBack(Job job, List<SeismicEvent> catalog, MagnitudeResult result, string author)
    {
        var byId = result.Events.ToDictionary(quake => quake.EventId);
        if (byId.Keys.Except(catalog.Select(quake => quake.Id)).ToArray() is [_, ..] strangers)
            job.Warn($"the catalogue has no events of these names, so their magnitudes are only in events.csv: {NameList.Of(strangers)}");
        job.WriteAs(
            BulletinTarget.QuakeMl,
            catalog.ConvertAll(quake => byId.TryGetValue(quake.Id, out var own) ? Sized(quake, own) : quake)
        );

        Stream? nordic = null;
        foreach (var part in catalog.GroupBy(quake => quake.File!))
        {
            var file = new TextFile(part.Key, job.Reading);
            if (NordicReader.Format.Recognises(file))
            {
                var byLine = part.Where(quake => byId.ContainsKey(quake.Id))
                    .ToDictionary(quake => quake.Line, quake => byId[quake.Id].Magnitude);
                NordicMagnitudes.Insert(nordic ??= job.Folder.Create("events.nordic"), file, byLine, author);
            }
        }

        return catalog.Count(quake => byId.ContainsKey(quake.Id));

        SeismicEvent Sized(SeismicEvent quake, EventMagnitude own) =>
            quake with
            {
                Magnitudes =
                [
                    new()
                    {
                        Value = own.Magnitude,
                        Type = "ML",
                        Agency = author,
                        Uncertainty = own.Error,
                        StationCount = own.UsedCount,
                    },
                    .. quake.Magnitudes.Where(old => (old.Type, old.Agency) != ("ML", author)),
                ],
            };
    }

    private string Author(ParseResult parsed) =>
        (parsed.GetValue(agency) ?? UsualAgency) is var code && TravelTimePicks.IsWord(code, 3)
            ? code
            : throw new UsageException("--agency takes up to three letters or digits.");
}
