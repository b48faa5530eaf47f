using Larzeh.Catalogs;
using Larzeh.Formats;

namespace Larzeh.Workflows.Runs;

/// <summary>Writes a catalogue among a job's results, and tells what the format cannot hold.</summary>
internal static class BulletinOutput
{
    /// <summary>The whole catalogue as QuakeML, for the next command, and its origins and picks as tables.</summary>
    public static void WriteCatalog(this Job job, IReadOnlyList<SeismicEvent> events)
    {
        job.WriteAs(BulletinTarget.QuakeMl, events);
        BulletinTarget.Csv.Export(job.Folder.Create, events, (_, _, _) => { });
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
            job.Tell(FindingCodes.DetailsNotWritten.With($"{target.Name} cannot hold {string.Join(", ", lacking)}"));
        int unwritten = 0;
        target.Export(job.Folder.Create, events, (quake, pick, reason) =>
        {
            if (reason.Code == FindingCodes.EventNotWritten)
                unwritten++;
            job.Skip("output", quake, pick, reason);
        });
        return unwritten;
    }
}
