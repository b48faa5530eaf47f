using Larzeh.Location;

namespace Larzeh.Reports.Location;

/// <summary>The figures of a location run, in the order in which a reader would judge it.</summary>
internal static class LocationReport
{
    /// <summary>The number of scatter samples that an example needs.</summary>
    public const int CloudPoints = 800;

    public static void AddTo(Report report, LocationDigest digest, IEnumerable<(string Kind, EventLocation Result)> examples)
    {
        if (digest.Located == 0)
            return;
        report.Heading("Hypocentres").Figure(CatalogFigures.Epicentres(digest)).Figure(CatalogFigures.Depths(digest));
        report.Heading("Quality").Figure(CatalogFigures.Quality(digest));
        report.Heading("Residuals").Figure(ResidualFigures.ByDistance(digest)).Figure(ResidualFigures.ByStation(digest));
        report.Heading("Posteriors").Paragraph("The first event of each kind.");
        foreach (var (number, (kind, result)) in examples.Index())
        {
            if (result.Hypocentre is Hypocentre hypocentre)
                report.Figure(PosteriorFigure.Of(number + 1, kind, result.Event.Id, hypocentre));
        }
    }
}
