using System.CommandLine;
using Larzeh.Catalogs;
using Larzeh.CatalogStudy;
using Larzeh.Cli.Running;
using Larzeh.Findings;
using Larzeh.Formats.Csv;
using Larzeh.Reports.Catalogs;

namespace Larzeh.Cli.Commands;

internal sealed class SectionsCommand() : JobCommand("catalog sections", "Draw depth sections across and along a trend, and fit a plane.")
{
    private readonly Argument<string[]> inputs = Arguments.Files("CATALOGS", "Files, folders or globs");
    private readonly Option<string> trend = Arguments.Text(
        "--trend",
        "DEG",
        "Clockwise from north [default: the long axis of the epicentres]"
    );
    private readonly Option<string> centre = Arguments.Text(
        "--centre",
        "LAT,LON",
        "The middle of the sections [default: that of the events]"
    );
    private readonly Option<string> count = Arguments.Text("--count", "N", "Sections each way [default: 5]");
    private readonly Option<string> length = Arguments.Text("--length", "KM", "Of each section [default: 50]");
    private readonly Option<string> width = Arguments.Text("--width", "KM", "Of each section [default: 10]");
    private readonly Option<string> bottom = Arguments.Text("--max-depth", "KM", "Of each section [default: 30]");
    private readonly Option<string> spacing = Arguments.Text(
        "--spacing",
        "ACROSS,ALONG",
        "Km between the sections [default: the width, and half of it]"
    );

    protected override Argument Inputs => inputs;

    protected override Option[] Options => [trend, centre, count, length, width, bottom, spacing];

    protected override void Check(ParseResult parsed, CommonSettings settings) => ReadOptions(parsed);

    protected override int Run(ParseResult parsed, Job job)
    {
        SectionOptions options = ReadOptions(parsed) with { Seed = job.Settings.Seed };
        var events = job.ReadEvents(parsed.GetValue(inputs)!).ToLookup(quake => quake.Origin?.Hypocentre is not null);
        foreach (SeismicEvent quake in events[false])
            job.Skips.Add(Skipped.Of("event", quake, null, "it has no hypocentre"));
        var set = new SectionSet([.. events[true]], options, job.Cancellation);
        CatalogTables.WriteSections(job.Folder.Create("sections.csv"), set);
        CatalogTables.WritePositions(job.Folder.Create("positions.csv"), set);
        foreach (SeismicEvent quake in events[true].Where(quake => !set.SectionsByEvent.Contains(quake.Id)))
            job.Skips.Add(Skipped.Of("event", quake, null, "it lies in no section"));
        int shown = set.SectionsByEvent.Count;

        FaultPlane? plane = set.Plane;
        foreach (Finding doubt in set.Findings)
            job.Warn(doubt.Message);
        job.Finish(
            "Depth sections",
            new()
            {
                ["events"] = set.Events.Count,
                ["in_sections"] = shown,
                ["trend_deg"] = Json.Rounded(set.TrendDeg, 1),
                ["centre_latitude"] = Json.Rounded(set.Centre.LatitudeDeg, 5),
                ["centre_longitude"] = Json.Rounded(set.Centre.LongitudeDeg, 5),
                ["strike_deg"] = Json.Rounded(plane?.StrikeDeg, 1),
                ["dip_deg"] = Json.Rounded(plane?.DipDeg, 1),
                ["strike_error_deg"] = Json.Rounded(plane?.StrikeErrorDeg, 1),
                ["dip_error_deg"] = Json.Rounded(plane?.DipErrorDeg, 1),
                ["thickness_km"] = Json.Rounded(plane?.ThicknessKm, 3),
                ["planar"] = plane?.IsPlanar,
                ["events_fitted"] = set.EventsFitted,
            },
            new()
            {
                ["trend_deg"] = options.TrendDeg,
                ["count"] = options.Count,
                ["length_km"] = options.LengthKm,
                ["width_km"] = options.WidthKm,
                ["max_depth_km"] = options.BottomKm,
                ["spacing_km"] = Json.Numbers(options.Spacing.AcrossKm, options.Spacing.AlongKm),
                ["seed"] = options.Seed,
            },
            [
                (
                    "Plane",
                    plane is null
                        ? "too few events to fit one"
                        : $"strike {plane.StrikeDeg:0}° ± {plane.StrikeErrorDeg:0.0}°, dip {plane.DipDeg:0}° ± {plane.DipErrorDeg:0.0}°, "
                            + $"from {set.EventsFitted:N0} events that scatter by {plane.ThicknessKm:0.00} km about it"
                ),
                (
                    "Sections",
                    $"{shown:N0} of {set.Events.Count:N0} events, "
                        + $"about a {(options.TrendDeg is null ? "fitted" : "given")} trend of {set.TrendDeg:0}°"
                ),
            ],
            report =>
                report
                    .Figure(SectionFigures.Locator(set))
                    .Figure(SectionFigures.Sections(set, across: true))
                    .Figure(SectionFigures.Sections(set, across: false))
        );
        return App.Success;
    }

    private SectionOptions ReadOptions(ParseResult parsed)
    {
        var usual = new SectionOptions();
        double widthKm = parsed.Positive(width) ?? usual.WidthKm;
        return new()
        {
            TrendDeg = ((parsed.Number(trend) % 360) + 360) % 360,
            Centre = parsed.Numbers(centre) is [var latitude, var longitude]
                ? Arguments.Checked(() => Formats.Text.Numbers.Position(latitude, longitude))
                : null,
            Count = parsed.Integer(count, 1, 50) ?? usual.Count,
            LengthKm = parsed.Positive(length) ?? usual.LengthKm,
            WidthKm = widthKm,
            BottomKm = parsed.Positive(bottom) ?? usual.BottomKm,
            Spacing = parsed.Numbers(spacing) switch
            {
                null => (widthKm, widthKm / 2),
                [> 0 and var acrossKm, > 0 and var alongKm] => (acrossKm, alongKm),
                _ => throw new UsageException("--spacing must be positive."),
            },
        };
    }
}
