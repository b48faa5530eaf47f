using Larzeh.Catalogs;
using Larzeh.Formats;
using Larzeh.Workflows.Results;
using Larzeh.Workflows.Runs;
using static System.FormattableString;

namespace Larzeh.Workflows.Catalogs;

/// <summary>Writes a catalogue in another format.</summary>
internal static class ConvertWorkflow
{
    public static void Run(ConvertSettings settings, Job job)
    {
        BulletinTarget target = BulletinTarget.All.Single(known => known.Name.Equals(settings.To, StringComparison.OrdinalIgnoreCase));
        List<SeismicEvent> events = job.ReadEvents(settings.Catalogs);

        int unwritten = job.WriteAs(target, events);
        int written = events.Count - unwritten;
        if (written == 0)
            throw new NoResultException($"No event can be written as {target.Name}.");

        string files = string.Join(", ", job.Folder.Names.Where(name => name != ResultNames.Skipped));
        job.Finish(
            "Converted catalogue",
            new() { ["events"] = events.Count, ["written"] = written },
            new() { ["to"] = target.Name },
            [("Written", Invariant($"{written:N0} of {events.Count:N0} events as {target.Name}: {files}"))],
            _ => { }
        );
    }
}
