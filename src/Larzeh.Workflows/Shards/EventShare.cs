using Larzeh.Catalogs;
using Larzeh.Workflows.Inputs;
using Larzeh.Workflows.Results;

namespace Larzeh.Workflows.Shards;

/// <summary>Gives each event one or more results, in the order of the events.</summary>
internal delegate IEnumerable<(SeismicEvent Event, T Result)> EventWork<T>(IEnumerable<SeismicEvent> events);

/// <summary>What a share needs of the run that it serves.</summary>
internal sealed record ShareContext(OutputFolder Folder, IReadOnlyList<InputFile> Inputs, CancellationToken Cancellation);

/// <summary>
/// Where a command's results for single events come from. This class computes them all. A shard computes some and saves them, and a
/// gather reads them back. All that follows is the same code on the same values, which is why the files are the same to the byte.
/// </summary>
internal class EventShare
{
    /// <summary>Whether other runs do the other events.</summary>
    public virtual bool IsPart => false;

    /// <summary>Whether the work is saved whole, so that a part has done its duty even if none of its events gave a result.</summary>
    public virtual bool IsSaved => false;

    /// <summary>Called before the waveforms are opened.</summary>
    public virtual void NoteArchive(string[] arguments) { }

    /// <summary>Called once, when all inputs but the waveforms are recorded.</summary>
    public virtual IEnumerable<(SeismicEvent Event, T Result)> Map<T>(
        ShareContext run,
        IEnumerable<SeismicEvent> events,
        EventWork<T> work
    ) => work(events);

    /// <summary>What the work took from the waveforms, given what this process took.</summary>
    public virtual ArchiveUse Pool(ArchiveUse own) => own;

    /// <summary>Adds its own files to the results.</summary>
    public virtual void Finish(OutputFolder folder) { }
}
