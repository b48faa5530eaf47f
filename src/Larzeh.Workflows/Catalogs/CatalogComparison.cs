using Larzeh.Catalogs;
using Larzeh.Reports;
using Larzeh.Reports.Catalogs;

namespace Larzeh.Workflows.Catalogs;

/// <summary>Shows several catalogues side by side in a report.</summary>
internal static class CatalogComparison
{
    public static NamedOrigins OriginsOf(string label, IEnumerable<SeismicEvent> events) =>
        new(label, [.. events.Select(quake => quake.Origin).OfType<Origin>()]);

    public static void AddTo(Report report, IReadOnlyList<NamedOrigins> catalogs) =>
        report.Heading("Catalogues").Figure(ComparisonFigures.Histograms(catalogs)).Figure(ComparisonFigures.Maps(catalogs));
}
