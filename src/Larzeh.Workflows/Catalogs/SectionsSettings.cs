using Larzeh.CatalogStudy;
using Larzeh.Geodesy;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;

namespace Larzeh.Workflows.Catalogs;

/// <summary>Draw depth sections across and along a trend, and fit a plane.</summary>
[Workflow("catalog sections")]
public sealed record SectionsSettings : WorkflowSettings
{
    /// <summary>Files, folders or globs.</summary>
    [Inputs("CATALOGS")]
    public required IReadOnlyList<InputPath> Catalogs { get; init; }

    /// <summary>The azimuth of the trend, clockwise from north [default: the long axis of the epicentres].</summary>
    [Setting("trend")]
    public Degrees? Trend { get; init; }

    /// <summary>The middle of the sections [default: that of the events].</summary>
    [Setting("centre")]
    public GeoPoint? Centre { get; init; }

    /// <summary>The number of sections in each direction [default: 5].</summary>
    [Setting("count"), Within(1, 50)]
    public int? Count { get; init; }

    /// <summary>The length of each section [default: 50].</summary>
    [Setting("length"), Positive]
    public Kilometres? Length { get; init; }

    /// <summary>The width of each section [default: 10].</summary>
    [Setting("width"), Positive]
    public Kilometres? Width { get; init; }

    /// <summary>The greatest depth of each section [default: 30].</summary>
    [Setting("max-depth"), Positive]
    public Kilometres? MaxDepth { get; init; }

    /// <summary>The distance between the sections, in km [default: the width, and half of it].</summary>
    [Setting("spacing", Shape = "ACROSS,ALONG"), Positive]
    public (Kilometres Across, Kilometres Along)? Spacing { get; init; }

    internal override void Execute(Job job) => SectionsWorkflow.Run(this, job);

    internal SectionOptions ToOptions()
    {
        var usual = new SectionOptions();
        double widthKm = Width?.Value ?? usual.WidthKm;
        return new()
        {
            TrendDeg = ((Trend?.Value % 360) + 360) % 360,
            Centre = Centre,
            Count = Count ?? usual.Count,
            LengthKm = Length?.Value ?? usual.LengthKm,
            WidthKm = widthKm,
            BottomKm = MaxDepth?.Value ?? usual.BottomKm,
            Spacing = (Spacing?.Across.Value ?? widthKm, Spacing?.Along.Value ?? widthKm / 2),
            Seed = Seed,
        };
    }
}
