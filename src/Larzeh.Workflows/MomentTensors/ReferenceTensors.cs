using Larzeh.Catalogs;
using Larzeh.MomentTensors;
using Larzeh.Workflows.Runs;
using Larzeh.Workflows.Settings;
using static System.FormattableString;

namespace Larzeh.Workflows.MomentTensors;

/// <summary>Finds the solution of --reference that each event's Kagan angle is measured to.</summary>
internal static class ReferenceTensors
{
    /// <summary>Another catalogue's event is the same one if its origin is this near in time.</summary>
    private const double SameEventS = 60;

    /// <summary>Refuses angles that are no fault's, without reading a file.</summary>
    public static void Check(FileOr<FaultAngles>? reference)
    {
        if (reference is { File: null })
            _ = reference.Value.ToTensor();
    }

    /// <summary>Returns a function that gives an event's reference, or null for an event that has none.</summary>
    public static Func<SeismicEvent, Decomposition?> Read(Job job, FileOr<FaultAngles> reference, int eventCount)
    {
        if (reference.File is not InputPath file)
        {
            var given = new Decomposition(reference.Value.ToTensor());
            return _ => given;
        }

        List<SeismicEvent> known = job.ReadEvents(file).FindAll(quake => quake.Mechanisms.Count > 0);
        if (known.Count == 0)
            throw new InvalidOptionException($"{file.Path} holds no moment tensor.");

        // A lone solution serves a lone event at any time.
        if (known.Count == 1 && eventCount == 1)
            return _ => Own(known[0]);
        return quake => Nearest(job, file, known, quake);
    }

    /// <summary>Returns the mechanism that an event came with, or null if it has none.</summary>
    public static Decomposition? Own(SeismicEvent quake) => quake.Mechanisms.Count > 0 ? new(quake.Mechanisms[0].Tensor) : null;

    private static Decomposition? Nearest(Job job, InputPath file, List<SeismicEvent> known, SeismicEvent quake)
    {
        SeismicEvent nearest = known.MinBy(other => ApartS(quake, other))!;
        if (ApartS(quake, nearest) <= SameEventS)
            return Own(nearest);

        string message = Invariant($"{file.Path} has no solution within {SameEventS} s");
        job.Tell(FindingCodes.NoReferenceTensor.With(message) with { EventId = quake.Id });
        return null;
    }

    /// <summary>Events of one name are the same, whatever their times.</summary>
    private static double ApartS(SeismicEvent quake, SeismicEvent other)
    {
        if (other.Id == quake.Id)
            return 0;
        return (other.Time - quake.Time)?.Duration().TotalSeconds ?? double.MaxValue;
    }
}
