using System.CommandLine;
using System.Text.Json.Nodes;
using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Cli.Running;
using Larzeh.Findings;

namespace Larzeh.Cli.Commands;

internal sealed class SelectCommand()
    : JobCommand("catalog select", "Keep the events that meet criteria; with none given, those of --quality.")
{
    private readonly Argument<string[]> inputs = Arguments.Files("CATALOGS", "Files, folders or globs");
    private readonly Option<bool> quality = Arguments.Switch(
        "--quality",
        "7 phases or more, gap under 200°, rms under 0.3 s, errors under 7 and 10 km"
    );
    private readonly Option<string> phases = Arguments.Text("--min-phases", "N", "At least this many phases");
    private readonly Option<string> gap = Arguments.Text("--max-gap", "DEG", "A gap under this");
    private readonly Option<string> rms = Arguments.Text("--max-rms", "S", "An rms under this");
    private readonly Option<string> horizontal = Arguments.Text("--max-horizontal-error", "KM", "An epicentral error under this");
    private readonly Option<string> vertical = Arguments.Text("--max-depth-error", "KM", "A depth error under this");
    private readonly Option<string> worstClass = Arguments.Text("--class", "a|b", "This class or better");
    private readonly Option<string> region = Arguments.Text("--region", "W,E,S,N", "Epicentres within these degrees");
    private readonly Option<string> depths = Arguments.Text("--depth-range", "MIN,MAX", "Depths within these km");
    private readonly Option<string> magnitudes = Arguments.Text("--magnitude", "MIN,MAX", "The first magnitude within these");
    private readonly Option<string> start = Arguments.Text("--start", "TIME", "From this time on");
    private readonly Option<string> end = Arguments.Text("--end", "TIME", "Before this time");
    private readonly Option<string> spread = Arguments.Text(
        "--spread",
        "KM,N",
        "In each cube of this side, only the N events with the most phases"
    );

    protected override Argument Inputs => inputs;

    protected override Option[] Options =>
        [quality, phases, gap, rms, horizontal, vertical, worstClass, region, depths, magnitudes, start, end, spread];

    protected override void Check(ParseResult parsed, CommonSettings settings) => ReadSelection(parsed);

    protected override int Run(ParseResult parsed, Job job)
    {
        EventSelection selection = ReadSelection(parsed);
        List<SeismicEvent> events = job.ReadEvents(parsed.GetValue(inputs)!);
        Finding?[] reasons = selection.Apply(events);
        List<SeismicEvent> kept = [.. events.Where((_, i) => reasons[i] is null)];
        foreach (var (quake, reason) in events.Zip(reasons).Where(pair => pair.Second is not null))
            job.Skips.Add(Skipped.Of("event", quake, null, reason!.Message));
        job.WriteCatalog(kept);
        job.Finish(
            "Selected events",
            new() { ["events"] = events.Count, ["selected"] = kept.Count },
            Describe(selection),
            [("Selected", $"{kept.Count:N0} of {events.Count:N0} events")],
            report => report.Compare(CatalogOutput.Named("all", events), CatalogOutput.Named("selected", kept))
        );
        if (kept.Count > 0)
            return App.Success;
        Finding commonest = reasons.OfType<Finding>().GroupBy(reason => reason.Message).MaxBy(same => same.Count())!.First();
        string remedy = commonest.Code == FindingCodes.SelectionValueMissing ? ". Locate the events first" : "";
        job.Terminal.Fail($"no event is selected; the commonest reason: {commonest.Message}{remedy}");
        return App.Failed;
    }

    private static JsonObject Describe(EventSelection s) =>
        new()
        {
            ["min_phases"] = s.LeastPhases,
            ["max_gap_deg"] = s.GapDeg,
            ["max_rms_s"] = s.RmsS,
            ["max_horizontal_error_km"] = s.HorizontalErrorKm,
            ["max_depth_error_km"] = s.DepthErrorKm,
            ["class"] = s.Class?.Name(),
            ["region_deg"] = Json.Region(s.Region),
            ["depth_range_km"] = s.DepthKm is var (top, bottom) ? Json.Numbers(top, bottom) : null,
            ["magnitude"] = s.Magnitude is var (least, most) ? Json.Numbers(least, most) : null,
            ["start"] = Json.Time(s.Start),
            ["end"] = Json.Time(s.End),
            ["spread"] = s.Spread is var (sideKm, count) ? Json.Numbers(sideKm, count) : null,
        };

    private EventSelection ReadSelection(ParseResult parsed)
    {
        EventSelection preset = parsed.GetValue(quality) ? EventSelection.WellLocated : new();
        var selection = new EventSelection
        {
            LeastPhases = parsed.Integer(phases) ?? preset.LeastPhases,
            GapDeg = parsed.Positive(gap) ?? preset.GapDeg,
            RmsS = parsed.Positive(rms) ?? preset.RmsS,
            HorizontalErrorKm = parsed.Positive(horizontal) ?? preset.HorizontalErrorKm,
            DepthErrorKm = parsed.Positive(vertical) ?? preset.DepthErrorKm,
            Class = parsed.Choice(worstClass) switch
            {
                0 => QualityClass.A,
                1 => QualityClass.B,
                _ => null,
            },
            Region = parsed.Region(region),
            DepthKm = parsed.Range(depths),
            Magnitude = parsed.Range(magnitudes),
            Start = parsed.Time(start),
            End = parsed.Time(end),
            Spread = parsed.Numbers(spread) switch
            {
                null => null,
                [> 0 and var sideKm, >= 1 and <= 1e6 and var count] when double.IsInteger(count) => (sideKm, (int)count),
                _ => throw new UsageException("--spread takes a positive side in km and a whole number of events."),
            },
        };
        return selection == new EventSelection() ? EventSelection.WellLocated : selection;
    }
}
