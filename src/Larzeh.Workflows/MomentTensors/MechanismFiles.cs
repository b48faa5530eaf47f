using Larzeh.Catalogs;
using Larzeh.Formats;
using Larzeh.Formats.Cmt;
using Larzeh.Workflows.Runs;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>Writes moment tensors in the formats of other programs, for both <c>mt invert</c> and <c>mt decompose</c>.</summary>
internal static class MechanismFiles
{
    /// <summary>
    /// Writes all events as QuakeML, and the solved ones that have a hypocentre as CMTSOLUTION and for GMT's meca. Without such an event
    /// it writes nothing.
    /// </summary>
    public static void Write(Job job, IReadOnlyList<SeismicEvent> events, IEnumerable<SeismicEvent> solved)
    {
        SeismicEvent[] located = [.. solved.Where(quake => quake.Origin?.Hypocentre is not null)];
        if (located.Length == 0)
            return;
        job.WriteAs(BulletinTarget.QuakeMl, events);
        job.Folder.Write("CMTSOLUTION", string.Concat(located.Select(CmtSolution.Text)));
        job.Folder.Write("mechanisms.meca", MecaWriter.Header + string.Concat(located.Select(MecaWriter.Text)));
    }
}
