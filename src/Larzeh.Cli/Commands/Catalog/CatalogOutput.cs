using Larzeh.Catalogs;
using Larzeh.Cli.Running;
using Larzeh.Formats;
using Larzeh.Formats.Nordic;
using Larzeh.Reports;
using Larzeh.Reports.Catalogs;

namespace Larzeh.Cli.Commands;

/// <summary>What the catalog commands share: writing a catalogue, and showing several side by side.</summary>
internal static class CatalogOutput
{
    /// <summary>The whole catalogue as QuakeML, for the next command, and its origins and picks as tables.</summary>
    public static void WriteCatalog(this Job job, IReadOnlyList<SeismicEvent> events)
    {
        job.WriteAs(BulletinTarget.QuakeMl, events);
        BulletinTarget.Csv.Write(job.Folder.Create, events, (_, _, _) => { });
    }

    /// <summary>Warns of each kind of detail that the target lacks, and lists each event and pick that it cannot hold.</summary>
    /// <returns>The number of events that are not written at all.</returns>
    public static int WriteAs(this Job job, BulletinTarget target, IReadOnlyList<SeismicEvent> events)
    {
        string[] lacking =
        [
            .. target
                .Lacks.Select(detail => (detail.Name, Count: events.Count(detail.IsIn)))
                .Where(loss => loss.Count > 0)
                .Select(loss => $"{loss.Name} ({loss.Count} events)"),
        ];
        if (lacking.Length > 0)
            job.Warn($"{target.Name} cannot hold {string.Join(", ", lacking)}");
        int unwritten = 0;
        target.Write(job.Folder.Create, events, (quake, pick, reason) =>
        {
            unwritten += pick is null && reason != NordicWriter.AmplitudesLost ? 1 : 0;
            job.Skips.Add(Skipped.Of("output", quake, pick, reason));
            job.Warn($"some events or picks are not written, and skipped.csv lists them: {reason}");
        });
        return unwritten;
    }

    public static NamedOrigins Named(string label, IEnumerable<SeismicEvent> events) =>
        new(label, [.. events.Select(quake => quake.Origin).OfType<Origin>()]);

    public static Report Compare(this Report report, params NamedOrigins[] catalogs) =>
        report.Heading("Catalogues").Figure(ComparisonFigures.Histograms(catalogs)).Figure(ComparisonFigures.Maps(catalogs));
}
